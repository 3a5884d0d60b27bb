"""Pairs, indexed so that judging and ranking them need not visit each one."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalog.combinations import grouped
from configurator.selection.stock.pairs import Pair
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, Floats
from configurator.sizing.equipment import MotorAssumptions
from configurator.sizing.servo.brake_stop import BrakeStop
from configurator.sizing.servo.screen import Assessment, MotorScreen

Places = NDArray[np.intp]


class MotorOutcomes(NamedTuple):
    """The arrays have a place for each pair."""

    severity: Places
    over_inertia: NDArray[np.bool_]
    # The assessment of a pair, and its row there.
    find: Callable[[int], tuple[Assessment, int]]
    # Whether a pair would fail with typical figures, or is far past a limit.
    unsound: Callable[[], NDArray[np.bool_]] = lambda: np.zeros(1, dtype=bool)


class SearchIndex:
    """Pairs with the same reducer and motor figures form a set, which holds or fails as one."""

    def __init__(
        self,
        pairs: Sequence[Pair],
        assumptions: MotorAssumptions,
        data_sheet: Mapping[str, float] | None = None,
    ) -> None:
        self.pairs, self._assumptions = pairs, assumptions
        sets = list(grouped(pairs, lambda pair: pair.figures_key).values())
        place = {pair: index for index, members in enumerate(sets) for pair in members}
        self.set_of_pair = np.array([place[pair] for pair in pairs], dtype=np.intp)
        firsts = [members[0] for members in sets]
        self.figures = [
            pair.motor_figures.with_figures(data_sheet) if data_sheet else pair.motor_figures
            for pair in firsts
        ]
        self._pairings = [(p.reducer, motor) for p, motor in zip(firsts, self.figures, strict=True)]
        self._screens: dict[float | None, tuple[MotorScreen, list[int]]] = {}

        self.one_per_reducer = list({id(pair.reducer): pair for pair in firsts}.values())
        order = {id(pair.reducer): index for index, pair in enumerate(self.one_per_reducer)}
        self.reducer_of_pair = np.array([order[id(pair.reducer)] for pair in pairs], dtype=np.intp)
        rows = [(p.mounting.status.severity, p.motor.power_w, *price_and_mass(p)) for p in pairs]
        self.mounting, self.power_w, self.price, self.mass = np.array(rows).reshape(-1, 4).T

    # Only a search of the whole catalog asks for these columns.
    @cached_property
    def length(self) -> Floats:
        return np.array([pair.length_mm or math.inf for pair in self.pairs])

    @cached_property
    def ratio(self) -> Floats:
        return np.array([pair.reducer.ratio for pair in self.pairs])

    @cached_property
    def series(self) -> NDArray[np.str_]:
        return np.array([pair.series.code for pair in self.pairs], dtype=str)

    @cached_property
    def maker(self) -> NDArray[np.str_]:
        return np.array([pair.motor.maker.code for pair in self.pairs], dtype=str)

    @cached_property
    def offer(self) -> Places:
        return offers_of(self.pairs)

    def assess(self, duty: Duty | Callable[[float], Duty], conditions: Conditions) -> MotorOutcomes:
        """A duty may depend on the ratio."""
        count = len(self._pairings)
        severity, over = np.zeros(count, dtype=np.intp), np.zeros(count, dtype=bool)
        made: dict[float | None, Assessment] = {}
        by_ratio = not isinstance(duty, Duty)
        for ratio in {pairing[0].ratio for pairing in self._pairings} if by_ratio else (None,):
            screen, sets = self._screen(ratio)
            own = duty if isinstance(duty, Duty) else duty(ratio or 1)
            found = made[ratio] = screen.assess(own, conditions)
            chosen = sets if by_ratio else slice(None)
            severity[chosen] = np.where(found.fails, 2, found.doubts)
            over[chosen] = found.over_inertia

        def find(pair: int) -> tuple[Assessment, int]:
            index = int(self.set_of_pair[pair])
            if not by_ratio:
                return made[None], index
            ratio = self._pairings[index][0].ratio
            return made[ratio], self._screens[ratio][1].index(index)

        def unsound() -> NDArray[np.bool_]:
            flags = np.zeros(count, dtype=bool)
            for ratio, assessment in made.items():
                flags[self._screens[ratio][1] if by_ratio else slice(None)] = assessment.unsound
            return flags[self.set_of_pair]

        return MotorOutcomes(severity[self.set_of_pair], over[self.set_of_pair], find, unsound)

    def brake_stop(self, duty: Duty, conditions: Conditions) -> BrakeStop | None:
        """It has a row for each set. Its torque does not depend on the duty's speeds."""
        return self._screen(None)[0].brake_stop(duty, conditions)

    def motors_fail(self, duty: Duty, conditions: Conditions) -> NDArray[np.bool_]:
        return self._screen(None)[0].fails(duty, conditions)[self.set_of_pair]

    def _screen(self, ratio: float | None) -> tuple[MotorScreen, list[int]]:
        if ratio not in self._screens:
            sets = [
                n for n, (gears, _) in enumerate(self._pairings) if ratio in (None, gears.ratio)
            ]
            self._screens[ratio] = (
                MotorScreen([self._pairings[n] for n in sets], self._assumptions),
                sets,
            )
        return self._screens[ratio]


def offers_of(pairs: Sequence[Pair]) -> Places:
    """Equal numbers for the same unit and price, on motors of the same power and speed."""
    return numbered(
        (p.unit.pk, p.price_for_motor_jpy, p.motor.power_w, p.motor.rated_speed_rpm) for p in pairs
    )


def numbered(keys: Iterable[Hashable]) -> Places:
    """
    >>> numbered("abac").tolist()
    [0, 1, 0, 2]
    """
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(key, len(numbers)) for key in keys], dtype=np.intp)


def price_and_mass(pair: Pair) -> tuple[float, float]:
    """For ranking, where unknown comes last."""
    price = pair.price_for_motor_jpy
    return math.inf if price is None else float(price), pair.mass_kg or math.inf
