"""The page for pasting a maker's tables as they are printed."""

from typing import Any

from django import forms
from django.http import Http404, HttpResponse, QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog import models
from catalog.admin.fields import YearFirstDateField
from catalog.admin.grid_form import GridForm
from catalog.admin.review import AdminRequest, ToolForm, applied, page, preview_context, tool
from catalog.admin.transfer import FilesField
from catalog.changes import tracking
from catalog.grids import kinds, motors, reducers
from catalog.grids.facts import RPM_AT_HZ, Fact, Reading
from catalog.grids.grid import grids_in
from catalog.grids.rows import Rows
from catalog.problems import RefusedError
from common.heavy import SHEET_BYTES, body_over, heavy_when
from common.spreadsheets import SheetError

MOST_GRIDS = 12
CELLS_NAMED = 12


class PasteForm(ToolForm):
    file = FilesField(label=_("Or upload tables"), help_text=_("Each sheet becomes a grid."))
    decimal_mark = forms.ChoiceField(
        label=_("Decimal mark"),
        required=False,
        choices=[("", _("Detect")), (".", "1.5"), (",", "1,5")],
    )
    field_order = ("maker", "series", "valid_from", "start", "kind", "speed_rpm")

    def write(self, facts: list[Fact]) -> Rows:
        raise NotImplementedError


class SeriesForm(PasteForm):
    maker = forms.CharField(label=_("Maker"), max_length=50)
    series = forms.CharField(
        label=_("Series"),
        max_length=100,
        help_text=_("A new series name, or an existing series to add figures to."),
    )

    def write(self, facts: list[Fact]) -> Rows:
        return reducers.write_series(facts, self.cleaned_data["maker"], self.cleaned_data["series"])


class PricesForm(PasteForm):
    series = forms.ModelChoiceField(models.Series.objects.all(), label=_("Series"))
    valid_from = YearFirstDateField(
        label=_("Valid from"),
        help_text=_("If empty, the new prices replace the current ones."),
        required=False,
        widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"),
    )

    def write(self, facts: list[Fact]) -> Rows:
        return reducers.write_prices(
            facts, self.cleaned_data["series"], self.cleaned_data["valid_from"]
        )


class MotorsForm(PasteForm):
    maker = forms.ModelChoiceField(
        models.Maker.objects.all(),
        label=_("Maker"),
        help_text=_("Needed only to add motors that are not in the catalog."),
        required=False,
    )
    start = forms.CharField(
        label=_("Model prefix"),
        help_text=_("For example HG-KR, if the column headings are only 13, 23, 43."),
        required=False,
        max_length=30,
    )

    def write(self, facts: list[Fact]) -> Rows:
        return motors.write_motors(facts, self.cleaned_data["start"], self.cleaned_data["maker"])


class GearmotorsForm(PasteForm):
    kind = forms.ChoiceField(
        label=_("Kind of motor"), choices=[("", "–"), *models.MotorKind.choices]
    )
    speed_rpm = forms.TypedChoiceField(
        label=_("Supply frequency"),
        help_text=_("Needed only if no heading shows it."),
        choices=[("", "–"), *((rpm, f"{hz} Hz") for hz, rpm in RPM_AT_HZ.items())],
        coerce=int,
        empty_value=None,
        required=False,
    )

    def write(self, facts: list[Fact]) -> Rows:
        return motors.write_gearmotors(
            facts, self.cleaned_data["kind"], self.cleaned_data["speed_rpm"]
        )


FORMS = {
    "series": SeriesForm,
    "prices": PricesForm,
    "motors": MotorsForm,
    "gearmotors": GearmotorsForm,
}


