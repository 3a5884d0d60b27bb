"""The checklist's page, in the admin. Plain forms, so that it needs no JavaScript."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods, require_POST

from configurator.operations.checklist.steps import STEPS, Checklist, step_url
from configurator.operations.checklist.trial_mail import NotSentError, mail_server, send_trial
from configurator.quotes.desk.access import StaffRequest
from configurator.site.models import WaivedStep

JUST_SENT = "test message sent to"


class TrialForm(forms.Form):
    to = forms.EmailField(label=_("Send a test message to"), max_length=254)


def for_admins(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def checked(request: StaffRequest, **parameters: Any) -> HttpResponse:
        if not request.user.is_superuser:
            raise PermissionDenied
        return view(request, **parameters)

    return admin.site.admin_view(checked)


@for_admins
@require_http_methods(["GET", "HEAD", "POST"])
def show_checklist(request: StaffRequest) -> HttpResponse:
    sent = request.POST if request.method == "POST" else None
    form = TrialForm(sent, initial={"to": request.user.email}, label_suffix="")
    failure = ""
    if form.is_valid():
        try:
            send_trial(form.cleaned_data["to"])
        except NotSentError as error:
            failure = str(error)
        else:
            # Shown beside the form, because the admin's messages at the top would be out of view.
            request.session[JUST_SENT] = form.cleaned_data["to"]
            return redirect(step_url("mail"))
    context = {
        **admin.site.each_context(request),
        "title": _("Set up your site"),
        "checklist": Checklist.current(),
        "form": form,
        "failure": failure,
        "sent_to": request.session.pop(JUST_SENT, ""),
        "mail_server": mail_server(),
        "mail_from": settings.DEFAULT_FROM_EMAIL,
        "program": "gearfit" if settings.INSTALLED else "./run manage",
    }
    return render(request, "checklist/page.html", context)


@for_admins
@require_POST
def mark_step(request: StaffRequest, key: str, needed: bool) -> HttpResponse:
    if key not in STEPS:
        raise Http404
    if needed:
        WaivedStep.objects.filter(step=key).delete()
    else:
        WaivedStep.objects.get_or_create(step=key)
    return redirect(step_url(key))


app_name = "checklist"
urlpatterns = [
    path("", show_checklist, name="show"),
    path("<slug:key>/not-needed/", mark_step, {"needed": False}, name="waive"),
    path("<slug:key>/needed/", mark_step, {"needed": True}, name="need"),
]
