"""Trying one pair on variants of an axis, to find where its verdict turns."""

import math
from collections.abc import Callable

from configurator.selection.axis.errors import InputError
from configurator.selection.axis.model import Axis
from configurator.selection.engine.candidates import Candidate, Judge
from configurator.selection.resolving.request import Request
from configurator.selection.resolving.resolve import Resolved

# How far a ramp is stretched, or a load changed, before giving up.
FURTHEST_FACTOR = 100
# Not every longer ramp helps, so factors are tried in steps before the last step is halved.
STEP = 1.6
HALVINGS = 9


class Trials:
    def __init__(self, resolved: Resolved, candidate: Candidate) -> None:
        self.resolved, self.axis = resolved, resolved.axis
        self._index = Judge(resolved.catalog, candidate.request).index_of([candidate.pair])

    def of(self, axis: Axis) -> Candidate | None:
        try:
            return self.of_request(self.resolved.request_for(axis))
        except InputError:
            return None

    def of_request(self, request: Request) -> Candidate:
        return Judge(self.resolved.catalog, request).of_index(self._index)[0]

    def holds(self, axis: Axis) -> bool:
        """The reducer first, which is the quicker to judge."""
        try:
            judge = Judge(self.resolved.catalog, self.resolved.request_for(axis))
        except InputError:
            return False
        return (
            judge.reducer_holds(self._index.pairs[0]) and not judge.of_index(self._index)[0].fails
        )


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
