"""The functions of `gearfit`, which can be imported only once Django has started."""

import json
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _
from pydantic import ValidationError

from configurator.api import axes
from configurator.api.errors import path_of
from configurator.api.gearmotors import GearmotorSelectionOut, gearmotor_selection_out
from configurator.api.results import SelectionOut, selection_out
from configurator.api.schemas import GearmotorSelectionIn, SelectionIn
from configurator.api.shortest_cycles import ShortestCycleOut, shortest_cycle_out
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.axis.model import Axis
from configurator.selection.axis.sources import Segments
from configurator.selection.forms.segment_table import MAX_ROWS
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.link import Link
from configurator.selection.links.writing import link_of
from configurator.selection.resolving.resolve import resolve
from configurator.selection.stock.snapshot import current_catalog


def select(
    axis: Axis, limit: int, other_sizes: bool = False
) -> SelectionOut | GearmotorSelectionOut:
    axis = _checked(axis)
    with axes.errors_by_path(axis):
        if isinstance(axis.drive, Gearmotor):
            return gearmotor_selection_out(current_catalog(), axis)
        return selection_out(current_catalog(), axis, limit, with_sizes=other_sizes)


def shortest_cycle(axis: Axis, order_code: str | None) -> ShortestCycleOut:
    if isinstance(axis.drive, Gearmotor):
        raise InputError("motor", _("This field belongs to the other procedure."))
    axis = _checked(axis)
    with axes.errors_by_path(axis):
        return shortest_cycle_out(current_catalog(), axis, order_code)


def _checked(axis: Axis) -> Axis:
    """A dataclass takes any value, so it goes through the API's bounds and types."""
    return from_json(axes.body_of(axis), gearmotor=isinstance(axis.drive, Gearmotor), strict=False)


def to_json(axis: Axis) -> dict[str, Any]:
    body: dict[str, Any] = json.loads(json.dumps(axes.body_of(axis)))
    return body


def from_json(body: dict[str, Any], *, gearmotor: bool, strict: bool = True) -> Axis:
    try:
        if gearmotor:
            return axes.gearmotor_axis(GearmotorSelectionIn.model_validate(body), strict=strict)
        return axes.servo_axis(SelectionIn.model_validate(body))
    except ValidationError as invalid:
        first = invalid.errors()[0]
        field = ".".join(map(str, path_of(("body", "", *first["loc"]))))
        raise InputError(field, f"{field}: {first['msg']}") from invalid


def to_link(axis: Axis) -> str:
    axis = _checked(axis)
    if isinstance(axis.source, Segments) and len(axis.source.rows) > MAX_ROWS:
        raise InputError("duty.segments", _("This form takes up to %d segments.") % MAX_ROWS)
    with axes.errors_by_path(axis):
        return link_of(resolve(current_catalog(), axis).axis).url("result")


def from_link(link: str) -> Axis:
    query = QueryDict(link.partition("#")[0].rpartition("?")[2])
    inputs = read_inputs(Choices(current_catalog(), Link.read(query, besides=["page"])))
    if inputs.axis:
        return inputs.axis
    for form in inputs.forms:
        for name in filter(form.has_error, form.fields):
            raise InputError(name, f"{name}: {form.errors[name][0]}")
    said = filter(None, (inputs.choices.problem, *inputs.problems))
    raise InputError("", " ".join(said) or _("This link is incomplete."))
