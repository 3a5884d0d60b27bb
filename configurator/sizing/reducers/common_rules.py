"""The rules that apply to every servo reducer, after its maker's own procedure."""

from collections.abc import Callable

from configurator.sizing import any_drive
from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within, worst_of_each
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.cycle_figures import longest_turning_s
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import Reducer
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason
from configurator.sizing.reducers import accuracy, shared_checks

Rule = Callable[[Duty, Conditions, Reducer], list[Check]]
RULES: list[Rule] = []


def rule(function: Rule) -> Rule:
    RULES.append(function)
    return function


@rule
def tilting_moment(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    return shared_checks.tilting_moment(conditions.tilting_moment_nm, reducer.tilting_moment_nm)


@rule
def lost_motion(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    backlash, factor = reducer.backlash_arcmin, reducer.rules.assumed.stroke_backlash_factor
    stroke = accuracy.short_stroke(duty, conditions, backlash, factor)
    tolerance = accuracy.lost_motion(conditions, backlash)
    return worst_of_each([tolerance, stroke]) if stroke else tolerance


@rule
def elasticity(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    return accuracy.elasticity(duty, conditions, reducer.stiffness_nm_per_arcmin)


@rule
def continuous_running(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    if (limit := reducer.rules.longest_run_min) is None:
        return []
    longest_s = max(map(longest_turning_s, duty.cases_around(())))
    minutes = min(longest_s / 60, conditions.hours_per_day * 60)
    if not within(limit, minutes):
        return []
    lines = [f"t = {figure(minutes)} min ≥ {plain(limit)} min"]
    doubt = Status.CONFIRM, Reason.RUNS_CONTINUOUSLY, minutes, limit
    details = {"speed": duty.mean_speed_rpm * reducer.ratio}
    return [kinds.CONTINUOUS_RUNNING.check(*doubt, lambda: lines, details=details)]


@rule
def altitude(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    height, printed = conditions.altitude_m, reducer.rules.max_altitude_m
    limit = printed or reducer.rules.assumed.derating_from_m
    if height <= min(limit, reducer.rules.assumed.derating_from_m):
        return []
    beyond = Status.CONFIRM, Reason.ABOVE_ALTITUDE if printed else Reason.ALTITUDE_UNPUBLISHED
    lines = [f"h = {plain(height)} m"]
    return [kinds.ALTITUDE.compare(height, limit, lambda: lines, beyond=beyond)]


@rule
def inputs_agree(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    return any_drive.inputs_agree(duty, conditions)
