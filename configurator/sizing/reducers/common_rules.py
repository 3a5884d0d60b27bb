"""The rules that apply to every servo reducer, after its maker's own procedure."""

from collections.abc import Callable

from configurator.sizing.checks import Check
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import Reducer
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
    return accuracy.lost_motion(conditions, reducer.backlash_arcmin)


@rule
def elasticity(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    return accuracy.elasticity(duty, conditions, reducer.stiffness_nm_per_arcmin)
