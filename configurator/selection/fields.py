"""Form fields that take numbers as people type them."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.numbers import NumberError, parse_number
from configurator.sizing.bounds import Bounds


class NumberField(forms.Field):
    placeholder = ""

    def __init__(
        self,
        label: Any,
        unit: Any,
        bounds: Bounds,
        hint: Any = "",
        *,
        required: bool = False,
        default: str = "",
        whole: bool = False,
    ) -> None:
        super().__init__(
            label=label,
            help_text=hint,
            required=required,
            initial=default,
            error_messages={"required": gettext_lazy("Enter a number.")},
        )
        self.unit, self.bounds, self.whole = unit, bounds, whole

    @property
    def input_mode(self) -> str:
        # A phone's decimal keypad has no minus key.
        return "decimal" if self.bounds.lowest >= 0 else "text"

    def to_python(self, value: Any) -> float | None:
        if value is None or not str(value).strip():
            return None
        try:
            number = parse_number(str(value))
        except NumberError as error:
            raise ValidationError(str(error), code="invalid") from error
        if self.whole and not number.is_integer():
            raise ValidationError(_("Enter a whole number."), code="invalid")
        if problem := out_of_bounds(number, self.bounds):
            raise ValidationError(problem, code="invalid")
        return int(number) if self.whole else number


def out_of_bounds(number: float, bounds: Bounds) -> str:
    """What is wrong with the number, or nothing."""
    lowest, highest = bounds
    if lowest <= number <= highest:
        return ""
    if number < 0 == lowest:
        return _("This cannot be negative.")
    if number <= 0 < lowest:
        return _("This must be more than zero.")
    return _("Enter a number from %(lowest)s to %(highest)s.") % {
        "lowest": _bound_text(lowest),
        "highest": _bound_text(highest),
    }


def _bound_text(bound: float) -> str:
    return f"{bound:,.9f}".rstrip("0").rstrip(".")


def choice_field(label: Any, choices: Any, default: str, hint: Any = "") -> forms.ChoiceField:
    message = gettext_lazy("Choose one of the options.")
    return forms.ChoiceField(
        label=label,
        choices=choices,
        initial=default,
        help_text=hint,
        error_messages={"invalid_choice": message, "required": message},
    )
