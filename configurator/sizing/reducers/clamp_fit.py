"""A motor on a unit that takes any flange within its ranges."""

from dataclasses import astuple

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status
from configurator.sizing.equipment import Clamp, Flange, Span
from configurator.sizing.figures import plain
from configurator.sizing.reasons import Reason

# In mm for each ∛(N·m) of rated torque. No motor in the shipped catalog has a shaft this thin.
THINNEST_SHAFT = 7


def is_offered(shaft_mm: float | None, rated_torque_nm: float, clamp: Span) -> bool:
    """A shaft that is unknown is ruled out only by a clamp too small for any such motor's.

    >>> is_offered(19, 2.4, Span(None, 14)), is_offered(None, 2.4, Span(None, 14))
    (False, True)
    >>> is_offered(None, 16, Span(None, 14))
    False
    """
    if shaft_mm is not None:
        return not clamp.excludes(shaft_mm)
    return clamp.most is None or clamp.most >= THINNEST_SHAFT * rated_torque_nm ** (1 / 3)


def check_clamp(motor: Flange, clamp: Clamp) -> Check:
    """It passes only where shaft, pilot and bolt circle are all known, and within known ranges."""

    def working() -> list[str]:
        sizes = zip(("LA", "LB", "d"), astuple(motor), clamp, strict=True)
        return [_size_working(*size) for size in sizes]

    status, reason = mounting_status(motor, clamp)
    return kinds.MOUNTING.check(status, reason, working=working, details=_details(motor, clamp))


def mounting_status(motor: Flange, clamp: Clamp) -> tuple[Status, Reason]:
    if clamp.shaft.excludes(motor.shaft_mm):
        return Status.FAIL, Reason.SHAFT_NOT_TAKEN
    if clamp.pilot.excludes(motor.pilot_mm) or clamp.bolt_circle.excludes(motor.bolt_circle_mm):
        return Status.CONFIRM, Reason.ADAPTER_DIFFERS
    for unknown, reason in (
        (motor.shaft_mm is None, Reason.MOTOR_SHAFT_UNKNOWN),
        # Makers print "up to 14" for a clamp that takes thinner shafts in a bushing.
        (clamp.shaft.most is None, Reason.NO_CLAMP_SIZE),
        (None in clamp.bolt_circle, Reason.NO_BOLT_CIRCLE_RANGE),
        (None in clamp.pilot, Reason.NO_PILOT_RANGE),
        (motor.pilot_mm is None, Reason.MOTOR_PILOT_UNKNOWN),
        (motor.bolt_circle_mm is None, Reason.MOTOR_BOLT_CIRCLE_UNKNOWN),
    ):
        if unknown:
            return Status.CONFIRM, reason
    return Status.PASS, Reason.WITHIN_RANGES


def _details(motor: Flange, clamp: Clamp) -> dict[str, float]:
    figures = {
        "shaft": motor.shaft_mm,
        "pilot": motor.pilot_mm,
        "circle": motor.bolt_circle_mm,
        "clamp": clamp.shaft.most,
    }
    return {name: size for name, size in figures.items() if size is not None}


def _size_working(symbol: str, size_mm: float | None, span: Span) -> str:
    size, least, most = ("?" if mm is None else plain(mm) for mm in (size_mm, *span))
    unsure = size_mm is None or span.most is None or (span.least is None and symbol != "d")
    relation = "∉" if span.excludes(size_mm) else "/" if unsure else "∈"
    return f"{symbol}: {size} {relation} [{least}, {most}] mm"
