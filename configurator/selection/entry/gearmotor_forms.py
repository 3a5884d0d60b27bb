"""The inputs of a gearmotor selection. Field names are the link's parameters."""

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from configurator.selection.entry.fields import NumberField, choice_field
from configurator.selection.entry.forms import ConditionsForm
from configurator.sizing import bounds
from configurator.sizing.gearmotor.job import USUAL_LOAD_POSITION_MM
from configurator.sizing.gearmotor.starting import Cycle, Start

NO_BRAKE = "none"
_SERVO = ConditionsForm.base_fields


def require_with(form: forms.Form, needed: tuple[str, ...], given: tuple[str, ...]) -> None:
    """A part that is half filled in must not go unchecked unnoticed."""
    if any(form.data.get(name) for name in (*needed, *given)):
        for name in needed:
            if not form.data.get(name, "").strip():
                form.add_error(name, forms.ValidationError(gettext("Enter a number."), "required"))


class SteadyLoadForm(forms.Form):
    load_power_kw = NumberField(
        _("Load power"),
        "kW",
        bounds.POWER_KW,
        _("What the machine takes while running."),
        required=True,
    )
    speed_rpm = NumberField(_("Output speed"), "r/min", bounds.RUNNING_SPEED_RPM, required=True)


class ServiceForm(forms.Form):
    machine = forms.CharField(required=False, initial="", widget=forms.HiddenInput)
    shock = choice_field(_("Load class"), _SERVO["shock"].widget.choices, "uniform")
    hours_per_day = _SERVO["hours_per_day"]
    frequency_hz = choice_field(
        _("Mains frequency"), [("50", "50 Hz (1450 r/min)"), ("60", "60 Hz (1750 r/min)")], "50"
    )
    input_rpm = NumberField(
        _("Highest motor speed"),
        "r/min",
        bounds.MOTOR_SPEED_RPM,
        _("Empty: as at mains frequency."),
    )
    motor_efficiency = choice_field(
        _("Motor below 0.75 kW"),
        [("standard", _("Three-phase motor")), ("high", _("High-efficiency motor"))],
        "standard",
    )
    installation = choice_field(
        _("Mounting"),
        [("shaft", _("On the machine's shaft, output level")), ("other", _("Another way"))],
        "shaft",
    )
    radial_n = _SERVO["radial_n"]
    radial_at_mm = NumberField(
        _("Load position"),
        "mm",
        bounds.OFFSET_MM,
        _("From the shaft end."),
        required=True,
        default=str(USUAL_LOAD_POSITION_MM),
    )
    radial_factor = NumberField(
        _("Coupling factor Cf"),
        "",
        bounds.RADIAL_FACTOR,
        _("1 as in the catalog's example. For a gear or a belt, take the maker's figure."),
        required=True,
        default="1",
    )
    thrust_n = _SERVO["thrust_n"]


class CycleForm(forms.Form):
    on_s = NumberField(_("Time running"), "s", bounds.TIME_S, _("In one cycle."))
    off_s = NumberField(_("Time at rest"), "s", bounds.OPTIONAL_TIME_S, _("In one cycle."))
    starts = NumberField(_("Starts"), "", bounds.COUNT, _("In one cycle. Empty: one."), whole=True)
    inchings = NumberField(
        _("Inchings"), "", bounds.OPTIONAL_COUNT, _("Short jogs in one cycle."), whole=True
    )

    def clean(self) -> None:
        require_with(self, ("on_s", "off_s"), ("starts", "inchings"))

    def cycle(self) -> Cycle | None:
        data = self.cleaned_data
        if data["on_s"] is None:
            return None
        return Cycle(data["on_s"], data["off_s"], data["starts"] or 1, data["inchings"] or 0)


class StartForm(forms.Form):
    starting_torque_nm = NumberField(
        _("Starting torque Ts"), "N·m", bounds.MOTOR_TORQUE_NM, _("From the motor's data sheet.")
    )
    breakdown_torque_nm = NumberField(
        _("Breakdown torque Tm"), "N·m", bounds.MOTOR_TORQUE_NM, _("The most that it can give.")
    )
    torque_curve = choice_field(
        _("Load torque"),
        [("constant", _("Constant, as a conveyor's")), ("square", _("Square law, as a fan's"))],
        "constant",
    )
    longest_start_s = NumberField(_("Longest starting time"), "s", bounds.TIME_S, _("Optional."))

    def clean(self) -> None:
        require_with(self, ("starting_torque_nm", "breakdown_torque_nm"), ("longest_start_s",))

    def start(self) -> Start | None:
        data = self.cleaned_data
        if data["starting_torque_nm"] is None:
            return None
        torques = data["starting_torque_nm"], data["breakdown_torque_nm"]
        return Start(*torques, data["torque_curve"] == "square", data["longest_start_s"])


class BrakeForm(forms.Form):
    brake = choice_field(_("Motor brake"), [], NO_BRAKE)
    brake_torque_nm = NumberField(
        _("Brake torque"), "N·m", bounds.MOTOR_TORQUE_NM, _("From the maker's brake table.")
    )
    at_stop = choice_field(
        _("At a stop, the load"),
        [("resists", _("Helps to stop")), ("drives", _("Drives on, as when lowering"))],
        "resists",
    )
    reducer_inertia_kgm2 = NumberField(
        _("Reducer inertia"), "kg·m²", bounds.LOAD_INERTIA_KGM2, _("At the motor shaft. Optional.")
    )

    def __init__(self, data: dict[str, str], brakes: list[str]) -> None:
        super().__init__(data)
        field = self.fields["brake"]
        assert isinstance(field, forms.ChoiceField)
        field.choices = [(NO_BRAKE, _("No brake")), *((code, code) for code in brakes)]

    def clean(self) -> None:
        if self.data["brake"] != NO_BRAKE:
            require_with(self, ("brake_torque_nm",), ("brake",))
        elif self.data["brake_torque_nm"]:
            self.add_error("brake", gettext("Choose the brake, or clear its torque."))


class TypedUnitForm(forms.Form):
    unit_power_kw = NumberField(_("Motor power"), "kW", bounds.POWER_KW, _("Empty: by the load."))
    unit_ratio = NumberField(_("Ratio"), "", bounds.GEAR_RATIO, _("Empty: by the speed."))
    unit_torque_nm = NumberField(_("Output torque"), "N·m", bounds.RATING_NM)
    unit_service_factor = NumberField(_("Service factor"), "", bounds.SERVICE_FACTOR)
    unit_peak_torque_nm = NumberField(_("Peak torque"), "N·m", bounds.RATING_NM)
    unit_max_input_rpm = NumberField(_("Highest input speed"), "r/min", bounds.MOTOR_SPEED_RPM)
    unit_radial_n = NumberField(_("Radial load"), "N", bounds.RATING_N)

    def clean(self) -> None:
        if self.ratings():  # a rating is of one motor size and ratio
            require_with(self, ("unit_power_kw", "unit_ratio"), tuple(self.fields))

    def ratings(self) -> dict[str, float]:
        typed = {name.removeprefix("unit_"): v for name, v in self.cleaned_data.items() if v}
        return {name: value for name, value in typed.items() if name not in ("power_kw", "ratio")}


GEARMOTOR_FORMS = (SteadyLoadForm, ServiceForm, CycleForm, StartForm, BrakeForm, TypedUnitForm)
