"""Whether a motor does the job with no reducer at all."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from catalog.models import Motor
from configurator.selection.engine.judgement import Judgement, doubts_the_motor
from configurator.selection.engine.ranking import Ranking
from configurator.selection.reporting.reports import motor_name
from configurator.selection.reporting.wording import check_name, percent
from configurator.selection.resolving.request import Request
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import Check, Status
from configurator.sizing.servo.limits import NO_REDUCER
from configurator.sizing.servo.screen import Assessment, MotorScreen

# Against a pair that passes, a motor alone is offered up to this multiple of its power.
LARGEST_POWER_FACTOR = 2


class DirectDrive(NamedTuple):
    motor: Motor
    verdict: Status
    request: Request
    governing: Check

    @property
    def text(self) -> str:
        conditions = self.request.conditions
        name = motor_name(self.motor, brake=conditions.brake)
        text = (
            _("You need no reducer: %s passes this duty on its own.")
            if self.verdict is Status.PASS
            else _("You may need no reducer: %s fails no check on its own, but needs confirmation.")
        ) % name
        if share := self.governing.utilisation:
            text += " " + _("Its governing check is “%(check)s”, at %(share)s.") % {
                "check": check_name(self.governing.id),
                "share": percent(share),
            }
        if conditions.radial_n or conditions.thrust_n or conditions.tilting_moment_nm:
            return f"{text} " + _("Check that the motor's shaft can carry the shaft loads.")
        return text


def direct_drive(catalog: Catalog, request: Request, ranking: Ranking) -> DirectDrive | None:
    """The given motor, or the smallest motor that does at least as well as the first pair."""
    if request.speeds_at_motor or doubts_the_motor(request.unconfirmed):
        return None
    assumed, first = catalog.motor_assumptions, next(iter(ranking[:1]), None)
    if request.motor is None:
        motors, screen = catalog.bare_motors
        most_w = (
            first.pair.motor.power_w * LARGEST_POWER_FACTOR if first and first.proven else np.inf
        )
        wanted = np.array(
            [m.power_w <= most_w and request.maker in (None, m.maker.code) for m in motors]
        )
    elif first:
        motors, wanted = [request.motor], np.ones(1, dtype=bool)
        screen = MotorScreen([(NO_REDUCER, first.motor_figures)], assumed)
    else:
        return None

    def assessed(load: Request) -> Assessment:
        return screen.assess(load.duty, replace(load.conditions, efficiency=None))

    def severities(found: Assessment) -> np.ndarray:
        return np.where(found.fails | found.unsound, Status.FAIL.severity, found.doubts)

    severity = severities(alone := assessed(request))
    worst = Status.PASS if first and first.proven else Status.CONFIRM
    if not len(places := np.flatnonzero(wanted & (severity <= worst.severity))):
        return None
    tight = severities(assessed(request.heavier_by(request.room_factor or 1))) > severity
    best = min(places.tolist(), key=lambda n: (severity[n], tight[n], motors[n].power_w))
    if tight[best] and first and not (first.tight or first.fails):
        return None
    judgement = Judgement.of(alone.checks(best))
    if judgement.verdict is not Status.PASS and (judgement.governing.utilisation or 0) > 1:
        return None
    return DirectDrive(motors[best], judgement.verdict, request, judgement.governing)
