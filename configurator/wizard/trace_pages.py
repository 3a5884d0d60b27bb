"""Uploading a trace, and checking how it was read before it is used."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from catalog.spreadsheets import MAX_BYTES, MAX_ROWS, SheetError, column_letters
from configurator.selection.links.tabs import in_tab
from configurator.selection.models import Upload
from configurator.selection.reporting.chart import duty_chart
from configurator.selection.resolving.recordings import assumptions, store_trace
from configurator.selection.traces.columns import ROLES, UNITS
from configurator.selection.traces.options import AUTOMATIC, TraceOptionsForm
from configurator.selection.traces.reading import TraceReader, describe
from configurator.site.rate_limits import spend
from configurator.sizing.duty import Duty
from configurator.sizing.figures import figure, plain
from configurator.wizard.steps import read_choices, render_step
from configurator.wizard.uploads import UploadForm

COLUMNS_SHOWN = 16


@require_http_methods(["GET", "HEAD", "POST"])
def upload_trace(request: HttpRequest) -> HttpResponse:
    choices, form = read_choices(request), UploadForm(request)
    if form.is_valid():
        upload = Upload.objects.create(name=form.name, content=form.content)
        return redirect(choices.link.url("trace-check", upload=upload.token))
    context = {"form": form, "megabytes": MAX_BYTES // 2**20, "rows": f"{MAX_ROWS:,}"}
    page = render_step(request, choices, "duty", context, template="trace_upload.html")
    page.status_code = form.status
    return page


@require_http_methods(["GET", "HEAD", "POST"])
def check_trace(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request, besides=["upload"])
    spend("reading")
    upload = get_object_or_404(Upload, token=request.GET.get("upload", "").replace("\0", ""))
    defaults = {name: field.initial for name, field in TraceOptionsForm.base_fields.items()}
    defaults["motor"] = choices.motor.model if choices.motor else ""
    form = TraceOptionsForm({**defaults, **request.POST.dict()})
    valid = form.is_valid()
    reader = TraceReader(choices.catalog, bytes(upload.content), form.cleaned_data)
    context: dict[str, Any] = {"form": form, "upload": upload, "reader": reader}
    try:
        samples, duty = reader.read()
        if valid and request.POST.get("action") == "use":
            spend("upload")
            token = store_trace(upload.name, samples, reader.assumed)
            link = in_tab(choices.link, "trace").changed(trace=token)
            return redirect((link if choices.complete else link.changed(motor="any")).url("duty"))
        if valid:
            context |= _reading(reader, duty, len(samples.time_s), choices.link["units"])
    except SheetError as error:
        context["question"] = str(error)
        if error.option and not form.has_error(error.option):
            form.add_error(error.option, str(error))
    _offer_what_was_found(form, reader)
    listed = [f"{role}_{what}" for role in ROLES for what in ("column", "unit")]
    context |= {
        "table": _table(reader),
        "listed_fields": [
            form[name] for name in listed + ["sheet"] * (len(reader.sheet_names) > 1)
        ],
        "other_fields": [field for field in form if field.name not in (*listed, "sheet")],
        "upload_url": choices.link.url("trace-upload"),
    }
    live = bool(request.headers.get("HX-Request"))
    return render_step(
        request, choices, "duty", context, template=f"trace_check.html{'#live' * live}"
    )


def _reading(reader: TraceReader, duty: Duty, count: int, units: str) -> dict[str, Any]:
    return {
        "chart": duty_chart(duty, units),
        "assumptions": assumptions(reader.assumed),
        "facts": [
            (_("Samples"), f"{count:,}"),
            (_("Cycle time"), f"{plain(duty.cycle_s)} s"),
            (_("Running time"), f"{plain(duty.running_s)} s"),
            (_("Top output speed"), f"{figure(duty.max_speed_rpm)} r/min"),
            (_("Peak torque"), f"{figure(duty.peak_torque_nm)} N·m"),
            (_("RMS torque"), f"{figure(duty.rms_torque_nm)} N·m"),
        ],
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
        units = [(key, unit.label) for key, unit in UNITS.items() if unit.role == role]
        offer(f"{role}_unit", units, UNITS[chosen.unit].label if chosen and chosen.unit else "")
    offer("sheet", [(name, name) for name in reader.sheet_names if name], "")


def _table(reader: TraceReader) -> dict[str, Any] | None:
    if reader.layout is None:
        return None
    roles = {column.position: column for column in reader.chosen.values()}
    names = {"time": _("Time"), "speed": _("Speed"), "torque": _("Torque")}
    shown = [c for c in reader.layout.columns if c.position < COLUMNS_SHOWN or c.position in roles]

    def read_as(position: int) -> str:
        column = roles.get(position)
        return (
            f"{names[column.role]}, {UNITS[column.unit].label if column.unit else '?'}"
            if column
            else ""
        )

    return {
        "format": reader.layout.sheet.format,
        "columns": [(column_letters(c.position), c.title[:60], read_as(c.position)) for c in shown],
        "rows": [
            (number, ["".join(cells[c.position :][:1])[:30] for c in shown])
            for number, cells in reader.layout.first_rows
        ],
    }
