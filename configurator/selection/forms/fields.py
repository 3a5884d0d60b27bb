"""Form fields that take numbers as people type them."""

from collections.abc import Callable, Iterable
from copy import copy
from typing import Any, Self

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from common.numbers import NumberError, parse_number
from configurator.selection.units import Unit, unit_in
from configurator.sizing.bounds import Bounds
from configurator.sizing.figures import figure, plain


class _QuickToCopy(forms.Field):
    """A field with a fast, shallow copy, because every form copies all its fields.

    Change such a field only by assigning to its attributes or to its widget's attributes.
    """

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        twin = copy(self)
        twin.widget = copy(self.widget)
        return twin


class _ChoiceField(_QuickToCopy, forms.ChoiceField):
    pass


class NumberField(_QuickToCopy):
    """A number.

    Its data, bounds and result are in SI; `units` affects only what is shown and typed.
    """

    placeholder = ""
    # Whether the placeholder is a value derived from the mechanism.
    estimated = False
    units = "si"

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
        self.si_unit, self.bounds, self.whole = unit, bounds, whole

    @property
    def shown_unit(self) -> Unit:
        return unit_in(self.units, self.si_unit)

    @property
    def unit(self) -> Any:
        return self.shown_unit.label

    def prepare_value(self, value: Any) -> Any:
        return shown_text(value or "", self.shown_unit)

    def shown_with_unit(self, si_value: float) -> str:
        return f"{figure(self.shown_unit.shown(si_value))} {self.unit}"

    def suggest(self, si_value: float | None) -> None:
        """Shows, as the placeholder, the value that applies while the field is empty."""
        self.placeholder = (
            plain(self.shown_unit.shown(si_value)) if si_value is not None else _("unknown")
        )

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
        if problem := _out_of_bounds(number, self.bounds, self.shown_unit):
            raise ValidationError(problem, code="invalid")
        return int(number) if self.whole else number


def show_in_units(form: forms.Form, units: str) -> None:
    for field in form.fields.values():
        if isinstance(field, NumberField):
            field.units = units


def shown_text(si_text: str, unit: Unit) -> str:
    return _converted(si_text, unit.shown, 7) if not unit.is_si else si_text


def si_text(typed: str, unit: Unit, earlier: Iterable[str]) -> str:
    """Converts typed text to SI. If the user did not change the text, the exact earlier value is
    kept instead of the rounded one that was shown.
    """
    if unit.is_si:
        return typed
    unchanged = (text for text in earlier if shown_text(text, unit) == typed)
    return next(unchanged, None) or _converted(typed, unit.in_si, 12)


def _converted(text: str, convert: Callable[[float], float], digits: int) -> str:
    try:
        return f"{round(convert(parse_number(text)), 13) + 0.0:.{digits}g}"
    except NumberError:
        return text


def _out_of_bounds(number: float, bounds: Bounds, unit: Unit) -> str:
    """The error message for a number outside its bounds, or an empty string."""
    lowest, highest = bounds
    if lowest <= number <= highest:
        return ""
    if number < 0 == lowest:
        return _("This cannot be negative.")
    if number <= 0 < lowest:
        return _("This must be more than zero.")
    return _("Enter a number from %(lowest)s to %(highest)s.") % {
        "lowest": _bound_text(unit.shown(lowest)),
        "highest": _bound_text(unit.shown(highest)),
    }


def _bound_text(bound: float) -> str:
    return f"{float(f'{bound:.6g}'):,.9f}".rstrip("0").rstrip(".")


def choice_field(label: Any, choices: Any, default: str, hint: Any = "") -> forms.ChoiceField:
    message = gettext_lazy("Choose one of the options.")
    return _ChoiceField(
        label=label,
        choices=choices,
        initial=default,
        help_text=hint,
        error_messages={"invalid_choice": message, "required": message},
    )
