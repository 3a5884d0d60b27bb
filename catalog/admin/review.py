"""What the catalog's tools share: who may open them, and how a preview is applied."""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from catalog.changes import tracking
from catalog.changes.summaries import MOST_ON_A_PAGE, summarise
from catalog.models import ChangeSet
from catalog.problems import RefusedError
from common.heavy import light_until_signed_in


class AdminRequest(HttpRequest):
    user: User


def reason_field() -> forms.CharField:
    return forms.CharField(
        label=_("Reason for the change"),
        help_text=_("Saved in the history with your name."),
        max_length=500,
        widget=forms.TextInput({"class": "vLargeTextField"}),
    )


class ToolForm(forms.Form):
    """A reason is required to apply a change, but not to preview it."""

    reason = reason_field()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.label_suffix, self.use_required_attribute = "", False
        self.fields["reason"].required = False

    def inputs(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if field.name != "reason"]


def tool(view: Callable[..., HttpResponseBase]) -> Callable[..., Any]:
    """Opens a view to users who may see every table. Applying also checks each row's permission."""

    @wraps(view)
    def checked(request: AdminRequest, **arguments: Any) -> HttpResponseBase:
        if not request.user.has_perm("catalog.view_changeset"):
            raise PermissionDenied
        return view(request, **arguments)

    return light_until_signed_in(admin.site.admin_view(checked))


def page(request: HttpRequest, template: str, title: Any, **context: Any) -> HttpResponse:
    shared = {**admin.site.each_context(request), "title": title, "subtitle": None}
    return render(request, f"catalog_admin/{template}.html", {**shared, **context})


def preview_context(
    seen: tracking.Preview, given: Mapping[str, int] | None = None
) -> dict[str, Any]:
    summaries = summarise(seen.changes, None if seen.problems else given, MOST_ON_A_PAGE)
    return {"preview": seen, "summaries": summaries}


def applied(
    request: AdminRequest, form: ToolForm, write: tracking.Write, kind: str, **record: Any
) -> HttpResponse | None:
    """Applies the previewed change if the user asked for that. None means: show a preview."""
    token = request.POST.get("_token", "")
    if "_apply" not in request.POST or not token:
        return None
    if not (reason := form.cleaned_data["reason"]):
        form.add_error("reason", _("Enter the reason for the history."))
        return None
    try:
        done = tracking.apply(
            write, by=request.user, token=token, kind=kind, reason=reason, **record
        )
    except tracking.StaleError as error:
        messages.warning(request, str(error))
        return None
    except RefusedError:
        messages.error(request, _("Nothing was applied."))
        return None
    messages.success(request, _("The change has been applied."))
    return redirect(done or "admin:catalog_changeset_changelist")


def previewed_page(
    request: AdminRequest,
    form: ToolForm,
    write: tracking.Write,
    kind: ChangeSet.Kind,
    title: Any,
    **record: Any,
) -> HttpResponse:
    """Returns the page for a change whose only input is its reason."""
    if form.is_valid() and (done := applied(request, form, write, kind, **record)):
        return done
    return page(request, "tool", title, form=form, **preview_context(tracking.preview(write)))
