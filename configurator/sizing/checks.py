"""A check compares what a duty requires with what a part allows."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from enum import StrEnum, auto
from itertools import chain
from types import MappingProxyType
from typing import NamedTuple

from configurator.sizing.reasons import Reason

# 3000 r/min ÷ 9 × 9 is a hair over 3000 in floating point, and must still count as 3000.
ROUNDING_NOISE = 1e-9
# Among a mounting's details: the standard order code and its price are not of a unit that fits.
SPECIAL_UNIT = "special_unit"


class Status(StrEnum):
    PASS = auto()
    CONFIRM = auto()
    FAIL = auto()

    @property
    def severity(self) -> int:
        return _SEVERITY[self]


_SEVERITY = {Status.PASS: 0, Status.CONFIRM: 1, Status.FAIL: 2}


_ONLY_SHOWN = frozenset((Reason.NOT_JUDGED, Reason.BRAKE_HOLDS_DWELLS, Reason.ANY_AMPLIFIER))


class Check(NamedTuple):
    id: str
    status: Status
    reason: Reason
    required: float | None = None
    allowed: float | None = None
    unit: str = ""
    # The formula with its numbers, a line a step. Deferred, as most checks are never opened.
    working: Callable[[], list[str]] = list
    # Set where the allowed values are a range that does not start at zero.
    allowed_from: float | None = None
    # Further figures, by the names that its reason's wording uses.
    details: Mapping[str, float] = MappingProxyType({})

    @property
    def judged(self) -> bool:
        return self.reason not in _ONLY_SHOWN

    @property
    def utilisation(self) -> float | None:
        if self.required is None or not self.allowed or self.allowed_from is not None:
            return None
        return self.required / self.allowed

    def at_best_confirm(self, reason: Reason) -> "Check":
        """This check, with a pass turned into `confirm`."""
        if self.status is not Status.PASS:
            return self
        return self._replace(status=Status.CONFIRM, reason=reason)


def within(required: float, allowed: float) -> bool:
    return required <= allowed * (1 + ROUNDING_NOISE)


def compare(
    check_id: str,
    required: float,
    allowed: float | None,
    unit: str,
    working: Callable[[], list[str]] = list,
    *,
    beyond: tuple[Status, Reason] = (Status.FAIL, Reason.EXCEEDED),
) -> Check:
    """Pass up to `allowed`, and `beyond` above it. An unknown limit is never a pass."""
    if allowed is None:
        status, reason = Status.CONFIRM, Reason.NO_FIGURE
    elif within(required, allowed):
        status, reason = Status.PASS, Reason.WITHIN
    else:
        status, reason = beyond
    return Check(check_id, status, reason, required, allowed, unit, working)


def worst(statuses: Collection[Status]) -> Status:
    if Status.FAIL in statuses:
        return Status.FAIL
    return Status.CONFIRM if Status.CONFIRM in statuses else Status.PASS


def worst_of_each(cases: Sequence[list[Check]]) -> list[Check]:
    """Each check as it came out in its worst case."""
    if len(cases) == 1:
        return cases[0]

    def weight(check: Check) -> tuple[int, float, float, float]:
        share, size = check.utilisation or 0, check.required or 0
        return check.status.severity, share, size, -(check.allowed or 0)

    found: dict[str, Check] = {}
    for check in chain.from_iterable(cases):
        found[check.id] = max(found.get(check.id, check), check, key=weight)
    return list(found.values())


def governing(checks: Iterable[Check]) -> Check:
    """The check that decides the verdict: the worst status, then the least margin."""

    def weight(check: Check) -> tuple[int, float]:
        # What stands in for an unknown figure says nothing about the margin. An overload is never
        # below the RMS torque, and would always hide it.
        stands_in = check.reason in (Reason.WITHIN_RATED, Reason.LIGHTEST_ROTOR_HOLDS)
        # A larger braking resistor can be bought, so a passing one limits nothing.
        is_a_part = check.id == "regeneration" and check.status is Status.PASS
        hidden = stands_in or is_a_part or check.id == "motor_overload"
        share = None if hidden else check.utilisation
        return check.status.severity, share or 0

    return max(checks, key=weight)
