"""An axis with a gentler ramp or another payload, each by a single factor."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.axis.declaring import input_of
from configurator.selection.axis.sources import KnownTorques, MovingMechanism, Segments, Source
from configurator.selection.units import unit_in
from configurator.sizing.figures import plain, rounded


class OtherSource(NamedTuple):
    source: Source
    text: str  # names all that differs


# Takes the factor. Its figures are rounded to three digits, towards the lighter load.
Scaling = Callable[[float], OtherSource]


def _as_typed(value: float) -> float:
    return float(f"{value:.10g}")


def _stretched(accel_s: float, brake_s: float, factor: float) -> tuple[float, float, str]:
    """The shorter ramp grows first, as it takes the larger torque."""
    shortest = rounded(min(accel_s, brake_s) * factor, math.ceil)
    accel_s, brake_s = max(accel_s, shortest), max(brake_s, shortest)
    times = {"accel_s": plain(accel_s), "brake_s": plain(brake_s)}
    return accel_s, brake_s, _("Accelerate in %(accel_s)s s and brake in %(brake_s)s s") % times


def ramp_scaling(source: Source, units: str) -> Scaling | None:
    if isinstance(source, KnownTorques):
        return lambda factor: _slower_trapezoid(source, factor, units)
    if isinstance(source, MovingMechanism):
        return lambda factor: _slower_move(source, factor)
    return None


def _slower_trapezoid(given: KnownTorques, factor: float, units: str) -> OtherSource:
    accel_s, brake_s, text = _stretched(given.accel_s, given.brake_s, factor)
    run, brake = given.run_nm, given.brake_nm * (1 if given.brake_acts == "with" else -1)
    accel = run + (given.accel_nm - run) * given.accel_s / accel_s
    brake = run + (brake - run) * given.brake_s / brake_s
    slower = replace(
        given,
        accel_s=accel_s,
        brake_s=brake_s,
        accel_nm=given.accel_nm if accel_s == given.accel_s else rounded(accel, math.ceil),
        brake_nm=given.brake_nm if brake_s == given.brake_s else rounded(abs(brake), math.ceil),
        brake_acts="with" if brake > 0 else "against",
    )
    unit = unit_in(units, "N·m")
    torques = " / ".join(plain(unit.shown(nm)) for nm in (slower.accel_nm, slower.brake_nm))
    remark = _("taking all ramp torque beyond the running torque to be inertia")
    return OtherSource(slower, f"{text} ({torques} {unit.label}, {remark})")


def _slower_move(given: MovingMechanism, factor: float) -> OtherSource:
    move = given.move
    if move.move_s is None:
        accel_s, decel_s, text = _stretched(move.accel_s or 0, move.decel_s or 0, factor)
        return OtherSource(
            replace(given, move=replace(move, accel_s=accel_s, decel_s=decel_s)), text
        )
    times: dict[str, Any] = {
        name: rounded(time * factor, math.ceil)
        for name in ("move_s", "accel_s", "decel_s")
        if (time := getattr(move, name))
    }
    text = (
        _("Take %(move_s)s s for the move, with ramps of %(accel_s)s and %(decel_s)s s")
        if "accel_s" in times
        else _("Take %(move_s)s s for the move")
    )
    shown = {name: plain(time) for name, time in times.items()}
    return OtherSource(replace(given, move=replace(move, **times)), text % shown)


def dwell_scaling(source: Source, cycle_s: float) -> Scaling | None:
    """The factor is that of the cycle's time. A table must have a dwell to lengthen."""
    rests = [row for row in getattr(source, "rows", ()) if not (row.start_rpm or row.end_rpm)]
    longest = max(rests, default=None)
    if not (longest or isinstance(source, KnownTorques | MovingMechanism)):
        return None

    def scaled(factor: float) -> OtherSource:
        held: Any = source.move if isinstance(source, MovingMechanism) else source
        dwell_s = rounded(
            (longest.time_s if longest else held.dwell_s) + cycle_s * (factor - 1), math.ceil
        )
        if longest:
            rows = list(held.rows)
            rows[rows.index(longest)] = longest._replace(time_s=dwell_s)
            other = replace(held, rows=tuple(rows))
        else:
            other = replace(held, dwell_s=dwell_s)
        if isinstance(source, MovingMechanism):
            other = replace(source, move=other)
        return OtherSource(other, _("Rest for %s s in each cycle") % plain(dwell_s))

    return scaled


def payload_scaling(source: Source, units: str) -> Scaling | None:
    """For a mechanism. Its text is the input's name with the new value."""
    if not isinstance(source, MovingMechanism):
        return None
    mechanism: Any = source.mechanism
    pieces = getattr(mechanism, "workpieces", ())
    carrier = pieces[0] if pieces and pieces[0].mass_kg else mechanism
    spec = input_of(type(carrier), "mass_kg" if hasattr(carrier, "mass_kg") else "inertia_kgm2")
    unit, label = unit_in(units, spec.unit), _(spec.label)

    def scaled(factor: float) -> OtherSource:
        shown = rounded(unit.shown(getattr(carrier, spec.name) * factor), math.floor)
        other = replace(carrier, **{spec.name: _as_typed(unit.in_si(shown))})
        if carrier is not mechanism:
            other = replace(mechanism, workpieces=(other, *pieces[1:]))
        return OtherSource(replace(source, mechanism=other), f"{label} {plain(shown)} {unit.label}")

    return scaled


def torque_scaling(source: Source) -> Scaling | None:
    """For typed torques. A recording is what it is."""
    if not isinstance(source, KnownTorques | Segments):
        return None

    def scaled(factor: float) -> OtherSource:
        factor = rounded(factor, math.floor)
        torques: dict[str, Any]
        if isinstance(source, Segments):
            rows = (
                row._replace(torque_nm=_as_typed(row.torque_nm * factor)) for row in source.rows
            )
            torques = {"rows": tuple(rows)}
        else:
            torques = {
                n: _as_typed(v * factor) for n, v in vars(source).items() if n.endswith("_nm")
            }
        return OtherSource(
            replace(source, **torques), _("All torques at %s %%") % plain(factor * 100)
        )

    return scaled
