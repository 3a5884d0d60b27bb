"""A mechanism making a move: the duty that it puts on the reducer, with the working."""

from collections.abc import Iterator
from typing import NamedTuple

from configurator.sizing import bounds
from configurator.sizing.duty import RAD_S_PER_RPM, Duty, Segment
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain
from configurator.sizing.mechanisms import Mechanism, ShaftLoads, Term, term
from configurator.sizing.moves import Move

PHASES = ("accelerate", "run", "brake", "dwell")


class Phase(NamedTuple):
    name: str
    direction: int
    segment: Segment
    formula: str
    # At the mechanism's shaft.
    acceleration_rad_s2: float
    carried_torque_nm: float


class Motion:
    """T = J·α + friction against the motion + gravity and external force.

    The efficiency divides what the mechanism carries while it is driven, and multiplies it while
    it drives back. It spares the inertia of parts that turn with the reducer's output shaft.
    """

    def __init__(self, mechanism: Mechanism, move: Move) -> None:
        self.mechanism, self.model = mechanism, mechanism.model()
        self.ratio = mechanism.external_ratio
        radius = self.model.radius_m
        self.profile = move.at_output(radius.value if radius else None, self.ratio)

        turning, carried = self.model.turning_inertia.value, self.model.carried_inertia.value
        self.load_inertia = term(
            (turning + carried) / self.ratio**2 + mechanism.extra_inertia_kgm2,
            "({} + {}) / {}² + {}",
            *(turning, carried, self.ratio, mechanism.extra_inertia_kgm2),
        )
        on_output_shaft = turning if self.ratio == 1 else 0
        self._direct_inertia = on_output_shaft + mechanism.extra_inertia_kgm2
        self._lossy_inertia = turning + carried - on_output_shaft

        self.phases = [phase for way in self.profile.directions for phase in self._stroke(way)]
        self.duty = Duty((phase.segment for phase in self.phases), self.load_inertia.value)
        if self.duty.peak_torque_nm > bounds.TORQUE_NM.highest:
            raise FaultError("", Fault.TORQUE_OUT_OF_RANGE, torque=self.duty.peak_torque_nm)

    @property
    def shaft_loads(self) -> ShaftLoads | None:
        """If the output shaft carries the mechanism. Behind a further reduction, it cannot."""
        if self.ratio != 1:
            return None
        radius = self.model.radius_m.value if self.model.radius_m else 1
        force = max(abs(phase.carried_torque_nm) for phase in self.phases) / radius
        acceleration = max(abs(phase.acceleration_rad_s2) for phase in self.phases) * radius
        loads = self.mechanism.shaft_loads(force, acceleration)
        return loads if loads.radial_n.value or loads.thrust_n.value else None

    def _stroke(self, direction: int) -> Iterator[Phase]:
        top = self.profile.speed_rpm.value * direction
        speeds = ((0, top), (top, top), (top, 0), (0, 0))
        for name, time, (start, end) in zip(PHASES, self.profile.times_s, speeds, strict=True):
            if time >= bounds.TIME_S.lowest:
                alpha = (end - start) * RAD_S_PER_RPM / time
                torque, carried = self._torque(alpha, 0 if name == "dwell" else direction)
                segment = Segment(time, start, end, torque.value)
                yield Phase(name, direction, segment, torque.formula, alpha / self.ratio, carried)

    def _torque(self, alpha: float, direction: int) -> tuple[Term, float]:
        """The torque at the output, and what the mechanism carries before its losses."""
        parts = (
            _product(self._lossy_inertia, alpha / self.ratio),
            _product(self.model.friction_torque.value, direction, shown=False),
            _product(self.model.steady_torque.value, 1, shown=False),
        )
        carried = _sum(*parts)
        value, formula, efficiency = carried.value, carried.formula, self.mechanism.efficiency
        losses = ""
        if direction and efficiency != 1:
            driven = value * direction > 0
            value = value / efficiency if driven else value * efficiency
            losses = f" {'/' if driven else '×'} {plain(efficiency)}"
        if self.ratio != 1:
            value, losses = value / self.ratio, f"{losses} / {plain(self.ratio)}"
        at_output = Term(value, f"({formula}){losses}" if losses else formula)
        return _sum(_product(self._direct_inertia, alpha), at_output), carried.value


def _product(first: float, second: float, *, shown: bool = True) -> Term:
    value = first * second
    return term(value, "{} × {}", first, second) if shown else term(value, "{}", value)


def _sum(*terms: Term) -> Term:
    counted = [one for one in terms if one.value]
    formula = " + ".join(one.formula for one in counted).replace("+ -", "− ")
    return Term(sum(one.value for one in counted), formula)
