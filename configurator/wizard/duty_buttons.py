"""Where each button of the duty form leads. All work without JavaScript."""

from configurator.selection.choices import POWER_MODE, Choices
from configurator.selection.examples import (
    BUDDYBOX_CART,
    BUDDYBOX_CONVEYOR,
    MECHANISM_EXAMPLES,
    PE_EXAMPLE_DUTY,
)
from configurator.selection.gearmotors.inputs import read_inputs
from configurator.selection.inputs import MODES
from configurator.selection.link import Link
from configurator.selection.machine_forms import MACHINE_FORMS
from configurator.selection.segment_table import MAX_ROWS
from configurator.selection.units import SYSTEM_NAMES
from configurator.sizing.gearmotors import drives_on

_SUPPLIED = ("load_inertia_kgm2", "radial_n", "thrust_n", "drive", "at_stop")


def after_pressing(action: str, choices: Choices, link: Link) -> str:
    verb, _, subject = action.partition(":")
    if verb == "example" and subject in MECHANISM_EXAMPLES:
        values = MECHANISM_EXAMPLES[subject].values
        blank = link.without(*MACHINE_FORMS[values["mechanism"]].base_fields)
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
        return _in_mode(subject, choices, link).url("duty")
    if verb == "mechanism" and subject in MACHINE_FORMS:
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
        link = link.without("support", *MACHINE_FORMS[kind].parameter_names)
    ways = dict(MACHINE_FORMS[kind].base_fields["move_by"].widget.choices)
    fitting = link if link["move_by"] in ways else link.without("move_by")
    return fitting.changed(mechanism=kind)


def _in_mode(mode: str, choices: Choices, link: Link) -> Link:
    """The segment table starts from the duty so far, and is kept only once it has been edited."""
    if mode == link["mode"]:
        return link
    if mode == "segments" and not any(map(any, link.rows)):
        link = _as_segments(choices, link) or link
    elif link["mode"] == "segments":
        derived = _as_segments(choices, link.without(*_SUPPLIED).changed(mode=mode))
        if derived:
            # Left behind, a load that the mechanism supplied would no longer follow it.
            link = link.without(*(name for name in _SUPPLIED if link[name] == derived[name]))
            link = link.with_rows([]) if derived.rows == link.rows else link
    return link.changed(mode=mode)


def _as_segments(choices: Choices, link: Link) -> Link | None:
    inputs = read_inputs(Choices(choices.catalog, link))
    duty = inputs.duty
    if duty is None or len(duty.table) > MAX_ROWS:
        return None
    link = link.with_segments(duty.table)
    if inputs.mode == "simple":
        return link
    # What a mechanism supplied by itself must now be written out.
    supplied = {"load_inertia_kgm2": duty.load_inertia_kgm2, **inputs.proposals()}
    if drives_on(duty, inputs.machine) and not drives_on(duty, None):
        supplied["at_stop"] = "drives"
    texts = {n: v if isinstance(v, str) else f"{v:.6g}" for n, v in supplied.items() if v}
    return link.without("speed_at").changed(**texts)
