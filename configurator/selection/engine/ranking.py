"""The result of every servo selection: its candidates, best first.

A search may find thousands and show twenty. So it ranks columns, and makes a candidate on demand.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple, overload

import numpy as np

from configurator.selection.engine.candidates import Candidate, rank_of
from configurator.selection.stock.search_index import Places, offers_of, price_and_mass
from configurator.sizing.checks import Status
from configurator.sizing.duty.segments import Flags, Floats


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
    # One flag may stand for all places.
    discontinued: Any = False
    tight: Any = False
    unsound: Any = False


class Finds(NamedTuple):
    """The pairs of one kind that hold, in no order."""

    columns: Columns
    make: Callable[[Places], list[Candidate]]
    # The share of its rated torque that each uses.
    torque_shares: Callable[[], Floats]


class Ranking(Sequence[Candidate]):
    """Best first. Between equals, the earlier of the finds comes first."""

    def __init__(self, finds: Sequence[Finds], confirm_power_factor: float) -> None:
        self._finds = finds
        whole = (np.broadcast_arrays(*one.columns) for one in finds)
        self._all = own = Columns(*map(np.concatenate, zip(*whole, strict=True)))
        sides = own.reducer, own.motor, own.over_inertia, own.power_w
        self._keys = rank_of(
            own.discontinued,
            *sides,
            confirm_power_factor,
            own.price,
            own.mass,
            tight=own.tight,
            unsound=own.unsound,
        )
        self._order = np.lexsort(self._keys[::-1])

    @classmethod
    def of(cls, made: Sequence[Candidate]) -> "Ranking":
        """Of candidates that are already made."""
        rows = [
            (c.reducer.verdict.severity, c.motor.verdict.severity, c.over_inertia,
             c.pair.motor.power_w, *price_and_mass(c.pair), c.pair.length_mm or math.inf,
             offer, c.pair.discontinued, c.tight, c.unsound)
            for c, offer in zip(made, offers_of([c.pair for c in made]).tolist(), strict=True)
        ]  # fmt: skip
        table = np.array(rows, dtype=float).reshape(-1, len(Columns._fields)).T
        finds = Finds(
            Columns._make(table),
            lambda places: [made[place] for place in places.tolist()],
            lambda: np.array([candidate.torque_share for candidate in made]),
        )
        return cls([finds], made[0].confirm_power_factor if made else 1)

    def __len__(self) -> int:
        return len(self._order)

    @overload
    def __getitem__(self, index: int) -> Candidate: ...
    @overload
    def __getitem__(self, index: slice) -> list[Candidate]: ...
    def __getitem__(self, index: int | slice) -> Candidate | list[Candidate]:
        places = np.arange(len(self))
        return self.at(places[index]) if isinstance(index, slice) else self.at(places[[index]])[0]

    def __iter__(self) -> Iterator[Candidate]:
        return iter(self[:])

    def at(self, places: Places) -> list[Candidate]:
        """Those that are made together share their work."""
        made: dict[int, Candidate] = {}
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

    @property
    def first_proven(self) -> Candidate | None:
        return next(iter(self.at(self.proven[:1])), None)

    @property
    def answer(self) -> Candidate | None:
        """The first candidate. Where all of them fail, the one that fails by least."""
        return best_or_closest(self)

    def named(self, order_code: str) -> Candidate | None:
        return next((one for one in self if one.order_code == order_code), None)

    def torque_shares(self) -> Floats:
        return np.concatenate([finds.torque_shares() for finds in self._finds])[self._order]


def best_or_closest(ranked: Sequence[Candidate]) -> Candidate | None:
    if ranked and not (first := ranked[0]).fails:
        return first
    return min(ranked, key=lambda candidate: candidate.overload, default=None)
