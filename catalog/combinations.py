"""Which motor goes with which unit, and the rating, adapter and price rows that then apply."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from datetime import date
from functools import cached_property
from typing import NamedTuple, TypeVar

from catalog import models
from catalog.models.citations import cited
from catalog.order_codes import order_code

Row = TypeVar("Row")
Key = TypeVar("Key", bound=Hashable)
PriceKey = tuple[int, int | None, int | None]


def grouped(rows: Iterable[Row], key: Callable[[Row], Key]) -> defaultdict[Key, list[Row]]:
    groups: defaultdict[Key, list[Row]] = defaultdict(list)
    for row in rows:
        groups[key(row)].append(row)
    return groups


def price_key(price: models.Price) -> PriceKey:
    return price.unit_id, price.motor_speed_rpm, price.motor_power_w


def prices_on(day: date) -> dict[PriceKey, models.Price]:
    """Of each price's dates, the latest that has come."""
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
        self.motors = models.Motor.objects.select_related("maker", "successor").in_bulk()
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
        # Spares a query for each row that is named.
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
        """Not those by dimensions, which can be hundreds of thousands: see `clamped`."""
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
        """In a series that pairs by dimensions."""
        ratings, price = self.general_ratings(unit), self.price(unit, motor)
        return Combination(motor, unit, ratings, None, price, None, True)

    def general_ratings(self, unit: models.Unit) -> tuple[models.Rating, ...]:
        return tuple(row for row in self.ratings.get(unit.pk, ()) if row.motor_power_w is None)

    def price(self, unit: models.Unit, motor: models.Motor) -> models.Price | None:
        """The price given for the motor most closely."""
        keys = (
            (unit.pk, speed, power)
            for power in (motor.power_w, None)
            for speed in (motor.rated_speed_rpm, None)
        )
        return next((self.prices[key] for key in keys if key in self.prices), None)


def code_of(unit: models.Unit) -> str:
    """In a series that pairs by dimensions, where the motor has no part in it."""
    pattern, frame = unit.frame.series.order_code_pattern, unit.frame.code
    return unit.order_code or order_code(
        pattern, frame=frame, flange="", ratio=unit.ratio, power_w=0, maker=""
    )
