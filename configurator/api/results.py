"""What the API gives. Numbers are unrounded, and null is unknown."""

from typing import Annotated, Any, Literal

from django.utils.translation import get_language
from pydantic import BaseModel, Field

from catalog.models import Motor
from configurator.api.duties import duty_json
from configurator.selection.advice.best_fit import closest_miss, roomy_beside, why_first
from configurator.selection.advice.direct_drive import DirectDrive, direct_drive
from configurator.selection.advice.other_sizes import other_sizes
from configurator.selection.axis.model import Axis
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import ranking_for
from configurator.selection.reporting import notes
from configurator.selection.reporting.reports import motor_code, resistor_name
from configurator.selection.reporting.wording import reason_text
from configurator.selection.resolving.request import Request
from configurator.selection.resolving.resolve import resolve
from configurator.selection.stock.nameplates import Option
from configurator.selection.stock.pairs import in_kgm2
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import Check, Status
from configurator.sizing.duty.recording import thinned
from configurator.sizing.duty.segments import Duty, Segment
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.reasons import Reason

MOST_TRACE_SEGMENTS = 2000
_FIELD_THAT_SETTLES = {Reason.SUPPORT_NOT_GIVEN: " (conditions.support)"}
Warnings = Annotated[
    list[str],
    Field(
        [], description="What the inputs leave out. Also listed in each candidate's assumptions."
    ),
]


class MotorOut(BaseModel):
    model: str
    maker: str
    series: str
    power_w: int
    rated_speed_rpm: int
    rated_torque_nm: float
    peak_torque_nm: float | None
    max_speed_rpm: float | None
    rotor_inertia_kgm2: float | None
    rotor_inertia_with_brake_kgm2: float | None = None
    allowed_inertia_ratio: float | None = None
    brake_torque_nm: float | None = None
    peak_holds_to_rpm: float | None = None
    peak_at_max_speed_nm: float | None = None
    continuous_at_max_speed_nm: float | None = None
    figures_origin: str = ""
    ratios: list[int] = Field(description="The ratios that have a standard reducer.")
    discontinued: bool
    successor: str | None
    note: str
    exact: bool | None = Field(description="With `q`: false for a match that needs confirmation.")
    suffix: Literal["brake", "gear"] | None = Field(
        None, description="The meaning of the letters after the model in `q`, if it is known."
    )


class MotorsOut(BaseModel):
    motors: list[MotorOut]


class SegmentOut(BaseModel):
    time_s: float
    start_rpm: float
    end_rpm: float
    torque_nm: float


class DutyOut(BaseModel):
    segments: list[SegmentOut]
    load_inertia_kgm2: float | None
    cycle_s: float
    running_s: float
    max_speed_rpm: float
    mean_speed_rpm: float
    peak_torque_nm: float
    rms_torque_nm: float


class ShaftLoadsOut(BaseModel):
    radial_n: float
    thrust_n: float
    drive: str
    tilting_moment_nm: float = Field(
        0,
        exclude_if=lambda moment: not moment,
        description="Omitted if there is no tilting moment.",
    )


class StrokeOut(BaseModel):
    move: int = Field(description="The index of its move in the cycle, from 0.")
    reverse: bool
    running_s: float
    dwell_s: float
    max_speed_rpm: float
    peak_torque_nm: float
    rms_torque_nm: float = Field(description="With its dwell.")


class MachineDutyOut(DutyOut):
    shaft_loads: ShaftLoadsOut | None = Field(
        description="The loads if the output shaft carries the mechanism. Send them as conditions."
    )
    strokes: list[StrokeOut] = Field(
        [], description="A mechanism's strokes. For a winder, with a full roll."
    )
    assumptions: list[str] = []
    warnings: Warnings


class TraceWindowOut(BaseModel):
    start_s: float = Field(description="From the file's first sample.")
    end_s: float
    recorded_s: float
    basis: str = Field(
        description="`given`, `repeats` or `whole`. If no cycle was found, and the whole trace was "
        "used: `idle`, `cut` or `differ`."
    )
    idle_before_s: float = Field(
        description="Time at rest within the window, before the first move."
    )
    idle_after_s: float
    dwell_s: float = Field(description="Added after the end.")


class TraceOut(DutyOut):
    samples: int = Field(description="All samples in the file, including those outside the window.")
    window: TraceWindowOut
    warnings: list[str] = Field(description="The notes that mean that the real load may be higher.")
    columns: dict[str, str]
    notes: list[str]
    trace: str | None = Field(description="With `store`: the token to send as a duty's `trace`.")


class CheckOut(BaseModel):
    id: str
    status: Status
    required: float | None
    allowed: float | None
    unit: str
    reason: str
    judged: bool = Field(description="False for a figure that has no limit, and is only shown.")
    details: dict[str, float] = Field(
        {}, description="Further figures, such as `joules`, or the `rotor` inertia that would pass."
    )


