"""Machines, each reduced to inertias and torques at its own driven shaft.

Forward is up, or against the external force. Lengths come in mm and are worked in m.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

from configurator.sizing.conditions import Drive
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain
from configurator.sizing.inertia import DENSITIES_KG_M3

G = 9.8
STEEL_KG_M3 = DENSITIES_KG_M3["steel"]
PRESSURE_ANGLE = math.radians(20)


class Term(NamedTuple):
    """A value, and the formula that gave it with its numbers put in."""

    value: float
    formula: str = ""


NOTHING = Term(0)


def term(value: float, formula: str, *numbers: float) -> Term:
    return Term(value, formula.format(*map(plain, numbers)))


class Model(NamedTuple):
    # The load's travel for one radian of the shaft; None where the load only turns.
    radius_m: Term | None = None
    turning_inertia: Term = NOTHING  # of the parts on the shaft
    carried_inertia: Term = NOTHING  # of what those parts move
    friction_torque: Term = NOTHING  # against the motion, either way
    steady_torque: Term = NOTHING  # gravity and external force: the same way, even at rest


class ShaftLoads(NamedTuple):
    radial_n: Term = NOTHING
    thrust_n: Term = NOTHING
    drive: Drive = Drive.DIRECT


@dataclass(frozen=True, kw_only=True)
class Mechanism(ABC):
    efficiency: float = 1
    # A further reduction between the reducer and the mechanism.
    external_ratio: float = 1
    extra_inertia_kgm2: float = 0  # at the reducer's output

    @abstractmethod
    def model(self) -> Model: ...

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        """On a shaft that carries the mechanism, given its largest drive force and acceleration."""
        return ShaftLoads()

    def _needs(self, field: str, *, given: str) -> None:
        """Without `field`, `given` would count for nothing, unseen."""
        if getattr(self, given) and not getattr(self, field):
            raise FaultError(field, Fault.NEEDED_WITH_OTHER, other=given)


def _radius(diameter_mm: float) -> Term:
    return term(diameter_mm / 2000, "{} / 2", diameter_mm / 1000)


def _discs(mass_kg: float, radius_m: float) -> Term:
    return term(mass_kg * radius_m**2 / 2, "{} × {}² / 2", mass_kg, radius_m)


@dataclass(frozen=True, kw_only=True)
class _Slide(Mechanism):
    """A mass moved along a guide."""

    mass_kg: float
    friction: float = 0
    incline_deg: float = 0
    external_force_n: float = 0
    guide_force_n: float = 0

    def _sliding(
        self, radius: Term, turning: Term, belt_kg: float = 0, pulleys_kg: float = 0
    ) -> Model:
        """A belt moves with the load but balances itself. It and its pulleys add friction."""
        r, slope = radius.value, math.radians(self.incline_deg)
        moving, rubbing = self.mass_kg + belt_kg, self.mass_kg + belt_kg + pulleys_kg
        return Model(
            radius,
            turning,
            term(moving * r**2, "{} × {}²", moving, r),
            term(
                (self.friction * rubbing * G * round(math.cos(slope), 15) + self.guide_force_n) * r,
                "({} × {} × {} × cos {}° + {}) × {}",
                *(self.friction, rubbing, G, self.incline_deg, self.guide_force_n, r),
            ),
            term(
                (self.mass_kg * G * math.sin(slope) + self.external_force_n) * r,
                "({} × {} × sin {}° + {}) × {}",
                *(self.mass_kg, G, self.incline_deg, self.external_force_n, r),
            ),
        )


@dataclass(frozen=True, kw_only=True)
class BallScrew(_Slide):
    lead_mm: float
    screw_diameter_mm: float = 0
    screw_length_mm: float = 0

    def model(self) -> Model:
        self._needs("screw_length_mm", given="screw_diameter_mm")
        self._needs("screw_diameter_mm", given="screw_length_mm")
        lead, diameter = self.lead_mm / 1000, self.screw_diameter_mm / 1000
        length = self.screw_length_mm / 1000
        screw = math.pi * diameter**4 * length * STEEL_KG_M3 / 32
        return self._sliding(
            term(lead / math.tau, "{} / 2π", lead),
            term(screw, "π × {}⁴ × {} × {} / 32", diameter, length, STEEL_KG_M3),
        )

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        return ShaftLoads(thrust_n=Term(force_n, "max |F|"))


@dataclass(frozen=True, kw_only=True)
class BeltConveyor(_Slide):
    pulley_diameter_mm: float
    belt_mass_kg: float = 0
    pulley_mass_kg: float = 0  # each of two

    def model(self) -> Model:
        radius, pulleys = _radius(self.pulley_diameter_mm), 2 * self.pulley_mass_kg
        return self._sliding(radius, _discs(pulleys, radius.value), self.belt_mass_kg, pulleys)

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        pull = term(
            force_n + self.pulley_mass_kg * G, "{} + {} × {}", force_n, self.pulley_mass_kg, G
        )
        return ShaftLoads(pull, drive=Drive.BELT)


@dataclass(frozen=True, kw_only=True)
class RackPinion(_Slide):
    pinion_diameter_mm: float
    pinion_mass_kg: float = 0

    def model(self) -> Model:
        radius = _radius(self.pinion_diameter_mm)
        return self._sliding(radius, _discs(self.pinion_mass_kg, radius.value))

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        tooth_force = term(force_n / math.cos(PRESSURE_ANGLE), "{} / cos 20°", force_n)
        return ShaftLoads(tooth_force, drive=Drive.GEAR)


@dataclass(frozen=True, kw_only=True)
class Workpiece:
    mass_kg: float
    radius_mm: float  # from the table's axis to its centre
    count: int = 1
    diameter_mm: float = 0  # as an upright cylinder; 0 for a point mass


@dataclass(frozen=True, kw_only=True)
class Turntable(Mechanism):
    mass_kg: float
    diameter_mm: float
    friction: float = 0
    friction_radius_mm: float = 0
    workpieces: tuple[Workpiece, ...] = ()

    @property
    def total_kg(self) -> float:
        return self.mass_kg + sum(piece.mass_kg * piece.count for piece in self.workpieces)

    def model(self) -> Model:
        self._needs("friction_radius_mm", given="friction")
        parts = [_discs(self.mass_kg, self.diameter_mm / 2000)]
        for piece in self.workpieces:
            offset, size = piece.radius_mm / 1000, piece.diameter_mm / 1000
            inertia = piece.count * piece.mass_kg * (offset**2 + size**2 / 8)
            numbers = (piece.count, piece.mass_kg, offset, size)
            parts.append(term(inertia, "{} × {} × ({}² + {}² / 8)", *numbers))
        arm = self.friction_radius_mm / 1000
        return Model(
            turning_inertia=Term(sum(p.value for p in parts), " + ".join(p.formula for p in parts)),
            friction_torque=term(
                self.friction * self.total_kg * G * arm,
                "{} × {} × {} × {}",
                *(self.friction, self.total_kg, G, arm),
            ),
        )

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        return ShaftLoads(thrust_n=term(self.total_kg * G, "{} × {}", self.total_kg, G))


@dataclass(frozen=True, kw_only=True)
class Hoist(Mechanism):
    mass_kg: float
    drum_diameter_mm: float
    drum_mass_kg: float = 0
    counterweight_kg: float = 0

    def model(self) -> Model:
        radius = _radius(self.drum_diameter_mm)
        r, load, counter = radius.value, self.mass_kg, self.counterweight_kg
        return Model(
            radius,
            _discs(self.drum_mass_kg, r),
            term((load + counter) * r**2, "({} + {}) × {}²", load, counter, r),
            steady_torque=term(
                (load - counter) * G * r, "({} − {}) × {} × {}", load, counter, G, r
            ),
        )

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        hanging = self.mass_kg + self.counterweight_kg + self.drum_mass_kg
        unbalanced = abs(self.mass_kg - self.counterweight_kg)
        weight = hanging * G + unbalanced * acceleration_m_s2
        return ShaftLoads(
            term(weight, "{} × {} + {} × {}", hanging, G, unbalanced, acceleration_m_s2)
        )


@dataclass(frozen=True, kw_only=True)
class Cart(Mechanism):
    mass_kg: float
    wheel_diameter_mm: float
    axle_diameter_mm: float = 0
    friction: float = 0  # in the axle bearings
    rolling_resistance: float = 0  # drag as a share of the weight
    incline_deg: float = 0
    wheels: float = 4  # that share the weight

    def model(self) -> Model:
        self._needs("axle_diameter_mm", given="friction")
        radius, slope = _radius(self.wheel_diameter_mm), math.radians(self.incline_deg)
        r, axle, mass = radius.value, self.axle_diameter_mm / 2000, self.mass_kg
        return Model(
            radius,
            carried_inertia=term(mass * r**2, "{} × {}²", mass, r),
            friction_torque=term(
                mass * G * math.cos(slope) * (self.friction * axle + self.rolling_resistance * r),
                "{} × {} × cos {}° × ({} × {} + {} × {})",
                *(mass, G, self.incline_deg, self.friction, axle, self.rolling_resistance, r),
            ),
            steady_torque=term(
                mass * G * math.sin(slope) * r,
                "{} × {} × sin {}° × {}",
                mass,
                G,
                self.incline_deg,
                r,
            ),
        )

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        load = math.hypot(self.mass_kg * G / self.wheels, force_n)
        return ShaftLoads(
            term(load, "√(({} × {} / {})² + {}²)", self.mass_kg, G, self.wheels, force_n)
        )


@dataclass(frozen=True, kw_only=True)
class RollFeed(Mechanism):
    mass_kg: float
    roll_diameter_mm: float
    roll_mass_kg: float = 0
    # A solid roll with the same rim speed counts by its mass alone, whatever its diameter.
    second_roll_mass_kg: float = 0
    tension_n: float = 0
    nip_force_n: float = 0
    nip_friction: float = 0
    friction: float = 0  # under the material

    def model(self) -> Model:
        self._needs("nip_force_n", given="nip_friction")
        radius = _radius(self.roll_diameter_mm)
        r = radius.value
        return Model(
            radius,
            _discs(self.roll_mass_kg, r),
            term(
                (self.mass_kg + self.second_roll_mass_kg / 2) * r**2,
                "({} + {} / 2) × {}²",
                *(self.mass_kg, self.second_roll_mass_kg, r),
            ),
            term(
                (self.nip_friction * self.nip_force_n + self.friction * self.mass_kg * G) * r,
                "({} × {} + {} × {} × {}) × {}",
                *(self.nip_friction, self.nip_force_n, self.friction, self.mass_kg, G, r),
            ),
            term(self.tension_n * r, "{} × {}", self.tension_n, r),
        )

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        load = math.hypot(self.nip_force_n + self.roll_mass_kg * G, force_n)
        numbers = (self.nip_force_n, self.roll_mass_kg, G, force_n)
        return ShaftLoads(term(load, "√(({} + {} × {})² + {}²)", *numbers))


@dataclass(frozen=True, kw_only=True)
class Rotary(Mechanism):
    inertia_kgm2: float
    load_torque_nm: float = 0  # against the motion
    steady_torque_nm: float = 0

    def model(self) -> Model:
        return Model(
            turning_inertia=Term(self.inertia_kgm2),
            friction_torque=Term(self.load_torque_nm),
            steady_torque=Term(self.steady_torque_nm),
        )


MECHANISMS: dict[str, type[Mechanism]] = {
    "ball_screw": BallScrew,
    "belt_conveyor": BeltConveyor,
    "rack_pinion": RackPinion,
    "turntable": Turntable,
    "hoist": Hoist,
    "cart": Cart,
    "roll_feed": RollFeed,
    "rotary": Rotary,
}
TURNING_ONLY = ("turntable", "rotary")
