"""The forms of a servo selection. Field names are link parameters, so they must never change."""

from catalog.models import Motor
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import input_of, inputs_of, part_from
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.servo import DataSheet, UnlistedMotor
from configurator.selection.axis.sources import AtEitherShaft, KnownTorques
from configurator.selection.forms.declared import DeclaredForm, declares
from configurator.selection.forms.fields import NumberField
from configurator.selection.resolving.deriving import in_sizing_terms, sized_conditions
from configurator.selection.resolving.loads import duty_of, trapezoid_of
from configurator.selection.resolving.unlisted import own_motor_of
from configurator.selection.stock.own_motor import OwnMotor
from configurator.sizing import conditions as sizing
from configurator.sizing.duty.segments import Duty

SUPPORT = input_of(Conditions, "support")
_OPTIONS = inputs_of(AtEitherShaft)


@declares(reversed(_OPTIONS))
class DutyOptionsForm(DeclaredForm):
    pass


@declares(spec for spec in inputs_of(KnownTorques) if spec not in _OPTIONS)
class SimpleDutyForm(DeclaredForm):
    def clean(self) -> None:
        try:
            if not self.errors:
                trapezoid_of(part_from(KnownTorques, self.cleaned_data))
        except InputError as error:
            self.refuse(error)

    def duty(self) -> Duty:
        return duty_of(trapezoid_of(part_from(KnownTorques, self.cleaned_data)))


@declares([SUPPORT])
class SupportForm(DeclaredForm):
    """The load support, for segments copied from a mechanism. A mechanism's form has its own."""


@declares(spec for spec in inputs_of(Conditions) if spec is not SUPPORT)
class ConditionsForm(DeclaredForm):
    def conditions(self) -> sizing.Conditions:
        return sized_conditions(in_sizing_terms(part_from(Conditions, self.cleaned_data)))


@declares(inputs_of(DataSheet))
class DataSheetForm(DeclaredForm):
    def show_catalog_figures(self, motor: Motor, *, brake: bool = False) -> None:
        braked = motor.rotor_inertia_with_brake_kgcm2 if brake else None
        for name, field in self.fields.items():
            if isinstance(field, NumberField):
                figure = getattr(motor, self.inputs[name].name, None)
                field.suggest(braked if braked and name == "motor_rotor_inertia_kgcm2" else figure)

    def data_sheet(self) -> dict[str, float]:
        return in_sizing_terms(part_from(DataSheet, self.cleaned_data))


@declares(inputs_of(UnlistedMotor))
class OwnMotorForm(DeclaredForm):
    def clean(self) -> None:
        try:
            if not self.errors:
                self.own_motor()
        except InputError as error:
            self.refuse(error)

    def entered(self) -> UnlistedMotor:
        return part_from(UnlistedMotor, self.cleaned_data)

    def own_motor(self) -> OwnMotor:
        return own_motor_of(self.entered())
