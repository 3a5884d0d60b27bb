"""Checks that more than one maker's procedure makes in the same way."""

from collections.abc import Callable
from dataclasses import astuple

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.cycle_figures import fastest_mean_rpm
from configurator.sizing.duty.segments import Duty
from configurator.sizing.duty.working import running_terms, written_sum
from configurator.sizing.equipment import (
    CAUTIOUS,
    MotorAssumptions,
    Mounting,
    Rating,
    Reducer,
    SeriesRules,
)
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason


def mean_torque(
    mean_nm: float,
    factor: float | None,
    rating: Rating,
    working: Callable[[], list[str]],
) -> Check:
    """The duty's mean torque × the load factor, against the rated torque."""
    required = mean_nm * (factor or 1)

    def with_factor() -> list[str]:
        shown = "?" if factor is None else plain(factor)
        return [*working(), f"f × Tm = {shown} × {figure(mean_nm)} = {figure(required)} N·m"]

    check = kinds.MEAN_TORQUE.compare(required, rating.rated_torque_nm, with_factor)
    if factor is None:
        return check.at_best_confirm(Reason.NO_FACTOR)
    return check.at_best_confirm(Reason.DOUBTFUL_RATING) if rating.doubtful else check


def peak_torque(duty: Duty, rating: Rating) -> Check:
    peak = duty.peak_torque_nm
    return kinds.PEAK_TORQUE.compare(
        peak, rating.peak_torque_nm, lambda: [f"max |T| = {plain(peak)} N·m"]
    )


def input_speed(duty: Duty, reducer: Reducer, beyond: tuple[Status, Reason]) -> Check:
    speed = duty.max_speed_rpm * reducer.ratio
    return kinds.INPUT_SPEED.compare(
        speed,
        reducer.max_input_speed_rpm,
        lambda: [top_speed_working(duty, reducer)],
        beyond=beyond,
    )


def top_speed_working(duty: Duty, reducer: Reducer) -> str:
    speed = figure(duty.max_speed_rpm * reducer.ratio)
    return f"max |n| × i = {plain(duty.max_speed_rpm)} × {plain(reducer.ratio)} = {speed} r/min"


def shaft_loads(radial: Check | None, conditions: Conditions, rating: Rating) -> list[Check]:
    """The radial check as the procedure made it, the thrust check, and the two together."""
    checks = [radial] if radial else []
    if conditions.thrust_n:
        thrust = kinds.THRUST_LOAD.compare(
            conditions.thrust_n, rating.thrust_n, lambda: [f"Fa = {plain(conditions.thrust_n)} N"]
        )
        checks += [thrust, _combined_load(radial, thrust)] if radial else [thrust]
    return checks


def _combined_load(radial: Check, thrust: Check) -> Check:
    """Each rating holds with the other load at zero, so their shares are added."""
    if radial.utilisation is None or thrust.utilisation is None:
        return kinds.COMBINED_LOAD.check(Status.CONFIRM, Reason.NO_FIGURE, allowed=1)
    total = radial.utilisation + thrust.utilisation

    def working() -> list[str]:
        shares = (f"{plain(c.required or 0)} / {plain(c.allowed or 0)}" for c in (radial, thrust))
        return [f"{' + '.join(shares)} = {figure(total)}"]

    return kinds.COMBINED_LOAD.compare(
        total, 1, working, beyond=(Status.CONFIRM, Reason.COMBINED_LOADS)
    )


def tilting_moment(moment_nm: float, rating_nm: float | None) -> list[Check]:
    if not moment_nm:
        return []
    check = kinds.TILTING_MOMENT.compare(
        moment_nm, rating_nm, lambda: [f"M = {plain(moment_nm)} N·m"]
    )
    unrated = check._replace(reason=Reason.NO_TILTING_RATING, details={"needed": moment_nm})
    return [unrated if rating_nm is None else check]


def unknown_sizes(mounting: Mounting, working: Callable[[], list[str]] = list) -> Check | None:
    """A bolt circle alone proves nothing. The details are the diameters that the motor needs."""
    motor, adapter = mounting.motor, mounting.adapter
    if adapter is None or None not in (motor.pilot_mm, motor.shaft_mm):
        return None
    if adapter.pilot_mm is None or adapter.shaft_mm is None:
        return kinds.MOUNTING.check(Status.CONFIRM, Reason.NO_ADAPTER_DRAWING, working=working)
    sizes = {"pilot": adapter.pilot_mm, "shaft": adapter.shaft_mm}
    return kinds.MOUNTING.check(
        Status.CONFIRM, Reason.MOTOR_SIZES_UNKNOWN, working=working, details=sizes
    )


def emergency_torque(conditions: Conditions, rating: Rating) -> list[Check]:
    """Against the emergency rating; with none printed, the peak rating is a safe floor."""
    torque = conditions.emergency_torque_nm
    if not torque:
        return []

    def working() -> list[str]:
        return [f"Te = {plain(torque)} N·m"]

    if rating.emergency_torque_nm is not None:
        return [kinds.EMERGENCY_TORQUE.compare(torque, rating.emergency_torque_nm, working)]
    unrated = (Status.CONFIRM, Reason.NO_EMERGENCY_RATING)
    check = kinds.EMERGENCY_TORQUE.compare(torque, rating.peak_torque_nm, working, beyond=unrated)
    if check.status is Status.PASS:
        check = check._replace(reason=Reason.WITHIN_PEAK_RATING)
    return [check]


