"""An axis to and from the API's JSON."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.translation import gettext as _

from catalog.ratios import Ratio
from configurator.api.duties import duty_json, in_duty, source_of
from configurator.api.fields import given, json_of, part_of, paths_of
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import Use, input_of, inputs_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.gearmotor import (
    Brake,
    Gearmotor,
    RatedUnit,
    Starting,
    StartsAndStops,
)
from configurator.selection.axis.model import Axis
from configurator.selection.axis.servo import DataSheet, Limits, Servo, UnlistedMotor
from configurator.selection.axis.sources import Source, SteadyPower

# The parts of a gearmotor, by their name in both.
_PARTS = {"cycle": StartsAndStops, "start": Starting, "brake": Brake, "unit": RatedUnit}
_SERVO_PATHS = {
    **paths_of(Conditions, "conditions."),
    **paths_of(DataSheet, "motor_data_sheet."),
    **paths_of(UnlistedMotor, "unlisted_motor."),
}
_GEARMOTOR_PATHS = {
    **{
        link: path
        for name, kind in _PARTS.items()
        for link, path in paths_of(kind, f"{name}.").items()
    },
    **paths_of(Gearmotor),
}


def servo_axis(sent: Any) -> Axis:
    """Of a `SelectionIn`."""
    if sent.motor and sent.unlisted_motor:
        raise InputError("unlisted_motor", _("Give a listed motor or an unlisted one, not both."))
    servo = Servo(
        part_of(UnlistedMotor, sent.unlisted_motor) if sent.unlisted_motor else sent.motor,
        sent.ratio and Ratio(sent.ratio),
        sent.frame or "",
        part_of(DataSheet, sent.motor_data_sheet) if sent.motor_data_sheet else DataSheet(),
        part_of(Limits, sent, maker=sent.maker, series=tuple(sent.series or ())),
    )
    source = source_of(sent.duty, "duty.", sent.speeds_at)
    return Axis(servo, source, part_of(Conditions, sent.conditions))


def gearmotor_axis(sent: Any, *, strict: bool = True) -> Axis:
    """Of a `GearmotorSelectionIn`. If `strict`, what its procedure would not read is refused."""
    parts: dict[str, Any] = {
        n: part_of(kind, one) for n, kind in _PARTS.items() if (one := getattr(sent, n))
    }
    drive, conditions = part_of(Gearmotor, sent, **parts), given(Conditions, sent)
    conditions.pop("brake", None)  # at the top it is the gearmotor's own, and not a servo's
    for name, value in given(Conditions, sent.conditions).items() if sent.conditions else ():
        if conditions.setdefault(name, value) != value:
            field = input_of(Conditions, name).json.name
            raise InputError(
                f"conditions.{field}", _("This field is given twice, with different values.")
            )
    if strict and (stray := next(_strays(sent, drive), None)):
        raise InputError(stray, _("This field belongs to the other procedure."))
    if strict and sent.machine and "shock" in conditions:
        raise InputError("shock", _("The driven machine already determines the load class."))
    return Axis(drive, _gearmotor_source(sent), Conditions(**conditions))


def _strays(sent: Any, drive: Gearmotor) -> Iterator[str]:
    """JSON has no other tab to keep them for, so each may be a mistake."""
    use = Use.INVERTER if sent.duty else Use.CONTINUOUS
    if sent.duty:
        steady = ("load_power_kw", "output_speed_rpm", "load_inertia_kgm2", "cycle", "start")
        yield from (name for name in steady if getattr(sent, name) is not None)
    for prefix, part in (("unit.", drive.unit), ("", drive)):
        for spec in inputs_of(type(part)):
            if use not in spec.use and getattr(part, spec.name) != spec.default:
                yield prefix + spec.json.name


def _gearmotor_source(sent: Any) -> Source:
    if sent.duty:
        return source_of(sent.duty, "duty.")
    if sent.load_power_kw is None or sent.output_speed_rpm is None:
        field = "output_speed_rpm" if sent.load_power_kw else "load_power_kw"
        raise InputError(field, _("Give a load power and an output speed, or a duty."))
    return part_of(SteadyPower, sent)


@contextmanager
def errors_by_path(axis: Axis) -> Iterator[None]:
    """Names the field of an error in resolving or selecting as the API does."""
    try:
        yield
    except InputError as error:
        if of_the_duty := in_duty(error, axis.source, "duty."):
            too_fast = isinstance(axis.drive, Gearmotor) and error.field == "speed_rpm"
            raise InputError("duty", str(error)) if too_fast else of_the_duty from error
        paths = _SERVO_PATHS if isinstance(axis.drive, Servo) else _GEARMOTOR_PATHS
        load = paths_of(SteadyPower)
        if not isinstance(axis.source, SteadyPower):
            load = dict.fromkeys(load, "duty")
        raise InputError({**load, **paths}.get(error.field, error.field), str(error)) from error


def body_of(axis: Axis) -> dict[str, Any]:
    """For `/selections`, or with a gearmotor for `/gearmotor-selections`."""
    drive, source = axis.drive, axis.source
    more: dict[str, Any]
    body: dict[str, Any] = (
        json_of(source) if isinstance(source, SteadyPower) else {"duty": duty_json(source)}
    )
    if getattr(source, "speed_at", "") == "motor":
        body["speeds_at"] = "motor"
    if isinstance(drive, Gearmotor):
        body |= json_of(drive)
        more = {name: json_of(part) for name in _PARTS if (part := getattr(drive, name))}
    else:
        body |= json_of(drive.limits)
        unlisted = isinstance(drive.motor, UnlistedMotor)
        more = {
            "motor": None if unlisted else drive.motor,
            "unlisted_motor": json_of(drive.motor) if unlisted else None,
            "motor_data_sheet": json_of(drive.data_sheet),
            "ratio": drive.ratio and Ratio(drive.ratio).number,
            "frame": drive.frame,
            "maker": drive.limits.maker,
            "series": list(drive.limits.series),
        }
    more["conditions"] = json_of(axis.conditions)
    return body | {name: value for name, value in more.items() if value}
