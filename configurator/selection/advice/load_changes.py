"""An axis with a gentler ramp or another payload, each by a single factor."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.advice.shortest_cycle import retimed
from configurator.selection.axis.declaring import input_of
from configurator.selection.axis.sources import KnownTorques, MovingMechanism, Segments, Source
from configurator.selection.units import unit_in
from configurator.sizing.figures import figure, plain, rounded
from configurator.sizing.motion.moves import Move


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
    remark = _("assuming that inertia causes all ramp torque above the running torque")
    return OtherSource(slower, f"{text} ({torques} {unit.label}, {remark})")


def _slower_move(given: MovingMechanism, factor: float) -> OtherSource:
    moves, texts = zip(*(_gentler(move, factor) for move in given.moves), strict=True)
    if len(moves) == 1:
        return OtherSource(given.making(moves), texts[0])
    text = _("Make every move, or its ramps, about %s times as long") % figure(factor, 2)
    return OtherSource(given.making(moves), text)


def _gentler(move: Move, factor: float) -> tuple[Move, str]:
    if move.cam or not (move.move_s or move.accel_s):
        slower = retimed(move, factor)
        if per_minute := slower.speed_rpm or (slower.cam and slower.cam.cycles_per_min):
            return slower, _("Run %s cycles a minute") % plain(per_minute)
        return slower, _("Take %(move_s)s s for the move") % {"move_s": plain(slower.move_s or 0)}
    if move.move_s is None:
        accel_s, decel_s, text = _stretched(move.accel_s or 0, move.decel_s or 0, factor)
        return replace(move, accel_s=accel_s, decel_s=decel_s), text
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
    return replace(move, **times), text % {name: plain(time) for name, time in times.items()}


def dwell_scaling(source: Source, cycle_s: float) -> Scaling | None:
    """The factor is that of the cycle's time. A table must have a dwell to lengthen."""
    rests = [row for row in getattr(source, "rows", ()) if not (row.start_rpm or row.end_rpm)]
    longest = max(rests, default=None)
    if not (longest or isinstance(source, KnownTorques | MovingMechanism)):
        return None

    def scaled(factor: float) -> OtherSource:
        held: Any = source
        if isinstance(source, MovingMechanism):
            held = max(source.moves, key=lambda move: move.dwell_s)
        dwell_s = rounded(
            (longest.time_s if longest else held.dwell_s) + cycle_s * (factor - 1), math.ceil
        )
        text = _("Dwell for %s s in each cycle") % plain(dwell_s)
        if longest:
            rows = list(held.rows)
            rows[rows.index(longest)] = longest._replace(time_s=dwell_s)
            return OtherSource(replace(held, rows=tuple(rows)), text)
        if not isinstance(source, MovingMechanism):
            return OtherSource(replace(held, dwell_s=dwell_s), text)
        moves, place = list(source.moves), source.moves.index(held)
        moves[place] = replace(held, dwell_s=dwell_s)
        if len(moves) > 1:
            where = {"time": plain(dwell_s), "move": place + 1}
            text = _("Dwell for %(time)s s after move %(move)d") % where
        return OtherSource(source.making(moves), text)

    return scaled


def payload_scaling(source: Source, units: str) -> Scaling | None:
    """For a mechanism. Its text is the input's name with the new value."""
    if not isinstance(source, MovingMechanism):
        return None
    mechanism: Any = source.mechanism
    pieces = getattr(mechanism, "workpieces", ())
    heaviest = max(source.moves, key=lambda move: move.payload_kg)
    carrier = pieces[0] if pieces and pieces[0].mass_kg else mechanism
    carrier = heaviest if heaviest.payload_kg else carrier
    names = ("payload_kg", "mass_kg", "inertia_kgm2", "tension_n", "arm_mass_kg")
    if not (name := next((name for name in names if getattr(carrier, name, 0)), "")):
        return None
    spec = input_of(type(carrier), name)
    unit, label = unit_in(units, spec.unit), _(spec.label)

    def times(part: Any, factor: float) -> Any:
        shown = rounded(unit.shown(getattr(part, name) * factor), math.floor)
        return replace(part, **{name: _as_typed(unit.in_si(shown))})

    def scaled(factor: float) -> OtherSource:
        other = times(carrier, factor)
        text = f"{label} {plain(unit.shown(getattr(other, name)))} {unit.label}"
        if carrier is heaviest:
            return OtherSource(source.making(times(move, factor) for move in source.moves), text)
        if carrier is not mechanism:
            other = replace(mechanism, workpieces=(other, *pieces[1:]))
        return OtherSource(replace(source, mechanism=other), text)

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
            replace(source, **torques), _("Reduce all torques to %s %%") % plain(factor * 100)
        )

    return scaled
