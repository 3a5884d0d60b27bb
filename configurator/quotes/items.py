"""A selected unit with its name and quantity, as a visitor's list and a request hold it."""

from dataclasses import dataclass

from django.http import QueryDict
from django.urls import reverse

from configurator.selection.links.link import Link
from configurator.selection.reporting.offers import Offer, find_offer
from configurator.selection.stock.snapshot import Catalog


def selection_url(query: str) -> str:
    return f"{reverse('result')}?{query}"


@dataclass
class Item:
    query: str
    order_code: str = ""
    name: str = ""
    quantity: int = 1

    def offer(self, catalog: Catalog) -> Offer | None:
        return find_offer(catalog, Link.read(QueryDict(self.query)), self.order_code)

    @property
    def url(self) -> str:
        return selection_url(self.query)
