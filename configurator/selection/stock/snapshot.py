"""The catalog held in memory, and read again whenever its revision or the date moves."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import TypeVar, cast

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from catalog import models
from catalog.combinations import Combinations, grouped
from catalog.order_codes import key_of
from catalog.ratios import Ratio
from catalog.revision import current_revision
from configurator.selection.stock.gearheads import Gearheads
from configurator.selection.stock.gearmotor_stock import GearmotorTables
from configurator.selection.stock.motor_search import MotorIndex, search_key
from configurator.selection.stock.own_motor import NO_ROW, OwnMotor
from configurator.selection.stock.pairs import Pair, PairBuilder
from configurator.selection.stock.search_index import SearchIndex
from configurator.sizing.equipment import CAUTIOUS, MotorAssumptions
from configurator.sizing.servo.limits import NO_REDUCER
from configurator.sizing.servo.screen import MotorScreen

Made = TypeVar("Made")
HEAVY_RUN_UP_S = CAUTIOUS.rotor_run_up_s
MOST_REMEMBERED = 4000


class Catalog:
    def __init__(self, revision: int, stamp: str, day: date) -> None:
        """With the prices of `day`."""
        self.revision, self.stamp, self.day = revision, stamp, day
        self._texts: dict[Hashable, object] = {}
        self.combinations = Combinations(day)
        motors = list(self.combinations.motors.values())
        self.motors = {motor.model: motor for motor in motors}
        self.motors_by_maker = dict(grouped(motors, lambda motor: motor.maker.code))
        self.makers = {code: own[0].maker for code, own in self.motors_by_maker.items()}
        self.current_makers = list(dict.fromkeys(m.maker for m in motors if not m.retired))
        self.motor_index = MotorIndex(motors)

        self.series = {
            row.code: row for row in models.Series.objects.select_related("maker", "successor")
        }
        self.current_series = [series for series in self.series.values() if not series.retired]
        self.motor_assumptions = _assumptions()
        builder = PairBuilder(self.combinations, self.motor_assumptions)
        self._figures_of = builder.figures_of
        self.rules = list(builder.rules.values())
        self.pairs = sorted(
            builder.pairs(), key=lambda p: (p.motor.power_w, p.unit.ratio, p.series.code)
        )
        # What a search may propose.
        self.current_pairs = [p for p in self.pairs if not (p.discontinued or p.motor.retired)]
        self._own_pairs = builder.own_pairs
        self.larger_frames = builder.larger_frames
        # `pairs` has none of theirs, which are made when they are asked for.
        self.gearheads = Gearheads(builder)
        units = (one.unit for many in (self.pairs, self.gearheads.all) for one in many)
        self.ratios = sorted({Ratio(unit.ratio) for unit in units})
        self._pairs_by_motor = dict(grouped(self.pairs, lambda pair: pair.motor.model))
        self.pairs_by_code = dict(grouped(self.pairs, lambda pair: key_of(pair.order_code)))

        self.gearmotors = GearmotorTables()
        self.cautions = list(models.Caution.objects.all())
        self.specifications = list(models.Specification.objects.all())
        self.sources = models.Source.objects.in_bulk()
        self.search_index = SearchIndex(self.current_pairs, self.motor_assumptions)

    @cached_property
    def bare_motors(self) -> tuple[list[models.Motor], MotorScreen]:
        """The current motors, each with no reducer."""
        motors = [motor for motor in self.motors.values() if not motor.retired]
        pairings = [(NO_REDUCER, self._figures_of(motor)) for motor in motors]
        return motors, MotorScreen(pairings, self.motor_assumptions)

    def remembered(self, key: Hashable, make: Callable[[], Made]) -> Made:
        """For texts that depend on the catalog and the language alone. They must not be changed."""
        key = get_language(), key
        if (made := self._texts.get(key)) is None:
            if len(self._texts) >= MOST_REMEMBERED:
                self._texts.clear()
            made = self._texts[key] = make()
        return cast("Made", made)

    def pairs_of(self, motor: models.Motor) -> list[Pair]:
        own: list[Pair] = vars(motor).get("own_pairs", [])
        if motor.pk == NO_ROW:
            return own
        return _in_order(self._pairs_by_motor.get(motor.model, []), self.gearheads.pairs_of(motor))

    def units_of(self, motor: models.Motor) -> list[models.Unit]:
        """Those of `pairs_of`, without the cost of making the pairs."""
        if motor.pk == NO_ROW:
            return [pair.unit for pair in self.pairs_of(motor)]
        listed = (pair.unit for pair in self._pairs_by_motor.get(motor.model, []))
        return [*listed, *self.gearheads.units_of(motor)]

    def ratios_of(self, motor: models.Motor) -> set[int]:
        def ratios() -> set[int]:
            return {unit.ratio for unit in self.units_of(motor)}

        return ratios() if motor.pk == NO_ROW else self.remembered(("ratios", motor.pk), ratios)

    def series_for(self, motor: models.Motor) -> list[str]:
        """The codes of those with a unit on sale for it."""
        return sorted({u.frame.series.code for u in self.units_of(motor) if not u.discontinued})

    def adopt(self, own: OwnMotor) -> models.Motor:
        """A motor that is not listed carries its pairs, as this copy is shared by all visitors."""
        vars(own.motor)["own_pairs"] = _in_order(
            self._own_pairs(own), self.gearheads.own_pairs(own.motor)
        )
        return own.motor

    def offers_for(self, motor: models.Motor) -> list[Pair]:
        """Whoever still has a discontinued motor can buy a reducer for it."""
        return [pair for pair in self.pairs_of(motor) if not pair.discontinued]

    def offers_frame(self, motor: models.Motor, ratio: float | None, frame: str) -> bool:
        """As a larger one than the standard frame."""
        standard = (pair for pair in self.pairs_of(motor) if pair.unit.ratio == ratio)
        return any(big.unit.frame.code == frame for p in standard for big in self.larger_frames(p))

    def maker_code(self, name: str) -> str:
        return _code_for(
            name,
            {
                c: (c, m.name_ja or c, m.name_ja.rstrip("電機気") or c)
                for c, m in self.makers.items()
            },
        )

    def series_code(self, name: str) -> str:
        return _code_for(name, {code: (code,) for code in self.series})


def _assumptions() -> MotorAssumptions:
    """If an admin deletes one, its cautious value counts."""
    return replace(CAUTIOUS, **dict(models.MotorAssumption.objects.values_list("name", "value")))


def _in_order(listed: list[Pair], derived: list[Pair]) -> list[Pair]:
    if not derived:
        return listed
    return sorted([*listed, *derived], key=lambda pair: (pair.unit.ratio, pair.series.code))


def _code_for(name: str, known: dict[str, tuple[str, ...]]) -> str:
    for code, names in known.items():
        if search_key(name) in map(search_key, names):
            return code
    message = _("“%(value)s” is not one of: %(known)s")
    raise LookupError(message % {"value": name, "known": ", ".join(known)})


_lock = threading.Lock()
_cached: Catalog | None = None


def current_catalog() -> Catalog:
    """Costs one query while the catalog is unchanged."""
    global _cached
    catalog, today = _cached, timezone.localdate()
    if catalog and (catalog.stamp, catalog.day) == (current_revision()[1], today):
        return catalog
    with _lock:
        # The stamp is read again after each load, as an edit in between leaves a mixed copy.
        while True:
            revision = current_revision()
            if _cached and (_cached.stamp, _cached.day) == (revision[1], today):
                return _cached
            try:
                _cached = Catalog(*revision, today)
            except KeyError:  # a row arrived that refers to one newer than our copy
                if current_revision() == revision:
                    raise