class CandidateOut(BaseModel):
    order_code: str
    series: str
    frame: str
    ratio: int
    motor: str
    maker: str
    motor_power_w: int
    price_jpy: int | None
    mass_kg: float | None
    length_mm: float | None
    discontinued: bool = Field(
        description="Whether the reducer is discontinued. A search leaves such units out."
    )
    verdict: Status
    motor_verdict: Status
    governing_check: str
    checks: list[CheckOut]
    assumptions: list[str]
    cautions: list[str]
    torque_limit_percent: int | None = Field(
        None,
        description="The amplifier's limit, in % of rated torque, that protects the reducer in a "
        "jam.",
    )
    tight: bool = Field(False, description="Whether a verdict gets worse at 1.2 times the load.")
    unsound: bool = Field(
        False,
        description="Whether it would fail with typical figures in place of its unknown ones, or "
        "is far past a limit. Such a pair is never recommended.",
    )
    motor_order_code: str = Field("", description="With the brake's suffix, or “with brake”.")
    amplifier: str | None = Field(None, description="The motor's standard amplifier, if known.")
    resistor: str | None = Field(None, description="The external braking resistor that it needs.")


class DirectDriveOut(BaseModel):
    motor: str
    motor_verdict: Status
    motor_order_code: str
    note: str


class OtherSizeOut(BaseModel):
    text: str
    duty: dict[str, Any] = Field(description="Send this in place of your duty.")
    candidate: CandidateOut = Field(description="The first candidate for that duty.")


class SelectionOut(BaseModel):
    candidates: list[CandidateOut]
    total: int
    catalog_revision: int
    warnings: Warnings
    proven: CandidateOut | None = Field(
        None,
        description="The best candidate whose reducer and motor both pass, if it is not the first.",
    )
    reason: str = Field("", description="Why the first candidate is first.")
    safety_factor: float = Field(1, description="Every required figure of a load includes it.")
    roomy: CandidateOut | None = Field(
        None, description="If the first candidate is tight, the nearest pair that is not."
    )
    closest: CandidateOut | None = Field(
        None, description="If every pair fails, the one that fails by least."
    )
    direct_drive: DirectDriveOut | None = Field(
        None, description="A motor that does the job with no reducer."
    )
    other_sizes: list[OtherSizeOut] = Field(
        [], description="With `other_sizes`: a lead, pulley, pinion or drum that is better."
    )


class ProblemOut(BaseModel):
    field: str = Field(
        description="A path such as duty.segments.0.time_s; empty for the whole request."
    )
    loc: list[str | int]
    msg: str
    cell: str | None = Field(None, description="The cell of an uploaded file, such as B7.")


class ProblemsOut(BaseModel):
    detail: list[ProblemOut]


def motor_out(catalog: Catalog, motor: Motor, exact: bool | None, asked: str = "") -> MotorOut:
    option = catalog.motor_index.option_of(asked, motor) if exact is False else None
    return MotorOut(
        model=motor.model,
        maker=motor.maker.code,
        series=motor.family,
        power_w=motor.power_w,
        rated_speed_rpm=motor.rated_speed_rpm,
        rated_torque_nm=motor.rated_torque_nm,
        peak_torque_nm=motor.peak_torque_nm,
        max_speed_rpm=motor.max_speed_rpm,
        rotor_inertia_kgm2=in_kgm2(motor.rotor_inertia_kgcm2),
        rotor_inertia_with_brake_kgm2=in_kgm2(motor.rotor_inertia_with_brake_kgcm2),
        allowed_inertia_ratio=motor.allowed_inertia_ratio,
        brake_torque_nm=motor.brake_torque_nm,
        peak_holds_to_rpm=motor.peak_holds_to_rpm,
        peak_at_max_speed_nm=motor.peak_at_max_speed_nm,
        continuous_at_max_speed_nm=motor.continuous_at_max_speed_nm,
        figures_origin=motor.figures_origin,
        ratios=sorted({unit.ratio for unit in catalog.units_of(motor) if not unit.discontinued}),
        discontinued=motor.retired,
        successor=str(motor.successor) if motor.successor else None,
        note=motor.note,
        exact=exact,
        suffix=option and ("gear" if option is Option.GEAR else "brake"),
    )


def shaft_loads_out(machine: Motion | None) -> ShaftLoadsOut | None:
    loads = machine.shaft_loads if machine else None
    if loads is None:
        return None
    return ShaftLoadsOut(
        radial_n=loads.radial_n.value,
        thrust_n=loads.thrust_n.value,
        drive=loads.drive,
        tilting_moment_nm=loads.tilting_moment_nm.value,
    )


