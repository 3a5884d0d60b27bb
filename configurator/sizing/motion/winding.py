"""A winder's duty. A unit must pass at every diameter, from the core to the full roll."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from configurator.sizing.duty.segments import SPEED_FIGURES, TORQUE_FIGURES, Duty
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms import Mechanism, Winder
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.moves import Move

# Long enough for any motor to reach its steady temperature.
LONG_RUN_S = 3600
# The torques are worst at the two ends. The diameters between are checked against the falling part
# of a motor's curve.
DIAMETERS = 5


class Winding(Motion):
    """A winder's motion.

    Its strokes are those at the full roll; its duty has a case per diameter.
    """

    def __init__(self, winder: Winder, move: Move | Sequence[Move], fineness: float = 1) -> None:
        winder.check_sizes()
        moves = (move,) if isinstance(move, Move) else tuple(move)
        for number, one in enumerate(moves):
            if one.speed_rpm is not None:
                error = FaultError("speed_rpm", Fault.NEEDS_WEB_SPEED)
                error.move = number
                raise error
        super().__init__(winder, moves, fineness)
        self.at_core = Motion(winder.wound_to(winder.core_diameter_mm), moves)

        @cache
        def duty_at(cycle: tuple[Move, ...], diameter_mm: float) -> Duty:
            return Motion(winder.wound_to(diameter_mm), cycle, fineness).duty

        diameters = winder.core_diameter_mm, winder.full_diameter_mm
        self.duty = _AtEveryDiameter(duty_at, self.cycles, *diameters)

    @cached_property
    def cycles(self) -> list[tuple[Move, ...]]:
        """The cycle as entered, if it states a running time, and a long run at its top speed."""
        by_speed = [move for move in self.moves if move.speed_m_s]
        if not by_speed:
            return [self.moves]
        fastest = max(by_speed, key=lambda move: move.speed_m_s or 0)
        law = "trapezoid" if fastest.profile == "triangle" else fastest.profile
        long = replace(fastest, run_s=max(fastest.run_s or 0, LONG_RUN_S), dwell_s=0, profile=law)
        said = len(self.moves) > 1 or fastest.run_s or fastest.dwell_s
        return [self.moves, (long,)] if said else [(long,)]

    def at_both_ends(self) -> list[Motion]:
        """The motions at the core and at the full roll, for a chart.

        A run without a time is drawn as long as its ramps.
        """
        moves = self.moves
        if self.cycles[0] != moves:
            ramps_s = sum(self.profile.times_s)
            moves = (replace(self.cycles[0][0], run_s=ramps_s),)
        return [Motion(self.at_core.mechanism, moves), Motion(self.mechanism, moves)]


def motion_for(mechanism: Mechanism, move: Move | Sequence[Move], fineness: float = 1) -> Motion:
    if isinstance(mechanism, Winder):
        return Winding(mechanism, move, fineness)
    return Motion(mechanism, move, fineness)


class _AtEveryDiameter(Duty):
    """Its segments are those of the first cycle at the core, followed by those at the full roll.

    Each of its figures is the worst of any case.
    """

    def __init__(
        self,
        duty_at: Callable[[tuple[Move, ...], float], Duty],
        cycles: list[tuple[Move, ...]],
        core_mm: float,
        full_mm: float,
    ) -> None:
        self._duty_at, self._cycles, self._ends = duty_at, cycles, (core_mm, full_mm)
        ends = self.cases_around(())
        super().__init__(np.concatenate((ends[0].table, ends[1].table)), ends[1].load_inertia_kgm2)
        timeless = [name for name in SPEED_FIGURES if not name.endswith("_s")]
        for name in (*timeless, *TORQUE_FIGURES):
            vars(self)[name] = max(getattr(case, name) for case in ends)

    @cached_property
    def cases(self) -> tuple[Duty, ...]:
        diameters = (self._ends[0], *np.geomspace(*self._ends, DIAMETERS)[1:-1], self._ends[1])
        return tuple(self._duty_at(c, float(size)) for c in self._cycles for size in diameters)

    def scaled_by(self, factor: float) -> Duty:
        @cache
        def duty_at(cycle: tuple[Move, ...], diameter_mm: float) -> Duty:
            return self._duty_at(cycle, diameter_mm).scaled_by(factor)

        return _AtEveryDiameter(duty_at, self._cycles, *self._ends)

    def cases_around(self, mean_speeds_rpm: Iterable[float]) -> tuple[Duty, ...]:
        (core, full), speeds, found = self._ends, list(mean_speeds_rpm), []
        for cycle in self._cycles:
            # The speed falls as the diameter grows.
            product = self._duty_at(cycle, core).mean_speed_rpm * core
            between = (round(product / speed * (1 - 1e-6), 6) for speed in speeds)
            sizes = (core, full, *(size for size in between if core < size < full))
            found += [self._duty_at(cycle, size) for size in sizes]
        return tuple(found)
