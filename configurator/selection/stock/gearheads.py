"""The units that pair by dimensions. Their pairs are derived when asked for, and not held."""

from collections.abc import Callable
from functools import cached_property, lru_cache

import numpy as np

from catalog import models
from catalog.combinations import grouped
from catalog.order_codes import key_of
from configurator.selection.stock.gearhead_grid import Grid
from configurator.selection.stock.pairs import Gearhead, Pair, PairBuilder
from configurator.sizing import equipment
from configurator.sizing.reducers.clamp_fit import check_clamp, is_offered

# About 15 MB. A pair that is kept keeps its identity, by which its texts are remembered.
PAIRS_KEPT = 16_000
STRONGEST_MOTORS = 4


class Gearheads:
    """A motor or a unit is named by its place in `motors` or in `all`."""

    def __init__(self, builder: PairBuilder) -> None:
        self._builder, self._combinations = builder, builder.combinations
        # Those on sale come first, so that a place in the search's grid is a place here.
        # Between equals in the ranking, this order puts the smaller frame first.
        self.all = sorted(
            map(builder.gearhead, self._combinations.by_dimensions),
            key=lambda one: (one.unit.discontinued, one.unit.ratio, _strength(one)),
        )
        units = [one.unit for one in self.all]
        self.on_sale = [one for one in self.all if not one.unit.discontinued]
        motors = self._combinations.motors.values() if units else ()
        self.motors = sorted(motors, key=lambda motor: motor.power_w)
        self._figures = [builder.figures_of(motor) for motor in self.motors]
        self._motor_places = {motor.pk: place for place, motor in enumerate(self.motors)}
        self._unit_places = {unit.pk: place for place, unit in enumerate(units)}
        self._by_code = {key_of(one.order_code): one for one in reversed(self.all)}
        by_shaft = grouped(range(len(units)), lambda place: self.all[place].clamp.shaft)
        self._takes = np.zeros((len(self.motors), len(units)), dtype=bool)
        for span, places in by_shaft.items():
            offered = [is_offered(m.shaft_mm, m.rated_torque_nm, span) for m in self.motors]
            self._takes[:, places] = np.array(offered, dtype=bool)[:, np.newaxis]
        current = [not motor.retired for motor in self.motors]
        self.count = int(self._takes[current, : len(self.on_sale)].sum()) if self.motors else 0
        self.pair = lru_cache(PAIRS_KEPT)(self._listed_pair)
        self._mounting = lru_cache(PAIRS_KEPT)(check_clamp)

    @cached_property
    def grid(self) -> Grid:
        takes = self._takes[:, : len(self.on_sale)]
        return Grid(self._combinations, self.motors, self._figures, self.on_sale, takes)

    def units_of(self, motor: models.Motor) -> list[models.Unit]:
        return [self.all[place].unit for place in self._places_for(motor)]

    def pairs_of(self, motor: models.Motor) -> list[Pair]:
        return [self.pair(self._motor_places[motor.pk], unit) for unit in self._places_for(motor)]

    def own_pairs(self, motor: models.Motor) -> list[Pair]:
        """A motor that is not listed is as standard as any, and has the same price."""
        figures, shaft = self._builder.figures_of(motor), motor.shaft_mm
        taking = (
            g for g in self.on_sale if is_offered(shaft, motor.rated_torque_nm, g.clamp.shaft)
        )
        return [self._pair(motor, figures, gearhead) for gearhead in taking]

    def pairs_of_unit(self, unit: models.Unit) -> list[Pair]:
        if (place := self._unit_places.get(unit.pk)) is None:
            return []
        return [self.pair(m, place) for m in np.flatnonzero(self._takes[:, place]).tolist()]

    def pairs_with_code(self, key: str) -> list[Pair]:
        return self.pairs_of_unit(self._by_code[key].unit) if key in self._by_code else []

    def codes(self) -> dict[str, str]:
        """The order codes, by `key_of`."""
        return {key: gearhead.order_code for key, gearhead in self._by_code.items()}

    def strongest(self, admits: Callable[[Pair], bool]) -> list[Pair]:
        """For each ratio, its strongest admitted unit on the strongest motors that it takes."""
        motors = sorted(range(len(self.motors)), key=lambda m: -self.motors[m].rated_torque_nm)
        # Whether a pair is admitted goes by its motor's maker, so each maker's best will do.
        makers = grouped((m for m in motors if not self.motors[m].retired), self._maker).values()
        found: list[Pair] = []
        for places in grouped(range(len(self.on_sale)), lambda u: self.all[u].unit.ratio).values():
            for unit in reversed(places):
                takes = self._takes[:, unit].tolist()
                firsts = [next((m for m in own if takes[m]), None) for own in makers]
                pairs = (self.pair(motor, unit) for motor in firsts if motor is not None)
                if admitted := list(filter(admits, pairs)):
                    found += admitted[:STRONGEST_MOTORS]
                    break
        return found

    def _maker(self, motor: int) -> int:
        return self.motors[motor].maker_id

    def _places_for(self, motor: models.Motor) -> list[int]:
        place = self._motor_places.get(motor.pk)
        return [] if place is None else np.flatnonzero(self._takes[place]).tolist()

    def _listed_pair(self, motor: int, unit: int) -> Pair:
        return self._pair(self.motors[motor], self._figures[motor], self.all[unit])

    def _pair(self, motor: models.Motor, figures: equipment.Motor, gearhead: Gearhead) -> Pair:
        unit = gearhead.unit
        flange = equipment.Flange(motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm)
        price = self._combinations.price(unit, motor)
        return Pair(
            order_code=gearhead.order_code,
            price_jpy=price.price_jpy if price else None,
            series=unit.frame.series,
            unit=unit,
            motor=motor,
            adapter=None,
            ratings=gearhead.ratings,
            flange_code="",
            marks=(),
            standard=True,
            discontinued=unit.discontinued,
            inertia_estimated=gearhead.inertia_estimated,
            procedure=gearhead.procedure,
            reducer=gearhead.reducer,
            motor_figures=figures,
            mounting=self._mounting(flange, gearhead.clamp),
            fit=equipment.Mounting(flange, None, listed=True, clamp=gearhead.clamp),
            strength_key=gearhead.strength_key,
        )


def _strength(gearhead: Gearhead) -> float:
    return max((row.rated_torque_nm for row in gearhead.ratings), default=0)
