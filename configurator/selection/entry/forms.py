"""The inputs of a selection. Field names are the link's parameters, and so are fixed for good."""

from dataclasses import fields
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.models import Drive as DriveChoices
from catalog.models import Motor
from catalog.models import Shock as ShockChoices
from configurator.selection.entry.fields import NumberField, choice_field
from configurator.selection.stock.pairs import in_kgm2
from configurator.sizing import bounds
from configurator.sizing.conditions import Conditions, Drive, Shock
from configurator.sizing.duty import Duty, trapezoid


class DutyOptionsForm(forms.Form):
    speed_at = choice_field(
        _("Speeds are given at"),
        [("output", _("Output shaft")), ("motor", _("Motor shaft"))],
        "output",
        _("Torques are always at the reducer's output shaft."),
    )
    load_inertia_kgm2 = NumberField(
        _("Load inertia"),
        "kg·m²",
        bounds.LOAD_INERTIA_KGM2,
        _("At the output shaft. For the inertia ratio only: it adds no torque."),
    )


class SimpleDutyForm(forms.Form):
    speed_rpm = NumberField(
        _("Running speed"),
        "r/min",
        bounds.RUNNING_SPEED_RPM,
        _("The steady speed between the ramps."),
        required=True,
    )
    accel_s = NumberField(
        _("Acceleration time"), "s", bounds.TIME_S, _("From rest to running speed."), required=True
    )
    accel_nm = NumberField(
        _("Acceleration torque"),
        "N·m",
        bounds.TORQUE_SIZE_NM,
        _("Inertia and friction together."),
        required=True,
    )
    run_s = NumberField(
        _("Running time"), "s", bounds.OPTIONAL_TIME_S, _("0 for a triangular move."), required=True
    )
    run_nm = NumberField(
        _("Running torque"), "N·m", bounds.TORQUE_SIZE_NM, _("At steady speed."), required=True
    )
    brake_s = NumberField(
        _("Braking time"), "s", bounds.TIME_S, _("From running speed to rest."), required=True
    )
    brake_nm = NumberField(
        _("Braking torque"),
        "N·m",
        bounds.TORQUE_SIZE_NM,
        _("Its size, without a sign."),
        required=True,
    )
    brake_acts = choice_field(
        _("While slowing, the motor"),
        [("against", _("Brakes the load")), ("with", _("Still drives the load"))],
        "against",
        _("It still drives if friction or gravity would stop the load sooner."),
    )
    dwell_s = NumberField(_("Dwell time"), "s", bounds.OPTIONAL_TIME_S, _("At rest. Empty: none."))
    dwell_nm = NumberField(
        _("Holding torque"), "N·m", bounds.TORQUE_SIZE_NM, _("While at rest. Empty: none.")
    )

    def clean(self) -> None:
        data = self.cleaned_data
        for time, torque in (("run_s", "run_nm"), ("dwell_s", "dwell_nm")):
            # The segment would be left out, and its torque with it.
            lasts = (data.get(time) or 0) >= bounds.TIME_S.lowest
            others = [data.get(name) or 0 for name in ("accel_nm", "brake_nm")]
            if time in data and not lasts and (data.get(torque) or 0) > max(others):
                self.add_error(time, _("Give a time, or the torque beside it goes unchecked."))

    def duty(self) -> Duty:
        data = {name: value or 0 for name, value in self.cleaned_data.items()}
        braking = data["brake_nm"] * (1 if data["brake_acts"] == "with" else -1)
        segments = trapezoid(
            data["speed_rpm"],
            (data["accel_s"], data["run_s"], data["brake_s"], data["dwell_s"]),
            (data["accel_nm"], data["run_nm"], braking, data["dwell_nm"]),
        )
        return Duty(segments)


class ConditionsForm(forms.Form):
    shock = choice_field(
        _("Shock"), ShockChoices.choices, "uniform", _("Sets each maker's load factor.")
    )
    hours_per_day = NumberField(
        _("Hours a day"),
        "h",
        bounds.HOURS_PER_DAY,
        _("Time in operation."),
        required=True,
        default="8",
    )
    ambient_c = NumberField(
        _("Ambient temperature"),
        "°C",
        bounds.AMBIENT_C,
        _("Around the reducer."),
        required=True,
        default="20",
    )
    shock_factor = NumberField(
        _("Load factor Fs2"),
        "",
        bounds.SHOCK_FACTOR,
        _("Only where the maker gives a range. Empty: its top."),
    )
    radial_n = NumberField(_("Radial load"), "N", bounds.FORCE_N, _("Across the output shaft."))
    radial_offset_mm = NumberField(
        _("Offset from mid-shaft"),
        "mm",
        bounds.OFFSET_MM,
        _("Towards the shaft end. Empty: at or inside the middle."),
    )
    drive = choice_field(
        _("Drive element"), DriveChoices.choices, "direct", _("What sits on the output shaft.")
    )
    thrust_n = NumberField(_("Thrust load"), "N", bounds.FORCE_N, _("Along the output shaft."))
    emergency_torque_nm = NumberField(
        _("Emergency torque"),
        "N·m",
        bounds.TORQUE_SIZE_NM,
        _("At the output, in an emergency stop or a crash."),
    )
    bearing_life_h = NumberField(
        _("Bearing life wanted"), "h", bounds.LIFE_H, _("Checked when there is a shaft load.")
    )
    efficiency_percent = NumberField(
        _("Reducer efficiency"),
        "%",
        bounds.Bounds(*(100 * bound for bound in bounds.EFFICIENCY)),
        _("Empty: the printed or assumed figure."),
    )
    max_inertia_ratio = NumberField(
        _("Highest inertia ratio"), "", bounds.INERTIA_RATIO, _("Empty: shown but not judged.")
    )

    def conditions(self) -> Conditions:
        data = self.cleaned_data
        given: dict[str, Any] = {
            field.name: data[field.name]
            for field in fields(Conditions)
            if data.get(field.name) is not None
        }
        given.update(shock=Shock(data["shock"]), drive=Drive(data["drive"]))
        if data["efficiency_percent"]:
            given["efficiency"] = data["efficiency_percent"] / 100
        return Conditions(**given)


class DataSheetForm(forms.Form):
    motor_rated_torque_nm = NumberField(
        _("Rated torque"), "N·m", bounds.MOTOR_TORQUE_NM, _("Continuous, at rated speed.")
    )
    motor_peak_torque_nm = NumberField(
        _("Momentary peak torque"), "N·m", bounds.MOTOR_TORQUE_NM, _("At your top speed.")
    )
    motor_max_speed_rpm = NumberField(
        _("Maximum speed"), "r/min", bounds.MOTOR_SPEED_RPM, _("The motor's highest speed.")
    )
    motor_rotor_inertia_kgcm2 = NumberField(
        _("Rotor inertia"),
        "10⁻⁴ kg·m²",
        bounds.ROTOR_INERTIA_KGCM2,
        _("With the brake, if it has one."),
    )

    def show_catalog_figures(self, motor: Motor) -> None:
        for name, field in self.fields.items():
            if isinstance(field, NumberField):
                field.suggest(getattr(motor, name.removeprefix("motor_")))

    def data_sheet(self) -> dict[str, float]:
        data = self.cleaned_data
        figures = {
            "rated_torque_nm": data["motor_rated_torque_nm"],
            "peak_torque_nm": data["motor_peak_torque_nm"],
            "max_speed_rpm": data["motor_max_speed_rpm"],
            "rotor_inertia_kgm2": in_kgm2(data["motor_rotor_inertia_kgcm2"]),
        }
        return {name: value for name, value in figures.items() if value is not None}
