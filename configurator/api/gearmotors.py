"""What the API takes and gives for a gearmotor selection."""

from typing import Literal

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from configurator.api.duties import DutyIn, read_duty
from configurator.api.fields import Input, Name, number
from configurator.api.results import CheckOut, check_out
from configurator.selection.axis.request import InputError
from configurator.selection.engine.gearmotor_candidates import (
    GearmotorCandidate,
    GearmotorRequest,
    select_gearmotors,
)
from configurator.selection.links.gearmotor_inputs import shock_of
from configurator.selection.reporting import gearmotor_reports as reports
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing import bounds
from configurator.sizing.checks import Status
from configurator.sizing.conditions import Shock
from configurator.sizing.duty import Duty
from configurator.sizing.gearmotor.job import (
    MOTOR_RPM,
    USUAL_LOAD_POSITION_MM,
    Braking,
    Job,
    SteadyLoad,
    drives_on,
)
from configurator.sizing.gearmotor.starting import Cycle, Start

_FIELD_PATHS = {"unit_power_kw": "unit.power_kw", "speed_rpm": "output_speed_rpm"}


class CycleIn(Input):
    run_s: float = number(bounds.TIME_S)
    rest_s: float = number(bounds.OPTIONAL_TIME_S)
    starts: int = number(bounds.COUNT, 1)
    inchings: int = number(bounds.OPTIONAL_COUNT, 0)


class StartIn(Input):
    starting_torque_nm: float = number(bounds.MOTOR_TORQUE_NM)
    breakdown_torque_nm: float = number(bounds.MOTOR_TORQUE_NM)
    square_law: bool = Field(False, strict=True)
    longest_s: float | None = number(bounds.TIME_S, None)


class BrakeIn(Input):
    model: Name
    torque_nm: float = number(bounds.MOTOR_TORQUE_NM)
    overhauling: bool = Field(False, strict=True, description="The load drives on at a stop.")


class UnitIn(Input):
    """A motor size and a ratio of your choice, with any ratings from the maker's table."""

    power_kw: float | None = number(bounds.POWER_KW, None)
    ratio: float | None = number(bounds.GEAR_RATIO, None)
    torque_nm: float | None = number(bounds.RATING_NM, None)
    service_factor: float | None = number(bounds.SERVICE_FACTOR, None)
    peak_torque_nm: float | None = number(bounds.RATING_NM, None)
    max_input_rpm: float | None = number(bounds.MOTOR_SPEED_RPM, None)
    radial_n: float | None = number(bounds.RATING_N, None)


class GearmotorSelectionIn(Input):
    """Give load_power_kw and output_speed_rpm for continuous running, or a duty for an inverter."""

    load_power_kw: float | None = number(bounds.POWER_KW, None)
    output_speed_rpm: float | None = number(bounds.RUNNING_SPEED_RPM, None)
    duty: DutyIn | None = None
    frequency_hz: Literal[50, 60] = 50
    input_speed_rpm: float | None = number(bounds.MOTOR_SPEED_RPM, None, "With a duty only.")
    shock: Shock | None = Field(None, description="Uniform, unless a machine is named.")
    machine: Name | None = Field(None, description="The code of a driven machine, such as b9-020.")
    hours_per_day: float = number(bounds.HOURS_PER_DAY, 8)
    radial_n: float = number(bounds.FORCE_N, 0)
    radial_factor: float = number(bounds.RADIAL_FACTOR, 1, "Cf.")
    radial_at_mm: float = number(bounds.OFFSET_MM, USUAL_LOAD_POSITION_MM, "From the shaft end.")
    thrust_n: float = number(bounds.FORCE_N, 0)
    shaft_mounted: bool = Field(True, strict=True, description="With a level output shaft.")
    high_efficiency: bool = Field(False, strict=True, description="For a motor below 0.75 kW.")
    load_inertia_kgm2: float | None = number(bounds.LOAD_INERTIA_KGM2, None, "At the output.")
    reducer_inertia_kgm2: float | None = number(bounds.LOAD_INERTIA_KGM2, None, "At the motor.")
    cycle: CycleIn | None = None
    start: StartIn | None = None
    brake: BrakeIn | None = None
    unit: UnitIn = UnitIn()


class GearmotorOut(BaseModel):
    order_code: str
    motor_kind: str
    motor_power_kw: float
    ratio: float
    verdict: Status
    motor_verdict: Status
    checks: list[CheckOut]
    assumptions: list[str]
    cautions: list[str]


class RequirementOut(GearmotorOut):
    """What a unit must have. Its checks are against the ratings given in `unit`, if any."""

    torque_nm: float | None
    service_factor: float | None
    peak_torque_nm: float | None
    radial_n: float | None


class GearmotorSelectionOut(BaseModel):
    requirement: RequirementOut
    candidates: list[GearmotorOut]
    catalog_revision: int


