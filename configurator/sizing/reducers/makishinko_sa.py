"""The procedure of Makishinko's catalog "サーボモータ対応精密遊星減速機 SAシリーズ"."""

from dataclasses import astuple

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import SPECIAL_UNIT, Check, Status
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.duty.working import running_terms, written_sum
from configurator.sizing.equipment import Mounting, Needs, OutputShaft, Rating, Reducer, SeriesRules
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason, _
from configurator.sizing.reducers import shared_checks

TITLE = _("Makishinko SA procedure")
# Keeps the life finite under a vanishing load.
SMALLEST_REACTION_N = 1e-6


def check_reducer(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    # The catalog rates a unit for one motor power and speed, so there is no column to choose.
    rating = reducer.ratings[-1] if reducer.ratings else Rating()
    return [
        _mean_torque(duty, conditions, reducer, rating),
        shared_checks.peak_torque(duty, rating),
        *shared_checks.emergency_torque(conditions, rating),
        shared_checks.input_speed(duty, reducer, beyond=(Status.CONFIRM, Reason.ASK_ABOVE_SPEED)),
        *shared_checks.shaft_loads(_radial_load(conditions, reducer, rating), conditions, rating),
        *_bearing_life(duty, conditions, reducer),
        *shared_checks.ambient(conditions, reducer.rules),
    ]


def check_mounting(mounting: Mounting) -> Check:
    """The standard adapter is drawn by motor power alone, so it is held against the motor."""
    motor, adapter = mounting.motor, mounting.adapter
    if adapter is None:
        return kinds.MOUNTING.check(Status.CONFIRM, Reason.NO_ADAPTER_DRAWING)
    sizes = list(zip(("LA", "LB", "d"), astuple(motor), astuple(adapter), strict=True))

    def working() -> list[str]:
        return [_size_working(*size) for size in sizes]

    differs = any(ours is not None and ours != theirs for _, ours, theirs in sizes)
    if differs or motor.bolt_circle_mm is None:
        special = {SPECIAL_UNIT: 1} if differs else {}
        return kinds.MOUNTING.check(
            Status.CONFIRM, Reason.ADAPTER_DIFFERS, working=working, details=special
        )
    if mounting.doubted:
        status, reason = Status.CONFIRM, Reason.FLANGE_CODE_DOUBTED
    elif not mounting.listed:
        status, reason = Status.CONFIRM, Reason.MOTOR_NOT_LISTED
    elif unknown := shared_checks.unknown_sizes(mounting, working):
        return unknown
    else:
        status, reason = Status.PASS, Reason.ADAPTER_MATCHES
    return kinds.MOUNTING.check(status, reason, working=working)


def _size_working(symbol: str, motor_mm: float | None, adapter_mm: float | None) -> str:
    motor, adapter = ("?" if size is None else plain(size) for size in (motor_mm, adapter_mm))
    relation = "/" if "?" in (motor, adapter) else "=" if motor_mm == adapter_mm else "≠"
    return f"{symbol}: {motor} {relation} {adapter} mm"


def needs(duty: Duty, conditions: Conditions, rules: SeriesRules) -> Needs:
    return Needs(peak_torque_nm=duty.peak_torque_nm)


def _mean_torque(duty: Duty, conditions: Conditions, reducer: Reducer, rating: Rating) -> Check:
    mean = duty.cubic_mean_torque_nm

    def working() -> list[str]:
        loaded = written_sum("{} × {}³".format, *running_terms(duty, 3, by_turns=False)[::2])
        return [
            "Tm = (Σ t·|T|³ / Σ t)^(1/3)",
            f"= (({loaded}) / {plain(duty.running_s)})^(1/3)",
            f"= {figure(mean)} N·m",
        ]

    return shared_checks.mean_torque(mean, reducer.rules.load_factor(conditions), rating, working)


def _radial_load(conditions: Conditions, reducer: Reducer, rating: Rating) -> Check | None:
    """f0 × load against the rating × (a+b)/(a+b+x).

    The maker rates a load at mid-shaft only. The derating for an offset x is our own: it keeps
    the outer bearing's reaction at what the rated load causes.
    """
    if not conditions.radial_n:
        return None
    factor = reducer.rules.drive_factors.get(conditions.drive)
    load = conditions.factored_radial_n(factor or 1)
    offset, shaft, allowed = conditions.radial_offset_mm, reducer.shaft, rating.radial_n
    if offset and shaft and allowed:
        arm = shaft.bearing_span_mm + shaft.load_distance_mm
        allowed *= arm / (arm + offset)

    def working() -> list[str]:
        shown = "?" if factor is None else plain(factor)
        lines = [f"Wr = f0 × Fr = {shown} × {plain(conditions.radial_n)} = {figure(load)} N"]
        if pull := conditions.belt_pull_n:
            either = f"max({shown} × {plain(pull)}, {plain(conditions.radial_n)})"
            lines = [f"Wr = max(f0 × P, Fr) = {either} = {figure(load)} N"]
        if offset and shaft and allowed:
            lines += [
                f"{plain(rating.radial_n or 0)} × (a + b) / (a + b + x)"
                f" = {plain(rating.radial_n or 0)} × {plain(arm)} / {plain(arm + offset)}"
                f" = {figure(allowed)} N",
                f"x = {plain(offset)} mm, max x = {plain(shaft.length_mm / 2)} mm",
            ]
        return lines

    check = kinds.RADIAL_LOAD.compare(load, allowed, working)
    if shaft and offset > shaft.length_mm / 2:
        return check._replace(status=Status.FAIL, reason=Reason.PAST_SHAFT_END)
    if offset and not shaft:
        check = shared_checks.at_an_offset(load, offset, allowed, reducer.rules.assumed, working)
    return check.at_best_confirm(Reason.NO_FACTOR) if factor is None else check


def bearing_life_h(rating_n: float, reaction_n: float, speed_rpm: float) -> float:
    """500 × (33.3 / n) × (Cr / R)³: a ball bearing's basic rating life, in hours.

    >>> round(bearing_life_h(rating_n=5600, reaction_n=560, speed_rpm=333))
    50000
    """
    return 500 * (33.3 / speed_rpm) * (rating_n / max(reaction_n, SMALLEST_REACTION_N)) ** 3


def _bearing_life(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    shaft, factor = reducer.shaft, reducer.rules.drive_factors.get(conditions.drive)
    if not conditions.radial_n or shaft is None or factor is None:
        return shared_checks.unknown_bearing_life(conditions)
    load, offset = conditions.factored_radial_n(factor), conditions.radial_offset_mm
    speed = duty.mean_speed_rpm
    bearings = _loaded_bearings(shaft, load, offset)
    life = min(bearing_life_h(*bearing, speed) for bearing in bearings)

    def working() -> list[str]:
        (_, outer), (_, inner) = bearings
        span, distance = plain(shaft.bearing_span_mm), plain(shaft.load_distance_mm)
        return [
            f"R1 = Wr × (a + b + x) / a = {plain(load)} × ({span} + {distance} + {plain(offset)})"
            f" / {span} = {figure(outer)} N",
            f"R2 = R1 − Wr = {figure(inner)} N",
            "Lh = 500 × (33.3 / n) × (Cr / R)³",
            *(
                f"Lh{number} = 500 × (33.3 / {plain(speed)}) × ({plain(rating)} / {plain(force)})³"
                f" = {figure(bearing_life_h(rating, force, speed))} h"
                for number, (rating, force) in enumerate(bearings, 1)
            ),
        ]

    asked = conditions.bearing_life_h
    if asked is None:
        return [kinds.BEARING_LIFE.check(Status.PASS, Reason.NOT_JUDGED, None, life, working)]
    too_short = (Status.FAIL, Reason.LIFE_TOO_SHORT)
    check = kinds.BEARING_LIFE.compare(asked, life, working, beyond=too_short)
    # Thrust shortens a ball bearing's life, and the maker's formula has no term for it.
    return [check.at_best_confirm(Reason.LIFE_IGNORES_THRUST) if conditions.thrust_n else check]


def _loaded_bearings(
    shaft: OutputShaft, load_n: float, offset_mm: float
) -> list[tuple[float, float]]:
    """Each bearing's load rating and its reaction, the outer one first."""
    span = shaft.bearing_span_mm
    outer = load_n * (span + shaft.load_distance_mm + offset_mm) / span
    return [(shaft.outer_bearing_rating_n, outer), (shaft.inner_bearing_rating_n, outer - load_n)]
