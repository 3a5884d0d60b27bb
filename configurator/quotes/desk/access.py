"""Who may use the desk, and who may see margins."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required, permission_required
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control

from common.heavy import light_until_signed_in
from configurator.quotes.mail.staff import note_workplace
from configurator.quotes.models import Quote, QuoteLine
from configurator.quotes.pricing.margins import line_margin, quote_margin
from configurator.site.accounts.roles import SEE_COSTS, SELL


class StaffRequest(HttpRequest):
    user: User


def for_sales(view: Callable[..., HttpResponse]) -> Callable[..., Any]:
    """A visitor is sent to sign in; an account without the role is refused."""

    @wraps(view)
    def noted(request: StaffRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        note_workplace(request, request.user)
        return view(request, *args, **kwargs)

    allowed = permission_required(SELL, raise_exception=True)(noted)
    uncached = cache_control(private=True, no_cache=True)(login_required(allowed))
    return light_until_signed_in(uncached)


def margin_context(
    request: StaffRequest, quote: Quote, lines: Sequence[QuoteLine]
) -> dict[str, Any]:
    if not request.user.has_perm(SEE_COSTS):
        return {}
    by_line = [(line, line_margin(quote, line)) for line in lines]
    if not any(margin for _line, margin in by_line):
        return {}
    return {"line_margins": by_line, "margin": quote_margin(quote, lines)}
