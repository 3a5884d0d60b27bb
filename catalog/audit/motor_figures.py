"""A motor's data sheet figures, against each other and against what servo motors are like."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog.audit.findings import Finding
from catalog.models import Motor, MotorAssumption

_Name = MotorAssumption.Name
# Each figure's usual range, as a multiple of another. The shipped motors lie well inside.
USUAL_MULTIPLES = (
    ("rotor_inertia_with_brake_kgcm2", "rotor_inertia_kgcm2", 1, 2.5),
    ("brake_torque_nm", "rated_torque_nm", 0.6, 5.5),
    ("peak_holds_to_rpm", "rated_speed_rpm", 0.5, 2.5),
    ("peak_holds_to_rpm", "max_speed_rpm", 0.2, 1),
    ("peak_at_max_speed_nm", "peak_torque_nm", 0.15, 1),
    ("continuous_at_max_speed_nm", "rated_torque_nm", 0.15, 1),
    ("sure_torque_nm", "rated_torque_nm", 0.2, 1),
)
USUAL_INERTIA_RATIOS = (3.5, 45)
USUAL_RUN_UP_MS = (2, 150)
# The first of each pair is of no use without the second.
NEEDS = (
    ("peak_holds_to_rpm", "peak_torque_nm"),
    ("peak_holds_to_rpm", "max_speed_rpm"),
    ("continuous_at_max_speed_nm", "max_speed_rpm"),
    ("rotor_inertia_with_brake_kgcm2", "rotor_inertia_kgcm2"),
)
RISING_ASSUMPTIONS = (
    (_Name.LIGHT_RUN_UP, _Name.MEDIAN_RUN_UP, _Name.RUN_UP),
    (_Name.LARGE_RATIO, _Name.SMALL_RATIO, _Name.FAIL_RATIO),
    (_Name.OVERLOAD_TIME, _Name.OVERLOAD_SHORT, _Name.OVERLOAD_LONG),
)


def findings(motors: Iterable[Motor]) -> Iterator[Finding]:
    for motor in motors:
        for message in (*_unusual(motor), *_incomplete(motor)):
            yield Finding.about(motor, message)
    yield from _assumptions()


def _unusual(motor: Motor) -> Iterator[str]:
    for name, other, low, high in USUAL_MULTIPLES:
        if scale := getattr(motor, other):
            yield from _outside(_label(name), getattr(motor, name), low * scale, high * scale)
    ratio = motor.allowed_inertia_ratio
    yield from _outside(_label("allowed_inertia_ratio"), ratio, *USUAL_INERTIA_RATIOS)
    if rotor := motor.rotor_inertia_kgcm2:
        run_up_ms = 0.1 * rotor * (motor.rated_speed_rpm * math.tau / 60) / motor.rated_torque_nm
        yield from _outside(_("The rotor's time to rated speed (ms)"), run_up_ms, *USUAL_RUN_UP_MS)


def _outside(figure: str, value: float | None, low: float, high: float) -> Iterator[str]:
    """Zero is no slipped decimal point."""
    if value and not low <= value <= high:
        message = _("%(figure)s is %(value)s. The usual range is %(low)s to %(high)s.")
        numbers = {"value": value, "low": low, "high": high}
        texts = {name: f"{float(f'{x:.3g}'):,.10g}" for name, x in numbers.items()}
        yield message % {"figure": figure, **texts}


def _incomplete(motor: Motor) -> Iterator[str]:
    for name, needed in NEEDS:
        if getattr(motor, name) is not None and getattr(motor, needed) is None:
            message = _("“%(figure)s” is given, but “%(needed)s” is not.")
            yield message % {"figure": _label(name), "needed": _label(needed)}


def _label(name: str) -> str:
    return str(capfirst(Motor._meta.get_field(name).verbose_name))  # type: ignore[union-attr]


def _assumptions() -> Iterator[Finding]:
    rows = {row.name: row for row in MotorAssumption.objects.all()}
    for names in RISING_ASSUMPTIONS:
        for lower, higher in pairwise(rows[name] for name in names if name in rows):
            if lower.value > higher.value:
                yield Finding.about(lower, _("This figure is above “%s”.") % higher)
