from typing import Any, TypeVar

from django.contrib import admin, messages
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _

LONGEST_SEARCH = 100
Row = TypeVar("Row", bound=Model)


class SearchedAdmin(admin.ModelAdmin[Row]):
    """Each word adds to the query, and a database takes only so many."""

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        if len(search_term) > LONGEST_SEARCH:
            messages.error(request, _("Search with up to %d characters.") % LONGEST_SEARCH)
            return queryset.none(), False
        return super().get_search_results(request, queryset, search_term)
