"""Other units than SI, for typing and showing only. Links and sizing are always in SI."""

from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

SYSTEM_NAMES = {"si": _("SI"), "gravimetric": _("kgf·m, GD²"), "inch": _("inch-pound")}
# For each SI label: the label shown, and both units as pint writes them. GD² is 4 J.
_SYSTEMS = {
    "si": {},
    "gravimetric": {
        "N·m": ("kgf·m", "N*m", "kgf*m"),
        "N": ("kgf", "N", "kgf"),
        "kg·m²": ("kgf·m² (GD²)", "kg*m**2", "gd2"),
        "10⁻⁴ kg·m²": ("kgf·cm² (GD²)", "kg*m**2", "gd2"),
    },
    "inch": {
        "N·m": ("lbf·in", "N*m", "lbf*inch"),
        "N": ("lbf", "N", "lbf"),
        "kg": ("lb", "kg", "lb"),
        "mm": ("in", "mm", "inch"),
        "m/s": ("in/s", "m/s", "inch/s"),
        "kg·m²": ("lb·in²", "kg*m**2", "lb*inch**2"),
        "10⁻⁴ kg·m²": ("lb·in²", "kg*cm**2", "lb*inch**2"),
        "kg/m³": ("lb/in³", "kg/m**3", "lb/inch**3"),
        "°C": ("°F", "degC", "degF"),
    },
}


class Unit(NamedTuple):
    label: Any
    scale: float = 1
    offset: float = 0

    @property
    def is_si(self) -> bool:
        return self.scale == 1

    def shown(self, si_value: float) -> float:
        return si_value * self.scale + self.offset

    def in_si(self, value: float) -> float:
        return (value - self.offset) / self.scale


def unit_in(system: str, si_label: Any) -> Unit:
    other = _SYSTEMS.get(system, {}).get(si_label) if system != "si" else None
    return Unit(other[0], *conversion(*other[1:])) if other else Unit(si_label)


@cache
def conversion(source: str, target: str) -> tuple[float, float]:
    """Scale and offset between two units as pint writes them."""
    if source == target:
        return 1, 0
    zero, one = (_registry().Quantity(value, source).to(target).magnitude for value in (0.0, 1.0))
    return one - zero, zero


@cache
def _registry() -> Any:
    import pint  # slow to load, and most workers never need it

    registry: Any = pint.UnitRegistry()
    registry.define("gd2 = kg * m**2 / 4")
    return registry
