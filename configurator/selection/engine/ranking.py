"""The order of candidates, and a search's finds in that order.

A search may find thousands and show twenty. So it ranks columns, and makes a candidate on demand.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, overload

import numpy as np

from configurator.selection.stock.search_index import Places
from configurator.sizing.checks import Status
from configurator.sizing.duty.segments import Flags, Floats

Item = TypeVar("Item")


def rank_of(
    discontinued: Any, reducer: Any, motor: Any, over: Any, power: Any, factor: float, *rest: Any
) -> tuple[Any, ...]:
    """Of one candidate or of arrays of them; the lowest is best. Verdicts are their severities."""
    fails = (reducer == Status.FAIL.severity) | (motor == Status.FAIL.severity)
    counted_w = power * (1 + (factor - 1) * (motor == Status.CONFIRM.severity))
    return fails, discontinued, reducer, over, counted_w, motor, *rest


class Columns(NamedTuple):
    """A place for each pair. Verdicts are their severities, and an unknown figure is infinite."""

    reducer: Places
    motor: Places
    over_inertia: Flags
    power_w: Floats
    price: Floats
    mass: Floats
    length: Floats
    # Equal for the same unit and price, on motors of the same power and speed.
    offer: Places


class Finds(NamedTuple):
    """The pairs of one kind that hold, in no order."""

    columns: Columns
    make: Callable[[Places], list[Any]]
    # The share of its rated torque that each uses.
    torque_shares: Callable[[], Floats]


class Ranking(Sequence[Item]):
    """Best first. Between equals, the earlier of the finds comes first."""

    def __init__(self, finds: Sequence[Finds], confirm_power_factor: float) -> None:
        self._finds = finds
        self._all = own = Columns(
            *map(np.concatenate, zip(*(f.columns for f in finds), strict=True))
        )
        sides = own.reducer, own.motor, own.over_inertia, own.power_w
        on_sale = np.zeros(len(own.motor), dtype=bool)
        self._keys = rank_of(on_sale, *sides, confirm_power_factor, own.price, own.mass)
        self._order = np.lexsort(self._keys[::-1])

    def __len__(self) -> int:
        return len(self._order)

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> list[Item]: ...
    def __getitem__(self, index: int | slice) -> Item | list[Item]:
        places = np.arange(len(self))
        return self.at(places[index]) if isinstance(index, slice) else self.at(places[[index]])[0]

    def __iter__(self) -> Iterator[Item]:
        return iter(self[:])

    def at(self, places: Places) -> list[Item]:
        """Those that are made together share their work."""
        made: dict[int, Item] = {}
        rows, start = self._order[places], 0
        for finds in self._finds:
            end = start + len(finds.columns.motor)
            own = rows[(start <= rows) & (rows < end)]
            made.update(zip(own.tolist(), finds.make(own - start), strict=True))
            start = end
        return [made[row] for row in rows.tolist()]

    def rank(self, place: int) -> tuple[float, ...]:
        """The same as its candidate's."""
        row = self._order[place]
        return tuple(key[row].item() for key in self._keys)

    @cached_property
    def columns(self) -> Columns:
        return Columns._make(column[self._order] for column in self._all)

    @property
    def proven(self) -> Places:
        """The places of those that pass on both sides."""
        worse = np.maximum(self._all.reducer, self._all.motor)[self._order]
        return np.flatnonzero(worse == Status.PASS.severity)

    def torque_shares(self) -> Floats:
        return np.concatenate([finds.torque_shares() for finds in self._finds])[self._order]
