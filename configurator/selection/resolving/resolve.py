"""From an axis to what sizing takes. Every entrance comes through here."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog.models import DrivenMachine, Motor
from catalog.ratios import Ratio
from configurator.selection.axis.declaring import inputs_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.axis.model import Axis
from configurator.selection.axis.servo import Limits, Servo, UnlistedMotor
from configurator.selection.resolving.deriving import Derived, in_sizing_terms
from configurator.selection.resolving.gearmotor_request import (
    GearmotorRequest,
    gearmotor_request,
    gearmotor_warnings,
)
from configurator.selection.resolving.refusals import not_one_of
from configurator.selection.resolving.request import (
    FLANGE_SIZES,
    Request,
    doubted_figures,
    likely_slips,
    validate,
)
from configurator.selection.resolving.unlisted import own_motor_of
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.motion.cycle import Motion

Found = TypeVar("Found")
# The fields of a `Request` that `_about_the_servo` gives.
_OF_THE_SERVO = (
    *("motor", "flange", "data_sheet", "ratio", "frame", "maker", "series"),
    *(spec.name for spec in inputs_of(Limits)),
)


@dataclass(frozen=True)
class Resolved:
    catalog: Catalog
    axis: Axis
    derived: Derived

    @cached_property
    def request(self) -> Request | GearmotorRequest:
        drive = self.axis.drive
        if isinstance(drive, Gearmotor):
            tables, source = self.catalog.gearmotors, self.axis.source
            typed = gearmotor_request(tables, drive, source, self.derived, self.remarks)
            return typed.heavier_by(self.axis.conditions.safety_factor or 1)
        request = self._for_this_load(_about_the_servo(self.catalog, drive))
        validate(self.catalog, request)
        return request

    @property
    def motion(self) -> Motion | None:
        """Of a mechanism. Segments that were copied from one have none."""
        return None if self.derived.load.copied else self.derived.load.motion

    @property
    def driven_machine(self) -> DrivenMachine | None:
        return self.catalog.gearmotors.machines.get(getattr(self.axis.drive, "driven_machine", ""))

    def warnings(self) -> list[str]:
        of_the_drive = (
            likely_slips(self.request)
            if isinstance(self.request, Request)
            else gearmotor_warnings(self.catalog.gearmotors, self.axis)
        )
        return [*self.derived.warnings(), *of_the_drive]

    def remarks(self) -> list[str]:
        """What every candidate's assumptions start with."""
        if (language := get_language()) not in self._remarks:
            self._remarks[language] = [*self.derived.assumptions(), *self.warnings()]
        return list(self._remarks[language])

    @cached_property
    def _remarks(self) -> dict[str | None, list[str]]:
        return {}

    def request_for(self, axis: Axis) -> Request:
        """Of an axis with this one's servo, which is not looked up again."""
        assumed = self.catalog.motor_assumptions
        derived = Derived.of(axis.source, axis.conditions, self.derived.units, assumed)
        servo = {name: getattr(self.request, name) for name in _OF_THE_SERVO}
        return Resolved(self.catalog, axis, derived)._for_this_load(servo)

    def heavier_by(self, factor: float) -> Request:
        assert isinstance(self.request, Request)
        return self.request.heavier_by(factor)

    def _for_this_load(self, servo: dict[str, Any]) -> Request:
        derived, spared = self.derived, self.derived.on_own_bearings
        if derived.duty is None:
            raise InputError("load_power_kw", _("This field belongs to the other procedure."))
        conditions, factor = derived.conditions, derived.typed.safety_factor
        if conditions.stop_travel_mm and not (conditions.brake and conditions.lever_mm):
            message = _(
                "This needs a motor with a brake, and a mechanism that moves its load in "
                "a straight "
                "line."
            )
            raise InputError("stop_travel_mm", message)
        if recorded := self._recorded_with(servo["motor"]):
            conditions = replace(conditions, recorded_with=recorded)
        request = Request(
            derived.duty,
            conditions,
            speeds_at_motor=derived.load.at_motor,
            units=derived.units,
            remarks=self.remarks,
            on_own_bearings=spared.conditions if spared else None,
            unconfirmed=derived.unconfirmed,
            cautions=lambda: list(derived.cautions(braked=derived.typed.brake)),
            room_factor=None if factor else self.catalog.motor_assumptions.room_factor,
            **servo,
        )
        if doubted := doubted_figures(self.catalog, request):
            request = replace(request, unconfirmed=request.unconfirmed.union(doubted))
        return request.heavier_by(factor or 1)

    def _recorded_with(self, motor: Motor | None) -> tuple[float, float] | None:
        """The ratio and the efficiency, for a trace that was recorded at this very motor."""
        load = self.derived.load
        read = load.recording.assumed if load.recording and not load.copied else {}
        same = motor and motor.model in (read.get("motor"), read.get("recorded_on"))
        return (read["ratio"], read["efficiency"]) if same and read["ratio"] else None


