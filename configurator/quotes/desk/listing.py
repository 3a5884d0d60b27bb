"""What the desk's lists share: search, filters, paging and export."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import or_
from typing import Any

from django import forms
from django.core.paginator import Page, Paginator
from django.db.models import Model, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from common.heavy import Rule, is_long_table
from common.spreadsheets import XLSX_TYPE, Value, write_csv, write_xlsx
from configurator.quotes.desk.access import StaffRequest
from configurator.quotes.fields import LineField
from configurator.quotes.spelling import search_words
from configurator.selection.forms.fields import choice_field
from configurator.site.accounts.roles import sales_staff
from configurator.site.downloads import download

PER_PAGE = 50
# Rows are counted in steps of this size, and only as far as the requested page.
COUNTED = 1000
ALL, NOBODY = "all", "none"


class SearchForm(forms.Form):
    q = LineField(_("Search"), 100)

    def __init__(self, request: StaffRequest) -> None:
        defaults = {name: field.initial for name, field in self.base_fields.items()}
        super().__init__({**defaults, **request.GET.dict()})

    def narrowed(self, rows: QuerySet[Any]) -> QuerySet[Any]:
        raise NotImplementedError

    def searched(
        self, rows: QuerySet[Any], *fields: str, more: Callable[[str], Q]
    ) -> QuerySet[Any]:
        """Keeps the rows in which every word occurs in some field.

        The fields must contain text that `spelling.searchable` has normalised.
        """
        for word in search_words(self.cleaned_data["q"]):
            tests = [Q((f"{field}__contains", word)) for field in fields]
            rows = rows.filter(reduce(or_, tests, more(word)))
        return rows


class OwnedSearchForm(SearchForm):
    owner = choice_field(_("Owner"), [], ALL)

    def __init__(self, request: StaffRequest) -> None:
        super().__init__(request)
        field = self.fields["owner"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(ALL, _("All")), (NOBODY, _("Nobody")), *owner_choices()]

    def owned(self, rows: QuerySet[Any], field: str = "owner") -> QuerySet[Any]:
        owner = self.cleaned_data["owner"]
        return rows if owner == ALL else rows.filter(**{field: None if owner == NOBODY else owner})


def owner_choices() -> list[tuple[str, str]]:
    return [(str(user.pk), user.username) for user in sales_staff()]


def long_export_of(model: type[Model]) -> Rule:
    """The rule for a list that is heavy when it is exported and its table is long."""
    return lambda request: "export" in request.GET and is_long_table(model)


def list_response(
    request: StaffRequest,
    name: str,
    form: SearchForm,
    everything: QuerySet[Any],
    table: Callable[[Iterable[Any]], Iterable[Sequence[Value]]],
    shown: Callable[[Iterable[Any]], Iterable[Any]] = list,
    **extra: Any,
) -> HttpResponse:
    """Returns the page or, with the parameter `export`, the whole filtered list as a file."""
    rows = form.narrowed(everything) if form.is_valid() else everything.none()
    kind = request.GET.get("export")
    if kind == "csv":
        return download(write_csv(table(rows.iterator(2000))), "text/csv", f"{name}.csv")
    if kind == "xlsx":
        return download(
            write_xlsx({name: list(table(rows.iterator(2000)))}), XLSX_TYPE, f"{name}.xlsx"
        )
    page, more = _page(everything, rows, request.GET.get("page", ""))
    context = {"form": form, "page": page, "rows": shown(page), "more": more, "tab": name, **extra}
    return render(request, f"desk/lists/{name}.html", context)


def _page(everything: QuerySet[Any], rows: QuerySet[Any], asked: str) -> tuple[Page[Any], bool]:
    """Returns the page, and whether there are more rows than were counted. The filters run once."""
    number = int(asked) if asked.isascii() and asked.isdecimal() and len(asked) < 7 else 0
    number = max(number, 1)
    counted = (number * PER_PAGE // COUNTED + 1) * COUNTED
    keys = list(rows.values_list("pk", flat=True)[: counted + 1])
    page = Paginator(keys[:counted], PER_PAGE).get_page(number)
    page.object_list = list(everything.filter(pk__in=list(page)))
    return page, len(keys) > counted
