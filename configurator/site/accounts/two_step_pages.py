"""The pages for two-step sign-in: one for the account's owner, and one for an admin."""

import time
from base64 import b32encode
from typing import Any

import django_otp
import segno
from django import forms
from django.contrib import admin, messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path, translate_url
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import get_language_from_path, gettext_lazy, override
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from configurator.site.accounts import two_step_devices as devices
from configurator.site.accounts.sign_in import home_of
from configurator.site.accounts.two_step_gate import GAVE_CODE
from configurator.site.languages import active_language
from configurator.site.models import Requirement

# After entering a code, the user has this long to move to another phone.
MOVE_S = 600


class CodeForm(forms.Form):
    code = forms.CharField(
        label=gettext_lazy("Code from the app"),
        max_length=30,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autofocus": True}),
    )

    def device(self, user: User, *, confirmed: bool = True) -> Any:
        if not self.is_valid():
            return None
        try:
            if device := devices.device_for(user, self.cleaned_data["code"], confirmed=confirmed):
                return device
            self.add_error(
                "code", _("This code is wrong, or has already been used. Check your phone's clock.")
            )
        except devices.WaitError:
            self.add_error("code", _("Too many wrong codes. Wait a little, then try again."))
        return None


@login_required
@never_cache
@sensitive_post_parameters()
@require_http_methods(["GET", "HEAD", "POST"])
def two_step(request: HttpRequest) -> HttpResponse:
    user: Any = request.user
    posted, action = request.method == "POST", request.POST.get("action")
    form = CodeForm(request.POST if posted else None)
    onward, required = _onward(request), devices.is_required()
    context: dict[str, Any] = {"form": form, "onward": onward, "required": required}
    if not posted:
        request.session.pop("moving until", None)
    moving = user.is_verified() and time.time() < request.session.get("moving until", 0)
    if moving or not devices.is_enrolled(user):
        context |= _enrol(request, user, CodeForm() if action else form)
    elif not user.is_verified():
        if device := form.device(user):
            _let_in(request, device)
            return redirect(onward)
        context["stage"] = "code"
    elif posted and not action:
        # The form comes from a second tab or was sent again. This session is already verified.
        return redirect(onward if "next" in request.GET else "two-step")
    elif not form.device(user):
        context |= {"stage": "on", "left": devices.codes_left(user)}
    elif action == "codes":
        context |= {"stage": "recovery", "codes": devices.new_recovery_codes(user)}
    elif action == "off" and not required:
        devices.reset(user)
        request.session.pop(GAVE_CODE, None)
        return redirect("two-step")
    else:
        # The old phone works until the new one is confirmed, so the password alone is never enough.
        request.session["moving until"] = time.time() + MOVE_S
        context |= _enrol(request, user, CodeForm())
    return render(request, "site/two_step.html", context)


def _onward(request: HttpRequest) -> str:
    """The requested page in the active language, or else the account's home page."""
    asked = request.GET.get("next", "")
    if asked.startswith("/") and url_has_allowed_host_and_scheme(asked, None):
        language = active_language()
        with override(get_language_from_path(asked) or language):
            return translate_url(asked, language)
    return home_of(request.user)


def _let_in(request: HttpRequest, device: Any) -> None:
    request.session.cycle_key()
    django_otp.login(request, device)
    request.session[GAVE_CODE] = True


def _enrol(request: HttpRequest, user: User, form: CodeForm) -> dict[str, Any]:
    waiting = devices.unconfirmed_device(user, request.session.get("enrolling"))
    request.session["enrolling"] = waiting.pk
    if device := form.device(user, confirmed=False):
        codes = devices.confirm(device)
        request.session.pop("moving until", None)
        _let_in(request, device)
        return {"stage": "recovery", "codes": codes}
    key = b32encode(waiting.bin_key).decode()
    return {
        "stage": "enrol",
        "form": form,
        "picture": segno.make(waiting.config_url).svg_data_uri(scale=4, light="white"),
        "key": " ".join(key[at : at + 4] for at in range(0, len(key), 4)),
    }


@require_http_methods(["GET", "HEAD", "POST"])
def oversee(request: HttpRequest) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    verb, _colon, subject = request.POST.get("action", "").partition(":")
    if verb == "require":
        Requirement.objects.get_or_create(name=Requirement.TWO_STEP)
    elif verb == "waive":
        Requirement.objects.filter(name=Requirement.TWO_STEP).delete()
    elif verb == "reset" and subject.isascii() and subject.isdecimal() and len(subject) < 10:
        devices.reset(colleague := get_object_or_404(User, pk=subject))
        messages.success(request, _("%s can now set up two-step sign-in again.") % colleague)
    if verb:
        return redirect(request.path)
    accounts = User.objects.filter(is_active=True).order_by("username")
    context = {
        **admin.site.each_context(request),
        "title": _("Two-step sign-in"),
        "required": devices.is_required(),
        "accounts": [(account, devices.is_enrolled(account)) for account in accounts],
    }
    return render(request, "site/two_step_admin.html", context)


urlpatterns = [
    path("two-step/", two_step, name="two-step"),
    path("admin/two-step/", admin.site.admin_view(oversee), name="two-step-admin"),
]
