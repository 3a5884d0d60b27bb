"""Which motor goes with which unit, and the rating, adapter and price rows that then apply."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from datetime import date
from functools import cached_property
from itertools import product
from typing import NamedTuple, TypeVar

from django.utils.translation import gettext as _

from catalog import models
from catalog.models.citations import cited
from catalog.order_codes import key_of, order_code

Row = TypeVar("Row")
Key = TypeVar("Key", bound=Hashable)
# By the key of an order code: the units that have it, each with its own spelling of the code.
UnitsByCode = dict[str, dict[models.Unit, str]]
PriceKey = tuple[int, int | None, int | None]


def grouped(rows: Iterable[Row], key: Callable[[Row], Key]) -> defaultdict[Key, list[Row]]:
    groups: defaultdict[Key, list[Row]] = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return groups


def price_key(price: models.Price) -> PriceKey:
    return price.unit_id, price.motor_speed_rpm, price.motor_power_w


def prices_on(day: date) -> dict[PriceKey, models.Price]:
    """Returns the prices that apply on the day. Each is the latest one that has begun."""
    begun = models.Price.objects.select_related("unit__frame").exclude(valid_from__gt=day)
    return {price_key(row): row for row in begun.iterator()}  # the model orders them by date


class Combination(NamedTuple):
    motor: models.Motor
    unit: models.Unit
    ratings: tuple[models.Rating, ...]
    adapter: models.Adapter | None
    price: models.Price | None
    fitment: models.Fitment | None  # None in a series that pairs by power
    listed: bool  # the reducer's catalog names this motor


class Combinations:
    def __init__(self, day: date) -> None:
        self.motors = models.Motor.objects.select_related(
            "maker", "successor", "amplifier__maker"
        ).in_bulk()
        self.units = models.Unit.objects.select_related(
            "frame__series__maker", "frame__series__successor", "successor__frame"
        ).in_bulk()
        self.ratings = grouped(models.Rating.objects.all(), lambda row: row.unit_id)
        self.adapters = {
            (row.frame_id, ratio, row.flange_code or row.motor_power_w): row
            for row in models.Adapter.objects.select_related("frame")
            for ratio in row.ratio_set
        }
        self.prices = prices_on(day)
        self.fitments = list(models.Fitment.objects.order_by("pk"))
        self._listed = set(models.Listing.objects.values_list("series", "motor"))
        # Linking the loaded objects avoids a query whenever a row's name is printed.
        for row in (*self.fitments, *(r for rows in self.ratings.values() for r in rows)):
            row.unit = self.units[row.unit_id]
        for fitment in self.fitments:
            fitment.motor = self.motors[fitment.motor_id]
        self.citations = grouped(models.Citation.objects.all(), lambda row: row.subject)
        for motor in self.motors.values():
            vars(motor)["cited"] = cited(motor, self.citations.get(motor.model, ()))

    @cached_property
    def prices_of_every_date(self) -> list[models.Price]:
        rows = list(models.Price.objects.all())
        for row in rows:
            row.unit = self.units[row.unit_id]
        return rows

    @property
    def by_dimensions(self) -> list[models.Unit]:
        return [unit for unit in self.units.values() if unit.frame.series.by_dimensions]

    def __iter__(self) -> Iterator[Combination]:
        """Leaves out pairs by dimensions, as there can be hundreds of thousands. See `clamped`."""
        for fitment in self.fitments:
            if fitment.unit.frame.series.pairing == models.Series.Pairing.FITMENTS:
                yield self.fitted(fitment.motor, fitment.unit, fitment)

        by_size = grouped(self.motors.values(), lambda m: (m.rated_speed_rpm, m.power_w or None))
        for unit in self.units.values():
            series = unit.frame.series
            if series.pairing == models.Series.Pairing.POWER:
                for rating in self.ratings[unit.pk]:
                    for motor in by_size[rating.input_speed_rpm, rating.motor_power_w]:
                        adapter = self.adapters.get((unit.frame_id, unit.ratio, motor.power_w))
                        price, listed = (
                            self.price(unit, motor),
                            (series.pk, motor.pk) in self._listed,
                        )
                        yield Combination(motor, unit, (rating,), adapter, price, None, listed)

    def fitted(
        self, motor: models.Motor, unit: models.Unit, fitment: models.Fitment
    ) -> Combination:
        rows = self.ratings.get(unit.pk, ())
        own = tuple(row for row in rows if row.motor_power_w == motor.power_w)
        ratings = own or tuple(row for row in rows if row.motor_power_w is None)
        adapter = self.adapters.get((unit.frame_id, unit.ratio, fitment.flange_code))
        return Combination(motor, unit, ratings, adapter, self.price(unit, motor), fitment, True)

    def clamped(self, motor: models.Motor, unit: models.Unit) -> Combination:
        """Returns the combination of a motor with a unit whose series pairs by dimensions."""
        ratings, price = self.general_ratings(unit), self.price(unit, motor)
        return Combination(motor, unit, ratings, None, price, None, True)

    def general_ratings(self, unit: models.Unit) -> tuple[models.Rating, ...]:
        return tuple(row for row in self.ratings.get(unit.pk, ()) if row.motor_power_w is None)

    def price(self, unit: models.Unit, motor: models.Motor) -> models.Price | None:
        """Returns the most specific price for the motor.

        Its power takes priority over its speed.
        """
        keys = (
            (unit.pk, speed, power)
            for power in (motor.power_w, None)
            for speed in (motor.rated_speed_rpm, None)
        )
        return next((self.prices[key] for key in keys if key in self.prices), None)


def code_of(unit: models.Unit) -> str:
    """Returns the order code of a unit that pairs by dimensions. It is the same for every motor."""
    pattern, frame = unit.frame.series.order_code_pattern, unit.frame.code
    return unit.order_code or order_code(
        pattern, frame=frame, flange="", ratio=unit.ratio, power_w=0, maker=""
    )


class Clash(NamedTuple):
    """Two units whose order codes have the same key."""

    unit: models.Unit
    other: models.Unit
    code: str

    def __str__(self) -> str:
        message = _("%(other)s and %(unit)s cannot both have the order code %(code)s.")
        return message % self._asdict()


def units_by_code() -> UnitsByCode:
    found: UnitsByCode = {}
    for unit, code in _every_code():
        found.setdefault(key_of(code), {}).setdefault(unit, code)
    return found


def new_clashes(before: UnitsByCode) -> list[Clash]:
    """Returns the clashes that exist now and not `before`, once for each two units."""
    found: dict[tuple[models.Unit, models.Unit], Clash] = {}
    for key, codes in units_by_code().items():
        had_it = before.get(key, {})
        first, *others = sorted(codes, key=had_it.__contains__, reverse=True)
        for unit in (unit for unit in others if unit not in had_it):
            found.setdefault((unit, first), Clash(unit, first, codes[unit]))
    return list(found.values())


def _every_code() -> Iterator[tuple[models.Unit, str]]:
    """Yields every code that a unit can get, with a listed motor or with a visitor's own motor."""
    fitments = models.Fitment.objects.values_list("unit", "flange_code", "motor__power_w")
    fitted = grouped(fitments.order_by().distinct(), lambda row: row[0])
    ratings = models.Rating.objects.exclude(motor_power_w=None).order_by()
    rated = grouped(ratings.values_list("unit", "motor_power_w"), lambda row: row[0])
    adapters = grouped(models.Adapter.objects.exclude(flange_code=""), lambda row: row.frame_id)
    letters = grouped(models.MakerLetter.objects.all(), lambda row: row.series_id)
    for unit in models.Unit.objects.select_related("frame__series").order_by("pk"):
        series = unit.frame.series
        if series.by_dimensions:
            yield unit, code_of(unit)
            continue
        flanges, powers = {""}, {power or 0 for _unit, power in rated[unit.pk]}
        if series.pairing == models.Series.Pairing.FITMENTS:
            flanges = {a.flange_code for a in adapters[unit.frame_id] if unit.ratio in a.ratio_set}
            flanges |= {flange for _unit, flange, _power in fitted[unit.pk]}
            powers |= {power for _unit, _flange, power in fitted[unit.pk]}
        makers = {series.other_maker_letter, *(row.letter for row in letters[series.pk])}
        pattern = series.order_code_pattern
        powers = powers if "{power3}" in pattern else {0}
        for flange, power_w, maker in sorted(product(flanges, powers, makers)):
            code = order_code(
                pattern,
                frame=unit.frame.code,
                flange=flange,
                ratio=unit.ratio,
                power_w=power_w,
                maker=maker,
            )
            yield unit, code
