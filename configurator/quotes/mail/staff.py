"""Decides which staff get a notice, in which language, and which site address its links use."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib.auth.models import User
from django.http import HttpRequest

from configurator.quotes.models import Issuer, Workplace
from configurator.site.accounts.roles import APPROVE, SELL, sales_staff
from configurator.site.downloads import origin_of
from configurator.site.languages import active_language


class Reader(NamedTuple):
    address: str
    language: str
    # Never taken from a visitor's request, whose Host header could send staff to another site.
    origin: str


def note_workplace(request: HttpRequest | None, user: User, **signal: Any) -> None:
    if request is None or "SERVER_NAME" not in request.META:  # a program signed the user in
        return
    place = {"language": active_language(), "origin": origin_of(request)[:300]}
    if request.session.get("workplace") != place:
        Workplace.objects.update_or_create(user=user, defaults=place)
        request.session["workplace"] = place


def readers_for(owner: User | None) -> list[Reader]:
    """The owner; without one, the issuer's address; without that, everyone in sales."""
    return _readers([owner] if owner else []) or _issuer() or _readers(sales_staff())


def approvers() -> list[Reader]:
    """The managers; without any, the admins; without any, the readers of a quote with no owner."""
    allowed = User.objects.with_perm(APPROVE, backend=settings.MODEL_BACKEND)
    return _readers(allowed.filter(is_superuser=False)) or _readers(allowed) or readers_for(None)


def _readers(users: Iterable[User]) -> list[Reader]:
    reachable = (user for user in users if user.email and user.has_perm(SELL))
    return [_reader(user.email, Workplace.objects.filter(user=user).first()) for user in reachable]


def _issuer() -> list[Reader]:
    address = Issuer.current().email
    place = Workplace.objects.filter(user__email__iexact=address).first()
    return [_reader(address, place)] if address else []


def _reader(address: str, place: Workplace | None) -> Reader:
    """Someone who has never used the desk gets the language that most colleagues use."""
    if place:
        return Reader(address, place.language, place.origin)
    places = list(Workplace.objects.order_by("-at"))
    languages = [other.language for other in places]
    language = max(languages, key=languages.count, default=settings.LANGUAGES[0][0])
    return Reader(address, language, places[0].origin if places else "")
