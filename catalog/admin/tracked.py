"""A table's admin pages, with every save audited first and recorded."""

from typing import Any, TypeVar

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.utils import unquote
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import DateField, Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.admin.fields import YearFirstDateField, distinct_code
from catalog.admin.review import ToolForm, preview_context, previewed_page, reason_field
from catalog.audit.gaps import NEEDS, gaps
from catalog.changes import tracking
from catalog.changes.undo import delete_rows
from catalog.models import ChangeSet
from catalog.revision import current_revision
from catalog.tables import TABLES_BY_MODEL

PROVENANCE = ("source", "note_en", "note_ja")
RETIREMENT = ("retired", "successor")
DATES: dict[Any, Any] = {DateField: {"form_class": YearFirstDateField}}
_HELD, _TRIAL, _REFUSED = "_held", "_trial", "_refused"


class TrackedForm(forms.ModelForm[Any]):
    reason = reason_field()

    def clean(self) -> None:
        super().clean()
        name, *more = TABLES_BY_MODEL[type(self.instance)].key
        if not more and isinstance(self.cleaned_data.get(name), str):
            try:
                distinct_code(self, name)
            except ValidationError as error:
                self.add_error(name, error)
        if _REFUSED in self.data:
            raise ValidationError(self.data[_REFUSED].splitlines())
        if _HELD in self.data:
            raise ValidationError(_("Not saved yet. Correct it, or save again to confirm."))


class UnknownFilter(admin.SimpleListFilter):
    title = _("unknown figure")
    parameter_name = "unknown"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [(need.key, need.label) for need in NEEDS if need.model is model_admin.model]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        needs = [n for n in NEEDS if n.model is queryset.model and n.key == self.value()]
        if not needs:
            return queryset
        return queryset.filter(pk__in=[pk for gap in gaps(needs) for pk in gap.row_ids])


LONGEST_SEARCH = 100
Row = TypeVar("Row", bound=Model)


class SearchedAdmin(admin.ModelAdmin[Row]):
    """Limits a search's length. Each word enlarges the query, and a database limits its size."""

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Any], search_term: str
    ) -> tuple[QuerySet[Any], bool]:
        if len(search_term) > LONGEST_SEARCH:
            messages.error(request, _("Search with up to %d characters.") % LONGEST_SEARCH)
            return queryset.none(), False
        return super().get_search_results(request, queryset, search_term)


class TrackedAdmin(SearchedAdmin[Any]):
    form = TrackedForm
    formfield_overrides = DATES
    actions = None  # Bulk actions would bypass the preview and the history.
    show_facets = admin.ShowFacets.NEVER
    change_form_template = "catalog_admin/change_form.html"
    change_list_template = "catalog_admin/change_list.html"
    # Each section is a heading and the fields under it.
    sections: tuple[tuple[Any, tuple[str, ...]], ...] = ()

    def __init__(self, model: Any, admin_site: admin.AdminSite) -> None:
        super().__init__(model, admin_site)
        self.table = TABLES_BY_MODEL[model]
        self.save_as = not self.table.is_referred_to  # type: ignore[misc]

    def get_list_filter(self, request: HttpRequest) -> list[Any]:
        return [*super().get_list_filter(request), UnknownFilter]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> tuple[str, ...]:
        """The key cannot be edited, because links, quotes and files refer to a row by its key."""
        return self.table.key if obj and self.table.is_referred_to else ()

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        names = [field.name for field in self.table.fields]
        apart = [*RETIREMENT, *PROVENANCE, *(name for _title, own in self.sections for name in own)]
        groups: list[tuple[Any, list[str]]] = [
            (None, [name for name in names if name not in apart]),
            *((title, list(own)) for title, own in self.sections),
            (_("End of sale"), [name for name in names if name in RETIREMENT]),
            (_("Source"), [name for name in names if name in PROVENANCE]),
        ]
        return [(title, {"fields": fields}) for title, fields in groups if fields]

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        retirable = hasattr(self.model, "retired")
        return not retirable and super().has_delete_permission(request, obj)

    def message_user(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        if _TRIAL not in request.POST:
            super().message_user(request, *args, **kwargs)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"table": self.table, "title": self.table.title})

    def changeform_view(
        self,
        request: Any,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        """A save that causes an audit finding or affects a quote must be confirmed first."""
        sent, show = request.POST, super().changeform_view
        context: dict[str, Any] = {"opened": sent.get("_opened") or current_revision()[1]}
        responses = []

        def save(flags: dict[str, str] | None = None) -> None:
            request.POST = sent.copy()
            request.POST.update(flags or {})
            responses.append(show(request, object_id, form_url, context))

        if request.method != "POST":
            return show(request, object_id, form_url, context)
        seen = tracking.preview(lambda: save({_TRIAL: "1"}))
        if seen.problems:
            save({_REFUSED: "\n".join(map(str, seen.problems))})
            return responses[-1]
        # If someone else changed the catalog after the form was opened, this save may revert that.
        overtaken = bool(seen.changes) and context["opened"] != seen.stamp
        if not (overtaken or seen.findings or seen.effects) or sent.get("_token") == seen.token:
            try:
                record = {"kind": ChangeSet.Kind.EDIT, "reason": sent.get("reason", "").strip()}
                tracking.apply(save, by=request.user, token=seen.token, **record)
                return responses[-1]
            except tracking.StaleError:
                list(messages.get_messages(request))  # Discards the "saved" message.
                overtaken = True
        context |= {**preview_context(seen), "overtaken": overtaken}
        save({_HELD: "1"})
        return responses[-1]

    def delete_view(self, request: Any, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self.get_object(request, unquote(object_id))
        if row is None:
            raise Http404
        if not self.has_delete_permission(request, row):
            raise PermissionDenied
        return previewed_page(
            request,
            ToolForm(request.POST),
            lambda: delete_rows(self.model._default_manager.filter(pk=row.pk)),
            ChangeSet.Kind.EDIT,
            _("Delete %s") % row,
        )

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        history = reverse("admin:catalog_changeset_changelist")
        return redirect(f"{history}?row={self.table.name}:{object_id}")
