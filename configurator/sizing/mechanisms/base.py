"""The common description of a mechanism: inertias and torques at its own driven shaft."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self

from configurator.sizing.conditions import Drive
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain

G = 9.8


class Term(NamedTuple):
    """A value, and its formula with the numbers filled in."""

    value: float
    formula: str = ""


NOTHING = Term(0)


def term(value: float, formula: str, *numbers: float) -> Term:
    return Term(value, formula.format(*map(plain, numbers)))


class Model(NamedTuple):
    # The load's travel for one radian of the shaft. It is None if the moves are angles.
    radius_m: Term | None = None
    turning_inertia: Term = NOTHING  # of the parts on the shaft
    carried_inertia: Term = NOTHING  # of the load that those parts move
    friction_torque: Term = NOTHING  # opposes the motion in both directions
    steady_torque: Term = NOTHING  # gravity and external force; also acts at rest


class ShaftLoads(NamedTuple):
    radial_n: Term = NOTHING
    thrust_n: Term = NOTHING
    drive: Drive = Drive.DIRECT
    tilting_moment_nm: Term = NOTHING
    # For a belt: its largest pull plus the pulley's weight. A maker's belt factor applies to this
    # figure and not to `radial_n`, which already includes the tension of both spans.
    pull_n: Term = NOTHING


@dataclass(frozen=True, kw_only=True)
class Mechanism(ABC):
    # Whether the travel is limited, so that the load must come back.
    has_ends: ClassVar[bool] = False
    # The field that is set to the typical figure of a guide that was chosen by name.
    friction_field: ClassVar[str] = "friction"

    efficiency: float = 1
    # The ratio of a belt or gear stage between the reducer and the mechanism.
    external_ratio: float = 1
    extra_inertia_kgm2: float = 0  # at the reducer's output

    @abstractmethod
    def model(self) -> Model: ...

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        """The loads on a shaft that carries the mechanism.

        The arguments are the largest drive force and the largest acceleration of a stroke.
        """
        return ShaftLoads()

    def carrying(self, payload_kg: float, radius_mm: float | None) -> Self:
        """A copy that includes the payload of one move."""
        if radius_mm is not None:
            raise FaultError("payload_radius_mm", Fault.NOT_FOR_MECHANISM)
        heavier: dict[str, Any] = {"mass_kg": vars(self)["mass_kg"] + payload_kg}
        return replace(self, **heavier)

    def with_typical_figures(self) -> Self:
        """A copy with the typical figures of any guide and transmission chosen by name."""
        figures: dict[str, Any] = {}
        for named, table, field, unsaid in (
            ("guide", GUIDES, self.friction_field, 0),
            ("transmission", TRANSMISSIONS, "efficiency", 1),
        ):
            if (value := table.get(getattr(self, named, OWN))) is not None:
                if getattr(self, field) not in (unsaid, value):
                    raise FaultError(field, Fault.NOT_WITH_OTHER, other=named)
                figures[field] = value
        return replace(self, **figures) if figures else self

    @property
    def back_efficiency(self) -> float:
        """The efficiency while the load drives the mechanism.

        It equals the efficiency η, except for a trapezoidal screw, which has 2 − 1/η. That is
        negative for a self-locking screw, because torque is needed to lower the load.
        """
        slides = getattr(self, "transmission", "") == "trapezoidal_screw"
        return 2 - 1 / self.efficiency if slides else self.efficiency

    @property
    def counts_friction(self) -> bool:
        names = ["friction", "rolling_resistance", "nip_friction", "load_torque_nm"]
        # The guide drag is the whole friction only on a vertical guide, which carries no weight.
        names += ["guide_force_n"] * (abs(getattr(self, "incline_deg", 0)) == 90)
        # An efficiency adds no friction to a level load. For a hanging load it is the only loss.
        hangs = not hasattr(self, "friction") and self.efficiency != 1
        return hangs or any(getattr(self, name, 0) for name in names)

    @property
    def drives(self) -> int:
        """The number of motors that share the load."""
        return 1

    def lever_m(self) -> float | None:
        """The longest travel of the load for one radian of the shaft."""
        radius = self.model().radius_m
        return radius and radius.value

    def _needs(self, field: str, *, given: str) -> None:
        """Refuses `given` without `field`, because `given` would be ignored with no message."""
        if getattr(self, given) and not getattr(self, field):
            raise FaultError(field, Fault.NEEDED_WITH_OTHER, other=given)


OWN = "own"
# The typical friction coefficient of each guide. For a cart it is the rolling resistance.
GUIDES = {"linear_guide": 0.02, "roller": 0.04, "sliding": 0.2, "slider_bed": 0.3, "wheels": 0.05}
# The typical efficiency of each transmission. docs/mechanisms.md gives the sources of both tables.
TRANSMISSIONS = {
    "ball_screw": 0.9,
    "trapezoidal_screw": 0.3,
    "timing_belt": 0.95,
    "flat_belt": 0.9,
    "gear": 0.9,
    "undecided": 0.9,
}
