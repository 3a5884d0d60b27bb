"""Finds the agreed rate that gives a line its price, and the line's cost."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from decimal import Decimal
from functools import cached_property

from django.db.models import Q
from django.utils.translation import gettext as _

from configurator.quotes.lines.building import pairs_of_line
from configurator.quotes.models import Cost, PriceRule, Quote, QuoteLine
from configurator.quotes.money import decimal_text
from configurator.quotes.pricing.scopes import scope_text, scopes_of
from configurator.quotes.pricing.totals import list_price
from configurator.quotes.spelling import is_same_company
from configurator.selection.stock.pairs import Gearhead, Pair
from configurator.selection.stock.snapshot import Catalog, current_catalog


@dataclass(frozen=True)
class Rule:
    """A copy of a `PriceRule` at the time when it priced a line."""

    rate_percent: str
    from_quantity: int
    scope: str
    customers_own: bool

    @property
    def share(self) -> Decimal:
        return Decimal(self.rate_percent) / 100

    def text(self, catalog: Catalog) -> str:
        said = _("%(rate)s %% of list: %(who)s, %(what)s") % {
            "rate": self.rate_percent,
            "who": _("this customer") if self.customers_own else _("all customers"),
            "what": scope_text(catalog, self.scope),
        }
        return said + (_(", from %d pcs") % self.from_quantity if self.from_quantity > 1 else "")


def rule_of(line: QuoteLine) -> Rule | None:
    return Rule(**line.price_rule) if line.price_rule else None


def price_by(quote: Quote, rule: Rule | None, list_price_jpy: Decimal | None) -> Decimal | None:
    return list_price(quote, list_price_jpy and list_price_jpy * (rule.share if rule else 1))


def is_typed(quote: Quote, line: QuoteLine) -> bool:
    return line.unit_price != price_by(quote, rule_of(line), line.list_price_jpy)


def is_addressed_to_its_customer(quote: Quote) -> bool:
    """A customer's own rate needs this. Otherwise it could be given to anyone without approval."""
    return quote.customer is not None and is_same_company(quote.customer.name, quote.company)


class Pricing:
    """The agreed rates and the costs that apply to one quote. They are read once."""

    def __init__(self, quote: Quote) -> None:
        self.quote, self.catalog = quote, current_catalog()
        self.usual_discount = quote.customer.discount_percent if quote.customer else Decimal(0)

    @cached_property
    def _rules(self) -> list[PriceRule]:
        if self.quote.budgetary:
            return []
        return list(PriceRule.objects.filter(Q(customer=None) | Q(customer=self.quote.customer)))

    @cached_property
    def _costs(self) -> dict[str, Cost]:
        return {cost.scope: cost for cost in Cost.objects.all()}

    def best_rule(self, pair: Pair, quantity: int, *, with_own: bool = True) -> Rule | None:
        """The lower of the customer's own rate and the rate for all customers."""
        kinds = (True, False) if with_own else (False,)
        found = filter(None, (self._narrowest(pair, quantity, own) for own in kinds))
        return min(found, key=lambda rule: rule.share, default=None)

    def _narrowest(self, pair: Pair, quantity: int, own: bool) -> Rule | None:
        reached = [r for r in self._rules if bool(r.customer_id) == own]
        reached = [r for r in reached if r.from_quantity <= quantity]
        for scope in scopes_of(pair):
            if rules := [rule for rule in reached if rule.scope == scope]:
                top = max(rules, key=lambda rule: rule.from_quantity)
                return Rule(decimal_text(top.rate_percent), top.from_quantity, scope, own)
        return None

    def due_rule(self, line: QuoteLine) -> Rule | None:
        """The rule that should price the line.

        None if there is no rule, or if the customer's usual discount is better than the rate for
        all customers.
        """
        pairs = pairs_of_line(self.catalog, line) if self._rules and line.list_price_jpy else []
        rule = self.best_rule(pairs[0], line.quantity) if pairs else None
        if rule and not rule.customers_own and 100 * rule.share > 100 - self.usual_discount:
            return None
        return rule

    def take_due_price(self, line: QuoteLine) -> None:
        """Reprices the line.

        An agreed rate replaces the usual discount; the two are never combined.
        """
        had, rule = rule_of(line), self.due_rule(line)
        if rule and line.discount_percent == self.usual_discount:
            line.discount_percent = Decimal(0)
        elif had and not rule and not line.discount_percent:
            line.discount_percent = self.usual_discount
        line.price_rule = asdict(rule) if rule else {}
        line.unit_price = price_by(self.quote, rule, line.list_price_jpy)

    def offer(self, line: QuoteLine) -> Decimal | None:
        """The price by the current agreed rates, if it differs from the line's price."""
        rule = self.due_rule(line)
        price = price_by(self.quote, rule, line.list_price_jpy)
        return price if (rule or rule_of(line)) and price != line.unit_price else None

    def cost_of(self, pair: Pair | Gearhead, list_price_jpy: Decimal | None) -> Decimal | None:
        cost = next((self._costs[s] for s in scopes_of(pair) if s in self._costs), None)
        return cost.of_one(list_price_jpy) if cost else None


def _on_sale(catalog: Catalog) -> Iterator[tuple[Pair | Gearhead, Decimal | None]]:
    yield from ((pair, pair.price_jpy) for pair in catalog.current_pairs)
    for gearhead in catalog.gearheads.on_sale:
        price = catalog.combinations.price(gearhead.unit, catalog.gearheads.motors[0])
        yield gearhead, price.price_jpy if price else None


class CostWatch:
    """Warns a manager about a rate that sells below cost, as quotes at it need no approval."""

    def __init__(self) -> None:
        pricing = Pricing(Quote())
        self._dearest: dict[str, Decimal] = {}  # by scope: the highest cost, in percent of list
        for pair, price in _on_sale(pricing.catalog) if Cost.objects.exists() else ():
            if price and (cost := pricing.cost_of(pair, price)):
                for scope in scopes_of(pair):
                    share = 100 * cost / price
                    self._dearest[scope] = max(share, self._dearest.get(scope, share))

    def about(self, scope: str, rate_percent: Decimal) -> list[str]:
        if rate_percent >= self._dearest.get(scope, 0):
            return []
        text = _(
            "At %(rate)s %% of list, some units of “%(what)s” would sell below cost without "
            "approval."
        )
        what = scope_text(current_catalog(), scope)
        return [text % {"rate": decimal_text(rate_percent), "what": what}]
