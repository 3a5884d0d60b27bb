"""What a selection was made for, as rows to show beside its result."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any

from django.utils.translation import gettext as _

from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import Input, Use, input_of, inputs_of
from configurator.selection.axis.gearmotor import Brake, Gearmotor
from configurator.selection.axis.mechanism_inputs import NAMES, kind_of
from configurator.selection.axis.servo import Servo, UnlistedMotor
from configurator.selection.axis.sources import CopiedLoads, MovingMechanism, RecordedTrace
from configurator.selection.move_names import stroke_label, way_label
from configurator.selection.reporting.mechanism_working import mechanism_working
from configurator.selection.reporting.moves_report import stroke_rows
from configurator.selection.reporting.wording import with_unit
from configurator.selection.resolving.loads import INERTIA
from configurator.selection.resolving.resolve import Resolved
from configurator.selection.units import unit_in
from configurator.sizing.figures import figure, plain
from configurator.sizing.mechanisms.base import OWN

SEGMENTS_SHOWN = 12


@dataclass
class ConditionsReport:
    segments: list[tuple[str, ...]]
    more_segments: int
    torque_unit: str
    rows: list[tuple[str, str]]
    # A mechanism's working: each step's name, formula and result.
    working: list[tuple[str, str, str]]
    # In place of the segments, for a cycle of moves or a curve.
    strokes: Sequence[tuple[Any, ...]] = ()


Row = tuple[str, str]


def conditions_of(resolved: Resolved) -> ConditionsReport:
    axis, derived = resolved.axis, resolved.derived
    units, duty, motion = derived.units, derived.duty, resolved.motion
    torque = unit_in(units, "N·m")
    rows = [*_source_rows(resolved), *_condition_rows(resolved), *_drive_rows(resolved)]
    if isinstance(axis.drive, Gearmotor) and (machine := resolved.driven_machine):
        rows.insert(0, (_("Driven machine"), f"{machine} ({machine.get_load_class_display()})"))
    if duty is None:
        return ConditionsReport([], 0, "", rows, [])
    by_move = motion and (len(motion.moves) > 1 or duty.slicing or len(duty.cases) > 1)
    strokes = [tuple(row) for row in stroke_rows(motion, units)] if motion and by_move else []
    shown = (duty.table[:SEGMENTS_SHOWN] * [1, 1, 1, torque.scale]).tolist()
    if strokes or isinstance(axis.source, RecordedTrace):
        shown = []
    return ConditionsReport(
        segments=[tuple(map(plain, segment)) for segment in shown],
        more_segments=len(duty.table) - len(shown) if shown else 0,
        torque_unit=torque.label,
        strokes=strokes,
        working=mechanism_working(motion, units) if motion else [],
        rows=rows,
    )


def input_row(spec: Input, value: Any, units: str) -> Row:
    if spec.options:
        return _(spec.label), _(spec.options[spec.text_of(value)].label)
    unit = unit_in(units, spec.unit)
    return _(spec.label), with_unit(plain(unit.shown(value)), unit.label)


def _rows(
    part: Any,
    units: str,
    shows: Callable[[Input], object] = lambda spec: True,
    estimates: Mapping[str, Any] = MappingProxyType({}),
) -> Iterator[Row]:
    """Each number and choice of a part that has a value. An estimate replaces an empty input."""
    for spec in filter(shows, inputs_of(type(part))):
        value = getattr(part, spec.name)
        if spec.name in estimates:
            label, text = input_row(spec, estimates[spec.name], units)
            yield label, _("%s (estimated)") % text if spec.bounds else text
        elif spec.options or (spec.bounds and spec.text_of(value)):
            yield input_row(spec, value, units)


def _source_rows(resolved: Resolved) -> Iterator[Row]:
    source, derived, use = resolved.axis.source, resolved.derived, resolved.axis.use
    units, duty, origin = derived.units, derived.duty, getattr(source, "copied_from", None)
    if isinstance(source, MovingMechanism):
        yield from _mechanism_rows(source, units)
    elif isinstance(source, RecordedTrace) and (recording := derived.load.recording):
        yield _("Recorded trace"), recording.name
        yield _("Samples"), f"{recording.sample_count:,}"
    elif isinstance(origin, MovingMechanism):
        yield _("Copied from"), _(NAMES[kind_of(origin.mechanism)])
    if isinstance(origin or source, MovingMechanism | CopiedLoads):
        yield input_row(input_of(Conditions, "support"), derived.typed.support, units)
    if duty is None:
        yield from _rows(source, units)
        return
    if len(duty.cases) == 1:
        yield _("Cycle time"), f"{plain(duty.cycle_s)} s"
    torque = unit_in(units, "N·m")
    yield _("RMS torque"), f"{figure(torque.shown(duty.rms_torque_nm))} {torque.label}"
    if not isinstance(source, MovingMechanism):
        names = (INERTIA, "speed_at") if use is Use.SERVO else (INERTIA,)
        yield from reversed([*_rows(source, units, lambda spec: spec.name in names, derived.used)])


def _mechanism_rows(source: MovingMechanism, units: str) -> Iterator[Row]:
    mechanism, figures = source.mechanism, source.mechanism.with_typical_figures()
    yield _("Mechanism"), _(NAMES[kind_of(mechanism)])
    stands_for = {"guide": ("μ", mechanism.friction_field), "transmission": ("η", "efficiency")}
    named = {
        name: pair for name, pair in stands_for.items() if getattr(mechanism, name, OWN) != OWN
    }
    for spec in inputs_of(type(mechanism)):
        value = getattr(mechanism, spec.name)
        if spec.name in named:
            (label, text), (symbol, field) = input_row(spec, value, units), named[spec.name]
            yield label, f"{text} ({symbol} {plain(getattr(figures, field))})"
        elif spec.text_of(value) and all(spec.name != field for _symbol, field in named.values()):
            yield input_row(spec, value, units)
    for piece in getattr(mechanism, "workpieces", ()):
        yield from _rows(piece, units)
    if len(source.moves) == 1:  # several moves have a table of their own
        (move,) = source.moves
        yield _("Motion profile"), way_label(move)
        if move.cam:
            yield from _rows(move.cam, units)
        elif move.profile != "steady":
            yield _("Direction"), stroke_label(move)
        yield from _rows(move, units)


def _condition_rows(resolved: Resolved) -> Iterator[Row]:
    axis, derived = resolved.axis, resolved.derived
    apart = ["support", *["shock"] * bool(resolved.driven_machine)]
    # These two matter to few axes, so they are listed only where they were chosen.
    apart += [
        n for n in ("brake_holds_dwells", "held_otherwise") if not getattr(axis.conditions, n)
    ]
    estimates = {**derived.used, "drive": derived.drive}
    rows = _rows(
        replace(axis.conditions, safety_factor=axis.conditions.safety_factor or 1),
        derived.units,
        lambda s: axis.use in s.use and s.name not in apart,
        estimates,
    )
    shock = _(input_of(Conditions, "shock").label)
    for label, text in rows:  # the Buddybox catalog has its own term for the shock
        yield _("Load class") if label == shock and axis.use is not Use.SERVO else label, text


def _drive_rows(resolved: Resolved) -> Iterator[Row]:
    drive, use, units = resolved.axis.drive, resolved.axis.use, resolved.derived.units

    def labelled(text: str, *parts: Any) -> Iterator[Row]:
        for part in parts:
            rows = _rows(part, units, lambda spec: use in spec.use)
            yield from ((text % label, value) for label, value in rows)

    if isinstance(drive, Servo):
        own = [drive.motor] if isinstance(drive.motor, UnlistedMotor) else []
        yield from labelled(_("Motor: %s"), *own, drive.data_sheet)
        return
    parts = (drive.cycle, drive.start) if use is Use.CONTINUOUS else ()
    yield from labelled("%s", drive, *filter(None, parts))
    if drive.brake:
        yield _(input_of(Brake, "model").label), drive.brake.model
        yield from labelled("%s", drive.brake)
    yield from labelled(_("Typed: %s"), drive.unit)
