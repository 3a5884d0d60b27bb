"""Rows and figures that must agree with each other."""

import math
import re
from collections.abc import Iterator
from copy import copy
from itertools import pairwise

from django.utils.translation import gettext as _

from catalog import models
from catalog.audit.findings import Finding, Level
from catalog.combinations import Combination, Combinations, grouped, new_clashes, price_key
from catalog.models.motors import torque_nm

# Makers round their figures. The shipped rated torques are within 3 % of power ÷ speed.
TORQUE_TOLERANCE = 0.05
LARGEST_PRICE_STEP = 1.3
_FLANGE = (("shaft_mm", "bore_mm"), ("bolt_circle_mm",) * 2, ("pilot_mm",) * 2)


def findings(combinations: Combinations) -> Iterator[Finding]:
    standard = list(combinations)
    yield from _motors(list(combinations.motors.values()))
    for combination in standard:
        yield from _combination(combination)
    yield from _ratings(combinations)
    yield from _prices(combinations, standard)
    yield from _unused(combinations)
    yield from _by_dimensions(combinations)
    for clash in new_clashes(before={}):
        yield Finding.about(clash.unit, _("%s has the same order code.") % clash.other, Level.ERROR)
    yield from _series()
    yield from _gearmotors()


def _motors(motors: list[models.Motor]) -> Iterator[Finding]:
    prefixes = {(motor.maker_id, motor.family) for motor in motors if motor.family}
    for motor in motors:
        expected = torque_nm(motor.power_w, motor.rated_speed_rpm)
        if abs(motor.rated_torque_nm / expected - 1) > TORQUE_TOLERANCE:
            message = _("The rated torque is %(found)s N·m, but the power and speed give %(due)s.")
            figures = {"found": f"{motor.rated_torque_nm:g}", "due": f"{expected:.3g}"}
            yield Finding.about(motor, message % figures, Level.ERROR)
        opening = re.split(r"\d", motor.model)[0]
        if (motor.maker_id, opening) in prefixes and not motor.family.count(opening):
            message = _(
                "The model name looks like the %(other)s series, but the motor is listed under "
                "“%(own)s”."
            )
            yield Finding.about(motor, message % {"other": opening, "own": motor.family})


def _combination(combination: Combination) -> Iterator[Finding]:
    motor, unit, ratings, adapter, _price, fitment, _listed = combination
    if fitment is None or unit.discontinued:
        return
    if not any(rating.input_speed_rpm >= motor.rated_speed_rpm for rating in ratings):
        message = _("The unit has no rating for this motor's power and speed.")
        yield Finding.about(fitment, message, Level.ERROR)
    if fitment.doubtful:
        yield Finding.about(fitment, _("The row is marked as doubtful."))
    if adapter is None:
        message = _("The unit has no dimensions for the flange code %s.") % fitment.flange_code
        yield Finding.about(fitment, message, Level.ERROR)
        return
    for ours, theirs in _FLANGE:
        own, due = getattr(motor, ours), getattr(adapter, theirs)
        if own and due and not math.isclose(own, due):
            message = _("%(figure)s is %(own)s, but its flange code %(code)s is made for %(due)s.")
            label = models.Motor._meta.get_field(ours).verbose_name  # type: ignore[union-attr]
            figures = {"figure": label, "own": f"{own:g}", "due": f"{due:g}"}
            message %= {**figures, "code": fitment.flange_code}
            yield Finding.about(motor, message[0].upper() + message[1:], Level.ERROR)


def _ratings(combinations: Combinations) -> Iterator[Finding]:
    for rows in combinations.ratings.values():
        for row in rows:
            if row.doubtful:
                yield Finding.about(row, _("The row is marked as doubtful."))
            if row.motor_power_w:
                most = torque_nm(row.motor_power_w, row.input_speed_rpm) * row.unit.ratio
                if row.rated_torque_nm > most:
                    message = _("The rated torque is above the %s N·m that the motor can deliver.")
                    yield Finding.about(row, message % f"{most:.3g}")
        for alike in grouped(rows, lambda row: row.motor_power_w).values():
            for slower, faster in pairwise(alike):
                figures = ("rated_torque_nm", "radial_n", "thrust_n")
                values = ((getattr(slower, name), getattr(faster, name)) for name in figures)
                if any(low and high and high > low for low, high in values):
                    message = _(
                        "This row allows more than the row for the lower speed of %d r/min."
                    )
                    yield Finding.about(faster, message % slower.input_speed_rpm)


