"""Trying one pair on variants of an axis, to find where its verdict turns."""

import math
from collections.abc import Callable
from typing import NamedTuple

from configurator.selection.axis.errors import InputError
from configurator.selection.axis.model import Axis
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import Judge
from configurator.selection.resolving.resolve import Resolved

# How far a ramp is stretched, or a load changed, before giving up.
FURTHEST_FACTOR = 100
# Not every longer ramp helps, so factors are tried in steps before the last step is halved.
STEP = 1.6
HALVINGS = 9


class Change(NamedTuple):
    """A checked alternative to a result. It differs only in what its text names."""

    kind: str
    text: str
    axis: Axis  # with the drive as it was
    outcome: Candidate
    # Whether the outcome's unit, ratio and motor replace those of the drive.
    chooses_unit: bool = False
    # A larger frame than the standard one.
    frame: str = ""


class Trials:
    def __init__(self, resolved: Resolved, candidate: Candidate) -> None:
        self.resolved, self.axis, self.pair = resolved, resolved.axis, candidate.pair
        self._index = Judge(resolved.catalog, candidate.request).index_of([candidate.pair])

    def judge_of(self, axis: Axis) -> Judge | None:
        try:
            return Judge(self.resolved.catalog, self.resolved.request_for(axis))
        except InputError:
            return None

    def by(self, judge: Judge) -> Candidate:
        return judge.of_index(self._index)[0]

    def of(self, axis: Axis) -> Candidate | None:
        return self.by(judge) if (judge := self.judge_of(axis)) else None

    def holds(self, axis: Axis) -> bool:
        judge = self.judge_of(axis)
        return judge is not None and judge.holds(self._index)


def turning_point(turned: Callable[[float], bool]) -> tuple[float, float] | None:
    """The factors just before and just after `turned` first becomes true, going up from 1."""
    low, high = 1.0, STEP
    while not turned(high):
        if high > FURTHEST_FACTOR:
            return None
        low, high = high, high * STEP
    for _halving in range(HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if turned(middle) else (middle, high)
    return low, high
