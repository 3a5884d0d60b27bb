"""Rate limits for visitors who are not signed in, counted by IP address and hour."""

from contextvars import ContextVar
from datetime import datetime, timedelta

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from configurator.site.middleware.addresses import client_address
from configurator.site.middleware.content_policy import View
from configurator.site.middleware.refusals import refusal
from configurator.site.models import RequestCount

PER_HOUR = {
    "quote": 60,
    "request": 20,
    "list": 200,
    "upload": 200,
    "reading": 1000,
    "long duty": 2000,
    "file": 120,
    "sign-in": 200,
    "reset": 10,
    "api": 20_000,
    "api upload": 1000,
}

_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)


class TooOftenError(Exception):
    """Ends the request with status 429, unless a form catches it to keep what was typed."""


def spend(allowance: str) -> None:
    """Counts one use by the current visitor.

    Outside a request, as in a command, it does nothing.
    """
    request = _request.get()
    if request is None or not settings.RATE_LIMITS or request.user.is_authenticated:
        return
    # The key is a hash, so that no IP address is stored.
    key = salted_hmac(allowance, client_address(request), algorithm="sha256").hexdigest()
    hour = _this_hour()
    below = RequestCount.objects.filter(key=key, hour=hour, count__lt=PER_HOUR[allowance])
    if below.update(count=F("count") + 1):
        return
    if RequestCount.objects.get_or_create(key=key, hour=hour)[1]:
        RequestCount.objects.filter(hour__lt=hour).delete()
    if not below.update(count=F("count") + 1):
        message = _(
            "Too many requests of this kind came from your address. The limit is %d an hour. "
            "Wait up to an hour, then try again."
        )
        raise TooOftenError(message % PER_HOUR[allowance])


def _this_hour() -> datetime:
    return timezone.now().replace(minute=0, second=0, microsecond=0)


class RateLimits:
    """Makes the request available to `spend`, so costly work is counted wherever it is done."""

    def __init__(self, get_response: View) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        token = _request.set(request)
        try:
            response = self.get_response(request)
        finally:
            _request.reset(token)
        if response.status_code == 429:
            wait = _this_hour() + timedelta(hours=1) - timezone.now()
            response.headers.setdefault("Retry-After", str(wait.seconds + 1))
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, TooOftenError):
            return refusal(request, "not_now.html", str(error), 429)
        return None
