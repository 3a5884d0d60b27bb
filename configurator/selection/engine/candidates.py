"""The one call that pages, documents, batches and the API all get their numbers from."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from catalog.models import Motor
from configurator.selection.engine.doubts import with_support_unknown, with_unconfirmed
from configurator.selection.resolving.request import Request, validate
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing import equipment
from configurator.sizing.checks import Check, Status, governing, worst
from configurator.sizing.duty import Duty
from configurator.sizing.motor import check_motor


class Judgement(NamedTuple):
    checks: list[Check]
    verdict: Status

    @classmethod
    def of(cls, checks: list[Check]) -> "Judgement":
        return cls(checks, worst([check.status for check in checks]))

    @property
    def governing(self) -> Check:
        return governing(check for check in self.checks if check.judged)


@dataclass(slots=True)
class Candidate:
    pair: Pair
    request: Request
    duty: Duty  # at the output shaft
    motor_figures: equipment.Motor
    reducer: Judgement
    motor: Judgement

    @property
    def checks(self) -> list[Check]:
        return self.reducer.checks + self.motor.checks

    def check(self, check_id: str) -> Check:
        return next(check for check in self.checks if check.id == check_id)

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status is Status.FAIL]

    @property
    def fails(self) -> bool:
        return Status.FAIL in (self.reducer.verdict, self.motor.verdict)

    @property
    def governing(self) -> Check:
        """The check with the worst status; between equals, the reducer's."""
        worse = self.motor.verdict.severity > self.reducer.verdict.severity
        return (self.motor if worse else self.reducer).governing

    @property
    def overload(self) -> float:
        """How far the worst failure is over its limit."""
        shares = (check.utilisation or 0 for check in self.failures)
        return max((share if share > 1 else math.inf for share in shares), default=0)

    @property
    def rank(self) -> tuple[float, ...]:
        """Motor size comes before the motor's verdict, so an unknown peak oversizes nothing."""
        pair = self.pair
        return (
            self.fails,
            pair.discontinued,
            self.reducer.verdict.severity,
            pair.motor.power_w,
            self.motor.verdict.severity,
            math.inf if pair.price_jpy is None else float(pair.price_jpy),
            pair.mass_kg or math.inf,
        )


def select(catalog: Catalog, request: Request) -> list[Candidate]:
    """Candidates, best first: all for a given motor, and without one, those that do not fail."""
    return select_first(catalog, request, None)[0]


def select_first(
    catalog: Catalog, request: Request, count: int | None
) -> tuple[list[Candidate], int]:
    """The first candidates that `select` would give, and how many it would give in all."""
    validate(catalog, request)
    judge = Judge(catalog, request)
    if request.motor:
        pairs = contenders = _pairs_for(catalog, request, request.motor)
    else:
        pairs = judge.holding_pairs()
        contenders = pairs if count is None else judge.contenders(pairs, count)
    ranked = sorted(map(judge.candidate, contenders), key=lambda candidate: candidate.rank)
    return ranked[:count], len(pairs)


def select_one(catalog: Catalog, request: Request) -> Candidate | None:
    """The first that `select` would give, or for a motor whose units all fail, the nearest miss."""
    return best_or_closest(select_first(catalog, request, None if request.motor else 1)[0])


def best_or_closest(ranked: list[Candidate]) -> Candidate | None:
    return min(ranked, key=lambda candidate: candidate.overload, default=None)


def _pairs_for(catalog: Catalog, request: Request, motor: Motor) -> list[Pair]:
    # A discontinued unit is shown only where an old link may mean it.
    offers = [] if request.ratio else catalog.offers_for(motor)
    pairs = offers or catalog.pairs_of(motor)
    if request.frame:
        larger = (big for pair in pairs for big in catalog.larger_frames(pair))
        pairs = [*pairs, *(big for big in larger if big.unit.frame.code == request.frame)]
    return list(filter(request.admits, pairs))


class Judge:
    """Checks pairs against one request. Pairs with the same figures share the work."""

    def __init__(self, catalog: Catalog, request: Request) -> None:
        self.request, self.assumptions = request, catalog.motor_assumptions
        self.search_index = catalog.search_index
        self._duties: dict[float, Duty] = {}
        self._reducers: dict[int, Judgement] = {}
        self._motors: dict[tuple[int, int], tuple[equipment.Motor, Judgement]] = {}

    def holding_pairs(self) -> list[Pair]:
        """Of the whole catalog, by motor power."""
        request = self.request
        pairs = self.search_index.holding(
            self._duty_at if request.speeds_at_motor else request.duty,
            request.conditions,
            lambda pair: self._reducer(pair).verdict is not Status.FAIL,
        )
        return list(filter(request.admits, pairs)) if request.has_filters else pairs

    def contenders(self, holding: list[Pair], count: int) -> list[Pair]:
        """Those that can be among the first `count`, going by reducer verdict and motor power."""
        passing: list[Pair] = []
        for pair in holding:
            if len(passing) >= count and pair.motor.power_w > passing[-1].motor.power_w:
                break
            if self._reducer(pair).verdict is pair.mounting.status is Status.PASS:
                passing.append(pair)
        return passing if len(passing) >= count else holding

    def candidate(self, pair: Pair) -> Candidate:
        checks, verdict = self._reducer(pair)
        reducer = Judgement([*checks, pair.mounting], worst((verdict, pair.mounting.status)))
        figures, motor = self._motor(pair)
        return Candidate(pair, self.request, self._duty(pair), figures, reducer, motor)

    def _reducer(self, pair: Pair) -> Judgement:
        key = id(pair.reducer)
        if key not in self._reducers:
            request, duty, check = self.request, self._duty(pair), pair.procedure.check_reducer
            checks = check(duty, request.conditions, pair.reducer)
            if spared := request.on_own_bearings:
                checks = with_support_unknown(checks, lambda: check(duty, spared, pair.reducer))
            self._reducers[key] = Judgement.of(with_unconfirmed(checks, request.unconfirmed))
        return self._reducers[key]

    def _motor(self, pair: Pair) -> tuple[equipment.Motor, Judgement]:
        key = pair.figures_key
        if key not in self._motors:
            sheet, conditions = self.request.data_sheet, self.request.conditions
            figures = replace(pair.motor_figures, **sheet) if sheet else pair.motor_figures
            checks = check_motor(
                self._duty(pair), conditions, pair.reducer, figures, self.assumptions
            )
            checks = with_unconfirmed(checks, self.request.unconfirmed)
            self._motors[key] = figures, Judgement.of(checks)
        return self._motors[key]

    def _duty(self, pair: Pair) -> Duty:
        request = self.request
        return self._duty_at(pair.reducer.ratio) if request.speeds_at_motor else request.duty

    def _duty_at(self, ratio: float) -> Duty:
        if ratio not in self._duties:
            self._duties[ratio] = self.request.duty.slowed_by(ratio)
        return self._duties[ratio]
