"""Checks pairs against a request. Pages, documents, sheets and the API get their numbers here."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from catalog.models import Motor
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judgement import (
    Judgement,
    doubts_the_motor,
    is_far_past,
    with_support_unknown,
    with_unconfirmed,
)
from configurator.selection.engine.ranking import Columns, Finds, Ranking
from configurator.selection.engine.shortlist import Rows, Shortlist
from configurator.selection.resolving.request import Request, validate
from configurator.selection.stock.pairs import Gearhead, Pair
from configurator.selection.stock.search_index import (
    MotorOutcomes,
    Places,
    SearchIndex,
)
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status
from configurator.sizing.duty.segments import Duty, Flags, Floats
from configurator.sizing.reducers.procedures import check_unit
from configurator.sizing.servo.brake_stop import BrakeStop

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


class _Outcomes(NamedTuple):
    """The arrays have a place for each pair of an index. Verdicts are their severities."""

    reducer: Places  # without the mounting, and only for the places that were asked for
    motors: MotorOutcomes
    stop: BrakeStop | None


class Judge:
    """Checks pairs against one request. Pairs with the same figures share the work."""

    def __init__(self, catalog: Catalog, request: Request) -> None:
        self.catalog, self.request, self.assumptions = catalog, request, catalog.motor_assumptions
        self.search_index, self.gearheads = catalog.search_index, catalog.gearheads
        self._duties: dict[float, Duty] = {}
        self._reducers: dict[int, Judgement] = {}

    def ranking(self, at_worst: Status = Status.CONFIRM) -> Ranking:
        """Of the whole catalog's pairs with no worse verdict."""
        finds = [self._listed(at_worst)]
        if self.gearheads.on_sale:
            finds.append(self._by_dimensions(at_worst))
        return Ranking(finds, self.assumptions.confirm_power_factor)

    @cached_property
    def _heavier(self) -> "Judge | None":
        """The judge of the load that a pair must still bear, if it is not to be tight."""
        factor = self.request.room_factor
        return Judge(self.catalog, self.request.heavier_by(factor)) if factor else None

    def _listed(self, at_worst: Status) -> Finds:
        index, most = self.search_index, at_worst.severity
        motors = self._assess(index)
        places = np.flatnonzero((motors.severity <= most) & self.request.admitted(index))
        found = self._outcomes(index, places, motors)
        reducers = np.maximum(found.reducer, index.mounting).astype(np.intp)
        places = places[reducers[places] <= most]
        tight, unsound = self._flags(index, places, found, reducers)
        sides = reducers, motors.severity, motors.over_inertia, index.power_w
        sizes = index.price, index.mass, index.length, index.offer
        columns = (column[places] for column in (*sides, *sizes))
        return Finds(
            Columns(*columns, tight=tight[places], unsound=unsound[places]),  # type: ignore[misc]
            lambda rows: self._candidates(index, found, places[rows], tight, unsound),
            lambda: self._torque_shares(index.one_per_reducer, index.reducer_of_pair[places]),
        )

    def _outcomes(
        self, index: SearchIndex, places: Places, motors: MotorOutcomes | None = None
    ) -> _Outcomes:
        request = self.request
        gears = self._by_reducer(
            index, places, lambda pair: self.reducer_alone(pair).verdict.severity
        )
        if stop := index.brake_stop(request.duty, request.conditions):
            gears = np.maximum(gears, self._stop_severity(index, stop))
        return _Outcomes(gears, motors or self._assess(index), stop)

    def _stop_severity(self, index: SearchIndex, stop: BrakeStop) -> Places:
        doubted = any(name in kinds.BRAKE_STOP_TORQUE.rests_on for name in self.request.unconfirmed)
        severities: Places = np.maximum(stop.severity, doubted)[index.set_of_pair]
        return severities

    def _by_reducer(
        self, index: SearchIndex, places: Places, figure: Callable[[Pair], int]
    ) -> Places:
        """For each pair. It is worked out once for each reducer at these places, and else is 0."""
        figures = np.zeros(len(index.one_per_reducer), dtype=np.intp)
        for one in np.flatnonzero(np.bincount(index.reducer_of_pair[places])).tolist():
            figures[one] = figure(index.one_per_reducer[one])
        return figures[index.reducer_of_pair]

    def _flags(
        self, index: SearchIndex, places: Places, found: _Outcomes, reducers: Places
    ) -> tuple[Flags, Flags]:
        """Which of the pairs at these places are tight, and which are unsound."""
        motors, far = found.motors.severity, self.assumptions.far_past_limit_factor
        unsound = found.motors.unsound() | (self._by_reducer(index, places, self._is_far_past) > 0)
        if found.stop:
            unsound |= (found.stop.typical_share > far)[index.set_of_pair]
        holds = np.maximum(reducers, motors) < Status.FAIL.severity
        if (heavier := self._heavier) is None or not len(places := places[holds[places]]):
            return np.zeros(len(motors), dtype=bool), unsound
        gears = self._by_reducer(index, places, self._severity_if_heavier)
        if stop := index.brake_stop(heavier.request.duty, heavier.request.conditions):
            gears = np.maximum(gears, heavier._stop_severity(index, stop))
        return holds & ((gears > reducers) | (heavier._assess(index).severity > motors)), unsound

    def _is_far_past(self, pair: Pair | Gearhead) -> bool:
        found, factor = self.reducer_alone(pair), self.assumptions.far_past_limit_factor
        doubted = found.verdict is Status.CONFIRM
        return doubted and any(is_far_past(check, factor) for check in found.checks)

    def _severity_if_heavier(self, pair: Pair | Gearhead) -> int:
        assert self._heavier
        assert self.request.room_factor
        found, oversized = self.reducer_alone(pair), 1 / (2 * self.request.room_factor**2)
        # Most units in a search are so large that they need no second check. A bearing's life
        # falls with the cube of the load, and a shock factor may be assumed on top of it.
        loaded = (check.utilisation or 0 for check in found.checks if check.unit != "r/min")
        if found.verdict is Status.PASS and max(loaded) < oversized:
            return Status.PASS.severity
        return self._heavier.reducer_alone(pair).verdict.severity

    def _shortlist(self, severity_of: Callable[[Gearhead], int]) -> Shortlist:
        return Shortlist(
            self.gearheads, self.request, self.assumptions, self._duty_for, severity_of
        )

    def _by_dimensions(self, at_worst: Status) -> Finds:
        gearheads, grid = self.gearheads, self.gearheads.grid
        shortlist = self._shortlist(lambda unit: self.reducer_alone(unit).verdict.severity)
        chosen, roomy = shortlist.chosen(), None
        if self._heavier:  # its best units are those with room to spare
            roomy = self._heavier._shortlist(self._severity_if_heavier)
            chosen = np.hstack((chosen, roomy.chosen()))
        found = shortlist.rows_of(chosen)
        after = roomy.rows_of(chosen) if roomy else found
        held = np.maximum(found.reducer, found.motor) <= at_worst.severity
        tight = ((after.reducer > found.reducer) | (after.motor > found.motor))[held]
        found = Rows._make(column[held] for column in found)
        motors, units = found.of_motors, found.of_units
        far = [
            unit for unit in np.unique(units).tolist() if self._is_far_past(gearheads.on_sale[unit])
        ]
        sides = found.reducer, found.motor, found.over_inertia, found.power_w
        # Below zero, and so apart from those of the listed pairs.
        offers = -1 - (grid.size_of_motor[motors] * len(gearheads.on_sale) + units)
        sizes = found.price, found.mass, grid.length[units], offers

        def make(rows: Places) -> list[Candidate]:
            pairs = map(gearheads.pair, motors[rows].tolist(), units[rows].tolist())
            return self.candidates(list(pairs)) if len(rows) else []

        return Finds(
            Columns(*sides, *sizes, tight=tight, unsound=found.unsound | np.isin(units, far)),
            make,
            lambda: self._torque_shares(gearheads.on_sale, units),
        )

    def _torque_shares(self, reducers: Sequence[Pair | Gearhead], places: Places) -> Floats:
        shares = np.zeros(len(reducers))
        for place in np.unique(places).tolist():
            shares[place] = self.reducer_alone(reducers[place]).checks[0].utilisation or math.inf
        return shares[places]

    def candidates(self, pairs: Sequence[Pair]) -> list[Candidate]:
        if not pairs:
            return []
        index, places = self.index_of(pairs), np.arange(len(pairs))
        found = self._outcomes(index, places)
        mounting = [
            pair.with_flange(self.request.flange).mounting.status.severity for pair in pairs
        ]
        flags = self._flags(index, places, found, np.maximum(found.reducer, mounting))
        return self._candidates(index, found, places, *flags)

    def candidate(self, pair: Pair) -> Candidate:
        return self.candidates([pair])[0]

    def index_of(self, pairs: Sequence[Pair]) -> SearchIndex:
        """It serves any request with this one's data sheet."""
        return SearchIndex(pairs, self.assumptions, self.request.data_sheet)

    def of_index(self, index: SearchIndex) -> list[Candidate]:
        """For a trial, which needs only the checks: none is marked as tight or unsound."""
        if not index.pairs:
            return []
        places, unmarked = np.arange(len(index.pairs)), np.zeros(len(index.pairs), dtype=bool)
        return self._candidates(index, self._outcomes(index, places), places, unmarked, unmarked)

    def holds(self, index: SearchIndex) -> bool:
        """Whether the only pair of this index fails no check. It makes no candidate."""
        (pair,) = index.pairs
        stop = index.brake_stop(self.request.duty, self.request.conditions)
        return (
            self.reducer_alone(pair).verdict is not Status.FAIL
            and pair.with_flange(self.request.flange).mounting.status is not Status.FAIL
            and not (stop and stop.fails[0])
            and not index.motors_fail(self._duty(pair), self.request.conditions)[0]
        )

    def _assess(self, index: SearchIndex) -> MotorOutcomes:
        request = self.request
        duty = self._duty_at if request.speeds_at_motor else request.duty
        outcomes = index.assess(duty, request.conditions)
        if doubts_the_motor(request.unconfirmed):
            return outcomes._replace(
                severity=np.maximum(outcomes.severity, Status.CONFIRM.severity)
            )
        return outcomes

    def _candidates(
        self, index: SearchIndex, outcomes: _Outcomes, places: Places, tight: Flags, unsound: Flags
    ) -> list[Candidate]:
        request, motors = self.request, outcomes.motors
        factor = self.assumptions.confirm_power_factor

        def motor_checks(place: int) -> list[Check]:
            assessment, row = motors.find(place)
            return with_unconfirmed(assessment.checks(row), request.unconfirmed)

        def reducer_checks(pair: Pair, in_set: int) -> list[Check]:
            stop = outcomes.stop
            if stop and request.speeds_at_motor:  # the travel depends on the output speed
                stop = index.brake_stop(self._duty(pair), request.conditions)
            braking = with_unconfirmed(stop.checks(in_set), request.unconfirmed) if stop else []
            return [*self.reducer_alone(pair).checks, *braking, pair.mounting]

        of_sets: dict[int, Judgement] = {}
        found = []
        columns = index.set_of_pair, outcomes.reducer, motors.severity, motors.over_inertia
        rows = (column[places].tolist() for column in (*columns, tight, unsound))
        for place, in_set, gears, severity, over, *flags in zip(
            places.tolist(), *rows, strict=True
        ):
            pair = index.pairs[place].with_flange(request.flange)
            verdict = _BY_SEVERITY[max(gears, pair.mounting.status.severity)]
            reducer = Judgement(partial(reducer_checks, pair, in_set), verdict)
            if (motor := of_sets.get(in_set)) is None:
                motor = Judgement(partial(motor_checks, place), _BY_SEVERITY[severity])
                of_sets[in_set] = motor
            sides = self._duty(pair), index.figures[in_set], reducer, motor
            found.append(Candidate(pair, request, *sides, over, factor, *flags))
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
