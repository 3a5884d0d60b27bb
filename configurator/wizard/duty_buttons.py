"""Where each button of the duty form leads. All work without JavaScript."""

from configurator.selection.axis.units import SYSTEM_NAMES
from configurator.selection.entry.mechanism_forms import MECHANISM_FORMS
from configurator.selection.links.choices import POWER_MODE, Choices
from configurator.selection.links.examples import (
    BUDDYBOX_CART,
    BUDDYBOX_CONVEYOR,
    MECHANISM_EXAMPLES,
    PE_EXAMPLE_DUTY,
)
from configurator.selection.links.inputs import MODES
from configurator.selection.links.link import Link
from configurator.selection.links.tabs import in_mode


def after_pressing(action: str, choices: Choices, link: Link) -> str:
    verb, _, subject = action.partition(":")
    if verb == "example" and subject in MECHANISM_EXAMPLES:
        values = MECHANISM_EXAMPLES[subject].values
        blank = link.without(*MECHANISM_FORMS[values["mechanism"]].base_fields)
        return blank.changed(mode="mechanism", **values).url("duty")
    if verb == "example" and choices.gearmotor:
        example = BUDDYBOX_CONVEYOR if link["mode"] == POWER_MODE else BUDDYBOX_CART
        return example.changed(units=link["units"]).url("duty")
    if verb == "example":
        return link.changed(**PE_EXAMPLE_DUTY).url("duty")
    if verb == "add":
        link = link.with_empty_row()
        return f"{link.url('duty')}#t-{len(link.rows)}"
    if verb == "remove":
        rows = [row for number, row in enumerate(link.rows, 1) if str(number) != subject]
        return f"{link.with_rows(rows).url('duty')}#pattern"
    if verb == "mode" and subject in (*MODES, POWER_MODE):
        return in_mode(subject, choices, link).url("duty")
    if verb == "mechanism" and subject in MECHANISM_FORMS:
        return _with_mechanism(subject, link).url("duty")
    if verb == "units" and subject in SYSTEM_NAMES:
        return link.changed(units=subject).url("duty")
    if verb in ("inertia", "trace-upload", "machine"):
        return link.url(verb)
    if verb == "gearmotor":
        return choices.choosing_gearmotor().url("duty")
    return link.url("search" if choices.any_motor else "result")


def _with_mechanism(kind: str, link: Link) -> Link:
    """The move carries over. An incline or "own bearings" would do so unseen, and does not."""
    if kind != link["mechanism"]:
        link = link.without("support", *MECHANISM_FORMS[kind].parameter_names)
    ways = dict(MECHANISM_FORMS[kind].base_fields["move_by"].widget.choices)
    fitting = link if link["move_by"] in ways else link.without("move_by")
    return fitting.changed(mechanism=kind)
