"""An axis: all that a user entered, and nothing that was derived from it."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import Input, Use, inputs_of
from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.axis.servo import Servo
from configurator.selection.axis.sources import RecordedTrace, Segments, Source, SteadyPower


@dataclass(frozen=True)
class References:
    """The tokens of the stored things that an axis or a link needs."""

    traces: frozenset[str] = frozenset()
    # Only a link refers to stored duties. An axis contains its segments and moves.
    duties: frozenset[str] = frozenset()

    @classmethod
    def of(cls, source: Source) -> "References":
        origin = source.copied_from if isinstance(source, Segments) else source
        if isinstance(origin, RecordedTrace) and origin.token:
            return cls(traces=frozenset([origin.token]))
        return cls()


@dataclass(frozen=True)
class Axis:
    drive: Servo | Gearmotor
    source: Source
    conditions: Conditions = Conditions()

    @property
    def use(self) -> Use:
        if isinstance(self.drive, Servo):
            return Use.SERVO
        return Use.CONTINUOUS if isinstance(self.source, SteadyPower) else Use.INVERTER

    @property
    def references(self) -> References:
        return References.of(self.source)


def entries(part: Any) -> Iterator[tuple[Input, Any]]:
    """Each input of a part and of the parts within it, with its value."""
    yield from ((spec, getattr(part, spec.name)) for spec in inputs_of(type(part)))
    for one in fields(part):
        value = getattr(part, one.name)
        for inner in (
            value if one.name in ("workpieces", "move") and isinstance(value, tuple) else (value,)
        ):
            if is_dataclass(inner):
                yield from entries(inner)
