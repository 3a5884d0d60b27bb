"""A view declares when a request to it is heavy: when it may take a second or more.

A server works a heavy request as a job, in another process. A declaration only marks the view. It
survives any decorator that uses `functools.wraps`, so the order of decorators does not matter.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from django.db.models import Model, QuerySet, Sum
from django.db.models.functions import Length
from django.http import HttpRequest

AnyView = TypeVar("AnyView", bound=Callable[..., Any])
# Takes the request and the route's arguments, as the view does. It must be quick, change nothing
# and accept any input, because it runs before the view has validated anything.
Rule = Callable[..., bool]

SHEET_BYTES = 30_000
ROWS_TO_EXPORT = 2000


def heavy_when(*rules: Rule) -> Callable[[AnyView], AnyView]:
    """Declares that a request to the view is heavy if any of the rules says so."""

    def declare(view: AnyView) -> AnyView:
        vars(view)["heavy_rules"] = (*(rules_of(view) or ()), *rules)
        return view

    return declare


def always_heavy(view: AnyView) -> AnyView:
    return heavy_when(lambda request, **arguments: True)(view)


def never_heavy(view: AnyView) -> AnyView:
    """For a view that receives a selection or a file, but does no work on it."""
    return heavy_when()(view)


def light_until_signed_in(view: AnyView) -> AnyView:
    """For a view that only sends an anonymous visitor to the sign-in page."""
    vars(view)["light_until_signed_in"] = True
    return view


def rules_of(view: Callable[..., Any]) -> tuple[Rule, ...] | None:
    """None if the view declares nothing."""
    return getattr(view, "heavy_rules", None)


def is_heavy(request: HttpRequest) -> bool:
    route = request.resolver_match
    assert route
    if getattr(route.func, "light_until_signed_in", False) and not request.user.is_authenticated:
        return False
    return any(rule(request, *route.args, **route.kwargs) for rule in rules_of(route.func) or ())


def sent_bytes(request: HttpRequest) -> int:
    length = str(request.META.get("CONTENT_LENGTH", ""))[:20]
    return int(length) if length.isascii() and length.isdecimal() else 0


def body_over(limit_bytes: int) -> Rule:
    return lambda request, **arguments: sent_bytes(request) > limit_bytes


def stored_bytes(files: QuerySet[Any]) -> int:
    """The total size of the rows' `content` column, which is not loaded."""
    return int(files.aggregate(size=Sum(Length("content")))["size"] or 0)


def is_long_table(model: type[Model]) -> bool:
    return model._default_manager.order_by()[ROWS_TO_EXPORT:].exists()
