"""A mechanism's working, a line for each step."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from configurator.selection.resolving.loads import in_move
from configurator.selection.units import unit_in
from configurator.sizing.figures import figure
from configurator.sizing.mechanisms import NOTHING, Linkage, SwingArm, Term
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.phases import phase_at, phases_of
from configurator.sizing.motion.strokes import Stroke
from configurator.sizing.motion.winding import Winding

STROKES_SHOWN = 4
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
    yield from (step for step in _of_the_mechanism(machine) if step[1].value or step[2] == "")
    if isinstance(machine, Winding):
        speed = max(stroke.profile.speed_rpm for stroke in machine.at_core.strokes)
        yield _("Output speed at the core"), speed, "r/min"
    strokes, several = machine.strokes, len(machine.moves) > 1
    if len(strokes) > STROKES_SHOWN:  # the table of moves has them all
        hardest = sorted(strokes, key=lambda stroke: -stroke.peak_nm)[:STROKES_SHOWN]
        strokes = [stroke for stroke in strokes if stroke in hardest]
    for stroke in strokes:
        for name, term, unit in _of_a_stroke(stroke, machine.strokes):
            name = name if stroke.direction > 0 or unit != "N·m" else _("%s (backward)") % name
            name = _("%s, full roll") % name if isinstance(machine, Winding) else name
            yield in_move(stroke.number + 1, name, "") if several else name, term, unit
    if loads := machine.shaft_loads:
        figures = (
            (_("Radial load, if on the shaft"), loads.radial_n, "N"),
            (_("Thrust load, if on the shaft"), loads.thrust_n, "N"),
            (_("Tilting moment, if on the shaft"), loads.tilting_moment_nm, "N·m"),
        )
        yield from (step for step in figures if step[1].value)


def _of_the_mechanism(machine: Motion) -> Iterator[tuple[str, Term, str]]:
    """With its heaviest payload."""
    model, mechanism = machine.heaviest.model, machine.heaviest.mechanism
    moved = mechanism.moved_inertia if isinstance(mechanism, Linkage) else model.carried_inertia
    yield _("Travel per radian"), model.radius_m or NOTHING, "m"
    yield _("Inertia of turning parts"), model.turning_inertia, "kg·m²"
    yield _("Inertia of the carried load"), moved, "kg·m²"
    yield _("Load inertia"), machine.load_inertia, "kg·m²"
    yield _("Friction torque"), model.friction_torque, "N·m"
    yield _("Gravity and external force"), model.steady_torque, "N·m"
    if isinstance(mechanism, SwingArm):
        yield _("Unbalance, Σ m·r"), mechanism.unbalance, "kg·m"
    if isinstance(mechanism, Linkage) and (formula := mechanism.formula()):
        yield _("Torque at the angle θ"), Term(0, formula), ""


def _of_a_stroke(stroke: Stroke, cycle: list[Stroke]) -> Iterator[tuple[str, Term, str]]:
    if stroke is next(one for one in cycle if one.number == stroke.number):
        yield _("Output speed"), stroke.profile.speed_rpm, "r/min"
    for phase in phases_of(stroke):
        yield str(_PHASES[phase.name]), Term(phase.segment.torque_nm, phase.formula), "N·m"
    if stroke.path.sampled.any():
        row = int(abs(stroke.torque_nm).argmax())
        peak, time = phase_at(stroke, row, ""), stroke.path.time_s
        when = f"t = {figure(float(time[:row].sum() + time[row] / 2))} s"
        if isinstance(stroke.mechanism, Linkage):
            when += f", θ = {math.degrees(stroke.state.angle[row]) % 360:.1f}°"
        yield _("Peak torque"), Term(peak.segment.torque_nm, f"{when}: {peak.formula}"), "N·m"


def _result(value: float, si_label: str, units: str) -> str:
    if not si_label:
        return ""
    unit, text = unit_in(units, si_label), f"{figure(value, 4)} {si_label}"
    return text if unit.is_si else f"{text} = {figure(unit.shown(value), 4)} {unit.label}"
