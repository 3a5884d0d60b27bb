"""What an engineer takes away from a selection: two sheets, a drawing and a solid."""

import logging
from collections.abc import Callable
from functools import lru_cache
from itertools import chain
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from common.heavy import always_heavy
from configurator.documents import sheets
from configurator.documents.outline import Outline, outline_for, outline_of
from configurator.documents.outline_dxf import dxf
from configurator.documents.outline_svg import pictures
from configurator.documents.pdf import RenderError, render_pdf
from configurator.documents.step import step, step_is_installed
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import open_result, read_inputs
from configurator.selection.links.link import Link
from configurator.selection.stock.order_lookup import pairs_with_code
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.downloads import download, origin_of
from configurator.site.middleware.rate_limits import spend

logger = logging.getLogger(__name__)


def takeaways(link: Link, pair: Pair) -> dict[str, Any]:
    """A unit's drawing for a page, and the links to its files."""
    outline, code = _outline(link, pair), pair.order_code
    files = [(_("Mounting sheet (PDF)"), "mounting-sheet")] if link["motor"] else []
    if outline:
        files.append((_("Drawing (DXF)"), "outline-dxf"))
    if outline and _has_solid(outline):
        files.append((_("Envelope (STEP)"), "outline-step"))
    return {
        "pictures": _pictures(pair, bool(link["motor"]), get_language()) if outline else [],
        "notes": outline.notes if outline else [],
        "warning": outline.warning if outline else "",
        "files": [(name, link.url(view, unit=code)) for name, view in files],
    }


@require_safe
@heavy_with_long_trace
def calculation_sheet(request: HttpRequest) -> HttpResponse:
    link, code = _asked(request)
    if (result := open_result(current_catalog(), link, code)) is None:
        return redirect(link.url("result"))  # which says what is wrong
    html = sheets.document(
        " ".join((_("Calculation sheet"), code)),
        sheets.calculation_sheet(result, origin_of(request)),
    )
    del result  # it may hold a long trace, whose room the PDF needs
    return _made(request, lambda: render_pdf(html), "application/pdf", f"{code}-calculation.pdf")


@require_safe
@heavy_with_long_trace
def mounting_sheet(request: HttpRequest) -> HttpResponse:
    link, code = _asked(request)
    catalog, pair = current_catalog(), _pair(link, code)
    title = " ".join((_("Mounting sheet"), pair.order_code))
    html = sheets.document(
        title, sheets.mounting_sheet(catalog, pair, brake=Choices(catalog, link).with_brake)
    )
    return _made(
        request, lambda: render_pdf(html), "application/pdf", f"{pair.order_code}-mounting.pdf"
    )


@require_safe
@heavy_with_long_trace
def outline_dxf(request: HttpRequest) -> HttpResponse:
    link, code = _asked(request)
    pair = _pair(link, code)
    if (outline := _outline(link, pair)) is None:
        raise Http404
    return _made(
        request, lambda: dxf(outline, pair.order_code), "image/vnd.dxf", f"{pair.order_code}.dxf"
    )


@require_safe
@always_heavy
def outline_step(request: HttpRequest) -> HttpResponse:
    link, code = _asked(request)
    pair = _pair(link, code)
    outline = _outline(link, pair)
    if outline is None or not _has_solid(outline):
        raise Http404
    return _made(request, lambda: step(outline.envelope), "model/step", f"{pair.order_code}.step")


@lru_cache(maxsize=128)
def _pictures(pair: Pair, with_motor: bool, language: str | None) -> list[tuple[str, SafeString]]:
    outline = outline_for(pair) if with_motor else outline_of(pair.unit.frame, pair.adapter)
    return list(pictures(outline)) if outline else []


def _has_solid(outline: Outline) -> bool:
    """A solid carries no warning, so there is none of a unit that does not fit the motor."""
    return bool(outline.sections) and not outline.warning and step_is_installed()


def _outline(link: Link, pair: Pair) -> Outline | None:
    return outline_for(pair) if link["motor"] else outline_of(pair.unit.frame, pair.adapter)


def _asked(request: HttpRequest) -> tuple[Link, str]:
    spend("file")
    return Link.read(request.GET), request.GET.get("unit", "")[:200]


def _pair(link: Link, code: str) -> Pair:
    """The pair of the link's result, with every answer that the user gave."""
    catalog = current_catalog()
    if not link["motor"]:  # the unit's own page
        pairs, flange = pairs_with_code(catalog, code), {}
    elif (
        result := (inputs := read_inputs(Choices(catalog, link))).result_named(code)
    ) and result.pair:
        return result.pair
    else:  # a link with a motor but no duty
        pairs, flange = inputs.choices.pairs, inputs.typed_flange
    larger = (big for pair in pairs for big in catalog.larger_frames(pair))
    for pair in chain(pairs, larger):
        if pair.order_code == code:
            return pair.with_flange(flange)
    raise Http404


def _made(
    request: HttpRequest, make: Callable[[], bytes], content_type: str, name: str
) -> HttpResponse:
    try:
        return download(make(), content_type, name.replace("/", "-"))
    except RenderError:
        logger.exception("Could not make %s", name)
        reason = _("The file could not be made just now. Go back and try again in a moment.")
        return render(request, "not_now.html", {"reason": reason}, status=503)