def unknown_bearing_life(conditions: Conditions) -> list[Check]:
    """A life was asked for under a shaft load, and there is no way to compute it."""
    life = conditions.bearing_life_h
    if life is None or not (conditions.radial_n or conditions.thrust_n):
        return []
    return [kinds.BEARING_LIFE.check(Status.CONFIRM, Reason.NO_BEARING_DATA, life)]


def ambient(conditions: Conditions, rules: SeriesRules) -> list[Check]:
    """An assumed range can raise a doubt, but cannot give a pass: inside it there is no check."""
    temperature = conditions.ambient_c
    if rules.ambient_c is None:
        return [kinds.AMBIENT.check(Status.CONFIRM, Reason.NO_FIGURE, temperature)]
    lowest, highest = rules.ambient_c
    if lowest <= temperature <= highest:
        if rules.ambient_assumed:
            return []
        status, reason = Status.PASS, Reason.WITHIN
    else:
        status = Status.CONFIRM
        reason = Reason.AMBIENT_UNPUBLISHED if rules.ambient_assumed else Reason.AMBIENT_OUTSIDE

    def working() -> list[str]:
        relation = "∈" if status is Status.PASS else "∉"
        return [f"{plain(temperature)} °C {relation} [{plain(lowest)}, {plain(highest)}] °C"]

    return [kinds.AMBIENT.check(status, reason, temperature, highest, working, allowed_from=lowest)]


def listed_flange(mounting: Mounting) -> Check:
    """Each combination is listed with its flange code, whose figures must not contradict it."""
    if mounting.doubted:
        return kinds.MOUNTING.check(Status.CONFIRM, Reason.FLANGE_CODE_DOUBTED)
    if not mounting.listed:
        return kinds.MOUNTING.check(Status.CONFIRM, Reason.NON_STANDARD)
    if mounting.adapter is None or None in astuple(mounting.adapter):
        return kinds.MOUNTING.check(Status.CONFIRM, Reason.NO_ADAPTER_DRAWING)
    sizes = zip(astuple(mounting.motor), astuple(mounting.adapter), strict=True)
    if any(ours not in (None, theirs) for ours, theirs in sizes):
        return kinds.MOUNTING.check(Status.CONFIRM, Reason.ADAPTER_DIFFERS)
    standard = kinds.MOUNTING.check(Status.PASS, Reason.STANDARD_COMBINATION)
    return unknown_sizes(mounting) or standard


def rating_at(mean_input_rpm: float, reducer: Reducer) -> Rating:
    """The slowest column that covers the speed; past the table, its fastest column."""
    for rating in reducer.ratings:
        if within(mean_input_rpm, rating.input_speed_rpm or 0):
            return rating
    return reducer.ratings[-1] if reducer.ratings else Rating()


def mean_input_speed(duty: Duty, reducer: Reducer, beyond: tuple[Status, Reason]) -> Check:
    """Over the whole cycle, and over its fastest stretch: a slow part must not hide a fast one."""
    speed, window_s = duty.mean_speed_rpm * reducer.ratio, reducer.rules.assumed.overload_long_s
    stretch = fastest_mean_rpm(duty, window_s) * reducer.ratio if duty.cycle_s > window_s else 0

    def working() -> list[str]:
        turns = written_sum("{} × {}".format, *running_terms(duty, 1, by_turns=True)[:2])
        return [
            "nE = i × Σ t·n / Σ t",
            f"= {plain(reducer.ratio)} × ({turns}) / {plain(duty.running_s)}",
            f"= {figure(speed)} r/min",
            *[f"max nE({plain(window_s)} s) = {figure(stretch)} r/min"] * (stretch > speed),
        ]

    fastest_column = reducer.ratings[-1].input_speed_rpm if reducer.ratings else None
    return kinds.MEAN_INPUT_SPEED.compare(
        max(speed, stretch), fastest_column, working, beyond=beyond
    )


def radial_load(
    conditions: Conditions, rating: Rating, assumed: MotorAssumptions = CAUTIOUS
) -> Check | None:
    if not (load := conditions.radial_n):
        return None
    return at_an_offset(load, conditions.radial_offset_mm, rating.radial_n, assumed, list)


def at_an_offset(
    load_n: float,
    offset_mm: float,
    rating_n: float | None,
    assumed: MotorAssumptions,
    working: Callable[[], list[str]],
) -> Check:
    """The rating × L / (L + x), for a load x mm beyond mid-shaft with no factor from the maker.

    L is the unknown lever from the bearings to mid-shaft, in mm. The check passes if it does with
    the shortest plausible lever, and fails if it does with the longest.
    """

    def lines(*more: str) -> list[str]:
        return [*(working() or [f"Fr = {plain(load_n)} N"]), *more]

    if not (offset_mm and rating_n):
        return kinds.RADIAL_LOAD.compare(load_n, rating_n, lines)
    levers = assumed.shortest_bearing_lever_mm, assumed.longest_bearing_lever_mm
    sure, most = (rating_n * lever / (lever + offset_mm) for lever in levers)

    def with_levers() -> list[str]:
        rating, offset = plain(rating_n), plain(offset_mm)
        return lines(
            *(
                f"L = {lever} mm: {rating} × {lever} / ({lever} + {offset}) = {figure(allowed)} N"
                for lever, allowed in zip(map(plain, levers), (sure, most), strict=True)
            )
        )

    allowed, beyond = sure, (Status.CONFIRM, Reason.OUTBOARD_LOAD)
    if not within(load_n, most):
        allowed, beyond = most, (Status.FAIL, Reason.EXCEEDED)
    check = kinds.RADIAL_LOAD.compare(load_n, allowed, with_levers, beyond=beyond)
    details = {"assumed_lever": levers[0], "usual_share": load_n / ((sure + most) / 2)}
    return check._replace(details=details)
