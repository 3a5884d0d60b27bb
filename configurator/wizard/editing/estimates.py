"""Shows derived values on the duty form, without writing them into its fields."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from configurator.selection.forms.fields import NumberField
from configurator.selection.forms.mechanisms import MECHANISM_NAMES
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.parameters import POWER_MODE
from configurator.selection.links.tabs import can_be_copied, is_untouched_copy, origin_changed
from configurator.selection.reporting.wording import with_unit
from configurator.selection.resolving.loads import INERTIA, SHAFT_LOADS
from configurator.sizing.conditions import Drive
from configurator.sizing.figures import figure, plain
from configurator.wizard.editing.filling import set_by_example


def about_estimates(inputs: Inputs) -> dict[str, Any]:
    """Also sets the fields' placeholders.

    `stand_ins` lists them, for updates while the user types.
    """
    derived, fields = inputs.derived, {**inputs.conditions.fields, **inputs.options.fields}
    proposals, stand_ins = [], {"drive": _name_the_drive(inputs, fields["drive"])}
    for name in (*SHAFT_LOADS, INERTIA):
        if isinstance(field := fields.get(name), NumberField):
            if derived and (value := derived.estimates.get(name)):
                field.placeholder = figure(field.shown_unit.shown(value))
                field.estimated = True
                typed = name not in derived.used
                proposals.append((field.label, field.shown_with_unit(value), typed))
            stand_ins[name] = field.placeholder
    return {
        "proposals": proposals,
        "stand_ins": stand_ins.items(),
        "notes": derived.notes() if derived else [],
        "unconfirmed": bool(derived and derived.unconfirmed),
    }


def _name_the_drive(inputs: Inputs, field: forms.Field) -> str:
    """If the mechanism has a belt or a pinion on the shaft, the option "Direct" is relabelled as
    that.
    """
    options, derived = dict(field.widget.choices), inputs.derived
    if derived and derived.load.drive is not Drive.DIRECT and not derived.support_note():
        options[Drive.DIRECT] = _("%s (mechanism)") % options[derived.load.drive]
        field.widget.choices = list(options.items())
    return str(options[Drive.DIRECT])


def about_the_example(inputs: Inputs) -> list[str]:
    """The inputs, other than the duty, that an example has set."""
    if not (names := set_by_example(inputs.link)):
        return []
    rows = {name: row for form in inputs.forms for name, row in typed_rows(form, form.cleaned_data)}
    if machine := getattr(inputs, "driven_machine", None):
        rows["machine"] = _("Driven machine"), str(machine)
    return [": ".join(rows[name]) for name in names if name in rows]


def typed_rows(form: forms.Form, values: dict[str, Any]) -> Iterator[tuple[str, tuple[str, str]]]:
    for name, field in form.fields.items():
        if (value := values.get(name)) is None:
            continue
        if isinstance(field, NumberField):
            text = with_unit(plain(field.shown_unit.shown(value)), field.unit)
            yield name, (str(field.label), text)
        elif isinstance(field, forms.ChoiceField):
            yield name, (str(field.label), str(dict(field.widget.choices)[value]))


def about_the_copy(inputs: Inputs, tab_names: dict[str, Any]) -> dict[str, Any]:
    link = inputs.link
    if inputs.mode != "segments":
        too_long = inputs.duty is not None and not can_be_copied(inputs.duty)
        return {
            "own_table": any(map(any, link.rows)) and not is_untouched_copy(link),
            "can_copy": inputs.mode != POWER_MODE and not too_long,
        }
    origin = {**tab_names, **MECHANISM_NAMES}.get(link["copy_of"])
    return {"copied_from": origin, "origin_changed": origin and origin_changed(link)}
