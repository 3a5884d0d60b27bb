"""Checks pairs against a request. Pages, documents, sheets and the API get their numbers here."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from catalog.models import Motor
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judgement import (
    Judgement,
    with_support_unknown,
    with_unconfirmed,
)
from configurator.selection.engine.ranking import Columns, Finds, Ranking
from configurator.selection.engine.shortlist import Rows, Shortlist
from configurator.selection.resolving.loads import INERTIA
from configurator.selection.resolving.request import Request, validate
from configurator.selection.stock.pairs import Gearhead, Pair
from configurator.selection.stock.search_index import (
    MotorOutcomes,
    Places,
    SearchIndex,
)
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import Check, Status, worst
from configurator.sizing.duty.segments import Duty, Floats
from configurator.sizing.reducers.procedures import check_unit

_BY_SEVERITY = sorted(Status, key=lambda status: status.severity)


def ranking_for(catalog: Catalog, request: Request) -> Ranking:
    """Every unit for a given motor. With no motor given, the pairs that do not fail.

    Of the series that pair by dimensions, a search gives only a `Shortlist`.
    """
    validate(catalog, request)
    judge = Judge(catalog, request)
    if request.motor is None:
        return judge.ranking()
    return Ranking.of(judge.candidates(_pairs_for(catalog, request, request.motor)))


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

    def ranking(self, at_worst: Status = Status.CONFIRM) -> Ranking:
        """Of the whole catalog's pairs with no worse verdict."""
        finds = [self._listed(at_worst)]
        if self.gearheads.on_sale:
            finds.append(self._by_dimensions(at_worst))
        return Ranking(finds, self.assumptions.confirm_power_factor)

    def _listed(self, at_worst: Status) -> Finds:
        index, request = self.search_index, self.request
        motors = self._assess(index)
        held = motors.severity <= at_worst.severity
        places = np.flatnonzero(held & request.admitted(index))
        of_reducers = np.zeros(len(index.one_per_reducer))
        for one in np.flatnonzero(np.bincount(index.reducer_of_pair[places])).tolist():
            of_reducers[one] = self.reducer_alone(index.one_per_reducer[one]).verdict.severity
        reducers = np.maximum(of_reducers[index.reducer_of_pair], index.mounting).astype(np.intp)
        places = places[reducers[places] <= at_worst.severity]
        sides = reducers, motors.severity, motors.over_inertia, index.power_w
        sizes = index.price, index.mass, index.length, index.offer
        return Finds(
            Columns(*(column[places] for column in (*sides, *sizes))),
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
            shares[place] = self.reducer_alone(reducers[place]).checks[0].utilisation or math.inf
        return shares[places]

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
