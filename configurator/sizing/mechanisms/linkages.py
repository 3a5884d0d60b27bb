"""Mechanisms whose load depends on their position."""

import math
from abc import abstractmethod
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from configurator.sizing.duty.segments import Floats
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain
from configurator.sizing.mechanisms.base import OWN, G, Mechanism, Model, ShaftLoads, Term, term


class State(NamedTuple):
    """The motion of the mechanism's shaft in each slice of a stroke, in radians and seconds."""

    angle: Floats
    speed: Floats
    acceleration: Floats
    # The direction of motion, 1 or −1. In a dwell it is the direction of the previous motion.
    heading: Floats


@dataclass(frozen=True, kw_only=True)
class Linkage(Mechanism):
    """`model` gives the constant terms, and `torque_nm` gives those that depend on the angle."""

    start_deg: float = 0

    @property
    def step_rad(self) -> float:
        """The largest angle of a slice that still follows the torque closely enough."""
        return 0.04

    @property
    def moved_inertia(self) -> Term:
        """The largest value of the inertia that varies with the angle, for the inertia ratio."""
        return Term(0)

    @abstractmethod
    def torque_nm(self, state: State, process_force_n: float) -> Floats: ...

    @abstractmethod
    def held_nm(self, angle: Floats) -> Floats:
        """The absolute holding torque, if the shaft stops at each of these angles."""

    @abstractmethod
    def formula(self) -> str:
        """The formula of `torque_nm`, with its numbers filled in."""

    @abstractmethod
    def shaft_loads_in(self, state: State, process_force_n: float) -> ShaftLoads: ...


@dataclass(frozen=True, kw_only=True)
class SwingArm(Linkage):
    """A uniform bar with a mass at its tip.

    In a vertical plane, gravity adds T = g·Σ(m·r)·sin θ in N·m. θ is 0 when the arm hangs straight
    down.
    """

    mass_kg: float
    arm_length_mm: float
    arm_mass_kg: float = 0
    counterweight_kg: float = 0
    counterweight_radius_mm: float = 0
    plane: Literal["upright", "level"] = "upright"
    load_torque_nm: float = 0  # opposes the motion
    transmission: str = OWN

    def model(self) -> Model:
        self._needs("counterweight_radius_mm", given="counterweight_kg")
        tip, bar, counter = self.mass_kg, self.arm_mass_kg, self.counterweight_kg
        length, behind = self.arm_length_mm / 1000, self.counterweight_radius_mm / 1000
        inertia = term(
            (tip + bar / 3) * length**2 + counter * behind**2,
            "({} + {} / 3) × {}² + {} × {}²",
            *(tip, bar, length, counter, behind),
        )
        return Model(turning_inertia=inertia, friction_torque=Term(self.load_torque_nm))

    @property
    def unbalance(self) -> Term:
        """Σ m·r, in kg·m."""
        tip, bar, counter = self.mass_kg, self.arm_mass_kg, self.counterweight_kg
        length, behind = self.arm_length_mm / 1000, self.counterweight_radius_mm / 1000
        return term(
            (tip + bar / 2) * length - counter * behind,
            "({} + {} / 2) × {} − {} × {}",
            *(tip, bar, length, counter, behind),
        )

    def lever_m(self) -> float:
        return self.arm_length_mm / 1000

    def torque_nm(self, state: State, process_force_n: float) -> Floats:
        return self._gravity_nm(state.angle)

    def held_nm(self, angle: Floats) -> Floats:
        return np.abs(self._gravity_nm(angle))

    def _gravity_nm(self, angle: Floats) -> Floats:
        lever = G * self.unbalance.value if self.plane == "upright" else 0
        gravity: Floats = lever * np.sin(angle).round(15)
        return gravity

    def formula(self) -> str:
        return f"{G} × {plain(self.unbalance.value)} × sin θ" if self.plane == "upright" else ""

    def shaft_loads_in(self, state: State, process_force_n: float) -> ShaftLoads:
        unbalance, total = self.unbalance.value, self.mass_kg + self.arm_mass_kg
        total += self.counterweight_kg
        outward, backward = unbalance * state.speed**2, unbalance * state.acceleration
        if self.plane == "level":
            return ShaftLoads(
                term(float(np.hypot(outward, backward).max()), "max {} × √(ω⁴ + α²)", unbalance),
                term(total * G, "{} × {}", total, G),
                tilting_moment_nm=term(abs(unbalance) * G, "{} × {}", abs(unbalance), G),
            )
        weight = total * G
        along, across = weight * np.cos(state.angle), weight * np.sin(state.angle)
        most = float(np.hypot(along + outward, across + backward).max())
        formula = "max √(({0} cos θ + {1} ω²)² + ({0} sin θ + {1} α)²)"
        return ShaftLoads(term(max(most, weight), formula, weight, unbalance))


