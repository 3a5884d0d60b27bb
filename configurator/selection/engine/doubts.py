"""What it does to a check that one of its inputs is not settled."""

from collections.abc import Callable, Collection

from configurator.selection.resolving.loads import INERTIA
from configurator.sizing.check_kinds import kind_of
from configurator.sizing.checks import Check, Status
from configurator.sizing.reasons import Reason


def with_support_unknown(
    on_shaft: list[Check], on_own_bearings: Callable[[], list[Check]]
) -> list[Check]:
    """A check passes only if it does either way, and fails only if it does either way."""
    if all(check.status is Status.PASS for check in on_shaft):
        return on_shaft
    spared = {check.id: check.status.severity for check in on_own_bearings()}
    return [
        check._replace(status=Status.CONFIRM, reason=Reason.SUPPORT_NOT_GIVEN)
        if check.status.severity > spared.get(check.id, 0)
        else check
        for check in on_shaft
    ]


def with_unconfirmed(checks: list[Check], estimates: Collection[str]) -> list[Check]:
    for name in estimates:
        reason = Reason.COPIED_INERTIA if name == INERTIA else Reason.COPIED_LOAD
        checks = [
            check.at_best_confirm(reason)
            if check.judged and name in kind_of(check.id).rests_on
            else check
            for check in checks
        ]
    return checks
