"""The makers' procedures, by the name that a series gives in the catalog."""

from typing import Protocol

from configurator.sizing import makishinko_sa, sumitomo_ib
from configurator.sizing.checks import Check
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty
from configurator.sizing.equipment import Mounting, Reducer


class Procedure(Protocol):
    def check_reducer(
        self, duty: Duty, conditions: Conditions, reducer: Reducer
    ) -> list[Check]: ...

    def check_mounting(self, mounting: Mounting) -> Check: ...


PROCEDURES: dict[str, Procedure] = {"sumitomo_ib": sumitomo_ib, "makishinko_sa": makishinko_sa}
