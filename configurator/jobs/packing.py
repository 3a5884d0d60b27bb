"""Converts requests and responses to bytes for the database, and back."""

import hashlib
import io
import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from tempfile import TemporaryFile
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.core.handlers.wsgi import WSGIRequest
from django.http import HttpRequest, HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.utils.datastructures import MultiValueDict

from configurator.jobs.models import FilePart, Job

PART_BYTES = 2**20
# The key in `request.META` that marks a request running as a job. No HTTP header can set it.
IN_JOB = "gearfit.job"
_KEPT = ("HTTP_", "CONTENT_", "REMOTE_", "SERVER_", "REQUEST_METHOD", "QUERY_STRING", "SCRIPT_NAME")


def _packed(head: dict[str, Any], body: bytes) -> bytes:
    return json.dumps(head).encode() + b"\n" + body


def _unpacked(packed: bytes | memoryview) -> tuple[dict[str, Any], bytes]:
    head, _newline, body = bytes(packed).partition(b"\n")
    return json.loads(head), body


def _files(request: HttpRequest) -> list[tuple[str, Any]]:
    return [(field, file) for field, files in request.FILES.lists() for file in files]


def _is_multipart(request: HttpRequest) -> bool:
    """A multipart body can be read only once, and the CSRF check has already read it."""
    return request.content_type == "multipart/form-data"


def packed_request(request: HttpRequest) -> bytes:
    environ = {name: value for name, value in request.META.items() if name.startswith(_KEPT)}
    environ["PATH_INFO"] = request.path_info.encode().decode("latin-1")
    head: dict[str, Any] = {"environ": {**environ, "wsgi.url_scheme": request.scheme}}
    if not _is_multipart(request):
        return _packed(head, request.body)
    head["fields"] = list(request.POST.lists())
    head["files"] = [(field, f.name, f.content_type, f.size) for field, f in _files(request)]
    return _packed(head, b"")


def digest_of(request: HttpRequest) -> str:
    """A digest of the request, which is the same after a reload or a double click."""
    sent = list(request.POST.lists()) if _is_multipart(request) else request.body
    varying = [request.headers.get(name) for name in ("HX-Request", "Accept-Language", "Host")]
    digest = hashlib.sha256(repr((request.method, request.get_full_path(), varying, sent)).encode())
    for field, file in _files(request):
        digest.update(repr((field, file.name, file.size)).encode())
        for part in file.chunks(PART_BYTES):
            digest.update(part)
    return digest.hexdigest()


def store_files(job: Job, request: HttpRequest) -> None:
    for number, (_field, file) in enumerate(_files(request)):
        for part in file.chunks(PART_BYTES):
            FilePart.objects.create(job=job, file=number, content=part)


@contextmanager
def request_of(job: Job) -> Iterator[WSGIRequest]:
    head, body = _unpacked(job.request)
    request: Any = WSGIRequest({**head["environ"], "wsgi.input": io.BytesIO(body), IN_JOB: True})
    with ExitStack() as opened:
        if "fields" in head:
            request.POST, request._files = QueryDict(mutable=True), MultiValueDict()
            for name, values in head["fields"]:
                request.POST.setlist(name, values)
        for number, (field, *described) in enumerate(head.get("files", ())):
            file = opened.enter_context(TemporaryFile())
            parts = job.parts.filter(file=number).order_by("pk")
            file.writelines(parts.values_list("content", flat=True).iterator(1))
            file.seek(0)
            request._files.appendlist(field, UploadedFile(file, *described))
        yield request


def packed_response(response: HttpResponseBase) -> bytes:
    cookies = [cookie.OutputString() for cookie in response.cookies.values()]
    head = {"status": response.status_code, "headers": dict(response.items()), "cookies": cookies}
    return _packed(head, b"".join(response))


def response_of(packed: bytes | memoryview) -> HttpResponse:
    head, body = _unpacked(packed)
    response = HttpResponse(body, status=head["status"], headers=head["headers"])
    for cookie in head["cookies"]:
        response.cookies.load(cookie)
    return response
