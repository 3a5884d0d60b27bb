"""The missing figures as a grid to fill in."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.http import HttpResponse, QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.admin.review import AdminRequest, ToolForm, applied, page, preview_context, tool
from catalog.audit import audit, gaps
from catalog.changes import tracking
from catalog.editing.filling import PRICE, Blank, Place, Subject, fill, subjects
from catalog.models import ChangeSet
from common.numbers import LONGEST_NUMBER
from common.spreadsheets import header_key

SUBJECTS_PER_PAGE = 20
_FIGURE = "figure-"


class GapsForm(ToolForm):
    source = forms.CharField(
        label=_("Source"),
        help_text=_("The document and its page. It is shown beside each figure."),
        max_length=200,
    )

    def __init__(self, data: QueryDict | None, shown: list[Subject]) -> None:
        super().__init__(data)
        self.shown = shown
        self.blanks = {_FIGURE + blank.name: blank for one in shown for blank in one.blanks}
        for name, blank in self.blanks.items():
            label = capfirst(
                _("list price before tax (¥)") if blank.need.key == PRICE else blank.need.label
            )
            self.fields[name] = forms.CharField(
                label=label,
                required=False,
                max_length=LONGEST_NUMBER,
                widget=forms.TextInput(
                    {"inputmode": "decimal", "aria-label": f"{blank.row}: {label}"}
                ),
            )

    def clean(self) -> None:
        sent = (name for name, text in self.data.items() if text and name.startswith(_FIGURE))
        if any(name not in self.blanks for name in sent):
            message = gettext(
                "Someone else has meanwhile entered one of the figures that you typed, so yours is "
                "left out. Check the figure, and preview again."
            )
            self.add_error(None, message)

    def typed(self) -> dict[Place, str]:
        texts = ((blank, self.cleaned_data[name]) for name, blank in self.blanks.items())
        return {(blank.row, blank.need.key): text for blank, text in texts if text}

    def rows(self) -> Iterator[tuple[Subject, list[tuple[Blank, forms.BoundField]]]]:
        for subject in self.shown:
            yield subject, [(blank, self[_FIGURE + blank.name]) for blank in subject.blanks]


@tool
def fill_gaps(request: AdminRequest) -> HttpResponse:
    every, query = subjects(), request.GET.get("q", "")[:100]
    found = [one for one in every if header_key(query) in header_key(f"{one.owner} {one.row}")]
    listed = Paginator(found, SUBJECTS_PER_PAGE).get_page(request.GET.get("page"))
    context: dict[str, Any] = {"listed": listed, "query": query}
    if request.method != "POST":
        return page(
            request, "gaps", _("Missing data"), form=GapsForm(None, list(listed)), **context
        )

    # A new quote can change the order of the rows, so use the rows that the page was showing.
    data = request.POST.copy()
    by_name = {one.name: one for one in every}
    shown = [by_name[name] for name in data.get("shown", "").split() if name in by_name]
    name, _sign, suggestion = data.get("_take", "").partition("=")
    if name.startswith(_FIGURE):
        data[name] = suggestion
    form = GapsForm(data, shown)
    if form.is_valid():
        typed, source = form.typed(), form.cleaned_data["source"]
        if done := applied(request, form, lambda: fill(typed, source), ChangeSet.Kind.EDIT):
            return done
        context |= preview_context(tracking.preview(lambda: fill(typed, source)))
    return page(request, "gaps", _("Missing data"), form=form, **context)


@tool
def show_audit(request: AdminRequest) -> HttpResponse:
    return page(request, "audit", _("Audit"), findings=audit(), gaps=gaps())
