"""What a search lists of the units that pair by dimensions.

Twenty series make a third of a million pairs, most of them an oversized frame. So each motor gets
its best unit at each ratio, and the cheapest, shortest and lightest units are added. A *cell* is a
kind of motor at a ratio. Bounds rule out what they can, and only the rest is checked.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from configurator.selection.engine.judgement import doubts_the_motor
from configurator.selection.resolving.request import Filtered, Request
from configurator.selection.stock.gearheads import Gearheads
from configurator.selection.stock.pairs import Gearhead
from configurator.selection.stock.search_index import Places
from configurator.sizing.checks import Status
from configurator.sizing.duty.segments import Duty, Flags, Floats
from configurator.sizing.equipment import MotorAssumptions
from configurator.sizing.servo.brake_stop import BrakeStop, StopRatings
from configurator.sizing.servo.case import over
from configurator.sizing.servo.screen import assess

CONFIRM, FAIL = Status.CONFIRM.severity, Status.FAIL.severity
# A motor's outcome as one number, in the order of the ranking: its severity, plus these.
OVER_INERTIA, UNSOUND, FAILS = 2, 4, 8
# Pairs judged at a time. A sliced duty needs an array of some hundred rows for each.
BATCH = 4000
# Units added for each of price, length and mass.
EXTREMES = 3


class Rows(NamedTuple):
    """A place for each pair. Verdicts are their severities."""

    of_motors: Places
    of_units: Places
    reducer: Places
    motor: Places
    over_inertia: Flags
    power_w: Floats
    price: Floats
    mass: Floats
    unsound: Any = False


class Shortlist:
    def __init__(
        self,
        gearheads: Gearheads,
        request: Request,
        assumed: MotorAssumptions,
        duty_at: Callable[[float], Duty],
        severity_of: Callable[[Gearhead], int],
    ) -> None:
        self.units, self.grid, self.request = gearheads.on_sale, gearheads.grid, request
        self._assumed, self._duty_at, self._severity_of = assumed, duty_at, severity_of
        of_the_maker = request.admitted(Filtered(maker=self.grid.maker_of_motor))
        self._motors = np.flatnonzero((self.grid.kind_of_motor >= 0) & of_the_maker)
        # Each unit's severity without its mounting: a lower bound, until it has been checked.
        self._gears = self._at_least()
        self._checked = self._gears == FAIL
        self._mounting = self._admitted()
        if request.conditions.brake:
            every = np.ix_(*map(np.arange, self._mounting.shape))
            self._mounting = np.maximum(self._mounting, self._brake_stop(*every).severity)
            self._mounting = self._mounting.astype(np.int8)

    def rows(self) -> Rows:
        return self.rows_of(self.chosen())

    def chosen(self) -> np.ndarray:
        """Rows of kinds and units."""
        hopes, mounting = self._hopes(), self._mounting
        self._mounting = np.where((hopes >= FAILS)[:, self.grid.of_ratio], np.int8(FAIL), mounting)
        found = np.hstack((self._best_of_each_cell(hopes), self._extremes()))[:2]
        self._mounting = mounting
        return found

    def rows_of(self, chosen: np.ndarray) -> Rows:
        """Each of these pairs once, checked, and for every motor of its kind."""
        grid = self.grid
        kinds, units = np.divmod(
            np.unique(chosen[0] * len(self.units) + chosen[1]), len(self.units)
        )
        self._check(units)
        outcomes = self._outcomes(kinds, units)
        unsound = self._unsound(kinds, units, outcomes)
        motors, rows = np.nonzero(grid.kind_of_motor[self._motors, np.newaxis] == kinds)
        kinds, units, outcomes = kinds[rows], units[rows], outcomes[rows]
        return Rows(
            self._motors[motors],
            units,
            self._reducer(kinds, units),
            np.where(outcomes >= FAILS, FAIL, outcomes % OVER_INERTIA),
            (outcomes & OVER_INERTIA) > 0,
            grid.power_w[kinds],
            grid.price[kinds, units],
            grid.mass[units],
            unsound[rows],
        )

    def _unsound(self, kinds: Places, units: Places, outcomes: Places) -> Flags:
        unsound: Flags = (outcomes & UNSOUND) > 0
        if self.request.conditions.brake:
            far = self._assumed.far_past_limit_factor
            unsound |= self._brake_stop(kinds, units).typical_share > far
        return unsound

    def _brake_stop(self, kinds: Places, units: Places) -> BrakeStop:
        grid, request = self.grid, self.request
        limits = grid.motor_limits(self._assumed, brake=True).paired(grid.gears, units, kinds)
        ratings = StopRatings._make(column[units] for column in grid.stop_ratings)
        return BrakeStop(request.duty, request.conditions, limits, ratings, self._assumed)

    def _at_least(self) -> np.ndarray:
        grid, request = self.grid, self.request
        needs = np.zeros((len(self.units), 4))
        for places in grid.by_series:
            first, ratios = self.units[places[0]], grid.ratio[places]
            for ratio in np.unique(ratios).tolist() if request.speeds_at_motor else [0]:
                cases = self._duty_at(ratio).cases_around(())
                each = [
                    first.procedure.needs(c, request.conditions, first.reducer.rules) for c in cases
                ]
                needs[places[ratios == ratio] if ratio else places] = [
                    max(n) for n in zip(*each, strict=True)
                ]
        rated_nm, peak_nm, top_rpm, mean_rpm = needs.T
        fails = over(rated_nm, grid.most["rated_torque_nm"])
        fails |= over(peak_nm, grid.most["peak_torque_nm"])
        fails |= over(top_rpm * grid.ratio, grid.max_rpm)
        fails |= over(mean_rpm * grid.ratio, grid.most["input_speed_rpm"])
        doubts = np.zeros(len(fails), dtype=bool)
        for name in ("radial_n", "thrust_n"):
            if load := getattr(request.conditions, name):
                doubts |= over(load, grid.most[name]) | np.isinf(grid.most[name])
        return np.where(fails, FAIL, doubts).astype(np.int8)

    def _admitted(self) -> np.ndarray:
        """The mounting's severities, with fail for a pair that `Request.admits` would not."""
        grid, request = self.grid, self.request
        units = Filtered(grid.price, grid.mass, grid.length, grid.ratio, grid.series)
        mounting = np.where(request.admitted(units), grid.mounting, np.int8(FAIL))
        mounting[~np.isin(np.arange(len(mounting)), grid.kind_of_motor[self._motors])] = FAIL
        return mounting

    def _hopes(self) -> np.ndarray:
        """Each cell's motor outcome on the kindest unit that its ratio could have."""
        least = np.minimum.reduceat(self._reducers(), self.grid.starts, axis=1)
        kinds, ratios = np.nonzero(least < FAIL)
        hopes = np.full(least.shape, FAILS)
        hopes[kinds, ratios] = self._outcomes(kinds, len(self.units) + ratios)
        return hopes

    def _best_of_each_cell(self, hopes: np.ndarray) -> np.ndarray:
        """Rows of kinds, units and outcomes."""
        grid = self.grid
        kinds, units = self._by_reducer_and_cost()
        outcomes, ratios = self._outcomes(kinds, units), grid.of_ratio[units]
        settled = (outcomes <= hopes[kinds, ratios]) & (outcomes < FAILS)
        found = np.array((kinds, units, outcomes))[:, settled]

        # A dearer unit with less inertia or loss may suit these motors better.
        marginal = np.zeros(hopes.shape, dtype=bool)
        marginal[kinds[~settled], ratios[~settled]] = True
        kinds, units = np.nonzero(marginal[:, grid.of_ratio] & (self._reducers() < FAIL))
        rivals = np.array((kinds, units, self._outcomes(kinds, units)))
        kinds, units, outcomes = rivals = rivals[:, rivals[2] < FAILS]
        cells = kinds * len(grid.ratios) + grid.of_ratio[units]
        rest = outcomes * len(self.units) + grid.cost_rank[kinds, units]
        unsound = self._unsound(kinds, units, outcomes)
        for careful in (False, False, True, False):
            reducer = self._reducer(kinds, units).astype(np.intp)
            order = np.lexsort((rest, reducer, unsound, reducer == FAIL, cells))
            firsts = order[np.flatnonzero(np.diff(cells[order], prepend=-1))]
            firsts = firsts[reducer[firsts] < FAIL]
            if self._checked[units[firsts]].all() or not self._check(
                units if careful else units[firsts]
            ):
                break
        return np.hstack((found, rivals[:, firsts]))

    def _by_reducer_and_cost(self) -> tuple[Places, Places]:
        """In each cell that has any, the cheapest unit of those with the best reducer verdict."""
        grid, count = self.grid, len(self.units)
        # Where the bounds miss twice, the cause is common to many units, and all are checked.
        for careful in (False, False, True, False):
            reducers = self._reducers()
            scores = reducers * np.int32(count) + grid.cost_rank
            least = np.minimum.reduceat(scores, grid.starts, axis=1)
            kinds, ratios = np.nonzero(least < FAIL * count)
            units = grid.by_cost[kinds, least[kinds, ratios] % count].astype(np.intp)
            possible = np.flatnonzero((reducers < FAIL).any(axis=0))
            if self._checked[units].all() or not self._check(possible if careful else units):
                break
        return kinds, units

    def _extremes(self) -> np.ndarray:
        """The first few units by each size, on the smallest motor that suits each best."""
        grid, found = self.grid, []
        mounting = self._mounting.min(axis=0, initial=FAIL)
        for sizes in (grid.price.min(axis=0, initial=np.inf), grid.length, grid.mass):
            while True:
                reducers = np.maximum(mounting, self._gears)
                firsts = np.lexsort((sizes, reducers))[:EXTREMES]
                firsts = firsts[(reducers[firsts] < FAIL) & np.isfinite(sizes[firsts])]
                if not self._check(firsts):
                    break
            found.append(firsts)
        chosen = np.unique(np.concatenate(found))
        kinds, places = np.nonzero(self._mounting[:, chosen] < FAIL)
        rows = np.array((kinds, chosen[places], self._outcomes(kinds, chosen[places])))
        kinds, units, outcomes = rows = rows[:, rows[2] < FAILS]
        order = np.lexsort((grid.power_w[kinds], outcomes, self._reducer(kinds, units), units))
        best: np.ndarray = rows[:, order[np.flatnonzero(np.diff(units[order], prepend=-1))]]
        return best

    def _reducers(self) -> np.ndarray:
        severities: np.ndarray = np.maximum(self._mounting, self._gears)
        return severities

    def _reducer(self, kinds: Places, units: Places) -> Places:
        severities: Places = np.maximum(self._mounting[kinds, units], self._gears[units])
        return severities

    def _check(self, units: Places) -> bool:
        """Whether any of them turns out worse than its bound."""
        new = np.unique(units[~self._checked[units]])
        bounds = self._gears[new]
        self._gears[new] = [self._severity_of(self.units[unit]) for unit in new.tolist()]
        self._checked[new] = True
        return bool((self._gears[new] != bounds).any())

    def _outcomes(self, kinds: Places, units: Places) -> Places:
        grid, request = self.grid, self.request
        motors = grid.motor_limits(self._assumed, brake=request.conditions.brake)
        outcomes = np.zeros(len(kinds), dtype=np.intp)
        ratios = grid.gears[0, units] * request.speeds_at_motor  # else one duty serves all
        for ratio in np.unique(ratios).tolist():
            alike = np.flatnonzero(ratios == ratio)
            for batch in (alike[start : start + BATCH] for start in range(0, len(alike), BATCH)):
                limits = motors.paired(grid.gears, units[batch], kinds[batch])
                found = assess(self._duty_at(ratio), request.conditions, limits, self._assumed)
                doubts = found.doubts | doubts_the_motor(request.unconfirmed)
                outcomes[batch] = np.where(
                    found.fails,
                    FAILS,
                    found.over_inertia * OVER_INERTIA + found.unsound * UNSOUND + doubts,
                )
        return outcomes
