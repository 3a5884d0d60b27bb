"""A duty in JSON: known torques, segments, a mechanism with its move, or a stored trace."""

from dataclasses import fields, replace
from typing import Annotated, Any, Literal, Union

from django.utils.translation import gettext as _
from pydantic import Field

from configurator.api.fields import Input, Name, json_of, member, part_of, paths_of, schema
from configurator.selection.axis.declaring import Json, input_of, inputs_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.mechanism_inputs import kind_of
from configurator.selection.axis.sources import (
    SEGMENT_INPUTS,
    AtEitherShaft,
    CopiedLoads,
    KnownTorques,
    MovingMechanism,
    Origin,
    RecordedTrace,
    Segments,
    Source,
    WithInertia,
)
from configurator.selection.resolving.refusals import fault_text
from configurator.sizing.duty.segments import Segment
from configurator.sizing.faults import FaultError
from configurator.sizing.mechanisms import MECHANISMS, Workpiece
from configurator.sizing.motion.cam_table import MAX_CAM_ROWS, CamTable
from configurator.sizing.motion.laws import Law
from configurator.sizing.motion.moves import MAX_MOVES, Move

MAX_SEGMENTS = 100_000
_FORMS = ("segments", "mechanism", "trace", "torques")
_CAM_COLUMNS = ("time_s", "master_deg", "position_mm", "position_deg")
_MOVE_FLAGS = ("profile", "return_stroke", "reverse")

SegmentIn: Any = schema("SegmentIn", SEGMENT_INPUTS)
WorkpieceIn: Any = schema("WorkpieceIn", inputs_of(Workpiece))
_Column = list[Annotated[float, Field(strict=True, ge=-1e7, le=1e7)]] | None
CamIn: Any = schema(
    "CamIn",
    inputs_of(CamTable),
    CamTable.__doc__,
    **dict.fromkeys(_CAM_COLUMNS, (_Column, Field(None, min_length=2, max_length=MAX_CAM_ROWS))),
)
MoveIn: Any = schema(
    "MoveIn",
    inputs_of(Move),
    "A speed with `run_s`, or a distance or angle with `move_s`.",
    profile=(Law, "trapezoid"),
    cam=(
        CamIn | None,
        Field(
            None,
            description="The whole motion as a cam table, instead of speeds, distances and times.",
        ),
    ),
    return_stroke=(bool, Field(False, strict=True)),
    reverse=(bool, Field(False, strict=True, description="Start backward, or down.")),
)
TorquesIn: Any = schema(
    "TorquesIn",
    (spec for spec in inputs_of(KnownTorques) if spec not in inputs_of(AtEitherShaft)),
    "One trapezoid. Its torques are magnitudes, without a sign.",
)
CopiedLoadsIn: Any = schema("CopiedLoadsIn", inputs_of(CopiedLoads), CopiedLoads.__doc__)


def _schema_of(kind: str) -> Any:
    mechanism = MECHANISMS[kind]
    more: dict[str, Any] = {"type": (Literal[kind], ...)}
    if any(one.name == "workpieces" for one in fields(mechanism)):
        more["workpieces"] = (list[WorkpieceIn], Field([], max_length=100))
    if kind == "turntable":
        note = Json(note="Used for each move that has no payload radius.")
        more["payload_radius_mm"] = member(replace(input_of(Move, "payload_radius_mm"), json=note))
    return schema(f"{mechanism.__name__}In", inputs_of(mechanism), **more)


MechanismIn: Any = Annotated[Union[*map(_schema_of, MECHANISMS)], Field(discriminator="type")]

MovesIn: Any = Annotated[
    list[MoveIn] | None,
    Field(
        min_length=1,
        max_length=MAX_MOVES,
        description="A cycle of several moves, instead of `move`.",
    ),
]


class OriginIn(Input):
    """The source of copied segments. Its shaft loads, inertia and warnings apply to them."""

    mechanism: MechanismIn | None = None
    move: MoveIn | None = None
    moves: MovesIn = None
    trace: Name | None = None
    loads: CopiedLoadsIn | None = None


class DutyIn(Input):
    """One of `segments`, `mechanism` with `move`, and `trace`. Speed and torque are signed."""

    segments: list[SegmentIn] | None = Field(
        None, min_length=1, max_length=MAX_SEGMENTS, fail_fast=True
    )
    load_inertia_kgm2: float | None = member(input_of(WithInertia, "load_inertia_kgm2"))[1]
    mechanism: MechanismIn | None = None
    move: MoveIn | None = None
    moves: MovesIn = None
    trace: Name | None = Field(None, description="The token of a stored trace.")
    torques: TorquesIn | None = Field(
        None, description="Instead of `segments`, `mechanism` or `trace`."
    )
    copied_from: OriginIn | None = Field(None, description="With `segments` only.")
    accepted: bool = member(input_of(Segments, "accepted"))[1]


