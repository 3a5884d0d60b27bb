"""One stroke of a move, with its dwell: the torque in each of its slices."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from configurator.sizing import bounds
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Floats
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms import Crank, Linkage, Mechanism, Model, ShaftLoads, Term
from configurator.sizing.mechanisms.linkages import State
from configurator.sizing.motion.cam_table import FEWEST_SLICES, Fitted, fitted
from configurator.sizing.motion.moves import Move, Profile
from configurator.sizing.motion.slicing import Path, path_of


@dataclass(frozen=True, eq=False)
class Stroke:
    """One stroke.

    T = J·α + friction and process forces against the motion + gravity and external force. T is in
    N·m, J in kg·m² and α in rad/s². The torque on the mechanism is divided by its efficiency while
    the reducer drives it, and multiplied by its back-driving efficiency while it drives the
    reducer. No efficiency applies to the inertia of parts that turn with the output shaft.
    """

    number: int  # the index of its move in the cycle
    move: Move
    mechanism: Mechanism  # with the payload
    model: Model
    profile: Profile
    direction: int
    path: Path  # of the forward stroke
    start_rad: float  # the angle of the mechanism's shaft
    cam: Fitted | None = None

    @property
    def ratio(self) -> float:
        return self.mechanism.external_ratio

    @property
    def travel_rad(self) -> float:
        return self.profile.travel_rad * self.direction / self.ratio

    @cached_property
    def inertias(self) -> tuple[float, float]:
        """The inertia that turns with the output shaft, and the inertia subject to losses."""
        turning, carried = self.model.turning_inertia.value, self.model.carried_inertia.value
        direct = turning if self.ratio == 1 else 0
        return direct + self.mechanism.extra_inertia_kgm2, turning + carried - direct

    @property
    def process_nm(self) -> float:
        radius = self.model.radius_m.value if self.model.radius_m else 0
        return self.move.process_torque_nm + (
            self.move.process_force_n * radius / self.mechanism.drives
        )

    @cached_property
    def speeds_rpm(self) -> tuple[Floats, Floats]:
        # Adding 0.0 turns a dwell's −0.0 into 0.0.
        return self.path.start_rpm * self.direction + 0.0, self.path.end_rpm * self.direction + 0.0

    @cached_property
    def alpha(self) -> Floats:
        """The angular acceleration at the reducer's output, in rad/s²."""
        start, end = self.speeds_rpm
        return (end - start) * RAD_S_PER_RPM / self.path.time_s

    @cached_property
    def ways(self) -> Floats:
        return np.sign(self.speeds_rpm[0] + self.speeds_rpm[1])

    @cached_property
    def state(self) -> State:
        angle = self.start_rad + self.path.angle_rad * (self.direction / self.ratio)
        speed = (self.speeds_rpm[0] + self.speeds_rpm[1]) * (RAD_S_PER_RPM / 2 / self.ratio)
        latest = np.maximum.accumulate(np.arange(len(speed)) * (self.ways != 0))
        return State(angle, speed, self.alpha / self.ratio, self.ways[latest])

    @cached_property
    def carried_nm(self) -> Floats:
        """The torque at the mechanism's shaft, before its losses."""
        against = self.model.friction_torque.value + self.process_nm
        carried = self.inertias[1] * (self.alpha / self.ratio) + against * self.ways
        if isinstance(self.mechanism, Linkage):
            carried += self.mechanism.torque_nm(self.state, self.move.process_force_n)
        return carried + self.model.steady_torque.value

    @cached_property
    def torque_nm(self) -> Floats:
        torque, efficiency = self.carried_nm, self.mechanism.efficiency
        if efficiency != 1:
            back_driven = torque * np.where(self.ways, self.mechanism.back_efficiency, 1)
            torque = np.where(torque * self.ways > 0, torque / efficiency, back_driven)
        return self.inertias[0] * self.alpha + torque / self.ratio

    @property
    def held_nm(self) -> float:
        """The largest holding torque at the output, at any position where the power could fail."""
        if isinstance(self.mechanism, Linkage):
            return float(self.mechanism.held_nm(self.state.angle).max()) / self.ratio
        return abs(self.model.steady_torque.value) / self.ratio

    @property
    def peak_nm(self) -> float:
        return float(np.abs(self.torque_nm).max())

    @property
    def running_s(self) -> float:
        return float(self.path.time_s @ (self.ways != 0))

    @property
    def rms_nm(self) -> float:
        """T = √(Σ t·T² / Σ t) in N·m, over the stroke and its dwell."""
        time = self.path.time_s
        return math.sqrt(self.torque_nm**2 @ time / time.sum())

    @property
    def shaft_loads(self) -> ShaftLoads:
        if isinstance(self.mechanism, Linkage):
            return self.mechanism.shaft_loads_in(self.state, self.move.process_force_n)
        radius = self.model.radius_m.value if self.model.radius_m else 1
        force = float(np.abs(self.carried_nm).max()) / radius
        return self.mechanism.shaft_loads(force, float(np.abs(self.alpha).max()) * radius)


