"""The one call that pages, documents, batches and the API all get their numbers from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from catalog.models import Motor
from configurator.selection.engine.doubts import with_support_unknown, with_unconfirmed
from configurator.selection.engine.judgement import Judgement
from configurator.selection.engine.ranking import Columns, Finds, Ranking, rank_of
from configurator.selection.engine.shortlist import Rows, Shortlist
from configurator.selection.resolving.loads import INERTIA
from configurator.selection.resolving.request import Request, validate
from configurator.selection.stock.pairs import Gearhead, Pair
from configurator.selection.stock.search_index import (
    MotorOutcomes,
    Places,
    SearchIndex,
    price_and_mass,
)
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing import equipment
from configurator.sizing.checks import Check, Status, worst
from configurator.sizing.duty.segments import Duty, Floats
from configurator.sizing.reducers.procedures import check_unit

_BY_SEVERITY = sorted(Status, key=lambda status: status.severity)


@dataclass(slots=True)
class Candidate:
    pair: Pair
    request: Request
    duty: Duty  # at the output shaft
    motor_figures: equipment.Motor
    reducer: Judgement
    motor: Judgement
    # With a median rotor, where the motor's own is unknown.
    over_inertia: bool = False
    confirm_power_factor: float = 2

    @property
    def checks(self) -> list[Check]:
        return self.reducer.checks + self.motor.checks

    def check(self, check_id: str) -> Check:
        # The reducer's first, which spares working out the motor's.
        checks = (check for side in (self.reducer, self.motor) for check in side.checks)
        return next(check for check in checks if check.id == check_id)

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status is Status.FAIL]

    @property
    def fails(self) -> bool:
        return Status.FAIL in (self.reducer.verdict, self.motor.verdict)

    @property
    def proven(self) -> bool:
        return self.reducer.verdict is self.motor.verdict is Status.PASS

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
        pair, reducer, motor = self.pair, self.reducer.verdict, self.motor.verdict
        sides = reducer.severity, motor.severity, self.over_inertia, pair.motor.power_w
        return rank_of(pair.discontinued, *sides, self.confirm_power_factor, *price_and_mass(pair))


def select(catalog: Catalog, request: Request) -> list[Candidate]:
    """Candidates, best first: all for a given motor, and without one, those that do not fail.

    Of the series that pair by dimensions, a search gives only a `Shortlist`.
    """
    return select_first(catalog, request, None)[0]


def select_first(
    catalog: Catalog, request: Request, count: int | None
) -> tuple[list[Candidate], int]:
    """The first candidates that `select` would give, and how many it would give in all."""
    ranked = select_lazily(catalog, request)
    return ranked[:count], len(ranked)


def select_lazily(catalog: Catalog, request: Request) -> list[Candidate] | Ranking[Candidate]:
    """What `select` would give. A search's candidates are made as they are asked for."""
    validate(catalog, request)
    judge = Judge(catalog, request)
    if request.motor is None:
        return judge.ranking()
    pairs = _pairs_for(catalog, request, request.motor)
    return sorted(judge.candidates(pairs), key=lambda candidate: candidate.rank)


def proven_among(ranked: list[Candidate] | Ranking[Candidate]) -> Candidate | None:
    """The first that passes on both sides."""
    if isinstance(ranked, Ranking):
        return next(iter(ranked.at(ranked.proven[:1])), None)
    return next((candidate for candidate in ranked if candidate.proven), None)


def first_proven(catalog: Catalog, request: Request) -> Candidate | None:
    """The first that `select` would give of those that pass on both sides."""
    if request.motor:
        return proven_among(select(catalog, request))
    return next(iter(Judge(catalog, request).search(1, Status.PASS)[0]), None)


def select_one(catalog: Catalog, request: Request) -> Candidate | None:
    """The first that `select` would give, or for a motor whose units all fail, the nearest miss."""
    return best_or_closest(select_first(catalog, request, None if request.motor else 1)[0])


