"""The makers' procedures, by the name that a series gives in the catalog."""

from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Protocol

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, worst_of_each
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import Mounting, Needs, Reducer, SeriesRules
from configurator.sizing.reducers.clamp_fit import check_clamp
from configurator.sizing.reducers.common_rules import RULES


class Procedure(Protocol):
    TITLE: str

    def check_reducer(self, duty: Duty, conditions: Conditions, reducer: Reducer) -> list[Check]:
        """The check against the rated torque comes first."""

    def check_mounting(self, mounting: Mounting) -> Check: ...

    def needs(self, duty: Duty, conditions: Conditions, rules: SeriesRules) -> Needs:
        """It spares a search from checking units that must fail. Too little is always safe."""


def _declared() -> dict[str, Procedure]:
    """Each module of this folder that has a `TITLE` is a procedure, under the module's name."""
    names = (found.name for found in iter_modules([str(Path(__file__).parent)]))
    modules = {n: import_module(f"{__package__}.{n}") for n in names if n != Path(__file__).stem}
    return {name: module for name, module in modules.items() if hasattr(module, "TITLE")}


PROCEDURES = _declared()
TITLES = {name: procedure.TITLE for name, procedure in PROCEDURES.items()}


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
    trip = conditions.round_trip_of(duty)
    if trip and (conditions.only_lowers or trip.peak_torque_nm > duty.peak_torque_nm):
        # The way down counts only for the peak, but the way up also counts for the mean torque.
        back = procedure.check_reducer(trip, conditions, reducer)
        cases.append([c for c in back if conditions.only_lowers or c.id == kinds.PEAK_TORQUE.id])
    common = (check for rule in RULES for check in rule(duty, conditions, reducer))
    return [*worst_of_each(cases), *common]
