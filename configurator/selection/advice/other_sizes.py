"""Another usual lead, pulley, pinion or drum, where that gives a better answer."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from configurator.selection.advice.trials import Change
from configurator.selection.axis.declaring import input_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import ranking_for
from configurator.selection.reporting.reports import power_text
from configurator.selection.resolving.resolve import Resolved
from configurator.sizing.figures import plain

# The preferred numbers R10.
_DIAMETERS_MM = (20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500)
USUAL_SIZES_MM = {
    "lead_mm": (2, 4, 5, 10, 16, 20, 25, 32, 40, 50),
    **dict.fromkeys(
        ("pulley_diameter_mm", "pinion_diameter_mm", "drum_diameter_mm"), _DIAMETERS_MM
    ),
}


def other_sizes(resolved: Resolved, first: Candidate | None) -> list[Change]:
    """At most one smaller and one larger size. The load keeps its speed and its travel."""
    source = resolved.axis.source
    if not isinstance(source, MovingMechanism):
        return []
    name = next((name for name in USUAL_SIZES_MM if hasattr(source.mechanism, name)), "")
    # A torque at the mechanism's shaft would mean another force on another size.
    if not name or any(move.process_torque_nm for move in source.moves):
        return []
    now, answered = getattr(source.mechanism, name), first is not None and not first.fails
    smaller = [size for size in reversed(USUAL_SIZES_MM[name]) if now / 2.5 <= size < now]
    larger = [size for size in USUAL_SIZES_MM[name] if now < size <= now * 2.5]
    steps = 1 if answered else 3
    tried = (_better(resolved, source, name, way[:steps], first) for way in (smaller, larger))
    return [change for changes in tried if (change := next(changes, None))]


def _better(
    resolved: Resolved,
    source: MovingMechanism,
    name: str,
    sizes: list[int],
    first: Candidate | None,
) -> Iterator[Change]:
    for size in sizes:
        axis = replace(resolved.axis, source=_resized(source, name, size))
        try:
            found = ranking_for(resolved.catalog, resolved.request_for(axis))[:1]
        except InputError:
            continue
        if found and (gain := _gain(found[0], first)):
            label = _(input_of(type(source.mechanism), name).label)
            yield Change(name, f"{label} {plain(size)} mm: {gain}", axis, found[0], True)


def _resized(source: MovingMechanism, name: str, size: float) -> MovingMechanism:
    faster = getattr(source.mechanism, name) / size
    changes: dict[str, Any] = {name: size}
    moves = (
        replace(move, speed_rpm=float(f"{move.speed_rpm * faster:.6g}")) if move.speed_rpm else move
        for move in source.moves
    )
    return replace(source, mechanism=replace(source.mechanism, **changes)).making(moves)


def _gain(other: Candidate, first: Candidate | None) -> str:
    """What the other size improves. Empty if it improves nothing, or makes something worse."""
    if other.fails or other.unsound:
        return ""
    if first is None or first.fails:
        return _("a suitable reducer is found for the same load speed.")
    if other.proven and not first.proven:
        return _("the reducer and the motor both pass.")
    sides = (other.reducer, first.reducer), (other.motor, first.motor)
    if other.tight > first.tight or any(a.verdict.severity > b.verdict.severity for a, b in sides):
        return ""
    power_w = other.pair.motor.power_w
    if power_w < first.pair.motor.power_w:
        return _("a %s motor is enough.") % power_text(power_w)
    same_motor = power_w == first.pair.motor.power_w
    return _("the pair has room to spare.") if same_motor and first.tight > other.tight else ""
