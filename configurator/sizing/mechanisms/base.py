"""What every mechanism is reduced to: inertias and torques at its own driven shaft."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self

from configurator.sizing.conditions import Drive
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain

G = 9.8


class Term(NamedTuple):
    """A value, and the formula that gave it with its numbers put in."""

    value: float
    formula: str = ""


NOTHING = Term(0)


def term(value: float, formula: str, *numbers: float) -> Term:
    return Term(value, formula.format(*map(plain, numbers)))


class Model(NamedTuple):
    # The load's travel for one radian of the shaft; None where its moves are angles.
    radius_m: Term | None = None
    turning_inertia: Term = NOTHING  # of the parts on the shaft
    carried_inertia: Term = NOTHING  # of what those parts move
    friction_torque: Term = NOTHING  # against the motion, either way
    steady_torque: Term = NOTHING  # gravity and external force: the same way, even at rest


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
    # Whether its travel is limited, so that it must come back.
    has_ends: ClassVar[bool] = False
    # What a named guide stands for.
    friction_field: ClassVar[str] = "friction"

    efficiency: float = 1
    # A further reduction between the reducer and the mechanism.
    external_ratio: float = 1
    extra_inertia_kgm2: float = 0  # at the reducer's output

    @abstractmethod
    def model(self) -> Model: ...

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        """On a shaft that carries the mechanism, given its largest drive force and acceleration."""
        return ShaftLoads()

    def carrying(self, payload_kg: float, radius_mm: float | None) -> Self:
        if radius_mm is not None:
            raise FaultError("payload_radius_mm", Fault.NOT_FOR_MECHANISM)
        heavier: dict[str, Any] = {"mass_kg": vars(self)["mass_kg"] + payload_kg}
        return replace(self, **heavier)

    def with_typical_figures(self) -> Self:
        """With the figures of its guide and its transmission, where it names them."""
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
        """A screw that locks itself has a negative one: lowering its load takes torque."""
        slides = getattr(self, "transmission", "") == "trapezoidal_screw"
        return 2 - 1 / self.efficiency if slides else self.efficiency

    @property
    def counts_friction(self) -> bool:
        names = ["friction", "rolling_resistance", "nip_friction", "load_torque_nm"]
        # A guide's drag is all of its friction only where no weight rests on it.
        names += ["guide_force_n"] * (abs(getattr(self, "incline_deg", 0)) == 90)
        # An efficiency adds nothing to a level load, but is all that a hanging one has.
        hangs = not hasattr(self, "friction") and self.efficiency != 1
        return hangs or any(getattr(self, name, 0) for name in names)

    @property
    def drives(self) -> int:
        """How many motors share its forces."""
        return 1

    def lever_m(self) -> float | None:
        """The most that the load travels for one radian of the shaft."""
        radius = self.model().radius_m
        return radius and radius.value

    def _needs(self, field: str, *, given: str) -> None:
        """Without `field`, `given` would count for nothing, unseen."""
        if getattr(self, given) and not getattr(self, field):
            raise FaultError(field, Fault.NEEDED_WITH_OTHER, other=given)


OWN = "own"
# Each one's friction coefficient, or a cart's rolling resistance.
GUIDES = {"linear_guide": 0.02, "roller": 0.04, "sliding": 0.2, "slider_bed": 0.3, "wheels": 0.05}
# Each one's efficiency.
TRANSMISSIONS = {
    "ball_screw": 0.9,
    "trapezoidal_screw": 0.3,
    "timing_belt": 0.95,
    "flat_belt": 0.9,
    "gear": 0.9,
    "undecided": 0.9,
}
