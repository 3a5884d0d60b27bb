"""The procedure that most makers of servo gearheads share: continuous (S1) or cyclic (S5) duty.

It follows GAM's sizing guide, but checks the mean torque in both kinds of duty.
"""

import math

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.conditions import Conditions, Shock
from configurator.sizing.duty.cycle_figures import mean_torque_nm, rhythm_of
from configurator.sizing.duty.segments import Duty
from configurator.sizing.duty.working import running_terms, written_sum
from configurator.sizing.equipment import Needs, Rating, Reducer, SeriesRules
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason, _
from configurator.sizing.reducers import shared_checks

TITLE = _("Continuous or cyclic duty (S1, S5)")
CYCLIC_BELOW_SHARE, CYCLIC_BELOW_S = 0.6, 20 * 60
# These stand in until a series has its maker's own.
ASSUMED_EXPONENT = 3.0
ASSUMED_CYCLE_FACTORS = ((1000, 1.0), (1500, 1.1), (2000, 1.3), (3000, 1.6), (math.inf, 2.0))
# The highest that Sumitomo or Makishinko print. Shock passes only with room for these.
WORST_LOAD_FACTORS = {Shock.UNIFORM: 1.0, Shock.MODERATE: 1.5, Shock.HEAVY: 1.75}

check_mounting = shared_checks.listed_flange


def check_reducer(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    rating = shared_checks.rating_at(duty.mean_speed_rpm * reducer.ratio, reducer)
    return [
        _mean_torque(duty, conditions, reducer.rules, rating),
        _peak_torque(duty, reducer.rules, rating),
        shared_checks.input_speed(duty, reducer, beyond=(Status.FAIL, Reason.EXCEEDED)),
        _mean_input_speed(duty, reducer),
        *shared_checks.shaft_loads(
            shared_checks.radial_load(conditions, rating, reducer.rules.assumed), conditions, rating
        ),
        *shared_checks.emergency_torque(conditions, rating),
        *shared_checks.unknown_bearing_life(conditions),
        *shared_checks.ambient(conditions, reducer.rules),
    ]


def needs(duty: Duty, conditions: Conditions, rules: SeriesRules) -> Needs:
    mean = mean_torque_nm(duty, rules.mean_torque_exponent or ASSUMED_EXPONENT)
    return Needs(
        rated_torque_nm=mean * (rules.load_factor(conditions) or 1),
        peak_torque_nm=duty.peak_torque_nm * cycle_factor(duty, rules)[0],
        top_rpm=duty.max_speed_rpm,
        mean_rpm=0 if is_cyclic(duty) else duty.mean_speed_rpm,
    )


def is_cyclic(duty: Duty) -> bool:
    """S5: it runs for under 60 % of the cycle, and under 20 minutes at a time."""
    _starts, share, run_s = rhythm_of(duty)
    return not (within(CYCLIC_BELOW_SHARE, share) or within(CYCLIC_BELOW_S, run_s))


def cycle_factor(duty: Duty, rules: SeriesRules) -> tuple[float, bool]:
    """The factor, and whether the table reaches so many starts. If not, it is the table's last."""
    table, starts = rules.cycle_factors or ASSUMED_CYCLE_FACTORS, rhythm_of(duty).starts_per_hour
    for up_to, factor in table:
        if within(starts, up_to):
            return factor, True
    return table[-1][1], False


def _mean_torque(duty: Duty, conditions: Conditions, rules: SeriesRules, rating: Rating) -> Check:
    exponent = rules.mean_torque_exponent or ASSUMED_EXPONENT
    mean = mean_torque_nm(duty, exponent)

    def working() -> list[str]:
        power, terms = plain(exponent), running_terms(duty, exponent, by_turns=True)
        loaded = written_sum(f"{{}} × {{}} × {{}}^{power}".format, *terms)
        return [
            f"Tm = (Σ t·n·|T|^{power} / Σ t·n)^(1/{power})",
            f"= (({loaded}) / {plain(duty.mean_speed_rpm * duty.running_s)})^(1/{power})",
            f"= {figure(mean)} N·m",
        ]

    details = {} if rules.mean_torque_exponent else {"assumed_exponent": exponent}
    if rules.load_factors:
        check = shared_checks.mean_torque(mean, rules.load_factor(conditions), rating, working)
        return check._replace(details=details)
    check = kinds.MEAN_TORQUE.compare(mean, rating.rated_torque_nm, working)
    if (worst := WORST_LOAD_FACTORS[conditions.shock]) > 1 and mean and check.allowed:
        details |= {
            "assumed_load_factor": worst,
            "room": math.floor(check.allowed / mean * 100) / 100,
        }
        if not within(mean * worst, check.allowed):
            check = check.at_best_confirm(Reason.NO_SHOCK_FACTOR)
    if rating.doubtful:
        check = check.at_best_confirm(Reason.DOUBTFUL_RATING)
    return check._replace(details=details)


def _peak_torque(duty: Duty, rules: SeriesRules, rating: Rating) -> Check:
    (factor, covered), starts = cycle_factor(duty, rules), rhythm_of(duty).starts_per_hour
    peak = duty.peak_torque_nm

    def working() -> list[str]:
        return [
            f"Z = {figure(starts)} /h → fs = {plain(factor)}",
            f"fs × max |T| = {plain(factor)} × {plain(peak)} = {figure(factor * peak)} N·m",
        ]

    check = kinds.PEAK_TORQUE.compare(factor * peak, rating.peak_torque_nm, working)
    details = {"starts": round(starts), "cycle_factor": factor}
    if not rules.cycle_factors:
        details["assumed_cycle_factor"] = factor
    check = check._replace(details=details)
    return check if covered else check.at_best_confirm(Reason.NO_CYCLE_FACTOR)


def _mean_input_speed(duty: Duty, reducer: Reducer) -> Check:
    cyclic, share = is_cyclic(duty), rhythm_of(duty).running_share
    beyond = (Status.CONFIRM, Reason.FAST_IN_CYCLES) if cyclic else (Status.FAIL, Reason.EXCEEDED)
    check = shared_checks.mean_input_speed(duty, reducer, beyond)
    kind = "cyclic_percent" if cyclic else "continuous_percent"
    return check._replace(details={kind: round(100 * share, 1)})
