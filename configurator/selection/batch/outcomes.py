"""Selects for one axis of a sheet, through the same link and forms as the wizard."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from configurator.selection.batch.columns import FIELDS, heading
from configurator.selection.batch.sheet import Axis
from configurator.selection.engine.candidates import select_one
from configurator.selection.entry.mechanism_forms import MechanismForm
from configurator.selection.links.choices import ANY, Choices
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.stock.snapshot import Catalog

# What the row's own columns decide, and the forms do not read.
_CHOICES = {"motor", "maker", "ratio", "series", "mechanism", "quantity"}


@dataclass
class Outcome:
    """Plain data, to be stored and shown in any language. Errors stay as first worded."""

    row: int
    name: str
    errors: list[str] = field(default_factory=list)
    # The query that reopens the selection, or the search where nothing holds.
    query: str = ""
    motor: str = ""
    order_code: str = ""
    ratio: int | None = None
    verdict: str = ""
    motor_verdict: str = ""
    governing: str = ""
    utilisation: float | None = None
    price_jpy: int | None = None
    quantity: int = 1


def outcome_for(catalog: Catalog, axis: Axis) -> Outcome:
    problems: list[tuple[str, str]] = []
    names = _catalog_names(catalog, axis, problems)
    inputs = Inputs(Choices(catalog, _link(axis, names)))
    problems += _input_problems(inputs, axis)
    quantity = 1
    try:
        quantity = FIELDS["quantity"].clean(axis.values.get("quantity")) or 1
    except ValidationError as invalid:
        problems.append(("quantity", invalid.messages[0]))
    errors = list(axis.errors)
    for name, message in problems:
        place = axis.cells.get(name) or (heading(name) if name in FIELDS else "")
        if not any(error.startswith(f"{place}:") for error in errors):
            errors.append(f"{place}: {message}" if place else message)
    if errors or inputs.request is None:
        return Outcome(axis.row, axis.name, errors)

    request = replace(inputs.request, series=[names["series"]] if "series" in names else [])
    best = select_one(catalog, request)
    if best is None:
        return Outcome(axis.row, axis.name, query=inputs.link.query, motor=names.get("motor", ""))
    pair = best.pair
    return Outcome(
        axis.row,
        axis.name,
        query=inputs.choices.choosing_pair(pair).query,
        motor=pair.motor.model,
        order_code=pair.order_code,
        ratio=pair.unit.ratio,
        verdict=best.reducer.verdict.value,
        motor_verdict=best.motor.verdict.value,
        quantity=quantity,
        governing=best.governing.id,
        utilisation=best.governing.utilisation,
        price_jpy=None if pair.price_jpy is None else int(pair.price_jpy),
    )


def _catalog_names(catalog: Catalog, axis: Axis, problems: list[tuple[str, str]]) -> dict[str, str]:
    finders = {
        "motor": lambda name: catalog.motor_index.exactly(name).model,
        "maker": catalog.maker_code,
        "series": catalog.series_code,
    }
    names = {}
    for column, find in finders.items():
        try:
            if column in axis.values:
                names[column] = find(axis.values[column])
        except LookupError as error:
            problems.append((column, str(error)))
    return names


def _link(axis: Axis, names: dict[str, str]) -> Link:
    values = {name: text for name, text in axis.values.items() if name not in _CHOICES}
    if "mechanism" in axis.values:
        values |= {"mode": "mechanism", "mechanism": axis.values["mechanism"]}
        values.setdefault("move_by", _way_of_moving(values))
    if "motor" in names:
        chosen = {"motor": names["motor"], "maker": names.get("maker", "")}
        return Link({**values, **chosen, "ratio": axis.values.get("ratio", ANY)})
    limits = {**names, "ratio": axis.values.get("ratio", "")}
    return Link({**values, "motor": ANY, **{f"only_{n}": v for n, v in limits.items() if v}})


def _way_of_moving(values: dict[str, str]) -> str:
    if "move_s" in values:
        return "trapezoid" if "accel_s" in values else "triangle"
    return "load_speed" if "speed_m_s" in values else "speed"


def _input_problems(inputs: Inputs, axis: Axis) -> Iterator[tuple[str, str]]:
    choices = inputs.choices
    if choices.problem:
        yield "ratio" if choices.motor else "motor", choices.problem
    elif not choices.complete:
        yield "motor", _("No standard reducer")
    if inputs.mode == "mechanism" and axis.values["mechanism"] not in dict(
        FIELDS["mechanism"].widget.choices
    ):
        yield "mechanism", _("Choose one of the options.")
        return
    yield from (("", problem) for problem in inputs.problems)
    read = set(_CHOICES)
    for form in inputs.forms:
        read |= form.fields.keys() - (form.unused if isinstance(form, MechanismForm) else set())
        for name in filter(form.has_error, form.fields):
            yield name.removeprefix("only_"), str(form.errors[name][0])
    for name in (name for name in axis.values if name not in read):
        yield name, _("This row cannot use this value. Remove it.")
