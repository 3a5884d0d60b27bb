"""The makers' procedures, by the name that a series gives in the catalog."""

from typing import Protocol

from configurator.sizing.checks import Check, worst_of_each
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import Mounting, Needs, Reducer, SeriesRules
from configurator.sizing.reducers import accuracy, cyclic, makishinko_sa, sumitomo_ib
from configurator.sizing.reducers.clamp_fit import check_clamp
from configurator.sizing.reducers.shared_checks import tilting_moment


class Procedure(Protocol):
    def check_reducer(
        self, duty: Duty, conditions: Conditions, reducer: Reducer
    ) -> list[Check]: ...

    def check_mounting(self, mounting: Mounting) -> Check: ...

    def needs(self, duty: Duty, conditions: Conditions, rules: SeriesRules) -> Needs:
        """It spares a search from checking units that must fail. Too little is always safe."""


PROCEDURES: dict[str, Procedure] = {
    "sumitomo_ib": sumitomo_ib,
    "makishinko_sa": makishinko_sa,
    "cyclic": cyclic,
}


def check_mounting(procedure: Procedure, mounting: Mounting) -> Check:
    """Ranges are judged alike under any procedure."""
    if mounting.clamp:
        return check_clamp(mounting.motor, mounting.clamp)
    return procedure.check_mounting(mounting)


def check_unit(
    procedure: Procedure, duty: Duty, conditions: Conditions, reducer: Reducer
) -> list[Check]:
    """The maker's checks in the duty's worst case, and those that are the same for any maker."""
    columns = (speed / reducer.ratio for r in reducer.ratings if (speed := r.input_speed_rpm))
    cases = [
        procedure.check_reducer(one, conditions, reducer) for one in duty.cases_around(columns)
    ]
    return [
        *worst_of_each(cases),
        *tilting_moment(conditions.tilting_moment_nm, reducer.tilting_moment_nm),
        *accuracy.lost_motion(conditions, reducer.backlash_arcmin),
        *accuracy.elasticity(duty, conditions, reducer.stiffness_nm_per_arcmin),
    ]