def source_of(sent: DutyIn, path: str = "", speeds_at: Any = "output") -> Source:
    """Its errors name the API's fields, from `path` on."""
    _require_one(sent, _FORMS, path, _("Give one of segments, mechanism, trace and torques."))
    if sent.copied_from and not sent.segments:
        raise InputError(
            f"{path}copied_from", _("Only segments can have a source that they were copied from.")
        )
    if speeds_at == "motor" and not (sent.segments or sent.torques):
        message = _("Speeds at the motor can be given only for segments and known torques.")
        raise InputError("speeds_at", message)
    inertia = sent.load_inertia_kgm2
    if sent.mechanism:
        if inertia is not None:
            raise InputError(
                f"{path}load_inertia_kgm2",
                _("A mechanism's inertia is calculated, and cannot be given here."),
            )
        return _mechanism(sent)
    if sent.trace:
        return RecordedTrace(sent.trace, load_inertia_kgm2=inertia)
    if sent.torques:
        return part_of(KnownTorques, sent.torques, speed_at=speeds_at, load_inertia_kgm2=inertia)
    rows = (Segment(s.time_s, s.start_rpm, s.end_rpm, s.torque_nm) for s in sent.segments or ())
    origin = _origin(sent.copied_from, f"{path}copied_from.") if sent.copied_from else None
    return Segments(
        tuple(rows), origin, sent.accepted, speed_at=speeds_at, load_inertia_kgm2=inertia
    )


def _require_one(sent: DutyIn | OriginIn, names: tuple[str, ...], path: str, message: str) -> None:
    given = [name for name in names if getattr(sent, name) is not None]
    if len(given) != 1:
        raise InputError(path + (given[-1] if given else names[0]), message)
    if sent.move and sent.moves:
        raise InputError(f"{path}moves", _("Give one move or a cycle of moves, not both."))
    if (sent.mechanism is None) != ((sent.move or sent.moves) is None):
        raise InputError(f"{path}move", _("Give both a mechanism and a move."))


def _origin(sent: OriginIn, path: str) -> Origin:
    names = ("mechanism", "trace", "loads")
    _require_one(sent, names, path, _("Give one of mechanism, trace and loads."))
    if sent.loads:
        return part_of(CopiedLoads, sent.loads)
    return RecordedTrace(sent.trace) if sent.trace else _mechanism(sent)


def _mechanism(duty: Any) -> MovingMechanism:
    sent = duty.mechanism
    pieces = tuple(part_of(Workpiece, piece) for piece in getattr(sent, "workpieces", ()))
    radius = getattr(sent, "payload_radius_mm", None)
    return MovingMechanism(
        part_of(MECHANISMS[sent.type], sent, **{"workpieces": pieces} if pieces else {}),
        _move(duty.move, radius) if duty.move else tuple(_move(one, radius) for one in duty.moves),
    )


def _move(sent: Any, payload_radius_mm: float | None) -> Move:
    more = {name: getattr(sent, name) for name in _MOVE_FLAGS}
    if sent.payload_kg and sent.payload_radius_mm is None:
        more["payload_radius_mm"] = payload_radius_mm
    return part_of(Move, sent, **more, cam=sent.cam and CamTable(**dict(sent.cam)))


def _move_json(move: Move) -> dict[str, Any]:
    written = {**json_of(move), **{name: getattr(move, name) for name in _MOVE_FLAGS}}
    if move.cam:
        columns = {name: getattr(move.cam, name) for name in _CAM_COLUMNS}
        given = {name: list(column) for name, column in columns.items() if column is not None}
        written["cam"] = {**given, **json_of(move.cam)}
    return written


def duty_json(source: Source | Origin) -> dict[str, Any]:
    """Without its speed basis, which stands beside a duty."""
    if isinstance(source, MovingMechanism):
        mechanism, moves = source.mechanism, [_move_json(move) for move in source.moves]
        pieces = [json_of(piece) for piece in getattr(mechanism, "workpieces", ())]
        more = {"workpieces": pieces} if pieces else {}
        return {
            "mechanism": {"type": kind_of(mechanism), **json_of(mechanism), **more},
            **({"move": moves[0]} if isinstance(source.move, Move) else {"moves": moves}),
        }
    written = json_of(source)
    written.pop("speeds_at", None)
    if isinstance(source, CopiedLoads):
        return {"loads": written}
    if isinstance(source, KnownTorques):
        inertia = {n: written.pop(n) for n in ("load_inertia_kgm2",) if n in written}
        return {"torques": written, **inertia}
    if isinstance(source, Segments):
        written["segments"] = [Segment(*row)._asdict() for row in source.rows]
        if source.copied_from:
            written["copied_from"] = duty_json(source.copied_from)
    return written


def in_duty(error: InputError, source: Source, path: str) -> InputError | None:
    """A source's error as the API names its field. None for any other error."""
    if isinstance(fault := error.__cause__, FaultError):
        origin: Any = getattr(source, "copied_from", source)
        move = "move" if isinstance(origin.move, Move) else f"moves.{fault.move}"
        parts = {"cycles_per_min": f"{move}.cam", **dict.fromkeys(MoveIn.model_fields, move)}
        part = parts.get(fault.field, "mechanism")
        path += "copied_from." * isinstance(source, Segments)
        return InputError(f"{path}{part}.{fault.field}".rstrip("."), fault_text(fault))
    known = paths_of(KnownTorques, "torques.") if isinstance(source, KnownTorques) else {}
    field = {"segments": "segments", "trace": "trace", **known}.get(error.field)
    return InputError(path + field, str(error)) if field and error.field != "speed_at" else None
