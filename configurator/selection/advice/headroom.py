"""How much more load a sound candidate takes before either verdict gets worse."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _

from configurator.selection.advice.load_changes import payload_scaling
from configurator.selection.advice.trials import Trials, turning_point
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judgement import Judgement
from configurator.selection.engine.judging import Judge
from configurator.selection.reporting.wording import check_name, percent
from configurator.selection.resolving.resolve import Resolved
from configurator.sizing.reasons import Reason


def room_to_spare(resolved: Resolved, sound: Candidate) -> str:
    # Such a load may be far over its limit already.
    if any(check.reason is Reason.SUPPORT_NOT_GIVEN for check in sound.reducer.checks):
        return ""
    trials = Trials(resolved, sound)
    payload = payload_scaling(trials.axis.source, resolved.derived.units)
    if not payload and resolved.motion:
        return ""

    def judge_at(factor: float) -> Judge | None:
        if payload:
            return trials.judge_of(replace(trials.axis, source=payload(factor).source))
        return Judge(resolved.catalog, trials.resolved.heavier_by(factor))

    def worse(factor: float) -> Judgement | None:
        if (judge := judge_at(factor)) is None:
            return None
        # The reducer is far quicker to check than the motor, so it goes first.
        if (
            gears := judge.reducer_alone(sound.pair)
        ).verdict.severity > sound.reducer.verdict.severity:
            return gears
        after = trials.by(judge)
        sides = (after.reducer, sound.reducer), (after.motor, sound.motor)
        return next(
            (now for now, was in sides if now.verdict.severity > was.verdict.severity), None
        )

    point = turning_point(lambda factor: worse(factor) is not None)
    if point is None or (side := worse(point[1])) is None:
        return ""
    more = percent(math.floor(point[0] * 100) / 100 - 1)
    details = {"check": check_name(side.governing.id), "more": more}
    if point[0] < 1.01:
        return _("None. The limiting check is: %(check)s.") % details
    if payload:
        text = _("The load can rise by %(more)s (%(payload)s). Next limit: %(check)s.")
        return text % {**details, "payload": payload(point[0]).text}
    return _("The torque can rise by %(more)s. Next limit: %(check)s.") % details
