"""A selected unit with its name and quantity, as a visitor's list and a request hold it."""

from dataclasses import dataclass
from typing import NamedTuple

from django.http import QueryDict
from django.urls import reverse

from configurator.selection.candidates import Candidate
from configurator.selection.choices import Choices
from configurator.selection.inputs import Inputs
from configurator.selection.link import Link
from configurator.selection.snapshot import Catalog
from configurator.sizing.checks import Status


class Checked(NamedTuple):
    inputs: Inputs
    # None where the link no longer leads to this unit.
    candidate: Candidate | None

    @property
    def quotable(self) -> Candidate | None:
        return self.candidate if self.candidate and not self.candidate.fails else None

    @property
    def needs_nobody(self) -> bool:
        """Whether a budgetary quote can be given without a salesperson."""
        found = self.quotable
        if found is None or found.pair.discontinued:
            return False
        return found.reducer.verdict is Status.PASS and found.pair.price_jpy is not None


def check(catalog: Catalog, link: Link, order_code: str) -> Checked:
    inputs = Inputs(Choices(catalog, link))
    offered = inputs.candidates if inputs.choices.motor else []
    return Checked(inputs, next((c for c in offered if c.pair.order_code == order_code), None))


def selection_url(query: str) -> str:
    return f"{reverse('result')}?{query}"


@dataclass
class Item:
    query: str
    order_code: str = ""
    name: str = ""
    quantity: int = 1

    def checked(self, catalog: Catalog) -> Checked:
        return check(catalog, Link.read(QueryDict(self.query)), self.order_code)

    @property
    def url(self) -> str:
        return selection_url(self.query)
