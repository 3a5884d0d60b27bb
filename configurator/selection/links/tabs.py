"""Changing the duty's tab. The segment table starts from the duty so far.

A mechanism supplies shaft loads and an inertia by itself, which the table needs written out. They
belong to its rows: the link remembers them, so that they leave and come back together.
"""

import hashlib

from configurator.selection.entry.segment_table import MAX_ROWS
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import DEFAULTS, WITH_ROWS, Link
from configurator.sizing.conditions import Drive
from configurator.sizing.duty import Duty
from configurator.sizing.gearmotor.job import drives_on


def in_mode(mode: str, choices: Choices, link: Link) -> Link:
    if mode == link["mode"]:
        return link
    if link["mode"] == "segments":
        link = _leaving_segments(link)
    elif mode == "segments" and any(map(any, link.rows)):
        untyped = (
            name for name, kept in WITH_ROWS.items() if link[kept] and link[name] == DEFAULTS[name]
        )
        link = link.changed(**{name: link[WITH_ROWS[name]] for name in untyped})
    elif mode == "segments":
        link = _as_segments(read_inputs(Choices(choices.catalog, link)), link)
    return link.changed(mode=mode)


def _leaving_segments(link: Link) -> Link:
    """The rows are kept only once they have been edited."""
    for name, kept in WITH_ROWS.items():
        link = link.without(name if link[name] == link[kept] else kept)
    if link["rows_made"] == _digest(link):
        return link.without("rows_made", *WITH_ROWS.values()).with_rows([])
    return link


def _as_segments(inputs: Inputs, link: Link) -> Link:
    link, duty = link.without(*WITH_ROWS.values()), inputs.duty
    if duty is None or len(duty.table) > MAX_ROWS:
        return link
    link = link.with_segments(duty.table)
    if inputs.mode != "simple":
        texts = {
            n: v if isinstance(v, str) else f"{v:.6g}"
            for n, v in _supplied(inputs, duty).items()
            if v
        }
        link = link.without("speed_at").changed(
            **texts, **{WITH_ROWS[n]: t for n, t in texts.items()}
        )
    return link.changed(rows_made=_digest(link))


def _supplied(inputs: Inputs, duty: Duty) -> dict[str, str | float | None]:
    if inputs.machine is None:
        return {}
    supplied = {"load_inertia_kgm2": duty.load_inertia_kgm2, **inputs.proposals()}
    # A gearmotor takes the mechanism's drive element under a typed load too.
    loads = inputs.proposed_loads
    if loads and inputs.choices.gearmotor and inputs.link["drive"] == Drive.DIRECT:
        supplied["drive"] = loads.drive
    if inputs.link["at_stop"] != "drives" and drives_on(duty, inputs.machine):
        supplied["at_stop"] = "drives"
    return supplied


def _digest(link: Link) -> str:
    return hashlib.sha256(repr(link.rows).encode()).hexdigest()[:8]
