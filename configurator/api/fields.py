"""The makings of the API's inputs, which refuse unknown fields: one may be a misspelt load."""

from collections.abc import Iterable
from dataclasses import MISSING
from enum import Enum
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field, create_model

from configurator.selection.axis import declaring
from configurator.selection.axis.declaring import inputs_of
from configurator.selection.resolving.deriving import in_sizing_terms
from configurator.selection.stock.motor_search import LONGEST_QUERY
from configurator.sizing.bounds import Bounds

Part = TypeVar("Part")
Name = Annotated[str, Field(min_length=1, max_length=LONGEST_QUERY)]


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


def number(limits: Bounds, default: Any = ..., description: str | None = None) -> Any:
    return Field(default, ge=limits.lowest, le=limits.highest, strict=True, description=description)


def member(spec: declaring.Input) -> tuple[Any, Any]:
    """A declared input's type and field."""
    json = spec.json
    default = spec.default if json.default is None else json.default
    default = ... if default is MISSING else default
    values = [option.value for option in spec.options.values() if option.value is not None]
    kind: Any = Name
    field = Field(default, description=json.note)
    if spec.bounds:
        limits = Bounds(*(bound * json.scale for bound in spec.bounds))
        kind, field = int if spec.whole else float, number(limits, default, json.note)
    elif values and isinstance(values[0], bool):
        kind, field = bool, Field(default, strict=True, description=json.note)
    elif values:
        kind = type(values[0]) if isinstance(values[0], Enum) else Literal[tuple(values)]
    return kind | None if default is None else kind, field


def schema(
    name: str, inputs: Iterable[declaring.Input], doc: str | None = None, **more: Any
) -> Any:
    members = {spec.json.name: member(spec) for spec in inputs}
    return create_model(name, __base__=Input, __doc__=doc, **{**members, **more})


def given(kind: type, sent: BaseModel) -> dict[str, Any]:
    """What was sent of a part's inputs, by attribute. A default is not the same as a 0 sent."""
    values = {}
    for spec in inputs_of(kind):
        name, scale = spec.json.name, spec.json.scale
        if name in sent.model_fields_set and (value := getattr(sent, name)) is not None:
            values[spec.name] = value if scale == 1 else float(f"{value / scale:.15g}")
    return values


def part_of(kind: type[Part], sent: BaseModel, **more: Any) -> Part:
    return kind(**{**given(kind, sent), **more})


def json_of(part: Any) -> dict[str, Any]:
    """Only what differs from the defaults."""
    usual = {spec.json.name: spec.default for spec in inputs_of(type(part))}
    return {name: value for name, value in in_sizing_terms(part).items() if value != usual[name]}


def paths_of(kind: type, prefix: str = "") -> dict[str, str]:
    """Where the API has each of a part's inputs, by link parameter."""
    return {spec.link: prefix + spec.json.name for spec in inputs_of(kind)}