def best_or_closest(ranked: list[Candidate]) -> Candidate | None:
    if ranked and not ranked[0].fails:
        return ranked[0]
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
        self.search_index, self.gearheads = catalog.search_index, catalog.gearheads
        self._duties: dict[float, Duty] = {}
        self._reducers: dict[int, Judgement] = {}

    def search(
        self, count: int | None, at_worst: Status = Status.CONFIRM
    ) -> tuple[list[Candidate], int]:
        """The first of the whole catalog's pairs with no worse verdict, and their number in all."""
        ranking = self.ranking(at_worst)
        return ranking[:count], len(ranking)

    def ranking(self, at_worst: Status = Status.CONFIRM) -> Ranking[Candidate]:
        """Of the whole catalog's pairs with no worse verdict."""
        finds = [self._listed(at_worst)]
        if self.gearheads.on_sale:
            finds.append(self._by_dimensions(at_worst))
        return Ranking(finds, self.assumptions.confirm_power_factor)

    def _listed(self, at_worst: Status) -> Finds:
        index, request = self.search_index, self.request
        motors = self._assess(index)
        held = motors.severity <= at_worst.severity
        places = np.flatnonzero(held & request.admitted(index) if request.has_filters else held)
        of_reducers = np.zeros(len(index.one_per_reducer))
        for one in np.flatnonzero(np.bincount(index.reducer_of_pair[places])).tolist():
            of_reducers[one] = self.reducer_alone(index.one_per_reducer[one]).verdict.severity
        reducers = np.maximum(of_reducers[index.reducer_of_pair], index.mounting).astype(np.intp)
        places = places[reducers[places] <= at_worst.severity]
        sides = reducers, motors.severity, motors.over_inertia, index.power_w
        sizes = index.price, index.mass, index.length, index.offer
        return Finds(
            Columns._make(column[places] for column in (*sides, *sizes)),
            lambda rows: self._candidates(index, motors, places[rows]),
            lambda: self._torque_shares(index.one_per_reducer, index.reducer_of_pair[places]),
        )

    def _by_dimensions(self, at_worst: Status) -> Finds:
        gearheads, grid = self.gearheads, self.gearheads.grid
        found = Shortlist(
            gearheads,
            self.request,
            self.assumptions,
            self._duty_for,
            lambda gearhead: self.reducer_alone(gearhead).verdict.severity,
        ).rows()
        held = np.maximum(found.reducer, found.motor) <= at_worst.severity
        found = Rows._make(column[held] for column in found)
        motors, units = found.of_motors, found.of_units
        sides = found.reducer, found.motor, found.over_inertia, found.power_w
        # Below zero, and so apart from those of the listed pairs.
        offers = -1 - (grid.size_of_motor[motors] * len(gearheads.on_sale) + units)

        def make(rows: Places) -> list[Candidate]:
            pairs = map(gearheads.pair, motors[rows].tolist(), units[rows].tolist())
            return self.candidates(list(pairs)) if len(rows) else []

        return Finds(
            Columns(*sides, found.price, found.mass, grid.length[units], offers),
            make,
            lambda: self._torque_shares(gearheads.on_sale, units),
        )

    def _torque_shares(self, reducers: Sequence[Pair | Gearhead], places: Places) -> Floats:
        shares = np.zeros(len(reducers))
        for place in np.unique(places).tolist():
            checks = self.reducer_alone(reducers[place]).checks
            mean = next(check for check in checks if check.id == "mean_torque")
            shares[place] = mean.utilisation or math.inf
        return shares[places]

    def holding_pairs(self) -> list[Pair]:
        """Of the whole catalog, by motor power."""
        return sorted((c.pair for c in self.search(None)[0]), key=lambda pair: pair.motor.power_w)

    def contenders(self, holding: list[Pair], count: int) -> list[Pair]:
        """The best of these."""
        return [c.pair for c in sorted(self.candidates(holding), key=lambda c: c.rank)[:count]]

    def candidates(self, pairs: Sequence[Pair]) -> list[Candidate]:
        return self.of_index(self.index_of(pairs))

    def candidate(self, pair: Pair) -> Candidate:
        return self.candidates([pair])[0]

    def index_of(self, pairs: Sequence[Pair]) -> SearchIndex:
        """It serves any request with this one's data sheet."""
        return SearchIndex(pairs, self.assumptions, self.request.data_sheet)

    def of_index(self, index: SearchIndex) -> list[Candidate]:
        places = np.arange(len(index.pairs))
        return self._candidates(index, self._assess(index), places) if index.pairs else []

    def holds(self, index: SearchIndex) -> bool:
        """Whether the only pair of this index fails no check. It makes no candidate."""
        (pair,) = index.pairs
        return (
            self.reducer_alone(pair).verdict is not Status.FAIL
            and pair.with_flange(self.request.flange).mounting.status is not Status.FAIL
            and not index.motors_fail(self._duty(pair), self.request.conditions)[0]
        )

    def _assess(self, index: SearchIndex) -> MotorOutcomes:
        request = self.request
        duty = self._duty_at if request.speeds_at_motor else request.duty
        outcomes = index.assess(duty, request.conditions)
        if INERTIA in request.unconfirmed:  # the inertia ratio rests on it
            return outcomes._replace(
                severity=np.maximum(outcomes.severity, Status.CONFIRM.severity)
            )
        return outcomes

    def _candidates(
        self, index: SearchIndex, motors: MotorOutcomes, places: Places
    ) -> list[Candidate]:
        request, factor = self.request, self.assumptions.confirm_power_factor

        def motor_checks(place: int) -> list[Check]:
            assessment, row = motors.find(place)
            return with_unconfirmed(assessment.checks(row), request.unconfirmed)

        of_sets: dict[int, Judgement] = {}
        found, columns = [], (index.set_of_pair, motors.severity, motors.over_inertia)
        rows = zip(places.tolist(), *(column[places].tolist() for column in columns), strict=True)
        for place, in_set, severity, over in rows:
            pair = index.pairs[place].with_flange(request.flange)
            gears, mounting = self.reducer_alone(pair), pair.mounting
            reducer = Judgement([*gears.checks, mounting], worst((gears.verdict, mounting.status)))
            if (motor := of_sets.get(in_set)) is None:
                motor = of_sets[in_set] = Judgement(
                    partial(motor_checks, place), _BY_SEVERITY[severity]
                )
            duty, figures = self._duty(pair), index.figures[in_set]
            found.append(Candidate(pair, request, duty, figures, reducer, motor, over, factor))
        return found

    def reducer_alone(self, pair: Pair | Gearhead) -> Judgement:
        """Without its mounting. It is far quicker than the motor's."""
        key = pair.strength_key or id(pair.reducer)
        if key not in self._reducers:
            request, duty, check = (
                self.request,
                self._duty(pair),
                partial(check_unit, pair.procedure),
            )
            checks = check(duty, request.conditions, pair.reducer)
            if spared := request.on_own_bearings:
                checks = with_support_unknown(checks, lambda: check(duty, spared, pair.reducer))
            self._reducers[key] = Judgement.of(with_unconfirmed(checks, request.unconfirmed))
        return self._reducers[key]

    def _duty(self, pair: Pair | Gearhead) -> Duty:
        return self._duty_for(pair.reducer.ratio)

    def _duty_for(self, ratio: float) -> Duty:
        return self._duty_at(ratio) if self.request.speeds_at_motor else self.request.duty

    def _duty_at(self, ratio: float) -> Duty:
        if ratio not in self._duties:
            self._duties[ratio] = self.request.duty.slowed_by(ratio)
        return self._duties[ratio]
