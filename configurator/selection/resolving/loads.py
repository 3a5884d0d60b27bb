"""What a source of duty implies by itself: the duty, its inertia and its loads on the shaft."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.axis.declaring import input_of, inputs_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.sources import (
    CopiedLoads,
    KnownTorques,
    MovingMechanism,
    RecordedTrace,
    Segments,
    Source,
    SteadyPower,
)
from configurator.selection.resolving.recordings import Recording, Trace
from configurator.selection.resolving.refusals import fault_text, never_moves_message
from configurator.sizing import bounds
from configurator.sizing.conditions import Drive
from configurator.sizing.duty.segments import Duty, NeverMovesError, Segment, trapezoid
from configurator.sizing.equipment import CAUTIOUS, MotorAssumptions
from configurator.sizing.faults import FaultError
from configurator.sizing.mechanisms import BeltConveyor
from configurator.sizing.motion.cam_table import CamTable
from configurator.sizing.motion.cycle import CLOSED, Motion
from configurator.sizing.motion.moves import Move
from configurator.sizing.motion.winding import Winding, motion_for

SHAFT_LOADS, INERTIA = ("radial_n", "thrust_n", "tilting_moment_nm"), "load_inertia_kgm2"
# Of a recording's peak torque. A smaller torque at rest is taken as noise.
NOISE_SHARE = 0.05
# Torques are copied to ten digits, and may be shown to seven.
SAME_TORQUE = 1e-6
# Each segment of a copy is held against each of its origin.
LONGEST_COPY = 1000


@dataclass(frozen=True)
class Load:
    duty: Duty | None  # None for steady power
    at_motor: bool = False
    # Of the source, or of what it was copied from.
    motion: Motion | None = None
    recording: Recording | None = None
    # By the name of the input that goes before each: SHAFT_LOADS and INERTIA.
    implied: Mapping[str, float] = field(default_factory=dict)
    drive: Drive = Drive.DIRECT
    hangs: bool = False
    copied: bool = False
    # Of a copy: whether it has edited torques that nobody accepted, and how they raise its loads.
    unconfirmed: bool = False
    growth: float = 1

    @property
    def estimates(self) -> dict[str, float]:
        """They rise with a copy's torques. They never fall: a longer ramp makes nothing lighter."""
        return {name: value * max(self.growth, 1) for name, value in self.implied.items()}

    @property
    def held_nm(self) -> float | None:
        """At the output, by a mechanism at rest."""
        if (motion := self.motion) is None:
            return None
        return motion.held_nm * max(self.growth, 1)

    @cached_property
    def round_trip(self) -> Duty | None:
        """A lift's cycle with its way back. A copy takes that from its mechanism."""
        motion, duty = self.motion, self.duty
        if duty and not motion:
            noise = NOISE_SHARE * duty.peak_torque_nm if self.recording else 0
            return duty.with_way_back() if duty.rest_torque_nm > noise else None
        if not (motion and duty and motion.round_trip):
            return None
        if not self.copied:
            return motion.round_trip
        turns = duty.parts.time_s * duty.parts.speed_rpm
        if abs(turns.sum()) <= CLOSED * np.abs(turns).sum():  # its way back has been added
            return None
        back = motion.round_trip.table[len(motion.duty.table) :] * [1, 1, 1, max(self.growth, 1)]
        return Duty(np.concatenate((duty.table, back)), duty.load_inertia_kgm2)


def load_of(source: Source, assumed: MotorAssumptions = CAUTIOUS) -> Load:
    match source := _with_belt_friction(source, assumed.belt_friction):
        case KnownTorques():
            return Load(duty_of(trapezoid_of(source)), source.speed_at == "motor")
        case Segments():
            return _of_segments(source)
        case MovingMechanism():
            return _of_motion(motion_of(source))
        case RecordedTrace():
            trace = Trace(source.token.replace("\0", "?"), demand_all=True)
            if trace.error:
                raise InputError("trace", trace.error)
            return Load(trace.duty(), recording=trace.recording)
        case SteadyPower():
            return Load(None)


def _with_belt_friction(source: Source, friction: float) -> Source:
    if isinstance(source, Segments) and isinstance(source.copied_from, MovingMechanism):
        origin: Any = _with_belt_friction(source.copied_from, friction)
        return replace(source, copied_from=origin)
    if isinstance(source, MovingMechanism) and isinstance(source.mechanism, BeltConveyor):
        return replace(source, mechanism=replace(source.mechanism, belt_friction=friction))
    return source


# Few, as a long cycle takes some 20 MB.
@lru_cache(maxsize=4)
def motion_of(source: MovingMechanism) -> Motion:
    """Its form, its copy and its request all ask for it."""
    try:
        return motion_for(source.mechanism, source.move)
    except FaultError as error:
        link, label, text = fault_in_a_form(error, source)
        if error.move:
            raise InputError("further_moves", in_move(error.move + 1, label, text)) from error
        raise InputError(link, text) from error


