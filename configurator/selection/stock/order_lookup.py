"""A unit by its order code, and the nearest thing to it in each other series."""

import difflib
import math
from collections.abc import Iterator
from typing import NamedTuple

from catalog.combinations import grouped
from catalog.order_codes import key_of
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog

SUGGESTIONS = 8


class Equivalent(NamedTuple):
    ours: Pair
    theirs: Pair


def pairs_with_code(catalog: Catalog, typed: str) -> list[Pair]:
    key = key_of(typed)
    return catalog.pairs_by_code.get(key) or catalog.gearheads.pairs_with_code(key)


def similar_codes(catalog: Catalog, typed: str) -> list[str]:
    key, known = key_of(typed), catalog.gearheads.codes()
    known |= {code: pairs[0].order_code for code, pairs in catalog.pairs_by_code.items()}
    close = [code for code in known if key and key in code][:SUGGESTIONS]
    close = close or difflib.get_close_matches(key, list(known), SUGGESTIONS, cutoff=0.75)
    return [known[code] for code in close]


def equivalents(catalog: Catalog, pairs: list[Pair]) -> Iterator[Equivalent]:
    """On one of the same motors if there is one, then nearest in ratio, then in rated torque."""
    own = {pair.motor.model: pair for pair in pairs}

    def beside(theirs: Pair) -> Equivalent:
        return Equivalent(own.get(theirs.motor.model, pairs[0]), theirs)

    def distance(match: Equivalent) -> tuple[float, ...]:
        ours, theirs = match
        return (
            ours.motor != theirs.motor,
            _apart(ours.unit.ratio, theirs.unit.ratio),
            _apart(ours.rated_torque_nm, theirs.rated_torque_nm),
            theirs.mounting.status.severity,
        )

    derived = (p for p in catalog.gearheads.pairs_of(pairs[0].motor) if not p.discontinued)
    by_series = grouped((*catalog.current_pairs, *derived), lambda pair: pair.series.code)
    for code in catalog.series:
        if by_series[code] and code != pairs[0].series.code:
            yield min(map(beside, by_series[code]), key=distance)


def _apart(first: float | None, second: float | None) -> float:
    return abs(math.log(first / second)) if first and second else math.inf
