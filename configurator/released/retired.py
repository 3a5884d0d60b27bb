"""Released functions that the product no longer calls, in terms of what replaced them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from configurator.api.axes import errors_by_path, gearmotor_axis, servo_axis
from configurator.api.duties import DutyIn, in_duty, source_of
from configurator.api.gearmotors import GearmotorSelectionOut, gearmotor_selection_out
from configurator.selection.advice import load_changes
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.sources import Source
from configurator.selection.links.choices import Choices
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import tab_of
from configurator.selection.links.tabs import in_tab
from configurator.selection.links.writing import with_changes
from configurator.selection.resolving.deriving import Derived
from configurator.selection.resolving.request import Request
from configurator.selection.resolving.resolve import resolve
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.duty.segments import Duty
from configurator.sizing.motion.cycle import Motion


def read_duty(sent: DutyIn, path: str = "") -> tuple[Duty, Motion | None]:
    source = source_of(sent, path)
    try:
        derived = Derived.of(source, Conditions())
    except InputError as error:
        raise in_duty(error, source, path) or error from error
    assert derived.duty
    return derived.duty, None if derived.load.copied else derived.load.motion


def read_selection(catalog: Catalog, sent: Any) -> Request:
    request = resolve(catalog, servo_axis(sent)).request
    assert isinstance(request, Request)
    return request


def select(catalog: Catalog, sent: Any) -> GearmotorSelectionOut:
    axis = gearmotor_axis(sent)
    with errors_by_path(axis):
        return gearmotor_selection_out(catalog, axis)


def in_mode(mode: str, choices: Choices, link: Link) -> Link:
    return in_tab(link, tab_of(mode, link["mechanism"]))


class Change(NamedTuple):
    link: Link
    text: str


Changer = Callable[[float], Change]


def _as_links(
    inputs: Inputs, find: Callable[[Source], load_changes.Scaling | None]
) -> Changer | None:
    if (axis := inputs.axis) is None or (scaling := find(axis.source)) is None:
        return None

    def change(factor: float) -> Change:
        source, text = scaling(factor)
        return Change(with_changes(inputs.link, axis, replace(axis, source=source)), text)

    return change


def longer_ramps(inputs: Inputs) -> Changer | None:
    return _as_links(inputs, lambda source: load_changes.ramp_scaling(source, inputs.units))


def other_payload(inputs: Inputs) -> Changer | None:
    return _as_links(inputs, lambda source: load_changes.payload_scaling(source, inputs.units))


def lower_torques(inputs: Inputs) -> Changer | None:
    return _as_links(inputs, load_changes.torque_scaling)
