"""Refuses a request that is too large, and names the limit. Also measures chunked bodies."""

from collections.abc import Iterable
from tempfile import SpooledTemporaryFile
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.conf import settings
from django.core.exceptions import RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from configurator.site.middleware.content_policy import View
from configurator.site.middleware.refusals import refusal

# Twice the largest file, so that a file slightly too large gets an error beside its field.
LARGEST_BODY_BYTES = 100 * 2**20
TOO_LARGE = (RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent)


class BodyTooLargeError(RequestDataTooBig):
    pass


def refuse_huge_bodies(get_response: View) -> View:
    """Limits the whole body. Django's own limit does not include uploaded files."""

    def within_size(request: HttpRequest) -> HttpResponse:
        length = str(request.META.get("CONTENT_LENGTH", ""))[:20]
        if length.isascii() and length.isdecimal() and int(length) > LARGEST_BODY_BYTES:
            return bad_request(request, BodyTooLargeError())
        return get_response(request)

    return within_size


def _limit_passed(error: BaseException) -> str:
    if isinstance(error, TooManyFieldsSent):
        return _("The request has more than %d fields.") % settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    if isinstance(error, TooManyFilesSent):
        return _("The request has more than %d files.") % settings.DATA_UPLOAD_MAX_NUMBER_FILES
    if isinstance(error, BodyTooLargeError):
        return _("The request is larger than %d MB.") % (LARGEST_BODY_BYTES // 2**20)
    megabytes = (settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0) // 2**20
    return _("Without its files, the request is larger than %d MB.") % megabytes


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if not isinstance(exception, TOO_LARGE):
        return render(request, "400.html", status=400)
    return refusal(request, "413.html", _limit_passed(exception), 413)


BLOCK_BYTES = 2**20


def with_measured_bodies(application: WSGIApplication) -> WSGIApplication:
    def measuring(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        chunked = "chunked" in environ.get("HTTP_TRANSFER_ENCODING", "").lower()
        if environ.get("CONTENT_LENGTH") or not (chunked and environ.get("wsgi.input_terminated")):
            return application(environ, start_response)
        with SpooledTemporaryFile(BLOCK_BYTES) as body:
            # Read only until the limit is exceeded. The body is then refused like any other large
            # one.
            while body.tell() <= LARGEST_BODY_BYTES and (
                block := environ["wsgi.input"].read(BLOCK_BYTES)
            ):
                body.write(block)
            measured = {"CONTENT_LENGTH": str(body.tell()), "wsgi.input": body}
            body.seek(0)
            return application({**environ, **measured}, start_response)

    return measuring
