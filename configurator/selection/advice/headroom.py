"""How much more load a sound candidate takes before either verdict gets worse."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _

from configurator.selection.advice.load_changes import payload_scaling
from configurator.selection.advice.trials import Trials, turning_point
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judgement import Judgement
from configurator.selection.links.inputs import Inputs
from configurator.selection.reporting.wording import CHECKS, percent
from configurator.sizing.checks import Reason


def headroom(inputs: Inputs, sound: Candidate) -> str:
    # Such a load may be far over its limit already.
    if any(check.reason is Reason.SUPPORT_NOT_GIVEN for check in sound.reducer.checks):
        return ""
    assert inputs.resolved
    trials = Trials(inputs.resolved, sound)
    payload = payload_scaling(trials.axis.source, inputs.units)

    def worsened(factor: float) -> Judgement | None:
        if payload:
            after = trials.of(replace(trials.axis, source=payload(factor).source))
        else:
            after = trials.of_request(trials.resolved.heavier_by(factor))
        sides = ((sound.reducer, after.reducer), (sound.motor, after.motor)) if after else ()
        return next(
            (new for old, new in sides if new.verdict.severity > old.verdict.severity), None
        )

    point = turning_point(lambda factor: worsened(factor) is not None)
    if point is None or (side := worsened(point[1])) is None:
        return ""
    more = percent(math.floor(point[0] * 100) / 100 - 1)
    details = {"check": CHECKS[side.governing.id][0], "more": more}
    if payload:
        text = _("Room for %(more)s more: up to %(payload)s. Next limit: %(check)s.")
        return text % {**details, "payload": payload(point[0]).text}
    return _("Room for %(more)s more torque. Next limit: %(check)s.") % details
