"""What a rate or a cost applies to: a maker, a series, a unit or one order code."""

from django.utils.translation import gettext as _

from configurator.quotes.errors import QuoteError
from configurator.selection.stock.motor_search import search_key
from configurator.selection.stock.order_lookup import pairs_with_code
from configurator.selection.stock.pairs import Gearhead, Pair
from configurator.selection.stock.snapshot import Catalog

EVERYTHING = ""
_ALL_WORDS = ("", "all", "everything", "allunits", "すべて", "全て", "全品", "全製品")


def scopes_of(pair: Pair | Gearhead) -> list[str]:
    """The scopes that include the pair, narrowest first."""
    series = pair.unit.frame.series
    return [
        f"code:{pair.order_code}",
        f"unit:{pair.unit}",
        f"series:{series.code}",
        f"maker:{series.maker.code}",
        EVERYTHING,
    ]


def scope_named(catalog: Catalog, typed: str) -> str:
    key = search_key(typed)
    if key in _ALL_WORDS:
        return EVERYTHING
    for series in catalog.series.values():
        if key in map(search_key, (series.code, series.name_en, series.name_ja)):
            return f"series:{series.code}"
    for maker in (series.maker for series in catalog.series.values()):
        if key in map(search_key, (maker.code, maker.name_en, maker.name_ja)):
            return f"maker:{maker.code}"
    for unit in catalog.combinations.units.values():
        if key == search_key(str(unit)):
            return f"unit:{unit}"
    if pairs := pairs_with_code(catalog, typed):
        return f"code:{pairs[0].order_code}"
    message = _(
        "“%(typed)s” is not a maker, series, unit or order code. The catalog has: %(known)s."
    )
    raise QuoteError(message % {"typed": typed[:60], "known": ", ".join(broad_names(catalog))})


def scope_text(catalog: Catalog, scope: str) -> str:
    """The scope as text, which `scope_named` can parse."""
    kind, _colon, name = scope.partition(":")
    if kind == "maker":
        makers = (series.maker for series in catalog.series.values())
        return next((maker.name for maker in makers if maker.code == name), name)
    return name or _("All units")


def broad_names(catalog: Catalog) -> list[str]:
    return [*dict.fromkeys(s.maker.name for s in catalog.series.values()), *catalog.series]
