"""Limits on what a visitor without an account can ask for."""

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from configurator.site.addresses import client_address
from configurator.site.models import RequestCount


def within_limit(request: HttpRequest, action: str, per_hour: int) -> bool:
    """Count this request, and say whether it is still allowed."""
    if not settings.RATE_LIMITS or request.user.is_authenticated:
        return True
    # Keyed by a hash, so that no address is kept.
    key = salted_hmac(action, client_address(request), algorithm="sha256").hexdigest()
    hour = timezone.now().replace(minute=0, second=0, microsecond=0)
    counter, first = RequestCount.objects.get_or_create(key=key, hour=hour)
    if first:
        RequestCount.objects.filter(hour__lt=hour).delete()
    below = RequestCount.objects.filter(pk=counter.pk, count__lt=per_hour)
    return bool(below.update(count=F("count") + 1))


def too_many_message() -> str:
    return _("Too many requests from your address. Try again within the hour.")
