"""Uploading a trace, and checking how it was read before it is used."""

from contextlib import suppress
from typing import Any

from django import forms
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from common.heavy import heavy_when, never_heavy
from common.spreadsheets import MAX_BYTES, MAX_ROWS, SheetError, column_letters
from configurator.jobs.working import job_started
from configurator.selection.heavy import TRACE_BYTES, heavy_with_long_trace
from configurator.selection.links.link import Link
from configurator.selection.links.tabs import in_tab
from configurator.selection.models import Matching, Upload
from configurator.selection.resolving.recordings import drop_long_traces, store_trace
from configurator.selection.traces.choosing import proposals
from configurator.selection.traces.columns import ROLES, describe
from configurator.selection.traces.options import (
    AUTOMATIC,
    TraceOptionsForm,
    unit_choices,
    unit_label,
)
from configurator.selection.traces.reading import TraceReader
from configurator.site.middleware.rate_limits import spend
from configurator.wizard.steps.bar import read_choices, render_step
from configurator.wizard.uploads import trace_preview
from configurator.wizard.uploads.receiving import KeptMatching, UploadForm, upload_over
from configurator.wizard.uploads.trace_preview import COLUMNS_SHOWN as COLUMNS_SHOWN

_COLUMNS = tuple(f"{role}_{what}" for role in ROLES for what in ("column", "unit"))
_PLACES = ("measured_at", "speed_measured_at")
_SHAFT = (*_PLACES, "ratio", "efficiency", "motor")
_WINDOW = ("start_s", "end_s", "dwell_s")
_FOLDS = {
    gettext_lazy("Start and end of one cycle"): _WINDOW,
    gettext_lazy("Current, position or sample period"): (
        "torque_constant_nm_per_a",
        "counts_per_turn",
        "travel_mm_per_turn",
        "sample_period_ms",
    ),
    gettext_lazy("How the file is read"): ("standstill_percent", "decimal_mark", "encoding"),
}


@receiver(job_started)
def _free_memory(request: HttpRequest, **_details: Any) -> None:
    """A runner keeps a long trace in memory only while its next job uses the same trace."""
    needed = Link.references_in([request.META["QUERY_STRING"]]).traces
    drop_long_traces(unless=() if "upload" in request.GET else needed)


