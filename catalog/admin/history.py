"""The history pages: the list of changes, the details of one change, and its undo."""

from typing import Any

from django.contrib import admin
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from catalog.admin.review import AdminRequest, ToolForm, page, previewed_page, tool
from catalog.admin.tracked import SearchedAdmin
from catalog.changes.summaries import MOST_ON_A_PAGE, summarise
from catalog.changes.undo import undo
from catalog.models import Change, ChangeSet
from catalog.tables import TABLES
from catalog.updates.conflicts import conflicts_of
from common.heavy import heavy_when

# A change with more rows than this is shown and undone as a job.
ROWS_OF_A_CHANGE = 1000


class RowFilter(admin.SimpleListFilter):
    """Filters the history by table, or by one row if the value is `table:id`."""

    title = _("table")
    parameter_name = "row"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [(table.name, table.title) for table in TABLES]

    def queryset(self, request: HttpRequest, queryset: QuerySet[ChangeSet]) -> QuerySet[ChangeSet]:
        table, _colon, row_id = (self.value() or "").partition(":")
        changes = Change.objects.filter(table=table)
        if row_id.isdecimal():
            changes = changes.filter(row_id=row_id)
        return queryset.filter(pk__in=changes.values("change_set")) if table else queryset


@admin.register(ChangeSet)
class ChangeSetAdmin(SearchedAdmin[ChangeSet]):
    list_display = ("at", "by", "kind", "why", "rows", "kept", "undone")
    list_filter = ("kind", "by", RowFilter)
    search_fields = ("reason", "files", "changes__label")
    ordering = ("-id",)
    actions = None
    show_facets = admin.ShowFacets.NEVER

    def get_queryset(self, request: HttpRequest) -> QuerySet[ChangeSet]:
        sets = super().get_queryset(request).select_related("undone_by")
        return sets.annotate(row_count=Count("changes", distinct=True))

    @admin.display(description=_("why"))
    def why(self, change_set: ChangeSet) -> str:
        return Truncator(change_set.why).chars(80)

    @admin.display(description=_("rows"))
    def rows(self, change_set: Any) -> int:
        return int(change_set.row_count)

    @admin.display(description=_("conflicts"))
    def kept(self, change_set: ChangeSet) -> str:
        return str(len(change_set.conflicts) or "")

    @admin.display(description=_("undone by"))
    def undone(self, change_set: ChangeSet) -> str:
        return str(getattr(change_set, "undone_by", ""))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": _("History")})

    def change_view(
        self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any
    ) -> HttpResponse:
        return redirect(self.get_object(request, object_id) or "admin:catalog_changeset_changelist")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


def _is_large(request: HttpRequest, pk: int) -> bool:
    return Change.objects.filter(change_set=pk)[ROWS_OF_A_CHANGE:].exists()


@tool
@heavy_when(_is_large)
def show_change(request: AdminRequest, pk: int) -> HttpResponse:
    done = get_object_or_404(ChangeSet, pk=pk)
    summaries = summarise(done.changes.all(), most=MOST_ON_A_PAGE)
    shown = {"summaries": summaries, "conflicts": conflicts_of(done)}
    return page(request, "change_set", done, done=done, **shown)


@tool
@heavy_when(_is_large)
def undo_change(request: AdminRequest, pk: int) -> HttpResponse:
    done = get_object_or_404(ChangeSet, pk=pk)
    title = _("Undo %(change)s: %(reason)s") % {"change": done, "reason": done.why}
    return previewed_page(
        request, ToolForm(request.POST), lambda: undo(done), ChangeSet.Kind.UNDO, title, undoes=done
    )
