"""The one call that gives a gearmotor job its requirement and its checked units."""

from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.models import GearmotorRating, MotorKind
from configurator.selection.axis.errors import InputError
from configurator.selection.engine.judgement import (
    Checked,
    Judgement,
    with_support_unknown,
    with_unconfirmed,
)
from configurator.selection.resolving.gearmotor_request import GearmotorRequest
from configurator.selection.resolving.refusals import not_one_of
from configurator.selection.stock.gearmotor_stock import GearmotorTables
from configurator.sizing.checks import within
from configurator.sizing.figures import plain
from configurator.sizing.gearmotor.buddybox import check_gearmotor, speed_error_percent
from configurator.sizing.gearmotor.job import Gearmotor, Job
from configurator.sizing.reasons import Reason

# A unit further off than this is for another job, even if it would hold.
FARTHEST_SPEED_PERCENT = 15
LARGEST_OVERSIZE = 3


@dataclass(frozen=True, slots=True)
class GearmotorCandidate(Checked):
    unit: Gearmotor
    row: GearmotorRating | None  # None for the requirement, with any typed ratings
    order_code: str
    reducer: Judgement
    motor: Judgement

    @property
    def strength(self) -> Judgement:
        """An output speed that is near enough says nothing about the room to spare."""
        near = ("output_speed", Reason.WITHIN)
        checks = [check for check in self.reducer.checks if (check.id, check.reason) != near]
        return Judgement(checks, self.reducer.verdict)

    def required(self, check_id: str) -> float | None:
        return found.required if (found := self.find(check_id)) else None


class GearmotorSelection(NamedTuple):
    requirement: GearmotorCandidate
    listed: list[GearmotorCandidate]  # from the ratings table, best first

    def ranked(self, request: GearmotorRequest) -> list[GearmotorCandidate]:
        """The answer first. The requirement is it unless a listed unit holds and none was typed."""
        if self.listed and not self.listed[0].fails and not request.typed_ratings:
            return self.listed
        return [self.requirement, *self.listed]

    def named(self, order_code: str) -> GearmotorCandidate | None:
        return next(
            (c for c in (*self.listed, self.requirement) if c.order_code == order_code), None
        )


def select_gearmotors(tables: GearmotorTables, request: GearmotorRequest) -> GearmotorSelection:
    job, needed = request.job, _needed(tables, request)

    def candidate(unit: Gearmotor, row: GearmotorRating | None) -> GearmotorCandidate:
        reducer, motor = check_gearmotor(tables.factors, job, unit)
        if spared := request.on_own_bearings:
            reducer = with_support_unknown(
                reducer, lambda: check_gearmotor(tables.factors, spared, unit).reducer
            )
        sides = (Judgement.of(with_unconfirmed(c, request.unconfirmed)) for c in (reducer, motor))
        return GearmotorCandidate(unit, row, _order_code(job, unit, row), *sides)

    def suits(unit: Gearmotor) -> bool:
        largest = request.power_kw or needed.power_kw * LARGEST_OVERSIZE
        near = speed_error_percent(job, unit) <= FARTHEST_SPEED_PERCENT
        return (
            unit.kind in _kinds(job, unit.power_kw, tables)
            and unit.input_rpm == job.input_rpm
            and needed.power_kw <= unit.power_kw <= largest
            and (unit.ratio == request.ratio if request.ratio else near)
        )

    units = ((tables.unit_of(row), row) for row in tables.ratings if not row.retired)
    listed = [candidate(unit, row) for unit, row in units if suits(unit)]
    listed.sort(
        key=lambda c: (
            c.fails,
            c.unit.power_kw,
            c.reducer.verdict.severity,
            speed_error_percent(job, c.unit),
            c.unit.service_factor or 0,
            c.unit.peak_torque_nm or 0,
        )
    )
    return GearmotorSelection(candidate(needed, None), listed)


def _kinds(job: Job, power_kw: float, tables: GearmotorTables) -> tuple[str, ...]:
    if job.on_inverter:
        return MotorKind.INVERTER_PREMIUM, MotorKind.INVERTER
    small = all(power_kw < kw for kind, kw in tables.motors if kind == MotorKind.PREMIUM)
    if job.high_efficiency and small:
        return (MotorKind.HIGH_EFFICIENCY,)
    return MotorKind.STANDARD, MotorKind.PREMIUM


def _needed(tables: GearmotorTables, request: GearmotorRequest) -> Gearmotor:
    job = request.job
    exact = job.input_rpm / job.speed_rpm
    if exact < 1:
        raise InputError(
            "speed_rpm", _("This speed is higher than the motor's, so no reducer can give it.")
        )
    ratio = request.ratio or round(exact, None if exact >= 10 else 1)
    load_kw = job.power_kw(ratio)
    sizes = sorted((kw, kind) for kind, kw in tables.motors if kind in _kinds(job, kw, tables))
    if request.power_kw:
        fitting = [size for size in sizes if size[0] == request.power_kw]
        if not fitting:
            known = [plain(size[0]) for size in sizes]
            raise InputError("unit_power_kw", not_one_of(plain(request.power_kw), known))
    else:
        fitting = [size for size in sizes if within(load_kw, size[0])]
    if not fitting:
        message = _(
            "The load needs %(load)s kW, and the largest motor in the catalog has %(kw)s kW."
        )
        figures = {"load": plain(load_kw), "kw": plain(sizes[-1][0] if sizes else 0)}
        raise InputError("load_power_kw", message % figures)
    power_kw, kind = fitting[0]
    unit = Gearmotor(kind, power_kw, ratio, job.input_rpm, tables.motors[kind, power_kw])
    if request.typed_ratings:  # the user reads them for this load position
        unit = unit._replace(radial_at_mm=job.radial_at_mm)
    return unit._replace(**request.typed_ratings)  # type: ignore[arg-type]


def _order_code(job: Job, unit: Gearmotor, row: GearmotorRating | None) -> str:
    """A requirement has one too, so that it goes to sales as a unit does."""
    if row is None:
        return f"Buddybox {plain(unit.power_kw)} kW 1/{plain(unit.ratio)}"
    complete = job.shaft_mounted and not job.braking
    return row.shaft_mounted_model if complete and row.shaft_mounted_model else row.model
