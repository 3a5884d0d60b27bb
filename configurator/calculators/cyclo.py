"""A Cyclo drive's inertia at its input, by its model or by frame and ratio."""

import math
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.models import CycloFan, CycloInertia, InductionMotor, MotorKind
from common.numbers import normalise
from configurator.selection.axis.errors import InputError
from configurator.sizing.bounds import KGM2_PER_KGCM2
from configurator.sizing.figures import plain

Build = CycloInertia.Build
_MODEL = re.compile(
    r"(?P<type>[A-Z]{3,5})?(?:(?P<symbol>\d+H?)?-)?(?P<frame>6\d{3}(?:SK)?)(?P<double>D[A-Z])?"
    r"(?P<suffixes>(?:-[A-Z][A-Z\d]*)*)-(?P<ratio>\d{1,7}(?:\.\d)?)"
)
# The model suffixes that appear in the catalogs' examples. Others may exist.
_KINDS = {"EP": MotorKind.PREMIUM, "AP": MotorKind.INVERTER_PREMIUM}


@dataclass(frozen=True)
class CycloDrive:
    build: str
    frame: str  # of the output stage
    ratio: float | None
    two_stage: bool = False
    first_frame: str = ""
    first_ratio: float | None = None
    kind: str = MotorKind.PREMIUM
    poles: int = 4
    power_kw: float | None = None
    brake: bool = False
    unread: tuple[str, ...] = ()  # the parts of the model name that are not in our data


class CycloResult(NamedTuple):
    drive: CycloDrive
    gears_kgm2: float
    motor: InductionMotor | None
    motor_kgm2: float | None
    working: list[str]
    notes: list[str]

    @property
    def total_kgm2(self) -> float:
        return self.gears_kgm2 + (self.motor_kgm2 or 0)


def with_model(drive: CycloDrive, typed: str) -> CycloDrive:
    """Overrides the chosen fields with those that the model name states, and keeps the others."""
    found = _MODEL.fullmatch("".join(normalise(typed).upper().split()))
    if found is None:
        raise InputError("model", _("This is not a model name such as CNHM2-6115-EP-29."))
    kind, symbol, suffixes = found["type"] or "", found["symbol"], found["suffixes"].split("-")[1:]
    build = drive.build
    if kind or symbol:
        geared = symbol or kind.endswith("M")
        build = (
            Build.GEARMOTOR_P
            if kind in ("PHHM", "PVVM")
            else Build.GEARMOTOR
            if geared
            else Build.REDUCER
        )
    sized = (
        InductionMotor.objects.filter(symbol=symbol, poles=drive.poles).first() if symbol else None
    )
    return replace(
        drive,
        build=build,
        frame=found["frame"],
        ratio=float(found["ratio"]),
        two_stage=bool(found["double"]),
        kind=next((_KINDS[suffix] for suffix in suffixes if suffix in _KINDS), drive.kind),
        power_kw=sized.power_kw if sized else drive.power_kw,
        unread=(
            *([symbol] if symbol and not sized else []),
            *(s for s in suffixes if s not in _KINDS),
        ),
    )


def look_up(drive: CycloDrive) -> CycloResult:
    if not drive.ratio:
        raise InputError("cyclo_ratio", _("Enter a number."))
    if drive.two_stage:
        gears, working, rows = _two_stages(drive, drive.ratio)
    else:
        row = _stage(drive.build, drive.frame, drive.ratio, "cyclo_frame", "cyclo_ratio")
        gears, working, rows = (
            row.inertia_kgcm2,
            [f"JC = {plain(row.inertia_kgcm2)} × 10⁻⁴ kg·m²"],
            [row],
        )
    motor = None if drive.build == Build.REDUCER else _motor(drive)
    motor_kgm2 = motor and (motor.braked_inertia_kgm2 if drive.brake else motor.inertia_kgm2)
    if motor and not motor_kgm2:
        raise InputError("with_brake", _("The catalog has no figure for this motor with a brake."))
    notes = [row.note for row in rows if row.note]
    if drive.unread:
        message = _(
            "The symbol “%s” in this model is not in our data. Check the motor and brake fields."
        )
        notes.append(message % ", ".join(drive.unread))
    return CycloResult(drive, gears * KGM2_PER_KGCM2, motor, motor_kgm2 or None, working, notes)


def _two_stages(drive: CycloDrive, ratio: float) -> tuple[float, list[str], list[CycloInertia]]:
    if not (drive.first_frame and drive.first_ratio):
        message = _(
            "Enter the input stage of this two-stage unit. Our data has no table of input stages."
        )
        raise InputError("first_ratio" if drive.first_frame else "first_frame", message)
    first = _stage(drive.build, drive.first_frame, drive.first_ratio, "first_frame", "first_ratio")
    second = _stage(drive.build, drive.frame, ratio / first.ratio, "cyclo_frame", "first_ratio")
    fans = CycloFan.objects.all() if drive.build == Build.REDUCER else []
    fan = sum(row.inertia_kgcm2 for row in fans if drive.frame in row.frames.split())
    total = first.inertia_kgcm2 + (second.inertia_kgcm2 - fan) / first.ratio**2
    output = (
        f"({plain(second.inertia_kgcm2)} − {plain(fan)})" if fan else plain(second.inertia_kgcm2)
    )
    working = [
        f"{drive.first_frame} 1/{plain(first.ratio)} + {drive.frame} 1/{plain(second.ratio)}",
        f"JC = {plain(first.inertia_kgcm2)} + {output} / {plain(first.ratio)}²"
        f" = {plain(total)} × 10⁻⁴ kg·m²",
    ]
    return total, working, [first, second]


def _stage(
    build: str, frame: str, ratio: float, frame_field: str, ratio_field: str
) -> CycloInertia:
    rows = [row for row in CycloInertia.objects.filter(build=build) if frame in row.frames.split()]
    if not rows:
        raise InputError(frame_field, _("The catalog has no frame “%s” in this build.") % frame)
    for row in rows:
        if math.isclose(row.ratio, ratio):
            return row
    figures = {
        "frame": frame,
        "ratio": plain(ratio),
        "known": ", ".join(plain(r.ratio) for r in rows),
    }
    message = _("Frame %(frame)s has no single-stage ratio %(ratio)s. Its ratios are: %(known)s")
    raise InputError(ratio_field, message % figures)


def _motor(drive: CycloDrive) -> InductionMotor:
    rows = list(InductionMotor.objects.filter(kind=drive.kind, poles=drive.poles))
    for row in rows:
        if row.power_kw == drive.power_kw:
            return row
    if not rows:
        raise InputError("poles", _("The catalog has no such motor with this number of poles."))
    message = _("%(kind)s: choose another kind of motor, or enter one of these powers: %(known)s")
    known = ", ".join(plain(row.power_kw) for row in rows)
    raise InputError("motor_kw", message % {"kind": MotorKind(drive.kind).label, "known": known})
