"""Mechanisms whose load does not depend on their position."""

import math
from dataclasses import dataclass, replace
from typing import Self

from configurator.sizing.conditions import Drive
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms.base import OWN, G, Mechanism, Model, ShaftLoads, Term, term
from configurator.sizing.mechanisms.inertia import DENSITIES_KG_M3

STEEL_KG_M3 = DENSITIES_KG_M3["steel"]
PRESSURE_ANGLE = math.radians(20)


def _radius(diameter_mm: float) -> Term:
    return term(diameter_mm / 2000, "{} / 2", diameter_mm / 1000)


def _discs(mass_kg: float, radius_m: float) -> Term:
    """J = m·r² / 2 in kg·m², for solid discs with a total mass m."""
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
        """J = m·r² in kg·m². In N·m, the friction torque is (μ·m·g·cos β + guide drag)·r and the
        steady torque is (m·g·sin β + external force)·r. β is the incline, and r the travel in m for
        one radian.

        A belt adds inertia, but its weight is balanced. The belt and its pulleys add friction.
        """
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
    has_ends = True

    lead_mm: float
    screw_diameter_mm: float = 0
    screw_length_mm: float = 0
    guide: str = OWN
    transmission: str = OWN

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
    pulley_mass_kg: float = 0  # the mass of each of the two pulleys
    guide: str = OWN
    transmission: str = OWN
    belt_tension_n: float = 0  # in each of the two spans, at rest
    belt_friction: float = 0.3  # μ between a friction belt and its pulley; an assumption

    def model(self) -> Model:
        radius, pulleys = _radius(self.pulley_diameter_mm), 2 * self.pulley_mass_kg
        return self._sliding(radius, _discs(pulleys, radius.value), self.belt_mass_kg, pulleys)

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        """The radial load is the tension of both spans plus the weight of one pulley."""
        weight = term(self.pulley_mass_kg * G, "{} × {}", self.pulley_mass_kg, G)
        radial, pull = (
            Term(force.value + weight.value, f"{force.formula} + {weight.formula}")
            for force in (self._both_spans_n(force_n), term(force_n, "{}", force_n))
        )
        return ShaftLoads(radial, drive=Drive.BELT, pull_n=pull)

    def _both_spans_n(self, pull_n: float) -> Term:
        """The sum of the tensions in the two spans, in N, for a largest pull of P.

        A toothed belt needs 2·P, so that its slack span stays tight. A friction belt needs
        P·(e^μθ + 1) / (e^μθ − 1), so that it does not slip (the Euler-Eytelwein equation, with a
        wrap angle θ of π). A belt of unknown type is taken as a friction belt, the worse case.
        Twice the entered tension is used if that is more.
        """
        if self.transmission == "timing_belt":
            needed = term(2 * pull_n, "2 × {}", pull_n)
        else:
            grip = math.exp(self.belt_friction * math.pi)
            formula = "{0} × (e^({1}π) + 1) / (e^({1}π) − 1)"
            needed = term(pull_n * (grip + 1) / (grip - 1), formula, pull_n, self.belt_friction)
        return max(needed, term(2 * self.belt_tension_n, "2 × {}", self.belt_tension_n))


@dataclass(frozen=True, kw_only=True)
class RackPinion(_Slide):
    has_ends = True

    pinion_diameter_mm: float
    pinion_mass_kg: float = 0
    guide: str = OWN
    transmission: str = OWN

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
    diameter_mm: float = 0  # of an upright solid cylinder; 0 for a point mass


def _payload(mass_kg: float, radius_mm: float | None) -> Workpiece:
    if radius_mm is None:
        raise FaultError("payload_radius_mm", Fault.NEEDED_WITH_OTHER, other="payload_kg")
    return Workpiece(mass_kg=mass_kg, radius_mm=radius_mm)


