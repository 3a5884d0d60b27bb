"""A winder, whose roll grows or shrinks while the web speed stays constant."""

import math
from dataclasses import dataclass, replace
from typing import Self

from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms.base import OWN, G, Mechanism, Model, ShaftLoads, term


@dataclass(frozen=True, kw_only=True)
class Winder(Mechanism):
    """The model describes the full roll.

    T = F·D/2 + J·2a/D in N·m, with the tension F in N, the diameter D in m, the inertia J in kg·m²
    and the web's acceleration a in m/s².
    """

    core_diameter_mm: float
    full_diameter_mm: float
    width_mm: float
    density_kg_m3: float
    tension_n: float
    core_mass_kg: float = 0
    unwinding: bool = False
    load_torque_nm: float = 0  # opposes the motion
    transmission: str = OWN

    def check_sizes(self) -> None:
        if self.core_diameter_mm >= self.full_diameter_mm:
            raise FaultError("core_diameter_mm", Fault.CORE_TOO_LARGE)

    def wound_to(self, diameter_mm: float) -> Self:
        return replace(self, full_diameter_mm=diameter_mm)

    def model(self) -> Model:
        outer, core, width = self._sizes_m
        roll = math.pi * self.density_kg_m3 * width * (outer**4 - core**4) / 32
        pull = -self.tension_n if self.unwinding else self.tension_n
        return Model(
            term(outer / 2, "{} / 2", outer),
            term(
                roll + self.core_mass_kg * core**2 / 4,
                "π × {} × {} × ({}⁴ − {}⁴) / 32 + {} × {}² / 4",
                *(self.density_kg_m3, width, outer, core, self.core_mass_kg, core),
            ),
            friction_torque=term(self.load_torque_nm, ""),
            steady_torque=term(pull * outer / 2, "{} × {} / 2", pull, outer),
        )

    def shaft_loads(self, force_n: float, acceleration_m_s2: float) -> ShaftLoads:
        """The web may leave in any direction, so its pull is added to the roll's weight.

        Both forces act at half of the roll's width.
        """
        outer, core, width = self._sizes_m
        mass = math.pi * self.density_kg_m3 * width * (outer**2 - core**2) / 4 + self.core_mass_kg
        load = mass * G + max(force_n, self.tension_n)
        return ShaftLoads(
            term(load, "{} × {} + {}", mass, G, load - mass * G),
            tilting_moment_nm=term(load * width / 2, "{} × {} / 2", load, width),
        )

    def carrying(self, payload_kg: float, radius_mm: float | None) -> Self:
        raise FaultError("payload_kg", Fault.NOT_FOR_MECHANISM)

    @property
    def _sizes_m(self) -> tuple[float, float, float]:
        return self.full_diameter_mm / 1000, self.core_diameter_mm / 1000, self.width_mm / 1000
