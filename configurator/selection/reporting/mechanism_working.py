"""A mechanism's working, a line for each step."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from configurator.selection.units import unit_in
from configurator.sizing.figures import figure
from configurator.sizing.mechanisms import Term
from configurator.sizing.motion import Motion

_PHASES = {
    "accelerate": gettext_lazy("Accelerate"),
    "run": gettext_lazy("Run"),
    "brake": gettext_lazy("Brake"),
    "dwell": gettext_lazy("Dwell"),
}


def mechanism_working(machine: Motion, units: str) -> list[tuple[str, str, str]]:
    """Each step's name, its formula with the numbers in SI, and its result."""
    return [
        (name, term.formula, _result(term.value, unit, units))
        for name, term, unit in _steps(machine)
    ]


def _steps(machine: Motion) -> Iterator[tuple[str, Term, str]]:
    model, loads = machine.model, machine.shaft_loads
    figures = [
        (_("Travel per radian"), model.radius_m, "m"),
        (_("Output speed"), machine.profile.speed_rpm, "r/min"),
        (_("Inertia of turning parts"), model.turning_inertia, "kg·m²"),
        (_("Inertia of what they move"), model.carried_inertia, "kg·m²"),
        (_("Load inertia"), machine.load_inertia, "kg·m²"),
        (_("Friction torque"), model.friction_torque, "N·m"),
        (_("Gravity and external force"), model.steady_torque, "N·m"),
    ]
    yield from ((name, term, unit) for name, term, unit in figures if term and term.value)
    for phase in machine.phases:
        name = str(_PHASES[phase.name])
        name = name if phase.direction > 0 else _("%s (backward)") % name
        yield name, Term(phase.segment.torque_nm, phase.formula), "N·m"
    if loads and loads.radial_n.value:
        yield _("Radial load, if on the shaft"), loads.radial_n, "N"
    if loads and loads.thrust_n.value:
        yield _("Thrust load, if on the shaft"), loads.thrust_n, "N"


def _result(value: float, si_label: str, units: str) -> str:
    unit, text = unit_in(units, si_label), f"{figure(value, 4)} {si_label}"
    return text if unit.is_si else f"{text} = {figure(unit.shown(value), 4)} {unit.label}"