def strokes_out(motion: Motion | None) -> list[StrokeOut]:
    return [
        StrokeOut(
            move=stroke.number,
            reverse=stroke.direction < 0,
            running_s=stroke.running_s,
            dwell_s=stroke.move.dwell_s,
            max_speed_rpm=stroke.profile.speed_rpm.value,
            peak_torque_nm=stroke.peak_nm,
            rms_torque_nm=stroke.rms_nm,
        )
        for stroke in (motion.strokes if motion else ())
    ]


def duty_out(duty: Duty, most_segments: int) -> DutyOut:
    return DutyOut(
        segments=[
            SegmentOut(**Segment(*row)._asdict()) for row in thinned(duty, most_segments).tolist()
        ],
        load_inertia_kgm2=duty.load_inertia_kgm2,
        cycle_s=duty.cycle_s,
        running_s=duty.running_s,
        max_speed_rpm=duty.max_speed_rpm,
        mean_speed_rpm=duty.mean_speed_rpm,
        peak_torque_nm=duty.peak_torque_nm,
        rms_torque_nm=duty.rms_torque_nm,
    )


def check_out(check: Check, language: str | None = None) -> CheckOut:
    return CheckOut(
        id=check.id,
        status=check.status,
        required=check.required,
        allowed=check.allowed,
        unit=check.unit,
        reason=reason_text(check, language) + _FIELD_THAT_SETTLES.get(check.reason, ""),
        details={**check.details} if check.details else {},
        judged=check.judged,
    )


def candidate_out(
    catalog: Catalog, candidate: Candidate, written: dict[int, CheckOut] | None = None
) -> CandidateOut:
    """Candidates share many checks. `written` has them by id, for as long as they are alive."""
    pair, language, checks = candidate.pair, get_language(), candidate.checks
    written = {} if written is None else written
    written |= {
        id(check): check_out(check, language) for check in checks if id(check) not in written
    }
    return CandidateOut(
        order_code=pair.order_code,
        series=pair.series.code,
        frame=pair.unit.frame.code,
        ratio=pair.unit.ratio,
        motor=pair.motor.model,
        maker=pair.motor.maker.code,
        motor_power_w=pair.motor.power_w,
        price_jpy=None if pair.price_jpy is None else int(pair.price_jpy),
        mass_kg=pair.mass_kg,
        length_mm=pair.length_mm,
        discontinued=pair.discontinued,
        verdict=candidate.reducer.verdict,
        motor_verdict=candidate.motor.verdict,
        governing_check=candidate.governing.id,
        checks=[written[id(check)] for check in checks],
        assumptions=notes.all_assumptions(catalog, candidate),
        cautions=notes.all_cautions(catalog, candidate),
        torque_limit_percent=notes.torque_limit_percent(catalog, candidate),
        tight=candidate.tight,
        unsound=candidate.unsound,
        motor_order_code=motor_code(pair.motor, brake=candidate.request.conditions.brake),
        amplifier=amplifier.model if (amplifier := candidate.motor_figures.amplifier) else None,
        resistor=resistor_name(catalog, candidate),
    )


def selection_out(
    catalog: Catalog, axis: Axis, limit: int | None, *, with_sizes: bool = False
) -> SelectionOut:
    resolved = resolve(catalog, axis)
    request = resolved.request
    assert isinstance(request, Request)
    ranked = ranking_for(catalog, request)
    candidates, written = ranked[:limit], dict[int, CheckOut]()
    first = next(iter(candidates), None)
    holds = first is not None and not first.fails

    def out(candidate: Candidate | None) -> CandidateOut | None:
        return candidate_out(catalog, candidate) if candidate else None

    return SelectionOut(
        candidates=[candidate_out(catalog, candidate, written) for candidate in candidates],
        total=len(ranked),
        proven=out(ranked.first_proven if first and not first.proven else None),
        catalog_revision=catalog.revision,
        warnings=resolved.warnings(),
        reason=why_first(ranked, catalog) if holds else "",
        safety_factor=axis.conditions.safety_factor or 1,
        roomy=out(first and roomy_beside(catalog, first)),
        closest=None
        if holds
        else out(ranked.answer if request.motor else closest_miss(catalog, request)),
        direct_drive=_direct_drive_out(direct_drive(catalog, request, ranked)),
        other_sizes=[
            OtherSizeOut(
                text=change.text,
                duty=duty_json(change.axis.source),
                candidate=candidate_out(catalog, change.outcome),
            )
            for change in (other_sizes(resolved, first) if with_sizes else ())
        ],
    )


def _direct_drive_out(found: DirectDrive | None) -> DirectDriveOut | None:
    return found and DirectDriveOut(
        motor=found.motor.model,
        motor_verdict=found.verdict,
        motor_order_code=motor_code(found.motor, brake=found.request.conditions.brake),
        note=found.text,
    )