def fault_in_a_form(error: FaultError, source: MovingMechanism) -> tuple[str, str, str]:
    """Its field's name and label, and what is wrong."""
    specs = (*inputs_of(type(source.mechanism)), *inputs_of(Move), *inputs_of(CamTable))
    known = {spec.name: (spec.link, _(spec.label)) for spec in specs}
    known |= dict.fromkeys(("return_stroke", "reverse"), ("stroke", _("Direction")))
    known |= {"profile": ("move_by", _("Motion profile")), "cam": ("cam", _("Cam table"))}
    if source.moves[0].cam:
        known["move_s"] = "cam_s", _("Scale the time to")
    return *known.get(error.field, ("", "")), fault_text(error, lambda name: known[name][1])


def in_move(number: int, label: object, text: object) -> str:
    return ": ".join(filter(None, (_("Move %d") % number, str(label), str(text))))


def duty_of(segments: Sequence[Segment]) -> Duty:
    try:
        return Duty(segments)
    except NeverMovesError as error:
        raise InputError("segments", never_moves_message()) from error


def trapezoid_of(given: KnownTorques) -> list[Segment]:
    for time, torque in (("run_s", given.run_nm), ("dwell_s", given.dwell_nm)):
        # The segment would be left out, and its torque with it.
        lasts = getattr(given, time) >= bounds.TIME_S.lowest
        if not lasts and torque > max(given.accel_nm, given.brake_nm):
            message = _("Enter a time, so that the torque beside it can be checked.")
            raise InputError(input_of(KnownTorques, time).link, message)
    braking = given.brake_nm * (1 if given.brake_acts == "with" else -1)
    return trapezoid(
        given.speed_rpm,
        (given.accel_s, given.run_s, given.brake_s, given.dwell_s),
        (given.accel_nm, given.run_nm, braking, given.dwell_nm),
    )


def _of_motion(motion: Motion) -> Load:
    implied, loads = {INERTIA: motion.load_inertia.value}, motion.shaft_loads
    if loads:
        implied |= {name: size for name in SHAFT_LOADS if (size := getattr(loads, name).value)}
    drive = loads.drive if loads else Drive.DIRECT
    return Load(motion.duty, motion=motion, implied=implied, drive=drive)


def _of_segments(source: Segments) -> Load:
    duty, origin = duty_of(source.rows), source.copied_from
    own = Load(duty, source.speed_at == "motor", copied=origin is not None)
    match origin:
        case None:
            return own
        case RecordedTrace():
            # The segments stand without it, once it has expired.
            return replace(own, recording=Trace(origin.token, demand_all=False).recording)
        case CopiedLoads():
            figures = {name: getattr(origin, name, None) for name in (*SHAFT_LOADS, INERTIA)}
            implied = {name: value for name, value in figures.items() if value}
            return replace(
                own,
                implied=implied,
                drive=origin.drive,
                hangs=origin.hangs,
                unconfirmed=not source.accepted,
            )
        case MovingMechanism():
            motion = motion_of(origin)
            if isinstance(motion, Winding):
                message = _("A winder cannot be copied as segments, because its diameter changes.")
                raise InputError("segments", message)
            if len(motion.duty.table) > LONGEST_COPY:
                raise InputError("segments", _("This cycle is too long to be copied as segments."))
            growth = _growth(duty, motion)
            return replace(
                _of_motion(motion),
                duty=duty,
                at_motor=own.at_motor,
                copied=True,
                unconfirmed=growth is not None and not source.accepted,
                growth=1 if growth is None else growth,
            )


def _growth(copy: Duty, motion: Motion) -> float | None:
    """None while each segment has the torque of a like segment of the original. Times may differ.

    Else the rise of the peak, or of the largest force if that is more: a heavy screw can make the
    peak, while the thrust is greatest in the steady run.
    """
    if copy.table.shape == motion.duty.table.shape and np.allclose(
        copy.table, motion.duty.table, rtol=SAME_TORQUE, atol=0
    ):
        return None
    ours = copy.table[copy.table[:, 3] != 0]
    torque, ways = np.abs(ours[:, 3]), np.sign(ours[:, 1:3])
    known, carried = np.zeros(len(ours), dtype=bool), torque.copy()
    forces = np.abs(motion.carried_nm).tolist()
    for (_time, start, end, theirs), force in zip(motion.duty.segments, forces, strict=True):
        alike = (ways == np.sign([start, end])).all(axis=1)
        known |= alike & (np.abs(ours[:, 3] - theirs) <= SAME_TORQUE * abs(theirs))
        added = force + torque[alike] - abs(theirs)
        carried[alike] = np.minimum(added, force * torque[alike] / abs(theirs)) if theirs else added
    if known.all():
        return None
    peak, most = motion.duty.peak_torque_nm, max(forces)
    pulls = most and motion.model.radius_m and motion.ratio == 1
    return max(
        copy.peak_torque_nm / peak if peak else 1, float(carried.max()) / most if pulls else 0
    )
