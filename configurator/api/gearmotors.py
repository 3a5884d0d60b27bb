"""What the API gives for a gearmotor."""

from pydantic import BaseModel

from configurator.api.results import CheckOut, Warnings, check_out
from configurator.selection.axis.model import Axis
from configurator.selection.engine.gearmotor_candidates import GearmotorCandidate, select_gearmotors
from configurator.selection.reporting import gearmotor_reports as reports
from configurator.selection.resolving.gearmotor_request import GearmotorRequest
from configurator.selection.resolving.resolve import resolve
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import Status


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
    warnings: Warnings
    safety_factor: float = 1


def gearmotor_selection_out(catalog: Catalog, axis: Axis) -> GearmotorSelectionOut:
    resolved = resolve(catalog, axis)
    request = resolved.request
    assert isinstance(request, GearmotorRequest)
    needed, listed = select_gearmotors(catalog.gearmotors, request)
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
        warnings=resolved.warnings(),
        safety_factor=axis.conditions.safety_factor or 1,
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
