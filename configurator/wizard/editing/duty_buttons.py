"""The URL to which each button of the duty form leads. All buttons work without JavaScript."""

import re

from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.forms.source_entry import ACCEPTED
from configurator.selection.links.choices import Choices
from configurator.selection.links.examples import (
    BUDDYBOX_CART,
    BUDDYBOX_CONVEYOR,
    MECHANISM_EXAMPLES,
    PE_EXAMPLE_DUTY,
)
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import COMPARED, POWER_MODE, tab_of
from configurator.selection.links.tabs import as_segments, in_tab
from configurator.selection.units import SYSTEM_NAMES
from configurator.wizard.editing.cycles import rearranged
from configurator.wizard.editing.filling import with_example
from configurator.wizard.editing.move_cards import by_another_law


def after_pressing(action: str, choices: Choices, link: Link) -> str:
    verb, _, subject = action.partition(":")
    if verb == "example":
        return with_example(link, _example(subject, choices, link)).url("duty")
    if verb == "add":
        link = link.with_empty_row()
        return f"{link.url('duty')}#t-{len(link.rows)}"
    if verb == "remove":
        rows = [row for number, row in enumerate(link.rows, 1) if str(number) != subject]
        return f"{link.with_rows(rows).url('duty')}#pattern"
    if verb in ("move", "laws", "law") and link.tab in MECHANISM_FORMS:
        return _after_a_moves_button(verb, subject, choices)
    if verb == "mode":
        kind = link["mechanism"] if link["mechanism"] in MECHANISM_FORMS else "ball_screw"
        return in_tab(link, tab_of(subject, kind) or link.tab).url("duty")
    if verb == "mechanism" and subject in MECHANISM_FORMS:
        return in_tab(link, subject).url("duty")
    if verb == "copy":
        copy = as_segments(link)
        # The result page says what is missing.
        return copy.url("result" if copy is link else "duty")
    if verb == "accept":
        return link.changed(**{ACCEPTED: "yes"}).url("duty")
    if verb == "units" and subject in SYSTEM_NAMES:
        return link.changed(units=subject).url("duty")
    if verb in ("inertia", "trace-upload", "cam-upload", "machine"):
        return link.url(verb)
    if verb == "gearmotor":
        return choices.choosing_gearmotor().url("duty")
    return link.url("search" if choices.any_motor else "result")


def _after_a_moves_button(verb: str, subject: str, choices: Choices) -> str:
    link = choices.link
    if verb == "move":
        change, _, place = subject.partition(":")
        link, number = rearranged(
            link, change, int(place) if re.fullmatch("[0-9]{1,4}", place) else 0
        )
        return f"{link.url('duty')}#move-{number}"
    if verb == "law":
        link = by_another_law(read_inputs(choices), subject)
    else:
        link = link.changed(**{COMPARED: subject[:4]})
    return f"{link.url('duty')}#{'laws' if link[COMPARED] else 'moves'}"


def _example(name: str, choices: Choices, link: Link) -> dict[str, str]:
    if name in MECHANISM_EXAMPLES:
        return {"mode": "mechanism", **MECHANISM_EXAMPLES[name].values}
    if not choices.gearmotor:
        return PE_EXAMPLE_DUTY
    return dict((BUDDYBOX_CONVEYOR if link["mode"] == POWER_MODE else BUDDYBOX_CART).values)
