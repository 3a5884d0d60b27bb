"""Agreed rates and costs.

`pricing/scopes.py` defines the scopes; an empty scope means all units.
"""

from decimal import Decimal

from django.db import models
from django.utils.translation import gettext_lazy as _

from configurator.quotes.models.base import money
from configurator.quotes.models.parties import Customer


class Scoped(models.Model):
    scope = models.CharField(max_length=200, blank=True)
    set_by = models.CharField(max_length=150, blank=True)
    set_at = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True


class PriceRule(Scoped):
    """An agreed rate (掛率): the percentage of the list price that a customer pays.

    A rate without a customer applies to all customers.
    """

    customer = models.ForeignKey(Customer, models.CASCADE, null=True, related_name="rates")
    from_quantity = models.PositiveIntegerField(default=1)
    rate_percent = models.DecimalField(max_digits=5, decimal_places=2)

    class Meta:
        verbose_name = _("agreed rate")
        verbose_name_plural = _("agreed rates")
        ordering = ("customer", "scope", "from_quantity")
        constraints = (
            models.UniqueConstraint(
                fields=("customer", "scope", "from_quantity"), name="customers_rate_unique"
            ),
            models.UniqueConstraint(
                fields=("scope", "from_quantity"),
                condition=models.Q(customer=None),
                name="general_rate_unique",
            ),
            models.CheckConstraint(name="rate_is_paid", condition=models.Q(rate_percent__gt=0)),
        )

    def __str__(self) -> str:
        return f"{self.scope} {self.from_quantity}+ {self.rate_percent} %"


class Cost(Scoped):
    """Our cost for one piece, in yen or as a percentage of its list price."""

    yen = money("")
    percent_of_list = models.DecimalField(max_digits=5, decimal_places=2, null=True)

    class Meta:
        verbose_name = _("cost")
        verbose_name_plural = _("costs")
        ordering = ("scope",)
        constraints = (
            models.UniqueConstraint(fields=("scope",), name="cost_unique"),
            models.CheckConstraint(
                name="cost_given_one_way",
                condition=models.Q(yen__isnull=True) ^ models.Q(percent_of_list__isnull=True),
            ),
        )

    def __str__(self) -> str:
        return self.scope

    def of_one(self, list_price_jpy: Decimal | None) -> Decimal | None:
        if self.percent_of_list is None or list_price_jpy is None:
            return self.yen
        return round(list_price_jpy * self.percent_of_list / 100, 2)
