"""What every candidate has, servo or gearmotor: checks and a verdict for each of its two sides."""

import math
from collections.abc import Callable, Collection

from configurator.selection.resolving.loads import INERTIA
from configurator.sizing import check_kinds as kinds
from configurator.sizing.check_kinds import kind_of
from configurator.sizing.checks import Check, Status, governing, worst
from configurator.sizing.reasons import Reason

# By the input that is in doubt: why the checks that rest on it cannot pass.
_DOUBTS = {
    INERTIA: Reason.COPIED_INERTIA,
    "motor_rated_torque_nm": Reason.RATED_TORQUE_TOO_LARGE,
    "motor_peak_torque_nm": Reason.PEAK_TORQUE_TOO_LARGE,
    "motor_max_speed_rpm": Reason.MAX_SPEED_TOO_LARGE,
    "motor_rotor_inertia_kgcm2": Reason.ROTOR_TOO_LARGE,
    "motor_allowed_inertia_ratio": Reason.INERTIA_RATIO_TOO_LARGE,
    "motor_brake_torque_nm": Reason.BRAKE_TOO_LARGE,
}
# These wait for an answer from the user, and say nothing against the unit.
_UNANSWERED = (
    Reason.SUPPORT_NOT_GIVEN,
    Reason.INPUTS_DISAGREE,
    Reason.RAMP_MISSING,
    Reason.STROKE_NEAR_BACKLASH,
)
# No other unit would do better at the same site, and a share of a temperature means nothing.
_OF_THE_SITE = (kinds.AMBIENT.id, kinds.ALTITUDE.id)


class Judgement:
    """Its checks may be deferred: a search has a verdict for many, and shows few."""

    __slots__ = ("_checks", "verdict")

    def __init__(self, checks: list[Check] | Callable[[], list[Check]], verdict: Status) -> None:
        self._checks, self.verdict = checks, verdict

    @classmethod
    def of(cls, checks: list[Check]) -> "Judgement":
        return cls(checks, worst([check.status for check in checks]))

    @property
    def checks(self) -> list[Check]:
        if callable(self._checks):
            self._checks = self._checks()
        return self._checks

    @property
    def governing(self) -> Check:
        return governing(check for check in self.checks if check.judged)


class Checked:
    """A unit that was checked for one request. Pages, files and the API read this interface."""

    __slots__ = ()
    reducer: Judgement
    motor: Judgement

    @property
    def checks(self) -> list[Check]:
        return self.reducer.checks + self.motor.checks

    def find(self, check_id: str) -> Check | None:
        # The reducer's checks come first, so the motor's need not be worked out for them.
        checks = (check for side in (self.reducer, self.motor) for check in side.checks)
        return next((check for check in checks if check.id == check_id), None)

    def check(self, check_id: str) -> Check:
        """For a check that is always made. `find` is for one that may be absent."""
        if (found := self.find(check_id)) is None:
            raise LookupError(f"No check {check_id} was made.")
        return found

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status is Status.FAIL]

    @property
    def fails(self) -> bool:
        return Status.FAIL in (self.reducer.verdict, self.motor.verdict)

    @property
    def proven(self) -> bool:
        return self.reducer.verdict is self.motor.verdict is Status.PASS

    @property
    def strength(self) -> Judgement:
        """The reducer's checks that say how much room it has to spare."""
        return self.reducer

    @property
    def rated_torque(self) -> Check:
        """Every procedure starts with the check against the unit's rated torque."""
        return self.reducer.checks[0]

    @property
    def governing(self) -> Check:
        """The check with the worst status. Between equals, it is the reducer's."""
        worse = self.motor.verdict.severity > self.reducer.verdict.severity
        return (self.motor if worse else self.strength).governing

    @property
    def overload(self) -> float:
        """How far the worst failure is over its limit."""
        shares = (check.utilisation or 0 for check in self.failures)
        return max((share if share > 1 else math.inf for share in shares), default=0)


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
    for name in sorted(estimates):
        reason = _DOUBTS.get(name, Reason.COPIED_LOAD)
        checks = [
            check.at_best_confirm(reason)
            if check.judged and name in kind_of(check.id).rests_on
            else check
            for check in checks
        ]
    return checks


def doubts_the_motor(unconfirmed: Collection[str]) -> bool:
    return not _DOUBTS.keys().isdisjoint(unconfirmed)


def is_far_past(check: Check, factor: float) -> bool:
    """Whether a "confirm" is so far over its limit that the maker will hardly agree."""
    if check.status is not Status.CONFIRM or check.reason in _UNANSWERED or not check.allowed:
        return False
    if check.id in _OF_THE_SITE:
        return False
    return check.details.get("usual_share", (check.required or 0) / check.allowed) > factor
