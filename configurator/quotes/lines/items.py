"""A selected unit with its name and quantity: one item of a visitor's list or of a request."""

from dataclasses import dataclass

from django.http import QueryDict

from configurator.selection.links.gearmotor_inputs import open_result
from configurator.selection.links.link import Link, result_url
from configurator.selection.reporting.results import Result
from configurator.selection.stock.snapshot import Catalog


@dataclass
class Item:
    query: str
    order_code: str = ""
    name: str = ""
    quantity: int = 1

    def offer(self, catalog: Catalog) -> Result | None:
        return open_result(catalog, Link.read(QueryDict(self.query)), self.order_code)

    @property
    def url(self) -> str:
        return result_url(self.query, self.order_code)
