"""Keeps a signed-in account out of the desk and the admin until it has entered its code."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.contrib.auth import logout
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRefresh

from configurator.site.accounts import two_step_devices as devices
from configurator.site.middleware.content_policy import View

# The session key that records that a code was entered.
GAVE_CODE = "gave a code"
_WAYS_THROUGH = (
    *("two-step", "sign-in", "sign-out", "admin:logout"),
    *(f"password_reset{step}" for step in ("", "_done", "_confirm", "_complete")),
)
# These paths give the same response to every user.
_WITHOUT_ACCOUNTS = ("/api/", "/brand/")


class Gate:
    def __init__(self, get_response: View) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *arguments: Any
    ) -> HttpResponse | None:
        if settings.SESSION_COOKIE_NAME not in request.COOKIES:
            return None
        if request.path_info.startswith(_WITHOUT_ACCOUNTS):
            return None
        user: Any = request.user
        if not user.is_authenticated or user.is_verified():
            return None
        if request.session.get(GAVE_CODE):
            # The authenticator was removed, and this session may be on the lost phone.
            logout(request)
            return None
        name = request.resolver_match.view_name if request.resolver_match else ""
        if name in _WAYS_THROUGH or not (devices.is_enrolled(user) or devices.is_required()):
            return None
        if request.headers.get("HX-Request"):
            # htmx would follow a redirect, and insert the new page into the open one.
            return HttpResponseClientRefresh()
        return redirect(f"{reverse('two-step')}?{urlencode({'next': request.get_full_path()})}")