class Paste:
    """A paste that is ready to write. `write` keeps the rows that it made, for the page to show."""

    def __init__(self, form: PasteForm, readings: list[Reading]) -> None:
        self._form, self._readings, self.rows = form, readings, Rows({})

    def write(self) -> None:
        self.rows = self._form.write([fact for one in self._readings for fact in one.facts])
        # An unreadable cell also causes a "missing figure" problem. Report only the cell.
        unread = [problem for one in self._readings for problem in one.problems]
        if problems := [*unread, *(p for p in self.rows.problems if p.row or not unread)]:
            raise RefusedError(*problems)

    def context(self) -> dict[str, Any]:
        rows = self.rows
        columns = [name for name in rows.labels if any(name in row.facts for row in rows.all)]
        marked = [cell for one in self._readings for cell in one.marked]
        remarks = list(rows.remarks)
        if marked:
            cells = ", ".join(marked[:CELLS_NAMED]) + "…" * (len(marked) > CELLS_NAMED)
            remarks.append(
                gettext(
                    "These cells have a footnote. "
                    "It is saved with the source, but no check uses it: %s"
                )
                % cells
            )
        return {
            "made_columns": [rows.labels[name] for name in columns],
            "made": [
                (
                    row.label,
                    [f"{row.facts[n].value:,.10g}" if n in row.facts else "" for n in columns],
                )
                for row in rows.all
            ],
            "remarks": remarks,
        }


@tool
@heavy_when(body_over(SHEET_BYTES))
def paste_grids(request: AdminRequest) -> HttpResponse:
    kind = kinds.KINDS.get(request.GET.get("kind", "series"))
    if kind is None:
        raise Http404
    data = request.POST.copy()
    form = FORMS[kind.name](data, request.FILES) if data else FORMS[kind.name]()
    grids = _grid_forms(form, data, kind)
    context: dict[str, Any] = {
        "form": form,
        "grids": grids,
        "kind": kind,
        "kinds": kinds.KINDS.values(),
    }
    filled = [grid for grid in grids if grid.grid]
    valid = all([one.is_valid() for one in (form, *grids)])  # noqa: C419 (each must be cleaned)
    if form.is_bound and len(grids) == 1 and not grids[0].errors and "file" not in form.errors:
        grids[0].add_error("text", _("Paste a table, or upload one."))
    elif valid and filled:
        mark = form["decimal_mark"].value() or ""
        paste = Paste(form, [grid.reading(mark) for grid in filled])
        sources = ", ".join(dict.fromkeys(grid.cleaned_data["source"] for grid in filled))
        if done := applied(request, form, paste.write, models.ChangeSet.Kind.IMPORT, files=sources):
            return done
        context |= preview_context(tracking.preview(paste.write)) | paste.context()
    return page(request, "paste", _("Paste a maker's table"), **context)


def _grid_forms(form: PasteForm, data: QueryDict, kind: kinds.Kind) -> list[GridForm]:
    """Returns a form for each filled grid, one for each uploaded sheet, and an empty one."""
    filled = [n for n in range(1, MOST_GRIDS + 1) if data.get(f"g{n}-text", "").strip()]
    free = [n for n in range(1, MOST_GRIDS + 1) if n not in filled]
    source = next(filter(None, (data.get(f"g{n}-source") for n in (*filled, *free))), "")
    form.is_valid()  # The files are read even while another field is wrong.
    for file in list(form.cleaned_data.get("file", ())) if form.is_bound else ():
        try:
            found = grids_in(file.content)
            if len(found) > len(free):
                raise SheetError(gettext("Up to %d grids can be read at a time.") % MOST_GRIDS)
        except SheetError as error:
            form.add_error("file", f"{file.name}: {error}")
            continue
        for grid in found:
            filled.append(free.pop(0))
            data[f"g{filled[-1]}-text"] = grid.as_text()
            if not grid.sheet.delimiter and not data.get("decimal_mark"):
                data["decimal_mark"] = "."  # Numbers from a workbook are written with a point.
    for number in (*filled, *free[:1]):
        data[f"g{number}-source"] = data.get(f"g{number}-source") or source
    return [GridForm(data, number, kind) for number in (*sorted(filled), *free[:1])]
