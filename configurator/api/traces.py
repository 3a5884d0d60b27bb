"""A trace file sent to the API, with the same options as the preview page."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _

from common.spreadsheets import require_size
from configurator.api import results
from configurator.selection.axis.errors import InputError
from configurator.selection.resolving.recordings import assumptions, gap_warnings, store_trace
from configurator.selection.stock.snapshot import current_catalog
from configurator.selection.traces.options import TraceOptionsForm
from configurator.selection.traces.reading import TraceReader, describe


class TraceRequestForm(TraceOptionsForm):
    file = forms.FileField(help_text="CSV, TSV or XLSX.")
    store = forms.BooleanField(
        required=False, help_text="Store the trace, and return its token as `trace`."
    )


def openapi_body() -> dict[str, Any]:
    def described(field: forms.Field) -> dict[str, Any]:
        if isinstance(field, forms.ChoiceField):
            return {"type": "string", "enum": [value for value, _label in field.widget.choices]}
        binary = {"format": "binary"} if isinstance(field, forms.FileField) else {}
        return {"type": "string", "description": field.help_text, **binary}

    properties = {name: described(field) for name, field in TraceRequestForm.base_fields.items()}
    schema = {"type": "object", "required": ["file"], "properties": properties}
    return {"requestBody": {"content": {"multipart/form-data": {"schema": schema}}}}


def read_trace(request: HttpRequest) -> results.TraceOut:
    form = TraceRequestForm({**request.GET.dict(), **request.POST.dict()}, request.FILES)
    for name in {*form.data, *request.FILES} - form.fields.keys():
        raise InputError(name, _("Unknown field."))
    for name, errors in form.errors.items():
        raise InputError(name, str(errors[0]))
    file = form.cleaned_data["file"]
    require_size(file.size)
    reader = TraceReader(
        current_catalog(), file.read(), form.cleaned_data, at_output_unless_told=True
    )
    samples, duty = reader.read()
    assert reader.whole
    keep = form.cleaned_data["store"]
    return results.TraceOut(
        **dict(results.duty_out(duty, results.MOST_TRACE_SEGMENTS)),
        samples=len(reader.whole.time_s),
        window=results.TraceWindowOut(**reader.assumed["window"]),
        warnings=[*reader.warnings, *gap_warnings(reader.assumed)],
        columns={role: f"{describe(c)}, {c.unit}" for role, c in reader.chosen.items()},
        notes=[*reader.warnings, *assumptions(reader.assumed)],
        trace=store_trace(file.name[:200], samples, reader.assumed) if keep else None,
    )