@dataclass(frozen=True, kw_only=True)
class Turntable(Mechanism):
    mass_kg: float
    diameter_mm: float
    friction: float = 0
    friction_radius_mm: float = 0
    workpieces: tuple[Workpiece, ...] = ()
    transmission: str = OWN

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
        """The thrust is the whole weight in N. The tilting moment is Σ m·g·r in N·m.

        Several equal workpieces balance each other, so only a single one tilts the table.
        """
        overhung = sum(p.mass_kg * p.radius_mm / 1000 for p in self.workpieces if p.count == 1)
        return ShaftLoads(
            thrust_n=term(self.total_kg * G, "{} × {}", self.total_kg, G),
            tilting_moment_nm=term(overhung * G, "{} × {}", overhung, G),
        )

    def carrying(self, payload_kg: float, radius_mm: float | None) -> Self:
        return replace(self, workpieces=(*self.workpieces, _payload(payload_kg, radius_mm)))

    def lever_m(self) -> float:
        return max([self.diameter_mm / 2, *(p.radius_mm for p in self.workpieces)]) / 1000


@dataclass(frozen=True, kw_only=True)
class Hoist(Mechanism):
    has_ends = True

    mass_kg: float
    drum_diameter_mm: float
    drum_mass_kg: float = 0
    counterweight_kg: float = 0
    transmission: str = OWN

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
    friction_field = "rolling_resistance"

    mass_kg: float
    wheel_diameter_mm: float
    axle_diameter_mm: float = 0
    friction: float = 0  # in the axle bearings
    rolling_resistance: float = 0  # the drag as a fraction of the weight
    incline_deg: float = 0
    wheels: float = 4  # the number of wheels that carry the weight
    driven_wheels: int = 1  # each has its own motor
    guide: str = OWN

    def model(self) -> Model:
        self._needs("axle_diameter_mm", given="friction")
        if self.driven_wheels > self.wheels:
            raise FaultError("driven_wheels", Fault.MORE_THAN_OTHER, other="wheels")
        radius, slope = _radius(self.wheel_diameter_mm), math.radians(self.incline_deg)
        r, axle, mass = radius.value, self.axle_diameter_mm / 2000, self.mass_kg
        friction = term(
            mass * G * math.cos(slope) * (self.friction * axle + self.rolling_resistance * r),
            "{} × {} × cos {}° × ({} × {} + {} × {})",
            *(mass, G, self.incline_deg, self.friction, axle, self.rolling_resistance, r),
        )
        numbers = (mass, G, self.incline_deg, r)
        gravity = term(mass * G * math.sin(slope) * r, "{} × {} × sin {}° × {}", *numbers)
        return Model(
            radius,
            carried_inertia=self._shared(term(mass * r**2, "{} × {}²", mass, r)),
            friction_torque=self._shared(friction),
            steady_torque=self._shared(gravity),
        )

    @property
    def drives(self) -> int:
        return self.driven_wheels

    def _shared(self, whole: Term) -> Term:
        count = self.driven_wheels
        return whole if count == 1 else Term(whole.value / count, f"{whole.formula} / {count}")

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
    # The second roll is solid and has the same rim speed, so its diameter has no effect.
    second_roll_mass_kg: float = 0
    tension_n: float = 0
    nip_force_n: float = 0
    nip_friction: float = 0
    friction: float = 0  # between the material and its support
    transmission: str = OWN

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
    """A load that is given by its inertia. A payload adds m·r² to it, in kg·m².

    The axis is assumed to be vertical, or the payload balanced, so the payload's weight adds no
    torque. The result warns of this assumption, and shows `unbalance_nm`.
    """

    inertia_kgm2: float
    load_torque_nm: float = 0  # opposes the motion
    steady_torque_nm: float = 0
    payload: Workpiece | None = None  # of the move that is being calculated

    def model(self) -> Model:
        inertia = Term(self.inertia_kgm2)
        if self.payload:
            own, mass, arm = self.inertia_kgm2, self.payload.mass_kg, self.payload.radius_mm / 1000
            inertia = term(own + mass * arm**2, "{} + {} × {}²", own, mass, arm)
        return Model(
            turning_inertia=inertia,
            friction_torque=Term(self.load_torque_nm),
            steady_torque=Term(self.steady_torque_nm),
        )

    def carrying(self, payload_kg: float, radius_mm: float | None) -> Self:
        return replace(self, payload=_payload(payload_kg, radius_mm))

    @property
    def unbalance_nm(self) -> float:
        """T = m·g·r in N·m: the torque of the payload's weight, if the axis were horizontal."""
        return self.payload.mass_kg * G * self.payload.radius_mm / 1000 if self.payload else 0
