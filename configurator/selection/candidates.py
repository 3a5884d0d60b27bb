"""The one call that pages, documents and the API all get their numbers from."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.models import Motor
from configurator.selection.pairs import Pair
from configurator.selection.snapshot import Catalog
from configurator.sizing import equipment
from configurator.sizing.checks import Check, Status, governing, within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty, NeverMovesError
from configurator.sizing.figures import plain
from configurator.sizing.motor import check_motor


class InputError(ValueError):
    """Inputs that are each valid, but not together or not for this catalog."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True)
class Request:
    duty: Duty
    conditions: Conditions = field(default_factory=Conditions)
    # Torques are always at the output shaft; speeds may be the motor's.
    speeds_at_motor: bool = False
    motor: Motor | None = None
    # Fields of `equipment.Motor`, which replace the catalog's.
    data_sheet: Mapping[str, float] = field(default_factory=dict)
    ratio: int | None = None
    series: Sequence[str] = ()
    maker: str | None = None


class Judgement(NamedTuple):
    checks: list[Check]
    verdict: Status

    @classmethod
    def of(cls, checks: list[Check]) -> "Judgement":
        return cls(checks, max((check.status for check in checks), key=lambda s: s.severity))

    @property
    def governing(self) -> Check:
        return governing(check for check in self.checks if check.judged)


@dataclass
class Candidate:
    pair: Pair
    request: Request
    duty: Duty  # at the output shaft
    motor_figures: equipment.Motor
    reducer: Judgement
    motor: Judgement

    @property
    def checks(self) -> list[Check]:
        return self.reducer.checks + self.motor.checks

    def check(self, check_id: str) -> Check:
        return next(check for check in self.checks if check.id == check_id)

    @property
    def fails(self) -> bool:
        return Status.FAIL in (self.reducer.verdict, self.motor.verdict)

    @cached_property
    def governing(self) -> Check:
        """The check with the worst status; between equals, the reducer's."""
        worse = self.motor.verdict.severity > self.reducer.verdict.severity
        return (self.motor if worse else self.reducer).governing

    @property
    def rank(self) -> tuple[float, ...]:
        """Motor size comes before the motor's verdict, so an unknown peak oversizes nothing."""
        pair = self.pair
        return (
            self.fails,
            self.reducer.verdict.severity,
            pair.motor.power_w,
            self.motor.verdict.severity,
            math.inf if pair.price_jpy is None else float(pair.price_jpy),
            pair.mass_kg or math.inf,
        )


def select(catalog: Catalog, request: Request) -> list[Candidate]:
    """Candidates, best first: all for a given motor, and without one, those that do not fail."""
    _validate_shock_factor(catalog, request.conditions)
    judge = Judge(catalog, request)
    candidates = (judge.candidate(pair) for pair in pairs_for(catalog, request))
    kept = (c for c in candidates if request.motor or not c.fails)
    return sorted(kept, key=lambda candidate: candidate.rank)


def pairs_for(catalog: Catalog, request: Request) -> list[Pair]:
    return [
        pair
        for pair in (catalog.pairs_of(request.motor) if request.motor else catalog.pairs)
        if request.ratio in (None, pair.reducer.ratio)
        and (not request.series or pair.series.code in request.series)
        and (request.maker is None or request.maker == pair.motor.maker.code)
    ]


class Judge:
    """Checks pairs against one request. Pairs with the same figures share the work."""

    def __init__(self, catalog: Catalog, request: Request) -> None:
        self.request, self.assumptions = request, catalog.motor_assumptions
        self._duties: dict[float, Duty] = {}
        self._reducer_checks: dict[int, list[Check]] = {}
        self._motors: dict[tuple[int, int], tuple[equipment.Motor, Judgement]] = {}

    def candidate(self, pair: Pair) -> Candidate:
        duty, conditions = self._duty_at_output(pair.reducer.ratio), self.request.conditions
        reducer = pair.reducer
        if id(reducer) not in self._reducer_checks:
            self._reducer_checks[id(reducer)] = pair.procedure.check_reducer(
                duty, conditions, reducer
            )
        key = (id(reducer), id(pair.motor_figures))
        if key not in self._motors:
            figures = _with_data_sheet(pair.motor_figures, self.request.data_sheet)
            checks = check_motor(duty, conditions, reducer, figures, self.assumptions)
            self._motors[key] = figures, Judgement.of(checks)
        figures, motor = self._motors[key]
        judged = Judgement.of([*self._reducer_checks[id(reducer)], pair.mounting])
        return Candidate(pair, self.request, duty, figures, judged, motor)

    def _duty_at_output(self, ratio: float) -> Duty:
        if not self.request.speeds_at_motor:
            return self.request.duty
        if ratio not in self._duties:
            try:
                self._duties[ratio] = self.request.duty.slowed_by(ratio)
            except NeverMovesError as error:
                raise InputError("duty", never_moves_message()) from error
        return self._duties[ratio]


def never_moves_message() -> str:
    return _("This duty never moves. Give at least one segment a speed.")


def _with_data_sheet(motor: equipment.Motor, sheet: Mapping[str, float]) -> equipment.Motor:
    if not sheet:
        return motor
    motor = replace(motor, **sheet)
    if not within(motor.rated_torque_nm, motor.peak_torque_nm or math.inf):
        raise InputError(
            "motor_peak_torque_nm" if "peak_torque_nm" in sheet else "motor_rated_torque_nm",
            _("The peak torque (%(peak)s N·m) is below the rated torque (%(rated)s N·m).")
            % {"peak": plain(motor.peak_torque_nm or 0), "rated": plain(motor.rated_torque_nm)},
        )
    if not within(motor.rated_speed_rpm, motor.max_speed_rpm or math.inf):
        raise InputError(
            "motor_max_speed_rpm",
            _("This is below the rated speed of %s r/min.") % plain(motor.rated_speed_rpm),
        )
    return motor


def _validate_shock_factor(catalog: Catalog, conditions: Conditions) -> None:
    if conditions.shock_factor is None:
        return
    for band in (rules.load_factor_band(conditions) for rules in catalog.rules):
        if not band or band.lowest_factor is None:
            continue
        if not band.lowest_factor <= conditions.shock_factor <= band.factor:
            message = (
                _("For this kind of shock the maker's factor is %(highest)s.")
                if band.lowest_factor == band.factor
                else _("For this kind of shock the maker allows %(lowest)s to %(highest)s.")
            )
            limits = {"lowest": plain(band.lowest_factor), "highest": plain(band.factor)}
            raise InputError("shock_factor", message % limits)
