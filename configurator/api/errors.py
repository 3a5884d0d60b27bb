"""Turns each kind of bad request into the field and the cause."""

import json
from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.http.multipartparser import MultiPartParserError
from django.utils.translation import gettext as _
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.parser import Parser

from common.spreadsheets import SheetError, TooLargeError
from configurator.api.duties import MAX_SEGMENTS
from configurator.selection.axis.errors import InputError
from configurator.site.middleware.rate_limits import TooOftenError
from configurator.site.middleware.refusals import json_refusal
from configurator.site.middleware.request_size import TOO_LARGE, bad_request
from configurator.sizing.mechanisms import MECHANISMS

MOST_PROBLEMS = 100
# Each wrong field and each object takes memory, so 10 MB of them must not reach validation.
MOST_FIELDS, MOST_OBJECTS = 100, 2 * MAX_SEGMENTS


class StrictParser(Parser):
    def parse_body(self, request: HttpRequest) -> Any:
        if request.body.count(b"{") + request.body.count(b"[") > MOST_OBJECTS:
            raise TooLargeError(_("A duty can have up to %s segments.") % f"{MAX_SEGMENTS:,}")
        return json.loads(request.body, object_pairs_hook=_without_repeats)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON parsers keep the last of two equal keys, which would drop a load unseen."""
    if len(pairs) > MOST_FIELDS:
        raise TooLargeError(_("The request has more than %d fields.") % MOST_FIELDS)
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise ValueError(f"{name!r} is given twice")
        fields[name] = value
    return fields


def install_handlers(api: NinjaAPI) -> None:
    @api.exception_handler(ValidationError)
    def invalid(request: HttpRequest, error: ValidationError) -> HttpResponse:
        problems = error.errors[:MOST_PROBLEMS]
        # Only a list that is too long as a whole counts as too large; a long name is just wrong.
        too_large = any(p["type"] == "too_long" and "segments" in p["loc"] for p in problems)
        return json_refusal(
            ((path_of(p["loc"]), p["msg"]) for p in problems), 413 if too_large else 422
        )

    @api.exception_handler(InputError)
    def inconsistent(request: HttpRequest, error: InputError) -> HttpResponse:
        return json_refusal([(error.field.split("."), str(error))])

    @api.exception_handler(SheetError)
    def misread(request: HttpRequest, error: SheetError) -> HttpResponse:
        status = 413 if isinstance(error, TooLargeError) else 422
        return json_refusal(
            [([error.option or "file"], str(error))], status, cell=error.cell or None
        )

    @api.exception_handler(MultiPartParserError)
    def no_form(request: HttpRequest, error: Exception) -> HttpResponse:
        return json_refusal([(["file"], str(error))])

    for kind in TOO_LARGE:
        api.add_exception_handler(kind, bad_request)  # type: ignore[arg-type]

    @api.exception_handler(TooOftenError)
    def too_often(request: HttpRequest, error: Exception) -> HttpResponse:
        return json_refusal([([], str(error))], 429)

    @api.exception_handler(HttpError)
    def unreadable(request: HttpRequest, error: HttpError) -> HttpResponse:
        if isinstance(error.__cause__, TOO_LARGE):
            return bad_request(request, error.__cause__)
        if isinstance(error.__cause__, TooLargeError):
            return json_refusal([([], str(error.__cause__))], 413)
        if error.status_code == 400:
            return json_refusal([([], _("The body is not valid JSON: %s") % error.__cause__)])
        return json_refusal([([], str(error))], error.status_code)


def path_of(location: Sequence[str | int]) -> list[str | int]:
    """Without what Ninja adds: the source, the view's argument and a mechanism's type."""
    path = location[2:] if location[0] == "body" else location[1:]
    return [step for step in path if step not in MECHANISMS]
