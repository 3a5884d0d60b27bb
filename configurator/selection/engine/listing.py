"""What a page needs of a whole ranking, found from its columns without making every candidate."""

from collections.abc import Callable, Hashable, Sequence
from itertools import islice
from typing import Any, NamedTuple, overload

import numpy as np

from catalog.combinations import grouped
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.ranking import Ranking, best_or_closest
from configurator.selection.stock.search_index import Places
from configurator.sizing.checks import Status

ROOM_BY_DIMENSIONS = 6


class Group(NamedTuple):
    first: Candidate
    # The same unit, price and verdicts, on other motors of the same power and speed.
    equivalents: list[Candidate]


class Groups(Sequence[Group]):
    """Candidates that differ only in an equivalent motor form one group."""

    def __init__(self, ranking: Ranking, order: str) -> None:
        self._ranking, self._places = ranking, _sorted_by(ranking, order)
        own, verdicts = ranking.columns, len(Status)
        likeness = (own.offer * verdicts + own.reducer) * verdicts + own.motor
        likeness = likeness * 4 + own.tight * 2 + own.unsound
        self._likeness = likeness[self._places]
        self._firsts = np.sort(np.unique(self._likeness, return_index=True)[1])

    def __len__(self) -> int:
        return len(self._firsts)

    @overload
    def __getitem__(self, index: int) -> Group: ...
    @overload
    def __getitem__(self, index: slice) -> list[Group]: ...
    def __getitem__(self, index: int | slice) -> Group | list[Group]:
        if isinstance(index, slice):
            return self._led_by(self._firsts[index])
        return self._led_by(self._firsts[[index]])[0]

    def _led_by(self, firsts: Places) -> list[Group]:
        members = [self._places[self._likeness == one] for one in self._likeness[firsts]]
        made = iter(self._ranking.at(np.concatenate(members)) if members else ())
        return [Group(next(made), list(islice(made, len(own) - 1))) for own in members]


def _sorted_by(ranking: Ranking, order: str) -> Places:
    if order == "fit":
        return np.arange(len(ranking))
    sizes = ranking.torque_shares() if order == "margin" else getattr(ranking.columns, order)
    return np.argsort(sizes, kind="stable")


def highlights_of(ranking: Ranking) -> dict[str, Candidate]:
    """The best fit, the cheapest and the shortest. None of them is unsound.

    They pass on both sides if any pair does, and have room to spare if such a pair is known.
    """
    own = ranking.columns
    if not ranking or own.unsound[0]:
        return {}
    worse = np.maximum(own.reducer, own.motor)
    alike = (worse == worse[0]) & (own.reducer == own.reducer[0]) & (own.unsound == 0)
    places: dict[str, Any] = {"fit": 0}
    for order in ("price", "length"):
        sizes = getattr(own, order)
        known = np.flatnonzero(alike & np.isfinite(sizes))
        if len(known):
            places[order] = known[np.lexsort((sizes[known], own.tight[known]))[0]]
    return dict(zip(places, ranking.at(np.array(list(places.values()))), strict=True))


def thinned(
    ranked: Sequence[Candidate], chosen: Candidate, key: Callable[[Candidate], Hashable]
) -> list[Candidate]:
    """Hundreds of units may take a motor's shaft. Of those it keeps the best for each key, and
    the next best while there is room."""
    derived = [candidate for candidate in ranked if candidate.pair.by_dimensions]
    kept = {id(chosen), *(id(best_or_closest(own)) for own in grouped(derived, key).values())}
    further = (id(candidate) for candidate in derived if id(candidate) not in kept)
    kept |= set(islice(further, max(ROOM_BY_DIMENSIONS - len(kept), 0)))
    return [c for c in ranked if id(c) in kept or not c.pair.by_dimensions]