def _prices(combinations: Combinations, standard: list[Combination]) -> Iterator[Finding]:
    for own in grouped(standard, lambda c: c.unit.frame.series_id).values():
        unpriced = [c for c in own if not c.price and not c.unit.discontinued]
        # In a series that has few prices, a missing price is missing data and not a mistake.
        for combination in unpriced if len(unpriced) < len(own) / 2 else ():
            row = combination.fitment or combination.unit
            yield Finding.about(row, _("There is no list price."))
    by_key = grouped(combinations.prices_of_every_date, price_key)
    in_the_end = copy(combinations)
    in_the_end.prices = {key: dated[-1] for key, dated in by_key.items()}
    used = {price_key(c.price) for c in in_the_end if c.price}
    sold = {unit_id for unit_id, _speed, _power in used}
    for key, price in in_the_end.prices.items():
        if key not in used and None in key and price.unit_id in sold:
            message = _(
                "This price is never used, because a price for a specific motor power or speed "
                "takes priority."
            )
            yield Finding.about(price, message)
    for dated in by_key.values():
        for old, new in pairwise(dated):
            if not 1 / LARGEST_PRICE_STEP <= new.price_jpy / old.price_jpy <= LARGEST_PRICE_STEP:
                figures = {"old": f"¥{old.price_jpy:,}", "new": f"¥{new.price_jpy:,}"}
                yield Finding.about(new, _("The price jumps from %(old)s to %(new)s.") % figures)


def _unused(combinations: Combinations) -> Iterator[Finding]:
    by_power = models.Series.Pairing.POWER
    for fitment in combinations.fitments:
        if fitment.unit.frame.series.by_dimensions:
            message = _(
                "This row is ignored, because its series is paired with motors by dimensions."
            )
            yield Finding.about(fitment, message)
        if fitment.unit.frame.series.pairing == by_power:
            message = _("This row is ignored, because its series is paired with motors by power.")
            yield Finding.about(fitment, message)
    for unit in combinations.units.values():
        ratings = combinations.ratings[unit.pk]
        if not ratings and not unit.discontinued:
            yield Finding.about(unit, _("The unit has no rating."), Level.ERROR)
        for rating in ratings:
            if unit.frame.series.pairing == by_power and rating.motor_power_w is None:
                message = _(
                    "This row needs a motor power, because its series is paired with motors by "
                    "power."
                )
                yield Finding.about(rating, message, Level.ERROR)


def _by_dimensions(combinations: Combinations) -> Iterator[Finding]:
    for unit in combinations.by_dimensions:
        if unit.shaft_max_mm is None:
            message = _(
                "The largest motor shaft diameter is unknown, so the mounting check cannot pass."
            )
            yield Finding.about(unit, message)
        for rating in combinations.ratings.get(unit.pk, ()):
            if rating.motor_power_w:
                message = _(
                    "This row is ignored, because its series is paired with motors by dimensions."
                )
                yield Finding.about(rating, message)
            elif rating.input_speed_rpm > (unit.max_input_speed_rpm or math.inf):
                message = _("The maximum is below the rated speed.")
                yield Finding.about(unit, message, Level.ERROR)


def _series() -> Iterator[Finding]:
    for series in models.Series.objects.filter(retired=False).prefetch_related("loadfactor_set"):
        rows = series.loadfactor_set.all()
        if series.by_dimensions and not rows:  # Most makers of such series print no load factors.
            continue
        covered = {row.shock for row in rows if row.up_to_hours == 24}
        if missing := [str(shock.label) for shock in models.Shock if shock not in covered]:
            message = _("No load factor covers 24 hours a day for: %s") % ", ".join(missing)
            yield Finding.about(series, message)


def _gearmotors() -> Iterator[Finding]:
    motors = set(models.InductionMotor.objects.filter(poles=4).values_list("kind", "power_kw"))
    for row in models.GearmotorRating.objects.all():
        if (row.kind, row.power_kw) not in motors:
            yield Finding.about(row, _("There is no four-pole motor of this kind and power."))
        lossless = torque_nm(row.power_kw * 1000, row.input_speed_rpm) * row.ratio
        if not lossless / 2 <= row.output_torque_nm <= lossless:
            message = _("The output torque is %(found)s N·m, but the motor gives %(due)s N·m.")
            figures = {"found": f"{row.output_torque_nm:g}", "due": f"{lossless:.0f}"}
            yield Finding.about(row, message % figures)
