"""One side of a candidate: its checks, and the worst of their statuses."""

from collections.abc import Callable, Iterator
from typing import Any

from configurator.sizing.checks import Check, Status, governing, worst


class Judgement:
    """Its checks may be deferred: a search has a verdict for many, and shows few."""

    __slots__ = ("_checks", "verdict")

    def __init__(self, checks: list[Check] | Callable[[], list[Check]], verdict: Status) -> None:
        self._checks, self.verdict = checks, verdict

    @classmethod
    def of(cls, checks: list[Check]) -> "Judgement":
        return cls(checks, worst([check.status for check in checks]))

    @property
    def checks(self) -> list[Check]:
        if callable(self._checks):
            self._checks = self._checks()
        return self._checks

    @property
    def governing(self) -> Check:
        return governing(check for check in self.checks if check.judged)

    # It was released as a tuple, which programs may unpack, index and compare.
    def __iter__(self) -> Iterator[Any]:
        return iter((self.checks, self.verdict))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, index: int | slice) -> Any:
        return (self.checks, self.verdict)[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Judgement | tuple) and tuple(self) == tuple(other)