def strokes_of(
    mechanism: Mechanism, move: Move, number: int, start_rad: float, fineness: float = 1
) -> Iterator[Stroke]:
    if move.payload_kg:
        mechanism = mechanism.carrying(move.payload_kg, move.payload_radius_mm)
    model, ratio = mechanism.model(), mechanism.external_ratio
    radius = model.radius_m.value if model.radius_m else None
    if move.process_force_n and radius is None and not isinstance(mechanism, Crank):
        raise FaultError("process_force_n", Fault.NOT_FOR_MECHANISM)
    if move.cam:
        move.check_cam()
        if isinstance(mechanism, Linkage):  # a table of many turns needs more slices
            turned = math.radians(np.abs(np.diff(move.cam.positions)).sum())
            fineness *= min(max(2 * turned / mechanism.step_rad / FEWEST_SLICES, 1), 50)
        curve = fitted(move.cam, move.move_s, move.dwell_s, fineness)
        if (radius is None) != (move.cam.position_mm is None):
            raise FaultError("cam", Fault.NOT_ROTARY if radius else Fault.NOT_LINEAR)
        if curve.never_stops and mechanism.has_ends:
            raise FaultError("cam", Fault.CAM_TOO_COARSE, at=move.cam.clock[0])
        profile, path = _of_cam(move, curve, ratio * (0.001 / radius if radius else math.pi / 180))
        yield Stroke(number, move, mechanism, model, profile, 1, path, start_rad, curve)
        return
    profile = move.at_output(radius, ratio)
    step = mechanism.step_rad / fineness if isinstance(mechanism, Linkage) else math.inf
    path = path_of(profile, math.tau * ratio, math.ceil(math.tau / step), fineness)
    for direction in profile.directions:
        stroke = Stroke(number, move, mechanism, model, profile, direction, path, start_rad)
        start_rad += stroke.travel_rad
        yield stroke


def _of_cam(move: Move, curve: Fitted, per_unit: float) -> tuple[Profile, Path]:
    """`per_unit` is the output's angle, in radians, for one unit of the table's position."""
    start, end = (
        speed * per_unit / RAD_S_PER_RPM for speed in (curve.start_speed, curve.end_speed)
    )
    top = float(np.abs(start).max())
    if not bounds.RUNNING_SPEED_RPM.lowest <= top <= bounds.RUNNING_SPEED_RPM.highest:
        raise FaultError("cam", Fault.SPEED_OUT_OF_RANGE, speed=top)
    times = (0, curve.table_s, 0, move.dwell_s)
    profile = Profile(Term(top), times, (1,), travel_rad=curve.travel * per_unit)
    return profile, Path(curve.time_s, start, end, curve.position * per_unit, start != end)
