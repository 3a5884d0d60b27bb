"""The duty that a mechanism puts on the reducer while it makes its moves."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import accumulate

import numpy as np

from configurator.sizing import bounds
from configurator.sizing.duty.segments import Duty, Floats, Slicing
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms import (
    BeltConveyor,
    Crank,
    Hoist,
    Linkage,
    Mechanism,
    ShaftLoads,
    Term,
    term,
)
from configurator.sizing.motion.moves import Move
from configurator.sizing.motion.phases import PHASES as PHASES
from configurator.sizing.motion.phases import Phase, phases_of
from configurator.sizing.motion.slicing import MOST_SLICES
from configurator.sizing.motion.strokes import Stroke, strokes_of

# A cycle is closed if it ends this near its start, as a fraction of a turn or of the longest
# stroke.
CLOSED = 0.002


class Motion:
    """`fineness` multiplies the number of slices into which a curve is cut."""

    def __init__(
        self, mechanism: Mechanism, move: Move | Sequence[Move], fineness: float = 1
    ) -> None:
        self.mechanism = mechanism.with_typical_figures()
        self.model = self.mechanism.model()
        self.ratio = mechanism.external_ratio
        self.moves = (move,) if isinstance(move, Move) else tuple(move)
        self.strokes = list(self._strokes(fineness))
        self.profile = self.strokes[0].profile
        self.duty = self._duty(self.strokes)
        if self.duty.peak_torque_nm > bounds.TORQUE_NM.highest:
            raise FaultError("", Fault.TORQUE_OUT_OF_RANGE, torque=self.duty.peak_torque_nm)

    @cached_property
    def heaviest(self) -> Stroke:
        return max(self.strokes, key=lambda stroke: (sum(stroke.inertias), stroke.move.payload_kg))

    @cached_property
    def load_inertia(self) -> Term:
        """The inertia at the reducer's output in the heaviest move, in kg·m².

        J = (J_turning + J_carried) / i² + J_extra, where i is the mechanism's external ratio.
        """
        mechanism, model = self.heaviest.mechanism, self.heaviest.model
        turning, carried = model.turning_inertia.value, model.carried_inertia.value
        carried += mechanism.moved_inertia.value if isinstance(mechanism, Linkage) else 0
        return term(
            (turning + carried) / self.ratio**2 + mechanism.extra_inertia_kgm2,
            "({} + {}) / {}² + {}",
            *(turning, carried, self.ratio, mechanism.extra_inertia_kgm2),
        )

    @cached_property
    def shaft_loads(self) -> ShaftLoads | None:
        """The worst loads on the output shaft, if it carries the mechanism.

        None with an external ratio, because the shaft then cannot carry the mechanism.
        """
        if self.ratio != 1:
            return None
        each = [stroke.shaft_loads for stroke in (*self.strokes, *self.way_back)]
        sizes = ("radial_n", "thrust_n", "tilting_moment_nm", "pull_n")
        worst = {name: max(getattr(loads, name) for loads in each) for name in sizes}
        return each[0]._replace(**worst) if any(t.value for t in worst.values()) else None

    @cached_property
    def held_nm(self) -> float:
        # A counterweight pulls hardest when the hook is empty, though no move may be made so.
        empty = abs(self.model.steady_torque.value) / self.ratio
        return max(empty, *(stroke.held_nm for stroke in self.strokes))

    @cached_property
    def carried_nm(self) -> Floats:
        """The torque at the mechanism's shaft, before its losses, in each segment of the duty."""
        return np.concatenate([stroke.carried_nm for stroke in self.strokes])

    @property
    def phases(self) -> list[Phase]:
        """The phases of those strokes that are not cut into slices."""
        return [phase for stroke in self.strokes for phase in phases_of(stroke)]

    @cached_property
    def lever_m(self) -> float | None:
        """The longest travel of the load for one radian of the reducer's output."""
        carriers = {stroke.mechanism for stroke in self.strokes}
        levers = [carrier.lever_m() or 0 for carrier in carriers]
        levers += [(move.payload_radius_mm or 0) / 1000 for move in self.moves if move.payload_kg]
        return max(levers) / self.ratio or None

    @cached_property
    def left_over_rad(self) -> float:
        """How far from its start the cycle ends, if a part of the work is therefore missing.

        Otherwise 0.
        """
        strokes, mechanism = self.strokes, self.mechanism
        net = sum(stroke.travel_rad for stroke in strokes)
        if isinstance(mechanism, Linkage):
            varies = isinstance(mechanism, Crank) or mechanism.formula()
            whole = abs(math.remainder(net, math.tau)) <= CLOSED * math.tau
            return net if varies and not whole else 0
        if not mechanism.has_ends or abs(net) <= CLOSED * self.longest_stroke_rad:
            return 0
        if len(strokes) > 1:
            return net
        # A level stroke's return is its mirror image, so nothing is missing. A speed given against
        # the load is a rating case and not a cycle.
        move, against = strokes[0].move, strokes[0].model.steady_torque.value * net
        by_speed = move.move_s is None and move.cam is None
        return net if against < 0 or (against > 0 and not by_speed) else 0

    @cached_property
    def way_back(self) -> list[Stroke]:
        """The strokes in reverse, for a lift whose cycle ends at another height than it began."""
        mechanism, strokes = self.mechanism, self.strokes
        on_a_slope = vars(mechanism).get("incline_deg") and not isinstance(
            mechanism, BeltConveyor | Crank
        )
        lifts = (
            isinstance(mechanism, Hoist) or on_a_slope or vars(mechanism).get("steady_torque_nm")
        )
        net = abs(sum(stroke.travel_rad for stroke in strokes))
        if not (lifts and net > CLOSED * self.longest_stroke_rad):
            return []
        # A process force would help to brake the load, and need not act on the way back.
        idle = (replace(s.move, process_force_n=0, process_torque_nm=0) for s in strokes)
        back = zip(strokes, idle, strict=True)
        return [replace(s, direction=-s.direction, move=move) for s, move in back][::-1]

    @cached_property
    def round_trip(self) -> Duty | None:
        """The cycle and then its way back, if it has one."""
        return self._duty([*self.strokes, *self.way_back]) if self.way_back else None

    @property
    def longest_stroke_rad(self) -> float:
        """A cam's stroke may go out and come back, so its extent can exceed its travel."""
        extents = (float(np.ptp(stroke.path.angle_rad)) / self.ratio for stroke in self.strokes)
        return max(*extents, *(abs(stroke.travel_rad) for stroke in self.strokes))

    def _strokes(self, fineness: float) -> Iterator[Stroke]:
        angle, count = math.radians(getattr(self.mechanism, "start_deg", 0)), 0
        for number, move in enumerate(self.moves):
            try:
                move = self._checked(move)
                for stroke in strokes_of(self.mechanism, move, number, angle, fineness):
                    angle, count = angle + stroke.travel_rad, count + len(stroke.path.time_s)
                    yield stroke
            except FaultError as error:
                error.move = number
                raise
            if count > MOST_SLICES * fineness:
                raise FaultError("", Fault.TOO_MANY_SLICES)

    def _checked(self, move: Move) -> Move:
        turns = isinstance(self.mechanism, Crank)
        if turns and move.turns_steadily:
            move = replace(move, profile="steady")
        if move.profile == "steady" and not turns:
            raise FaultError("profile", Fault.NOT_FOR_MECHANISM)
        if len(self.moves) > 1 and (move.cam or move.profile == "steady"):
            raise FaultError("cam" if move.cam else "profile", Fault.ONLY_MOVE)
        return move

    def _duty(self, strokes: Sequence[Stroke]) -> Duty:
        columns = [(s.path.time_s, *s.speeds_rpm, s.torque_nm, s.path.sampled) for s in strokes]
        *table, sampled = map(np.concatenate, zip(*columns, strict=True))
        starts = accumulate((len(stroke.path.time_s) for stroke in strokes[:-1]), initial=0)
        slicing = Slicing(sampled, tuple(starts), self.held_nm) if sampled.any() else None
        return Duty(np.column_stack(table), self.load_inertia.value, slicing=slicing)
