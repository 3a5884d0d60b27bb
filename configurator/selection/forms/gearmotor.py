"""The forms of a gearmotor selection. Field names are link parameters."""

from dataclasses import replace

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import Use, input_of, inputs_of, part_from
from configurator.selection.axis.gearmotor import (
    Brake,
    Gearmotor,
    RatedUnit,
    Starting,
    StartsAndStops,
)
from configurator.selection.axis.sources import SteadyPower, WithInertia
from configurator.selection.forms.declared import DeclaredForm, OptionalForm, declares, require_with
from configurator.selection.forms.fields import choice_field
from configurator.selection.forms.servo import ConditionsForm
from configurator.sizing.gearmotor.starting import Cycle, Start

NO_BRAKE = "none"
_GEARS = input_of(Gearmotor, "reducer_inertia_kgm2")


@declares(spec for spec in inputs_of(SteadyPower) if spec not in inputs_of(WithInertia))
class SteadyLoadForm(DeclaredForm):
    pass


@declares(
    (spec for spec in ConditionsForm.inputs.values() if spec.use & Use.GEARMOTOR),
    (spec for spec in inputs_of(Gearmotor) if spec is not _GEARS),
)
class ServiceForm(DeclaredForm):
    machine = forms.CharField(required=False, initial="", widget=forms.HiddenInput)
    shock = choice_field(
        _("Load class"),
        ConditionsForm.base_fields["shock"].widget.choices,
        input_of(Conditions, "shock").initial,
    )


@declares(inputs_of(StartsAndStops))
class CycleForm(OptionalForm):
    def entered(self) -> StartsAndStops | None:
        return part_from(StartsAndStops, self.cleaned_data) if self.started else None

    def cycle(self) -> Cycle | None:
        return Cycle(**vars(entered)) if (entered := self.entered()) else None


@declares(inputs_of(Starting))
class StartForm(OptionalForm):
    def entered(self) -> Starting | None:
        return part_from(Starting, self.cleaned_data) if self.started else None

    def start(self) -> Start | None:
        return Start(**vars(entered)) if (entered := self.entered()) else None


@declares((replace(spec, default=None) for spec in inputs_of(Brake)), [_GEARS])
class BrakeForm(DeclaredForm):
    brake = choice_field(_(input_of(Brake, "model").label), [], NO_BRAKE)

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

    def entered(self) -> Brake | None:
        return part_from(Brake, self.cleaned_data) if self.data["brake"] != NO_BRAKE else None


@declares(inputs_of(RatedUnit))
class TypedUnitForm(DeclaredForm):
    def clean(self) -> None:
        if self.ratings():  # a rating applies to one motor power and one ratio
            require_with(self, ("unit_power_kw", "unit_ratio"), tuple(self.fields))

    def ratings(self) -> dict[str, float]:
        return part_from(RatedUnit, self.cleaned_data).ratings


GEARMOTOR_FORMS = (SteadyLoadForm, ServiceForm, CycleForm, StartForm, BrakeForm, TypedUnitForm)
