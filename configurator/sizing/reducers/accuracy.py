"""What a reducer's backlash and stiffness come to at the load."""

import math

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within, worst_of_each
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.cycle_figures import shortest_reversal_deg
from configurator.sizing.duty.segments import Duty
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason

RAD_PER_ARCMIN = math.pi / 10_800
# The worst plausible value for a servo reducer whose backlash is unknown.
LARGEST_BACKLASH_ARCMIN = 30


def lost_motion(conditions: Conditions, backlash_arcmin: float | None) -> list[Check]:
    """Of the reducer alone. It is shown where it is known, and judged against any tolerance."""
    tolerances = {"mm": conditions.max_lost_motion_mm, "°": conditions.max_lost_motion_deg}
    asked = {unit: most for unit, most in tolerances.items() if most is not None}
    if asked:
        judged = [[_judged(conditions, backlash_arcmin, *tolerance)] for tolerance in asked.items()]
        return worst_of_each(judged)
    if backlash_arcmin is None:
        return []
    return [_at_the_load(kinds.LOST_MOTION, conditions, backlash_arcmin)]


def elasticity(duty: Duty, conditions: Conditions, nm_per_arcmin: float | None) -> list[Check]:
    """The twist under the peak torque, and the load's resonance with the motor held."""
    if nm_per_arcmin is None:
        return []
    peak, inertia = duty.peak_torque_nm, duty.load_inertia_kgm2
    twist = _at_the_load(kinds.TWIST, conditions, peak / nm_per_arcmin)
    line = f"T / K = {plain(peak)} / {plain(nm_per_arcmin)} = {figure(peak / nm_per_arcmin)}′"
    checks = [twist._replace(working=lambda: [line, *twist.working()])]
    if inertia:
        stiffness = nm_per_arcmin / RAD_PER_ARCMIN
        hz = math.sqrt(stiffness / inertia) / math.tau
        lines = [
            f"√(K / JL) / 2π = √({plain(stiffness)} / {plain(inertia)}) / 2π = {figure(hz)} Hz"
        ]
        checks.append(
            kinds.RESONANCE.check(Status.PASS, Reason.NOT_JUDGED, hz, None, lambda: lines)
        )
    return checks


def _at_the_load(
    kind: kinds.CheckKind, conditions: Conditions, arcmin: float, unit: str = ""
) -> Check:
    lever, ratio = conditions.lever_mm, conditions.load_ratio
    unit = unit or ("mm" if lever else "°")
    size = arcmin * RAD_PER_ARCMIN * lever if lever and unit == "mm" else arcmin / 60 / ratio

    def working() -> list[str]:
        factor = f"× π / 10,800 × {plain(lever or 0)}" if unit == "mm" else f"/ 60 / {plain(ratio)}"
        return [f"{plain(arcmin)}′ {factor} = {figure(size)} {unit}"]

    details = {"arcmin": arcmin, "degrees": arcmin / 60 / ratio}
    return kind.check(
        Status.PASS, Reason.NOT_JUDGED, size, None, working, unit=unit, details=details
    )


def _judged(conditions: Conditions, arcmin: float | None, unit: str, most: float) -> Check:
    if unit == "mm" and not conditions.lever_mm:
        return kinds.LOST_MOTION.check(Status.CONFIRM, Reason.NO_LEVER, None, most, unit=unit)
    if arcmin is None:
        one = _at_the_load(kinds.LOST_MOTION, conditions, 1, unit).required or 1
        doubt = (Status.CONFIRM, Reason.NO_BACKLASH_FIGURE)
        return kinds.LOST_MOTION.check(*doubt, None, most, unit=unit, details={"most": most / one})
    shown = _at_the_load(kinds.LOST_MOTION, conditions, arcmin, unit)
    check = kinds.LOST_MOTION.compare(shown.required or 0, most, shown.working, unit=unit)
    return check._replace(details=shown.details)


def short_stroke(
    duty: Duty, conditions: Conditions, backlash_arcmin: float | None, factor: float
) -> list[Check]:
    """A stroke that reverses must be several times the backlash, or much of it is lost."""
    stroke = shortest_reversal_deg(duty)
    backlash = (backlash_arcmin or LARGEST_BACKLASH_ARCMIN) / 60
    if within(backlash * factor, stroke):
        return []
    details = {"stroke": stroke, "times": factor, "most": stroke * 60 / factor}
    if backlash_arcmin is None:
        doubt = Status.CONFIRM, Reason.STROKE_BACKLASH_UNKNOWN
        return [kinds.LOST_MOTION.check(*doubt, None, stroke / factor, unit="°", details=details)]

    def working() -> list[str]:
        times = figure(stroke / backlash)
        return [
            f"{plain(backlash_arcmin)}′ / 60 = {figure(backlash)}°",
            f"{figure(stroke)}° / {figure(backlash)}° = {times} < {plain(factor)}",
        ]

    if not within(backlash, stroke):
        outcome = Status.FAIL, Reason.STROKE_WITHIN_BACKLASH, backlash, stroke
    elif conditions.max_lost_motion_deg or conditions.max_lost_motion_mm:
        return []  # the user has said how much lost motion is acceptable
    else:
        outcome = Status.CONFIRM, Reason.STROKE_NEAR_BACKLASH, backlash, stroke / factor
    return [kinds.LOST_MOTION.check(*outcome, working, unit="°", details=details)]
