"""The page on which each column of a customer's own sheet is matched to an input, or ignored."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from common.heavy import SHEET_BYTES, heavy_when
from common.spreadsheets import SheetError, split_unit
from configurator.selection.batch.columns import FIELDS, heading
from configurator.selection.batch.matching import OwnColumn, OwnHeader
from configurator.selection.batch.outcomes import start_batch
from configurator.selection.batch.sheet import axes_under, header_in
from configurator.selection.models import Matching, Upload
from configurator.selection.traces.options import TraceOptionsForm
from configurator.site.middleware.rate_limits import spend
from configurator.wizard.uploads.receiving import KeptMatching, upload_over

IGNORE = "-"


class ReadingForm(forms.Form):
    decimal_mark = TraceOptionsForm.base_fields["decimal_mark"]
    encoding = TraceOptionsForm.base_fields["encoding"]


class MatchingForm(forms.Form):
    decimal_mark = TraceOptionsForm.base_fields["decimal_mark"]

    def __init__(
        self, own: OwnHeader, kept: Mapping[str, str], data: Any, decimal_mark: str
    ) -> None:
        super().__init__(data, initial={"decimal_mark": decimal_mark})
        self.own, self.kept = own, kept
        choices = [("", _("Choose")), (IGNORE, _("Ignore"))]
        choices += [(name, heading(name)) for name in FIELDS]
        for column in own.columns:
            name, unit = self._offered(column)
            self.fields[column.letters] = forms.ChoiceField(
                choices=choices,
                initial=name,
                error_messages={"required": _("Match this column, or ignore it.")},
            )
            self.fields[f"{column.letters}_unit"] = forms.RegexField(
                r"\A[^\[\]]*\Z", initial=unit, required=False, max_length=100, strip=True
            )

    def _offered(self, column: OwnColumn) -> tuple[str, str]:
        name, unit = split_unit(self.kept.get(column.letters, "?"))
        if name in ("", *FIELDS):
            return name or IGNORE, unit if name else column.unit
        # A column of numbers may be a load, so it is never ignored by default.
        undecided = column.known is None and column.holds_numbers
        return column.guess or column.known or ("" if undecided else IGNORE), column.unit

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "column": column,
                "ours": self[column.letters],
                "unit": self[f"{column.letters}_unit"],
                "guessed": not self.kept and self[column.letters].value() == column.guess != "",
            }
            for column in self.own.columns
        ]

    def clean(self) -> None:
        first: dict[str, str] = {}
        for letters in (column.letters for column in self.own.columns):
            name = self.cleaned_data.get(letters, IGNORE)
            if name != IGNORE and first.setdefault(name, letters) != letters:
                self.add_error(letters, _("This column repeats %s.") % first[name])

    def matching(self) -> dict[str, str]:
        data, letters = self.cleaned_data, [column.letters for column in self.own.columns]
        return {x: "" if data[x] == IGNORE else f"{data[x]} [{data[f'{x}_unit']}]" for x in letters}


@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(upload_over(SHEET_BYTES))
def match_columns(request: HttpRequest) -> HttpResponse:
    spend("reading")
    upload = get_object_or_404(Upload, token=request.GET.get("upload", "").replace("\0", ""))
    given = ReadingForm(request.GET)
    given.is_valid()
    try:
        own = header_in(bytes(upload.content), given.cleaned_data.get("encoding", ""))
    except SheetError:  # the upload is not a sheet of axes
        return redirect("batch-upload")
    kept = KeptMatching(request, Matching.AXES, own.titles)
    if request.POST.get("action") == "forget":
        return redirect(request.get_full_path())
    sent = request.POST if request.method == "POST" else None
    form = MatchingForm(own, kept.options, sent, given.cleaned_data.get("decimal_mark", ""))
    if form.is_valid():
        try:
            read = axes_under(own, form.matching(), form.cleaned_data["decimal_mark"])
            spend("upload")
            kept.keep_if_asked(form.matching())
            return redirect("batch", start_batch(upload.name, *read).token)
        except SheetError as error:
            letters = error.cell.rstrip("0123456789") if error.option == "match" else ""
            form.add_error(letters or ("decimal_mark" if error.option else None), str(error))
    context = {"form": form, "upload": upload, "kept": kept}
    return render(request, "wizard/uploads/batch_match.html", context)