@dataclass(frozen=True, kw_only=True)
class Crank(Linkage):
    """A crank of radius r that moves a slide through a rod of length l.

    The slide is at x = r(1 − cos θ) + l − √(l² − r² sin² θ) in m, and its forward stroke starts at
    θ = 0. The torque is T = x′·(m·(x′·α + x″·ω²) + F) in N·m, where F is the sum of the weight,
    friction and external forces along the guide, in N.
    """

    mass_kg: float
    crank_radius_mm: float
    rod_length_mm: float
    external_force_n: float = 0  # against the forward stroke only
    friction: float = 0
    incline_deg: float = 0
    guide: str = OWN
    transmission: str = OWN
    return_force_n: float = 0  # against the return stroke only

    def model(self) -> Model:
        if self.rod_length_mm <= self.crank_radius_mm:
            raise FaultError("rod_length_mm", Fault.ROD_TOO_SHORT)
        return Model()

    @property
    def step_rad(self) -> float:
        """With a short rod the torque changes quickly near 90°, so the slices must be smaller."""
        slack = math.sqrt((self.rod_length_mm / self.crank_radius_mm) ** 2 - 1)
        return 0.03 * min(max(slack / 2, 0.02), 1)

    @property
    def moved_inertia(self) -> Term:
        lever = self.lever_m()
        return term(self.mass_kg * lever**2, "{} × {}²", self.mass_kg, lever)

    def lever_m(self) -> float:
        return float(self._rates(np.linspace(0, math.pi, 721))[0].max())

    def torque_nm(self, state: State, process_force_n: float) -> Floats:
        lever, force = self._slide(state, process_force_n)
        return lever * force

    def held_nm(self, angle: Floats) -> Floats:
        """T = |x′|·max |W + F| in N·m. W is the weight along the guide, and F is the force of
        either stroke or no force, all in N.
        """
        weight, forces = self._weight_n[0], (0, self.external_force_n, -self.return_force_n)
        return np.abs(self._rates(angle)[0]) * max(abs(weight + force) for force in forces)

    def formula(self) -> str:
        weight, drag = self._weight_n
        parts = [f"{plain(self.mass_kg)} × (x′·α + x″·ω²)"]
        parts += [plain(weight)] * bool(weight) + [f"{plain(drag)} × sgn v"] * bool(drag)
        parts += [f"{plain(self.external_force_n)} [v > 0]"] * bool(self.external_force_n)
        parts += [f"{plain(-self.return_force_n)} [v < 0]"] * bool(self.return_force_n)
        return f"x′ × ({' + '.join(parts)})".replace("+ -", "− ")

    def shaft_loads_in(self, state: State, process_force_n: float) -> ShaftLoads:
        """The radial load is the force in the rod: F / cos φ in N, with sin φ = r·sin θ / l."""
        slant = self.crank_radius_mm / self.rod_length_mm * np.sin(state.angle)
        rod = np.abs(self._slide(state, process_force_n)[1]) / np.sqrt(1 - slant**2)
        return ShaftLoads(Term(float(rod.max()), "max |F| / cos φ"))

    @property
    def _weight_n(self) -> tuple[float, float]:
        """The weight along the guide, and the friction caused by the weight across the guide."""
        slope, weight = math.radians(self.incline_deg), self.mass_kg * G
        return weight * math.sin(slope), self.friction * weight * round(math.cos(slope), 15)

    def _slide(self, state: State, process_force_n: float) -> tuple[Floats, Floats]:
        """x′ in m, and the force that drives the slide, in N."""
        lever, bend = self._rates(state.angle)
        weight, drag = self._weight_n
        force = self.mass_kg * (lever * state.acceleration + bend * state.speed**2) + weight
        force += (drag + process_force_n) * np.sign(lever * state.speed)
        way = lever * state.heading
        return lever, force + self.external_force_n * (way > 0) - self.return_force_n * (way < 0)

    def _rates(self, angle: Floats) -> tuple[Floats, Floats]:
        """x′ and x″ in m: the first and second derivatives of x with respect to the angle."""
        r, sine, cosine = self.crank_radius_mm / 1000, np.sin(angle).round(12), np.cos(angle)
        reach = np.sqrt((self.rod_length_mm / 1000) ** 2 - (r * sine) ** 2)
        swing = r * r * sine * cosine / reach
        return r * sine + swing, r * cosine + (r * r * (cosine**2 - sine**2) + swing**2) / reach
