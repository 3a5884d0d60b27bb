"""How an input is declared.

Its form field, link parameter, JSON field, sheet column and line in a report all follow from that.
"""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from enum import Flag, auto
from typing import Any, NamedTuple, TypeVar

from configurator.sizing.bounds import Bounds
from configurator.sizing.reasons import _ as _

Part = TypeVar("Part")


class Use(Flag):
    """The procedures that read an input."""

    SERVO = auto()
    CONTINUOUS = auto()
    INVERTER = auto()
    GEARMOTOR = CONTINUOUS | INVERTER
    ALL = SERVO | GEARMOTOR


class Option(NamedTuple):
    value: Any
    label: str


@dataclass(frozen=True)
class Json:
    """Where the API differs from the attribute."""

    name: str = ""
    note: str | None = None
    scale: float = 1  # the API's figure for 1 of ours
    # What the schema gives as the default of an input that is optional here.
    default: float | None = None


@dataclass(frozen=True, kw_only=True)
class Input:
    """A number if it has bounds, a choice if it has options, and otherwise a text."""

    label: str
    hint: str = ""
    unit: str = ""
    bounds: Bounds | None = None
    whole: bool = False
    options: Mapping[str, Option] = field(default_factory=dict)  # by their text in a link
    default: Any = None  # MISSING where there is none
    # What a new form shows, and so what a link means by leaving the input out.
    initial: str = ""
    needed: bool = False  # a form may not leave it empty, though it has a default
    name: str = ""
    link: str = ""  # also its form field and its sheet column
    json: Json = Json()
    panel: str = ""  # of the duty step
    use: Use = Use.ALL
    # It asks for a check, so a procedure that has none must say so.
    demand: bool = False
    # How a result asks for it. With none, the result asks by the label.
    question: str = ""

    @property
    def required(self) -> bool:
        return self.needed or self.default is MISSING

    def named(self, name: str) -> "Input":
        json = replace(self.json, name=self.json.name or name)
        return replace(self, name=name, link=self.link or name, json=json)

    def text_of(self, value: Any) -> str:
        """As a link holds it, with every digit."""
        if self.options:
            return next(text for text, option in self.options.items() if option.value == value)
        if value is None or (value == self.default and not self.initial):
            return ""
        return number_text(value) if self.bounds else str(value)


def number_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def declared(spec: Input) -> Any:
    """As a field of a dataclass."""
    return field(default=spec.default, metadata={Input: spec})


def number(label: str, unit: str, bounds: Bounds, hint: str = "", **more: Any) -> Any:
    """One that may be left out."""
    return declared(Input(label=label, unit=unit, bounds=bounds, hint=hint, **more))


def required(label: str, unit: str, bounds: Bounds, hint: str = "", **more: Any) -> Any:
    return number(label, unit, bounds, hint, default=MISSING, **more)


def prefilled(label: str, unit: str, bounds: Bounds, hint: str, default: float, **more: Any) -> Any:
    shown = {"default": default, "initial": number_text(default), "needed": True}
    return number(label, unit, bounds, hint, **shown, **more)


def choice(label: str, options: Mapping[str, tuple[Any, str]], hint: str = "", **more: Any) -> Any:
    """The first option is the default."""
    known = {text: Option(*option) for text, option in options.items()}
    text, first = next(iter(known.items()))
    given = {"default": first.value, "initial": text, **more}
    return declared(Input(label=label, options=known, hint=hint, **given))


def text(label: str, hint: str = "", **more: Any) -> Any:
    return declared(Input(label=label, hint=hint, **more))


_INPUTS: dict[type, tuple[Input, ...]] = {}


def declare(kind: type, inputs: Mapping[str, Input]) -> None:
    """For one of sizing's own dataclasses, which gives the defaults."""
    defaults = {one.name: one.default for one in fields(kind)}
    own = ((name, spec) for name, spec in inputs.items() if name in defaults)
    _INPUTS[kind] = tuple(replace(spec, default=defaults[name]).named(name) for name, spec in own)


def inputs_of(kind: type) -> tuple[Input, ...]:
    if kind not in _INPUTS:
        own = (one for one in fields(kind) if Input in one.metadata)
        _INPUTS[kind] = tuple(one.metadata[Input].named(one.name) for one in own)
    return _INPUTS[kind]


def input_of(kind: type, name: str) -> Input:
    return next(spec for spec in inputs_of(kind) if spec.name == name)


def part_from(kind: type[Part], entered: Mapping[str, Any], **more: Any) -> Part:
    """`entered` has numbers, texts and the texts of options, by link parameter."""
    values = {
        spec.name: spec.options[value].value if spec.options else value
        for spec in inputs_of(kind)
        if (value := entered.get(spec.link)) not in (None, "")
    }
    return kind(**{**values, **more})


def texts_of(part: Any) -> dict[str, str]:
    """By link parameter."""
    return {spec.link: spec.text_of(getattr(part, spec.name)) for spec in inputs_of(type(part))}


FORMER_LABELS = {
    "resistor_w": ("アンプ：回生抵抗の許容電力",),
    "shock_factor": ("Load factor Fs2", "負荷係数 Fs2"),
    "support": ("The mechanism",),
    "external_ratio": ("Further reduction",),
    "extra_inertia_kgm2": ("Further inertia",),
    "move_by": ("The move is given by", "動作の指定方法"),
    "stroke": ("Stroke", "動作方向"),
    "lost_motion_radius_mm": ("Radius at which it counts",),
    "peak_time_s": ("アンプ：最大トルクの許容時間",),
    "motor_peak_torque_nm": ("モータ：瞬時最大トルク",),
    "motor_peak_holds_to_rpm": (
        "Motor: Peak torque holds up to",
        "モータ：最大トルクを出せる上限回転数",
    ),
    "motor_peak_at_max_speed_nm": ("モータ：最高回転数での最大トルク",),
    "cam_by": ("Its first column",),
    "cam_s": ("Stretch it to",),
}
