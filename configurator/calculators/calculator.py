"""The Cyclo look-up, the starting time and the C × Z check.

The two checks use the inertias that the look-up finds.
"""

import re
from collections.abc import Mapping
from typing import TypeVar

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.models import CycloInertia, MotorKind
from common.numbers import normalise
from configurator.calculators import cyclo
from configurator.selection.axis.errors import InputError
from configurator.selection.forms.fields import NumberField, choice_field, show_in_units
from configurator.selection.forms.gearmotor import CycleForm, StartForm
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing import bounds
from configurator.sizing.checks import Check
from configurator.sizing.gearmotor import starting

Form = TypeVar("Form", bound=forms.Form)
_ROTOR_KGM2 = bounds.Bounds(1e-7, 1000)


def _text(label: object, hint: object) -> forms.CharField:
    return forms.CharField(label=label, help_text=hint, required=False, initial="", max_length=50)  # type: ignore[arg-type]


class CycloForm(forms.Form):
    model = _text(
        _("Model"), _("For example CNHM2-6115-EP-29. The model overrides the fields below.")
    )
    build = choice_field(_("Build"), CycloInertia.Build.choices, "gearmotor")
    cyclo_frame = _text(_("Frame"), _("Such as 6115 or 6090SK. For two stages, the output stage."))
    cyclo_ratio = NumberField(
        _("Ratio"), "", bounds.GEAR_RATIO, _("The overall ratio of the unit.")
    )
    first_frame = _text(_("Input stage: frame"), _("For a two-stage unit only."))
    first_ratio = NumberField(_("Input stage: ratio"), "", bounds.GEAR_RATIO)
    kind = choice_field(_("Kind of motor"), MotorKind.choices, "premium")
    motor_kw = NumberField(_("Motor power"), "kW", bounds.POWER_KW)
    poles = choice_field(_("Poles"), [("4", "4"), ("6", "6")], "4")
    with_brake = choice_field(
        _("Motor brake"), [("no", _("No brake")), ("yes", _("With a brake"))], "no"
    )

    def drive(self) -> cyclo.CycloDrive | None:
        data = self.cleaned_data
        frame, first = (normalise(data[name]).upper() for name in ("cyclo_frame", "first_frame"))
        drive = cyclo.CycloDrive(
            data["build"],
            re.sub("D[A-Z]$", "", frame),
            data["cyclo_ratio"],
            bool(first or data["first_ratio"]),
            first,
            data["first_ratio"],
            data["kind"],
            int(data["poles"]),
            data["motor_kw"],
            data["with_brake"] == "yes",
        )
        return cyclo.with_model(drive, data["model"]) if data["model"] else drive if frame else None


class DrivenForm(forms.Form):
    motor_inertia_kgm2 = NumberField(
        _("Motor inertia"),
        "kg·m²",
        _ROTOR_KGM2,
        _("Include the brake. If empty, the catalog's figure is used."),
    )
    reducer_inertia_kgm2 = NumberField(
        _("Reducer inertia"),
        "kg·m²",
        bounds.LOAD_INERTIA_KGM2,
        _("If empty, the catalog's figure is used."),
    )
    load_inertia_kgm2 = NumberField(
        _("Load inertia"), "kg·m²", bounds.LOAD_INERTIA_KGM2, _("At the output shaft.")
    )
    ratio = NumberField(
        _("Ratio"),
        "",
        bounds.GEAR_RATIO,
        _("If empty, the catalog's figure is used. Enter 1 for no reducer."),
    )
    motor_rpm = NumberField(_("Motor speed"), "r/min", bounds.MOTOR_SPEED_RPM)
    load_torque_nm = NumberField(
        _("Full-load torque TL"), "N·m", bounds.TORQUE_SIZE_NM, _("At the motor shaft.")
    )


FORMS = (CycloForm, DrivenForm, StartForm, CycleForm)
FIELDS = {name: field for form in FORMS for name, field in form.base_fields.items()}


class Calculator:
    def __init__(self, catalog: Catalog, values: Mapping[str, str], units: str) -> None:
        self.catalog, self.units = catalog, units
        self.values = {name: values.get(name, field.initial) for name, field in FIELDS.items()}
        self.forms: list[forms.Form] = []
        self.cyclo_form, self.driven = self._bound(CycloForm), self._bound(DrivenForm)
        self.start, self.cycle = self._bound(StartForm), self._bound(CycleForm)
        self.found = self._look_up()
        self.missing: list[str] = []
        self.checks: list[Check] = []
        if not any(form.errors for form in self.forms):
            self._check()

    def _bound(self, kind: type[Form]) -> Form:
        form = kind(self.values)
        show_in_units(form, self.units)
        self.forms.append(form)
        return form

    def _look_up(self) -> cyclo.CycloResult | None:
        form = self.cyclo_form
        try:
            drive = form.drive() if form.is_valid() else None
            return cyclo.look_up(drive) if drive else None
        except InputError as error:
            from_model = form.data["model"] and error.field.startswith("cyclo_")
            form.add_error("model" if from_model else error.field, str(error))
            return None

    def _check(self) -> None:
        start, cycle, found = self.start.start(), self.cycle.cycle(), self.found
        if not (start or cycle):
            return
        figures = {name: v for name, v in self.driven.cleaned_data.items() if v is not None}
        if found:
            looked_up = {
                "motor_inertia_kgm2": found.motor_kgm2,
                "reducer_inertia_kgm2": found.gears_kgm2,
                "ratio": found.drive.ratio,
            }
            figures = {name: value for name, value in looked_up.items() if value} | figures
        needed = [
            name for name in self.driven.fields if start or "inertia" in name or name == "ratio"
        ]
        self.missing = [
            str(self.driven.fields[name].label) for name in needed if name not in figures
        ]
        if self.missing:
            return
        motor = figures["motor_inertia_kgm2"]
        driven = (
            figures["reducer_inertia_kgm2"] + figures["load_inertia_kgm2"] / figures["ratio"] ** 2
        )
        if start:
            speed, load = figures["motor_rpm"], figures["load_torque_nm"]
            self.checks.append(starting.starting_time(start, motor + driven, speed, load))
        if cycle:
            # The thermal limits apply only while the listed motor's inertia is not overridden.
            listed = found.motor if found and found.motor_kgm2 == motor else None
            limits = self.catalog.gearmotors.figures_of(listed).thermal_limits if listed else ()
            self.checks.append(starting.thermal_capacity(cycle, motor, driven, limits))

    @property
    def motor_name(self) -> str:
        motor = self.found and self.found.motor
        brake = (
            gettext("With a brake")
            if self.found and self.found.drive.brake
            else gettext("No brake")
        )
        return f"{motor}, {brake}" if motor else ""
