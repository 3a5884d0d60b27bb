"""The built-in groups. Permissions that an admin adds to them are kept."""

from typing import Any

from django.conf import settings
from django.contrib.auth.models import AnonymousUser, Group, Permission, User
from django.db.models import Q, QuerySet

SELL = "quotes.change_quote"
APPROVE = "quotes.approve_quote"
SET_RATES = "quotes.change_pricerule"
SEE_COSTS = "quotes.view_cost"
SET_COSTS = "quotes.change_cost"

_SELLING = Q(content_type__app_label="quotes", codename="change_quote")
_MANAGING = Q(content_type__app_label="quotes") & (
    Q(codename__in=("approve_quote", "change_issuer", "change_pricerule"))
    | Q(codename__in=("view_cost", "change_cost"))
    | Q(content_type__model="exchangerate")
)
ROLES = {
    "Sales": _SELLING,
    "Sales manager": _SELLING | _MANAGING,
    "Catalog admin": Q(content_type__app_label="catalog"),
}


def create_roles(**kwargs: Any) -> None:
    for name, permissions in ROLES.items():
        group, _ = Group.objects.get_or_create(name=name)
        group.permissions.add(*Permission.objects.filter(permissions))


def is_staff(user: User | AnonymousUser) -> bool:
    """Whether the user works at the sales desk or in the admin."""
    return user.is_staff or user.has_perm(SELL)


def sales_staff() -> QuerySet[User]:
    return User.objects.with_perm(SELL, backend=settings.MODEL_BACKEND).order_by("username")
