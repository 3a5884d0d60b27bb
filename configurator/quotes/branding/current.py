"""Reads the current brand, with no extra query on a page that reads the catalog.

The brand's columns are added to the query for the catalog's revision. So no worker keeps a copy
that could become stale, and an edit shows on each worker's next page.
"""

from dataclasses import fields, replace

from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.utils.functional import SimpleLazyObject

from catalog.revision import Rider, riding
from configurator.quotes.branding.brand import Brand
from configurator.quotes.models import Issuer
from configurator.site.middleware.content_policy import View

_SQL = f"SELECT {', '.join(field.name for field in fields(Brand))} FROM {Issuer._meta.db_table}"

_last_seen = Brand()


def read_with_the_revision(get_response: View) -> View:
    def with_rider(request: HttpRequest) -> HttpResponse:
        with riding(Rider(_SQL)):
            return get_response(request)

    return with_rider


def current_brand() -> Brand:
    global _last_seen
    _last_seen = Brand(*(value or "" for value in Rider.of(_SQL).read()))
    return _last_seen


def last_seen_brand() -> Brand:
    """For error pages, when the database may be down.

    The logo is left out, as it is stored there.
    """
    return replace(_last_seen, logo_digest="")


def brand_of_page(request: HttpRequest) -> dict[str, object]:
    def brand() -> Brand:
        try:
            return current_brand()
        except Error:  # a page such as "not found" must still work without the database
            return last_seen_brand()

    return {"brand": SimpleLazyObject(brand)}
