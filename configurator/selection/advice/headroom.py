"""How much more load a sound candidate takes before either verdict gets worse."""

import math
from dataclasses import replace
from functools import cache

from django.utils.translation import gettext as _

from configurator.selection.advice.load_changes import payload_scaling
from configurator.selection.advice.trials import Trials, turning_point
from configurator.selection.engine.candidates import Candidate, Judge
from configurator.selection.engine.judgement import Judgement
from configurator.selection.links.inputs import Inputs
from configurator.selection.reporting.wording import check_name, percent
from configurator.sizing.reasons import Reason


def headroom(inputs: Inputs, sound: Candidate) -> str:
    # Such a load may be far over its limit already.
    if any(check.reason is Reason.SUPPORT_NOT_GIVEN for check in sound.reducer.checks):
        return ""
    assert inputs.resolved
    trials = Trials(inputs.resolved, sound)
    payload = payload_scaling(trials.axis.source, inputs.units)
    if not payload and inputs.machine:
        return ""

    @cache
    def judge_at(factor: float) -> Judge | None:
        if payload:
            return trials.judge_of(replace(trials.axis, source=payload(factor).source))
        return Judge(inputs.catalog, trials.resolved.heavier_by(factor))

    def reducer_worse(factor: float) -> Judgement | None:
        after = judge.reducer_alone(sound.pair) if (judge := judge_at(factor)) else None
        return after if after and after.verdict.severity > sound.reducer.verdict.severity else None

    def motor_worse(factor: float) -> Judgement | None:
        after = trials.by(judge).motor if (judge := judge_at(factor)) else None
        return after if after and after.verdict.severity > sound.motor.verdict.severity else None

    point = turning_point(lambda factor: bool(reducer_worse(factor) or motor_worse(factor)))
    if point is None or (side := reducer_worse(point[1]) or motor_worse(point[1])) is None:
        return ""
    more = percent(math.floor(point[0] * 100) / 100 - 1)
    details = {"check": check_name(side.governing.id), "more": more}
    if point[0] < 1.01:
        return _("None. Next limit: %(check)s.") % details
    if payload:
        text = _("Room for %(more)s more load (%(payload)s). Next limit: %(check)s.")
        return text % {**details, "payload": payload(point[0]).text}
    return _("Room for %(more)s more torque. Next limit: %(check)s.") % details
