"""Released methods and properties that only old programs use. `names.MEMBERS` attaches them."""

from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from typing import Any, cast

import numpy as np
from django.db.models import TextChoices
from django.http import QueryDict

from catalog.models.series import procedure_choices
from configurator.selection.axis.conditions import Support
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.link import Link
from configurator.selection.resolving.loads import SHAFT_LOADS
from configurator.sizing.checks import Status


class Judge:
    def search(self: Any, count: int | None, at_worst: Status = Status.CONFIRM) -> Any:
        ranking = self.ranking(at_worst)
        return ranking[:count], len(ranking)

    def holding_pairs(self: Any) -> Any:
        return sorted((c.pair for c in self.ranking()), key=lambda pair: pair.motor.power_w)

    def contenders(self: Any, holding: list[Any], count: int) -> Any:
        return [c.pair for c in sorted(self.candidates(holding), key=lambda c: c.rank)[:count]]


class SearchIndex:
    def holding(
        self: Any, duty: Any, conditions: Any, reducer_holds: Callable[[Any], bool]
    ) -> list[Any]:
        held = np.flatnonzero(self.assess(duty, conditions).severity < Status.FAIL.severity)
        return [self.pairs[place] for place in held.tolist() if reducer_holds(self.pairs[place])]


class Judgement:
    """It was released as a tuple, which programs may unpack, index and compare."""

    def __iter__(self: Any) -> Iterator[Any]:
        return iter((self.checks, self.verdict))

    def __len__(self) -> int:
        return 2

    def __getitem__(self: Any, index: int | slice) -> Any:
        return tuple(self)[index]

    def __eq__(self: Any, other: Any) -> bool:
        return isinstance(other, type(self) | tuple) and tuple(self) == tuple(other)


class GearmotorCandidate:
    """It was released as a named tuple."""

    def __iter__(self: Any) -> Iterator[Any]:
        return iter(self._asdict().values())

    def __getitem__(self: Any, index: int | slice) -> Any:
        return tuple(self)[index]

    def _asdict(self: Any) -> dict[str, Any]:
        return {one.name: getattr(self, one.name) for one in fields(self)}

    def _replace(self: Any, **changes: Any) -> Any:
        return replace(self, **changes)


class Inputs:
    @property
    def candidates(self: Any) -> Any:
        if "_candidates" not in vars(self):
            self._candidates = self.ranking[:]
        return self._candidates

    @property
    def speeds_at_motor(self: Any) -> bool:
        return bool(self.options.cleaned_data.get("speed_at") == "motor")

    @property
    def proposed_loads(self: Any) -> Any:
        spared = self.derived is None or self.derived.typed.support is Support.OWN
        return self.machine.shaft_loads if self.machine and not spared else None

    def request_for(self: Any, link: Link) -> Any:
        return read_inputs(Choices(self.catalog, link)).request

    def proposals(self: Any) -> dict[str, Any]:
        if (derived := self.derived) is None:
            return {}
        loads = {name: value for name, value in derived.used.items() if name in SHAFT_LOADS}
        return loads if derived.drive is derived.typed.drive else {**loads, "drive": derived.drive}

    def remarks(self: Any) -> Any:
        return self.resolved.remarks() if self.resolved else []


class Result:
    """`Item.offer` gives one, and used to give an `Offer`."""

    @property
    def inputs(self: Any) -> Any:
        return read_inputs(Choices(self.resolved.catalog, Link.read(QueryDict(self.query))))


class Series:
    Procedure: Any = staticmethod(
        cast("Any", TextChoices)(
            "Procedure", {n.upper(): (n, title) for n, title in procedure_choices()}
        )
    )


class Load:
    def heavier_by(self: Any, factor: float) -> Any:
        duty = self.duty and self.duty.heavier_by(factor)
        return replace(self, duty=duty, growth=self.growth * factor)