def select(catalog: Catalog, sent: GearmotorSelectionIn) -> GearmotorSelectionOut:
    ratings = sent.unit.model_dump(exclude_none=True, exclude={"power_kw", "ratio"})
    if ratings and not (sent.unit.power_kw and sent.unit.ratio):
        raise InputError("unit", _("Ratings need their motor power and ratio."))
    request = GearmotorRequest(_job(catalog, sent), sent.unit.power_kw, sent.unit.ratio, ratings)
    try:
        needed, listed = select_gearmotors(catalog.gearmotors, request)
    except InputError as error:
        in_duty = sent.duty and not error.field.startswith("unit")
        error.field = "duty" if in_duty else _FIELD_PATHS.get(error.field, error.field)
        raise
    return GearmotorSelectionOut(
        requirement=RequirementOut(
            **dict(_out(request, needed)),
            torque_nm=needed.reducer.checks[0].required,
            service_factor=needed.required("service_factor"),
            peak_torque_nm=needed.required("peak_torque"),
            radial_n=needed.required("radial_load"),
        ),
        candidates=[_out(request, candidate) for candidate in listed],
        catalog_revision=catalog.revision,
    )


def _load(sent: GearmotorSelectionIn) -> tuple[SteadyLoad | Duty, bool]:
    """And whether it is one that drives on against a brake."""
    steady = ("load_power_kw", "output_speed_rpm", "load_inertia_kgm2", "cycle", "start")
    for name in steady if sent.duty else ("input_speed_rpm",):
        if getattr(sent, name) is not None:
            raise InputError(name, _("This belongs to the other procedure."))
    unrated = ("service_factor",) if sent.duty else ("peak_torque_nm", "max_input_rpm")
    strays = [f"unit.{name}" for name in unrated if getattr(sent.unit, name)]
    if sent.duty:
        strays += ["shaft_mounted"] * (not sent.shaft_mounted) + [
            "high_efficiency"
        ] * sent.high_efficiency
    if strays:
        raise InputError(strays[0], _("This belongs to the other procedure."))
    if sent.duty:
        duty, machine = read_duty(sent.duty, "duty.")
        return duty, drives_on(duty, machine)
    if sent.load_power_kw is None or sent.output_speed_rpm is None:
        field = "output_speed_rpm" if sent.load_power_kw else "load_power_kw"
        raise InputError(field, _("Give a load power and an output speed, or a duty."))
    return SteadyLoad(sent.load_power_kw, sent.output_speed_rpm), False


def _job(catalog: Catalog, sent: GearmotorSelectionIn) -> Job:
    tables, (load, hangs), braking = catalog.gearmotors, _load(sent), None
    shock: str | None = sent.shock or Shock.UNIFORM
    if sent.machine:
        if sent.shock:
            raise InputError("shock", _("A driven machine has its own load class."))
        if sent.machine not in tables.machines:
            raise InputError("machine", _("“%s” is not in the catalog.") % sent.machine)
        shock = shock_of(tables.machines[sent.machine])
    if sent.brake:
        if (brake := tables.brakes.get(sent.brake.model)) is None:
            known = {"value": sent.brake.model, "known": ", ".join(tables.brakes)}
            raise InputError("brake.model", _("“%(value)s” is not one of: %(known)s") % known)
        braking = Braking(
            sent.brake.torque_nm, brake.work_j_per_min, sent.brake.overhauling or hangs
        )
    same = ("hours_per_day", "radial_n", "radial_factor", "radial_at_mm", "thrust_n")
    return Job(
        load,
        sent.input_speed_rpm or MOTOR_RPM[sent.frequency_hz],
        shock,
        **sent.model_dump(
            include={*same, "shaft_mounted", "high_efficiency", "reducer_inertia_kgm2"}
        ),
        cycle=Cycle(**dict(sent.cycle)) if sent.cycle else None,
        load_inertia_kgm2=load.load_inertia_kgm2
        if isinstance(load, Duty)
        else sent.load_inertia_kgm2,
        braking=braking,
        base_rpm=MOTOR_RPM[sent.frequency_hz],
        start=Start(**dict(sent.start)) if sent.start else None,
    )


def _out(request: GearmotorRequest, candidate: GearmotorCandidate) -> GearmotorOut:
    return GearmotorOut(
        order_code=candidate.order_code,
        motor_kind=candidate.unit.kind,
        motor_power_kw=candidate.unit.power_kw,
        ratio=candidate.unit.ratio,
        verdict=candidate.reducer.verdict,
        motor_verdict=candidate.motor.verdict,
        checks=[check_out(check) for check in candidate.checks],
        assumptions=list(reports.assumptions(request, candidate)),
        cautions=list(reports.cautions(request, candidate)),
    )
