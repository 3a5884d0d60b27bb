"""What the API takes as a duty: segments, a mechanism and its move, or a stored trace."""

from dataclasses import MISSING, fields
from typing import Annotated, Any, Literal, Union

from django.utils.translation import gettext as _
from pydantic import Field, create_model

from configurator.api.fields import Input, Name, number
from configurator.selection.axis.fault_wording import fault_text
from configurator.selection.axis.recordings import Trace
from configurator.selection.axis.request import InputError, never_moves_message
from configurator.sizing import bounds
from configurator.sizing.duty import Duty, NeverMovesError, Segment
from configurator.sizing.faults import FaultError
from configurator.sizing.mechanisms import MECHANISMS, Workpiece
from configurator.sizing.motion import Motion
from configurator.sizing.moves import Move

MAX_SEGMENTS = 100_000


class SegmentIn(Input):
    time_s: float = number(bounds.TIME_S)
    start_rpm: float = number(bounds.SPEED_RPM)
    end_rpm: float = number(bounds.SPEED_RPM)
    torque_nm: float = number(bounds.TORQUE_NM)


class WorkpieceIn(Input):
    mass_kg: float = number(bounds.OPTIONAL_MASS_KG)
    radius_mm: float = number(bounds.OPTIONAL_SIZE_MM, description="From the axis to its centre.")
    count: int = number(bounds.COUNT, 1)
    diameter_mm: float = number(bounds.OPTIONAL_SIZE_MM, 0, "0 for a point mass.")


class MoveIn(Input):
    """A speed with `run_s`, or a distance or angle with `move_s`."""

    speed_rpm: float | None = number(bounds.RUNNING_SPEED_RPM, None, "At the reducer's output.")
    speed_m_s: float | None = number(bounds.LINEAR_SPEED_M_S, None)
    distance_mm: float | None = number(bounds.DISTANCE_MM, None)
    angle_deg: float | None = number(bounds.ANGLE_DEG, None)
    move_s: float | None = number(bounds.TIME_S, None)
    profile: Literal["trapezoid", "triangle"] = "trapezoid"
    accel_s: float | None = number(bounds.OPTIONAL_TIME_S, None)
    run_s: float | None = number(bounds.OPTIONAL_TIME_S, None)
    decel_s: float | None = number(bounds.OPTIONAL_TIME_S, None)
    dwell_s: float = number(bounds.OPTIONAL_TIME_S, 0, "After each stroke.")
    return_stroke: bool = Field(False, strict=True)
    reverse: bool = Field(False, strict=True, description="Start backward, or down.")


def _schema_of(kind: str) -> Any:
    members: dict[str, Any] = {"type": (Literal[kind], ...)}
    for field in fields(MECHANISMS[kind]):
        if field.name == "workpieces":
            members[field.name] = (list[WorkpieceIn], Field([], max_length=100))
        else:
            default = ... if field.default is MISSING else field.default
            members[field.name] = (float, number(bounds.MECHANISM[field.name], default))
    return create_model(f"{MECHANISMS[kind].__name__}In", __base__=Input, **members)


MechanismIn: Any = Annotated[Union[*map(_schema_of, MECHANISMS)], Field(discriminator="type")]


class DutyIn(Input):
    """One of `segments`, `mechanism` with `move`, and `trace`. Speed and torque are signed."""

    segments: list[SegmentIn] | None = Field(
        None, min_length=1, max_length=MAX_SEGMENTS, fail_fast=True
    )
    load_inertia_kgm2: float | None = number(bounds.LOAD_INERTIA_KGM2, None)
    mechanism: MechanismIn | None = None
    move: MoveIn | None = None
    trace: Name | None = Field(None, description="The token of a stored trace.")


def read_duty(sent: DutyIn, path: str = "") -> tuple[Duty, Motion | None]:
    given = [name for name in ("segments", "mechanism", "trace") if getattr(sent, name) is not None]
    if len(given) != 1:
        message = _("Give one of segments, mechanism and trace.")
        raise InputError(path + (given[-1] if given else "segments"), message)
    if (sent.mechanism is None) != (sent.move is None):
        raise InputError(f"{path}move", _("A mechanism and a move go together."))
    if sent.mechanism and sent.move:
        if sent.load_inertia_kgm2 is not None:
            raise InputError(f"{path}load_inertia_kgm2", _("A mechanism has its own inertia."))
        machine = _machine(sent.mechanism.model_dump(), sent.move, path)
        return machine.duty, machine
    if sent.trace:
        trace = Trace(sent.trace.replace("\0", "?"), demand_all=True)
        if trace.error:
            raise InputError(f"{path}trace", trace.error)
        return trace.duty().with_load_inertia(sent.load_inertia_kgm2), None
    try:
        segments = (
            Segment(s.time_s, s.start_rpm, s.end_rpm, s.torque_nm) for s in sent.segments or ()
        )
        return Duty(segments, sent.load_inertia_kgm2), None
    except NeverMovesError as error:
        raise InputError(f"{path}segments", never_moves_message()) from error


def _machine(parameters: dict[str, Any], move: MoveIn, path: str) -> Motion:
    if "workpieces" in parameters:
        parameters["workpieces"] = tuple(Workpiece(**piece) for piece in parameters["workpieces"])
    try:
        return Motion(MECHANISMS[parameters.pop("type")](**parameters), Move(**move.model_dump()))
    except FaultError as error:
        part = "move" if error.field in MoveIn.model_fields else "mechanism"
        raise InputError(f"{path}{part}.{error.field}".rstrip("."), fault_text(error)) from error
