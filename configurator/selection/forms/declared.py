"""Forms whose fields are declared inputs."""

from collections.abc import Callable, Iterable
from dataclasses import MISSING
from typing import ClassVar, TypeVar

from django import forms
from django.utils.translation import gettext, gettext_lazy

from configurator.selection.axis.declaring import Input, Use
from configurator.selection.axis.errors import InputError
from configurator.selection.forms.fields import NumberField, choice_field

Form = TypeVar("Form", bound="DeclaredForm")
LONGEST_TEXT = 50


class DeclaredForm(forms.Form):
    inputs: ClassVar[dict[str, Input]] = {}  # by link parameter

    def keep_to(self, use: Use) -> None:
        for name, spec in self.inputs.items():
            if use not in spec.use:
                self.fields.pop(name, None)

    def panels(self) -> dict[str, list[forms.BoundField]]:
        found: dict[str, list[forms.BoundField]] = {}
        for name in self.fields:
            found.setdefault(self.inputs[name].panel, []).append(self[name])
        return found

    def refuse(self, error: InputError) -> None:
        self.add_error(error.field if error.field in self.fields else None, str(error))


class OptionalForm(DeclaredForm):
    """A form for an optional part.

    Once any number is entered, its required numbers are required. Otherwise a half-filled part
    would silently go unchecked.
    """

    @property
    def started(self) -> bool:
        return any(self.data.get(n, "").strip() for n, spec in self.inputs.items() if spec.bounds)

    def full_clean(self) -> None:
        for name, spec in self.inputs.items():
            if spec.bounds:
                self.fields[name].required = spec.required and self.started
        super().full_clean()


def number_field(spec: Input) -> NumberField:
    assert spec.bounds
    return NumberField(
        gettext_lazy(spec.label),
        spec.unit,
        spec.bounds,
        spec.hint and gettext_lazy(spec.hint),
        required=spec.required,
        default=spec.initial,
        whole=spec.whole,
    )


def field_for(spec: Input) -> forms.Field:
    if spec.bounds:
        return number_field(spec)
    label, hint = gettext_lazy(spec.label), spec.hint and gettext_lazy(spec.hint)
    if spec.options:
        options = [(text, gettext_lazy(option.label)) for text, option in spec.options.items()]
        return choice_field(label, options, spec.initial, hint)
    return forms.CharField(
        label=label,
        help_text=hint,
        required=spec.default is MISSING,
        initial=spec.initial,
        max_length=LONGEST_TEXT,
    )


def declares(*groups: Iterable[Input]) -> Callable[[type[Form]], type[Form]]:
    """Adds a field to a form for each input, unless the form already has a field of that name."""

    def with_fields(form: type[Form]) -> type[Form]:
        form.inputs = {spec.link: spec for group in groups for spec in group}
        made = {name: field_for(spec) for name, spec in form.inputs.items()}
        form.base_fields = form.declared_fields = {**made, **form.base_fields}
        return form

    return with_fields


def require_with(form: forms.Form, needed: tuple[str, ...], given: tuple[str, ...]) -> None:
    if any(form.data.get(name) for name in (*needed, *given)):
        for name in needed:
            if not form.data.get(name, "").strip() and not form.has_error(name):
                form.add_error(name, forms.ValidationError(gettext("Enter a number."), "required"))
