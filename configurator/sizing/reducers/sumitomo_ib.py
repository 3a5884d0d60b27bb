"""The procedure of Sumitomo's catalog "IB Series PE Type", section "Selection Procedure"."""

from configurator.sizing.checks import Check, Status
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.duty.working import running_terms, written_sum
from configurator.sizing.equipment import Needs, Rating, Reducer, SeriesRules
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason, _
from configurator.sizing.reducers import shared_checks

TITLE = _("Sumitomo IB procedure")
check_mounting, rating_at = shared_checks.listed_flange, shared_checks.rating_at


def check_reducer(duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
    rating = rating_at(duty.mean_speed_rpm * reducer.ratio, reducer)
    return [
        _mean_torque(duty, conditions, reducer, rating),
        shared_checks.peak_torque(duty, rating),
        shared_checks.input_speed(duty, reducer, beyond=(Status.FAIL, Reason.EXCEEDED)),
        shared_checks.mean_input_speed(duty, reducer, (Status.CONFIRM, Reason.NO_RATING_AT_SPEED)),
        *shared_checks.shaft_loads(
            shared_checks.radial_load(conditions, rating, reducer.rules.assumed), conditions, rating
        ),
        *shared_checks.emergency_torque(conditions, rating),
        *shared_checks.unknown_bearing_life(conditions),
        *shared_checks.ambient(conditions, reducer.rules),
    ]


def needs(duty: Duty, conditions: Conditions, rules: SeriesRules) -> Needs:
    return Needs(peak_torque_nm=duty.peak_torque_nm, top_rpm=duty.max_speed_rpm)


def _mean_torque(duty: Duty, conditions: Conditions, reducer: Reducer, rating: Rating) -> Check:
    mean = duty.revolution_mean_torque_nm

    def working() -> list[str]:
        time, speed, torque = running_terms(duty, 10 / 3, by_turns=True)
        loaded = written_sum("{} × {} × {}^(10/3)".format, time, speed, torque)
        turns = plain(duty.mean_speed_rpm * duty.running_s)
        return [
            "Tm = (Σ t·n·|T|^(10/3) / Σ t·n)^0.3",
            f"= (({loaded}) / {turns})^0.3",
            f"= {figure(mean)} N·m",
        ]

    return shared_checks.mean_torque(mean, reducer.rules.load_factor(conditions), rating, working)
