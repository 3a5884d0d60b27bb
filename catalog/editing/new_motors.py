"""What a new motor can copy from the catalog: a flange code, and a similar motor's units."""

import math
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from catalog.combinations import grouped
from catalog.models import Adapter, Fitment, Motor
from catalog.models.base import notes_in_each_language
from common.numbers import normalise

MOST_TEMPLATES = 5


class Proposal(NamedTuple):
    flange_code: str
    adapters: list[Adapter]
    similar: list[Motor]  # the motors that use this code, the most similar first


def proposals(motor: Motor, bolt: str) -> list[Proposal]:
    """Returns every flange code that fits the motor.

    Several codes can share all four dimensions, and differ only in frame and shaft length.
    """
    if None in (motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm):
        return []
    matching = Adapter.objects.exclude(flange_code="").filter(
        bolt_circle_mm=motor.bolt_circle_mm, pilot_mm=motor.pilot_mm, bore_mm=motor.shaft_mm
    )
    if size := normalise(bolt).upper().removeprefix("M"):
        matching = matching.filter(motor_bolt=f"M{size}")

    def distance(other: Motor) -> tuple[float, ...]:
        return (
            abs(math.log(other.power_w / motor.power_w)),
            abs(other.rated_speed_rpm - motor.rated_speed_rpm),
            other.maker_id != motor.maker_id,
        )

    found = []
    for code, adapters in grouped(matching, lambda adapter: adapter.flange_code).items():
        users = Motor.objects.filter(fitment__flange_code=code).distinct()
        found.append(Proposal(code, adapters, sorted(users, key=distance)[:MOST_TEMPLATES]))
    return sorted(found, key=lambda p: distance(p.similar[0]) if p.similar else (math.inf,))


def copy_combinations(motor: Motor, similar: Motor, flange_code: str) -> None:
    """Copies the fitments but not the listings, because only a maker's catalog can list a motor."""
    notes = notes_in_each_language(_("Copied from %(motor)s."), motor=similar.model)
    Fitment.objects.bulk_create(
        Fitment(
            motor=motor,
            unit_id=row.unit_id,
            flange_code=flange_code,
            marks=row.marks,
            doubtful=row.doubtful,
            **notes,
        )
        for row in similar.fitment_set.filter(flange_code=flange_code)
    )
