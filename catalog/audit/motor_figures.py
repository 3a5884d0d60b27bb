"""Compares a motor's figures with each other, and with the usual ranges of servo motors."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

from django.utils.translation import gettext as _

from catalog.audit.findings import Finding, field_label, unusual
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
    ("mass_kg", "rated_torque_nm", 0.3, 5),
    ("mass_with_brake_kg", "mass_kg", 1, 2.5),
    ("shaft_length_mm", "shaft_mm", 1, 5),
    ("flange_mm", "bolt_circle_mm", 0.7, 1.1),
)
USUAL_INERTIA_RATIOS = (3.5, 45)
USUAL_LIMITS = {"ambient_max_c": (30, 100), "altitude_max_m": (1000, 6000)}
USUAL_RUN_UP_MS = (2, 150)
# In each pair, the first figure cannot be used without the second.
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
    (_Name.DERATING_FROM_M, _Name.DERATING_UP_TO_M),
    (_Name.SHORTEST_LEVER, _Name.LONGEST_LEVER),
)


def findings(motors: Iterable[Motor]) -> Iterator[Finding]:
    for motor in motors:
        for message in (*_outside_usual(motor), *_incomplete(motor)):
            yield Finding.about(motor, message)
    yield from _assumptions()


def _outside_usual(motor: Motor) -> Iterator[str]:
    for name, other, low, high in USUAL_MULTIPLES:
        if scale := getattr(motor, other):
            yield from unusual(
                field_label(Motor, name), getattr(motor, name), low * scale, high * scale
            )
    for name, (low, high) in USUAL_LIMITS.items():
        yield from unusual(field_label(Motor, name), getattr(motor, name), low, high)
    ratio = motor.allowed_inertia_ratio
    yield from unusual(field_label(Motor, "allowed_inertia_ratio"), ratio, *USUAL_INERTIA_RATIOS)
    if rotor := motor.rotor_inertia_kgcm2:
        run_up_ms = 0.1 * rotor * (motor.rated_speed_rpm * math.tau / 60) / motor.rated_torque_nm
        yield from unusual(_("The rotor's time to rated speed (ms)"), run_up_ms, *USUAL_RUN_UP_MS)


def _incomplete(motor: Motor) -> Iterator[str]:
    for name, needed in NEEDS:
        if getattr(motor, name) is not None and getattr(motor, needed) is None:
            message = _("“%(figure)s” is given, but “%(needed)s” is not.")
            yield message % {
                "figure": field_label(Motor, name),
                "needed": field_label(Motor, needed),
            }


def _assumptions() -> Iterator[Finding]:
    rows = {row.name: row for row in MotorAssumption.objects.all()}
    for names in RISING_ASSUMPTIONS:
        for lower, higher in pairwise(rows[name] for name in names if name in rows):
            if lower.value > higher.value:
                yield Finding.about(lower, _("This figure is above “%s”.") % higher)
