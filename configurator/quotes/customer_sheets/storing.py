"""Adds or updates the customers, contacts and rates of a file. It deletes nothing."""

from collections import defaultdict
from decimal import Decimal
from typing import Any, NamedTuple

from django.contrib.auth.models import User
from django.db import models
from django.utils.translation import gettext as _

from catalog.problems import RefusedError
from common.languages import by_language
from configurator.quotes.customer_sheets.reading import FIELDS, CustomerFile, Entry
from configurator.quotes.models import Contact, Customer, PriceRule
from configurator.quotes.money import decimal_text
from configurator.quotes.pricing.rates import CostWatch
from configurator.quotes.pricing.scopes import EVERYTHING, scope_text
from configurator.quotes.spelling import company_key, searchable
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.accounts.roles import SEE_COSTS, SET_RATES

OF_CUSTOMER = ("code", "name", "language", "discount_percent", "address", "notes")
EVERYONE = (
    "everyone",
    "all",
    "全得意先",
    "全取引先",
    "すべての顧客",
    "全ての顧客",
    "共通",
    "すべて",
)
OF_RATE = ("scope", "series", "maker", "from_quantity")


class Change(NamedTuple):
    customer: str
    what: str
    before: str
    after: str


class Storing:
    """Writes the valid rows even if other rows have problems, so use it in a transaction."""

    def __init__(self, file: CustomerFile, by: User) -> None:
        self.by, self.catalog = by, current_catalog()
        self.changes: list[Change] = []
        self.problems, self.remarks = list(file.problems), list(file.remarks)
        self._by_code: dict[str, Customer] = {}
        self._by_key: defaultdict[str, list[Customer]] = defaultdict(list)
        self._contacts: defaultdict[int, list[Contact]] = defaultdict(list)
        self._rates = {
            (r.customer_id, r.scope, r.from_quantity): r for r in PriceRule.objects.all()
        }
        # The value and row number of each field set so far, to detect two rows that disagree.
        self._said: dict[tuple[Any, ...], tuple[Any, int]] = {}
        self._everyone = set(by_language(lambda: searchable(_("All customers"))).values())
        self._everyone |= set(map(searchable, EVERYONE))
        self._costs = CostWatch() if by.has_perm(SEE_COSTS) else None
        for customer in Customer.objects.all():
            self._index(customer)
        for contact in Contact.objects.all():
            self._contacts[contact.customer_id].append(contact)
        for entry in file.entries:
            try:
                self._store(entry)
            except RefusedError as error:
                self.problems += error.problems
        self.problems.sort(key=lambda problem: (problem.sheet, problem.row))

    def _index(self, customer: Customer) -> None:
        alike = self._by_key[company_key(customer.name)]
        alike += [] if customer in alike else [customer]
        self._by_code[customer.code.casefold()] = customer

    def _store(self, entry: Entry) -> None:
        values = entry.values
        for_everyone = searchable(values.get("name", "")) in self._everyone
        customer = None if for_everyone else self._customer(entry)
        if customer and values.keys() & {"person", "email", "phone"}:
            self._contact(entry, customer)
        if "rate_percent" in values:
            self._rate(entry, customer)
        elif for_everyone or values.keys() & set(OF_RATE):
            raise _refused(entry, "rate_percent", _("This cell is empty."))

    def _customer(self, entry: Entry) -> Customer:
        given = {name: entry.values[name] for name in OF_CUSTOMER if name in entry.values}
        customer = self._known(entry, given.get("code", ""), given.get("name", ""))
        if customer is None:
            customer = Customer(name=given["name"])
        elif searchable(given.get("name", customer.name)) == searchable(customer.name):
            given["name"] = customer.name
        elif Customer.objects.filter(name=given["name"]).exists():
            raise _refused(entry, "name", _("%s already has this code.") % customer)
        elif customer.rates.exists() and not self.by.has_perm(SET_RATES):
            message = _("This customer has agreed rates, so only a sales manager can rename it.")
            raise _refused(entry, "name", message)
        if given.get("code", "").casefold() == customer.code.casefold():
            given.pop("code", None)
        self._set(entry, customer, given, customer.name, _("New customer"))
        self._index(customer)
        return customer

    def _known(self, entry: Entry, code: str, name: str) -> Customer | None:
        if code and (holder := self._by_code.get(code.casefold())):
            return holder
        if not name:
            message = _("No customer has this code.") if code else _("This cell is empty.")
            raise _refused(entry, "code" if code else "name", message)
        alike = self._by_key[company_key(name)]
        same = [c for c in alike if c.name == name]
        same = same or [c for c in alike if searchable(c.name) == searchable(name)]
        if same and code and same[0].code:
            message = _("%(name)s has the code %(code)s.") % vars(same[0])
            raise _refused(entry, "code", message)
        if len(same) == 1 or not alike:
            return same[0] if same else None
        said = _("“%(typed)s” looks like %(known)s.") % {"typed": name, "known": alike[0]}
        if not code:
            advice = _("Use that name or, for a different company, enter a new customer code.")
            raise _refused(entry, "name", f"{said} {advice}")
        self.remarks.append(said)
        return None

    def _contact(self, entry: Entry, customer: Customer) -> None:
        values, contacts = entry.values, self._contacts[customer.pk]
        email, name = values.get("email", "").casefold(), searchable(values.get("person", ""))
        known = [c for c in contacts if email and c.email.casefold() == email]
        # Colleagues may share an address, and people of one name may have different addresses.
        if name:
            same_name = [c for c in contacts if searchable(c.name) == name]
            known = [c for c in known if c in same_name] or same_name[: len(same_name) == 1]
        if not (known or name):
            raise _refused(entry, "person", _("This cell is empty."))
        contact = known[0] if known else Contact(customer=customer, name=values["person"])
        given = {field: value for field, value in values.items() if field in ("email", "phone")}
        self._set(entry, contact, given, customer.name, _("New contact"), f"{contact}: ")
        contacts += [] if known else [contact]

    def _rate(self, entry: Entry, customer: Customer | None) -> None:
        values = entry.values
        scope = next((values[name] for name in OF_RATE[:3] if values.get(name)), EVERYTHING)
        quantity = int(values.get("from_quantity", 1))
        key = (customer.pk if customer else None, scope, quantity)
        rule = self._rates.get(key) or PriceRule(
            customer=customer, scope=scope, from_quantity=quantity
        )
        if rule.rate_percent != values["rate_percent"] and not self.by.has_perm(SET_RATES):
            raise _refused(entry, "rate_percent", _("Only a sales manager can set a rate."))
        rule.set_by = self.by.username
        about = scope_text(self.catalog, scope) + (_(", from %d pcs") % quantity) * (quantity > 1)
        whose = customer.name if customer else _("All customers")
        given = {"rate_percent": values["rate_percent"]}
        self._set(entry, rule, given, whose, _("New rate"), f"{about}: ")
        self._rates[key] = rule
        if self._costs:
            self.remarks += [f"{whose}: {t}" for t in self._costs.about(scope, rule.rate_percent)]

    def _set(
        self,
        entry: Entry,
        row: models.Model,
        given: dict[str, Any],
        whose: str,
        as_new: str,
        prefix: str = "",
    ) -> None:
        for name, value in given.items():
            said, number = self._said.get((type(row), row.pk, name), (value, 0))
            if said != value:
                message = _("Row %(row)d has “%(value)s” for the same item.")
                raise _refused(entry, name, message % {"row": number, "value": _shown(said)})
        changed = {name: value for name, value in given.items() if value != getattr(row, name)}
        if row.pk is None:
            details = ", ".join(map(_shown, changed.values()))
            self.changes.append(Change(whose, as_new, "", f"{prefix}{details}".removesuffix(": ")))
        else:
            self.changes += [
                Change(whose, f"{prefix}{FIELDS[n].label}", _shown(getattr(row, n)), _shown(value))
                for n, value in changed.items()
            ]
        if changed or row.pk is None:
            vars(row).update(changed)
            row.save()
        self._said |= {(type(row), row.pk, name): (v, entry.row) for name, v in given.items()}


def _shown(value: object) -> str:
    return f"{decimal_text(value)} %" if isinstance(value, Decimal) else str(value)


def _refused(entry: Entry, name: str, message: str) -> RefusedError:
    return RefusedError(entry.problem(name, message))