def resolve(
    catalog: Catalog, axis: Axis, units: str = "si", derived: Derived | None = None
) -> Resolved:
    """Raises `InputError`. `units` are for texts only. A form has `derived` already."""
    if (named := _by_catalog_names(catalog, axis)) is not axis:
        axis, derived = named, None
    resolved = Resolved(
        catalog,
        axis,
        derived or Derived.of(axis.source, axis.conditions, units, catalog.motor_assumptions),
    )
    resolved.request  # noqa: B018 (it raises here, and not where it is first used)
    return resolved


def _by_catalog_names(catalog: Catalog, axis: Axis) -> Axis:
    """With its motor and limits spelt as in the catalog. A nameplate's suffix may mean a brake."""
    servo, typed, index = axis.drive, axis.conditions, catalog.motor_index
    if not isinstance(servo, Servo):
        return axis
    motor, limits = servo.motor, servo.limits
    if motor and isinstance(motor, str) and motor not in catalog.motors:
        if listed := index.with_brake(motor):
            typed = replace(typed, brake=True)
        motor = (listed or looked_up("motor", index.exactly, motor)).model
    maker = looked_up("maker", catalog.maker_code, limits.maker) if limits.maker else None
    series = tuple(looked_up("series", catalog.series_code, code) for code in limits.series)
    if (motor, maker, series) == (servo.motor, limits.maker, limits.series):
        return axis
    servo = replace(servo, motor=motor, limits=replace(limits, maker=maker, series=series))
    return Axis(servo, axis.source, typed)


def looked_up(field: str, find: Callable[[str], Found], name: str) -> Found:
    try:
        return find(name)
    except LookupError as error:
        raise InputError(field, str(error)) from error


def _about_the_servo(catalog: Catalog, servo: Servo) -> dict[str, Any]:
    limits, motor = servo.limits, _motor(catalog, servo.motor)
    if motor and limits.maker not in (None, motor.maker.code):
        message = _("%(motor)s is made by %(maker)s.") % {"motor": motor, "maker": motor.maker}
        raise InputError("maker", message)
    sheet = in_sizing_terms(servo.data_sheet)
    if sheet and not motor:
        raise InputError("motor_data_sheet", _("Data sheet figures need a motor."))
    offered = catalog.ratios if servo.ratio is not None else []
    if offered and servo.ratio not in offered and not _own_ratio(catalog, motor, servo.ratio):
        raise InputError("ratio", not_one_of(Ratio(servo.ratio or 0), list(map(str, offered))))
    if servo.frame and not (motor and catalog.offers_frame(motor, servo.ratio, servo.frame)):
        message = _("The frame “%s” is not offered for this motor and ratio.")
        raise InputError("frame", message % servo.frame)
    return {
        "motor": motor,
        "flange": {name: sheet.pop(name) for name in FLANGE_SIZES if name in sheet},
        "data_sheet": sheet,
        "ratio": servo.ratio,
        "frame": servo.frame,
        "maker": limits.maker,
        "series": list(limits.series),
        **in_sizing_terms(limits),
    }


def _own_ratio(catalog: Catalog, motor: Motor | None, ratio: float | None) -> bool:
    """An unlisted motor may fit a unit that no listed one does."""
    return motor is not None and any(p.unit.ratio == ratio for p in catalog.pairs_of(motor))


def _motor(catalog: Catalog, given: str | UnlistedMotor | None) -> Motor | None:
    if isinstance(given, UnlistedMotor):
        return catalog.adopt(own_motor_of(given))
    return catalog.motors[given] if given else None