@require_http_methods(["GET", "HEAD", "POST"])
@never_heavy
def upload_trace(request: HttpRequest) -> HttpResponse:
    choices, form = read_choices(request), UploadForm(request)
    if form.is_valid():
        upload = Upload.objects.create(name=form.name, content=form.content)
        return redirect(choices.link.url("trace-check", upload=upload.token))
    context = {"form": form, "megabytes": MAX_BYTES // 2**20, "rows": f"{MAX_ROWS:,}"}
    page = render_step(request, choices, "duty", context, template="uploads/trace_upload.html")
    page.status_code = form.status
    return page


@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
@heavy_when(upload_over(TRACE_BYTES))
def check_trace(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request, besides=["upload"])
    spend("reading")
    upload = get_object_or_404(Upload, token=request.GET.get("upload", "").replace("\0", ""))
    defaults = {name: field.initial for name, field in TraceOptionsForm.base_fields.items()}
    defaults["motor"] = choices.motor.model if choices.motor else ""
    sent, action = request.POST.dict(), request.POST.get("action")
    reader = TraceReader(choices.catalog, bytes(upload.content), _valid({**defaults, **sent}))
    with suppress(SheetError):  # `reader.read` raises the same error below
        reader.look()
    kept = KeptMatching(request, Matching.TRACE, reader.layout.titles if reader.layout else [])
    if action == "forget":
        return redirect(request.get_full_path())
    offered = kept.options or (proposals(reader.layout) if reader.layout else {})
    form = TraceOptionsForm(data := {**defaults, **offered, **sent})
    valid = form.is_valid()
    reader.options |= form.cleaned_data
    context: dict[str, Any] = {"form": form, "upload": upload, "reader": reader, "kept": kept}
    try:
        samples, duty = reader.read()
        if action in ("propose", "whole"):
            data |= _answer(reader, whole=action == "whole")
            reader.options |= _valid(data)
            samples, duty = reader.cut()
        assert reader.window
        if valid and action == "use" and reader.window.in_doubt:
            form.add_error("start_s", _("Choose which part of the trace is one cycle."))
        elif valid and action == "use":
            spend("upload")
            # Only columns, units and shafts are kept, because the next file may be from another
            # machine.
            kept.keep_if_asked({n: data[n] for n in (*_COLUMNS, *_PLACES) if data.get(n)})
            del duty  # frees memory for storing a long trace
            token = store_trace(upload.name, samples, reader.assumed)
            link = in_tab(choices.link, "trace").changed(trace=token)
            return redirect((link if choices.complete else link.changed(motor="any")).url("duty"))
        if valid:
            context |= trace_preview.reading(reader, duty, choices.link["units"])
    except SheetError as error:
        context["question"] = str(error)
        if error.option and not form.has_error(error.option):
            form.add_error(error.option, str(error))
    _offer_what_was_found(form, reader)
    context |= _fields(form, reader) | {
        "table": trace_preview.table(reader),
        "upload_url": choices.link.url("trace-upload"),
    }
    if reader.layout and any(data[name] == value for name, value in offered.items()):
        context["offer"] = (
            _("The saved matching for this header is filled in. Check that it fits this file.")
            if kept.options
            else _(
                "This looks like a file from %s. Its usual columns and units are filled in. "
                "Check them against the axis settings."
            )
            % reader.layout.program
        )
    live = bool(request.headers.get("HX-Request"))
    return render_step(
        request, choices, "duty", context, template=f"uploads/trace_check.html{'#live' * live}"
    )


def _valid(data: dict[str, Any]) -> dict[str, Any]:
    form = TraceOptionsForm(data)
    form.is_valid()
    return form.cleaned_data


def _answer(reader: TraceReader, *, whole: bool) -> dict[str, str]:
    assert reader.found
    assert reader.window
    found = reader.found
    start, end = (0, reader.window.recorded_s) if whole else (found.start_s, found.end_s)
    return {"start_s": trace_preview.typed(start), "end_s": trace_preview.typed(end)}


def _fields(form: TraceOptionsForm, reader: TraceReader) -> dict[str, Any]:
    listed = [*_COLUMNS, *["sheet"] * (len(reader.sheet_names) > 1)]
    listed += ["axis"] * bool(reader.axis_names)
    asked = _WINDOW if reader.window and reader.window.in_doubt else ()

    def wanted(name: str) -> bool:
        changed = (form.data.get(name) or "") not in ("", form.fields[name].initial)
        return changed or name in asked or form.has_error(name)

    return {
        "listed_fields": [form[name] for name in listed],
        "shaft_fields": [form[name] for name in _SHAFT],
        "folds": [
            {"title": title, "fields": [form[n] for n in names], "open": any(map(wanted, names))}
            for title, names in _FOLDS.items()
        ],
        "other_fields": [form[name] for names in (_SHAFT, *_FOLDS.values()) for name in names],
    }


def _offer_what_was_found(form: TraceOptionsForm, reader: TraceReader) -> None:
    """Lists this file's columns and sheets to choose from, and says what was detected."""

    def offer(name: str, choices: list[tuple[str, str]], detected: str) -> None:
        automatic = detected and not form.data.get(name)
        first = ("", _("Detected: %s") % detected) if automatic else AUTOMATIC
        form.fields[name].widget = forms.Select(choices=[first, *choices])

    columns = reader.layout.columns if reader.layout else []
    for role in ROLES:
        chosen = reader.chosen.get(role)
        listed = [(column_letters(column.position), describe(column)) for column in columns]
        offer(f"{role}_column", listed, describe(chosen) if chosen else "")
        detected = unit_label(chosen.unit) if chosen and chosen.unit else ""
        offer(f"{role}_unit", unit_choices(role), detected)
    offer("sheet", [(name, name) for name in reader.sheet_names if name], "")
    offer("axis", [(name, name) for name in reader.axis_names], "")
