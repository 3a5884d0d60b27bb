"""The inputs of the Bevel Buddybox procedures: the job, a unit's ratings and the factor tables."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.gearmotor import trace_noise
from configurator.sizing.gearmotor.starting import Cycle, Start
from configurator.sizing.mechanisms import Hoist
from configurator.sizing.motion.cycle import Motion

MOTOR_RPM = {50: 1450, 60: 1750}
NM_RPM_PER_KW = 9550
# The position of the radial load in both of the catalog's examples.
USUAL_LOAD_POSITION_MM = 20


class HourFactor(NamedTuple):
    inverter: bool
    shock: str
    up_to_hours: float
    factor: float


class StartFactor(NamedTuple):
    kind: str
    up_to_starts: float
    up_to_hours: float
    up_to_inertia_ratio: float
    up_to_kw: float
    factor: float


class FrequencyFactor(NamedTuple):
    up_to_starts: float
    from_starts: float
    factor: float


class Factors(NamedTuple):
    by_hours: tuple[HourFactor, ...]
    by_starts: tuple[StartFactor, ...]
    by_frequency: tuple[FrequencyFactor, ...]


class InductionMotor(NamedTuple):
    inertia_kgm2: float
    braked_inertia_kgm2: float | None
    thermal_limits: tuple[tuple[float, float], ...]


class Gearmotor(NamedTuple):
    """A unit to be checked. If it has no ratings, its checks state what a unit must provide."""

    kind: str
    power_kw: float
    ratio: float
    input_rpm: float
    motor: InductionMotor | None
    torque_nm: float | None = None
    service_factor: float | None = None
    peak_torque_nm: float | None = None
    max_input_rpm: float | None = None
    radial_n: float | None = None
    radial_at_mm: float | None = None
    inertia_kgm2: float | None = None
    # Whether the catalog shows this unit shaft-mounted, with a horizontal output shaft.
    shaft_mounted: bool = False


class SteadyLoad(NamedTuple):
    power_kw: float
    speed_rpm: float


class Braking(NamedTuple):
    torque_nm: float
    allowed_j_per_min: float
    overhauling: bool = False
    safety_factor: float = 1.5


@dataclass(frozen=True)
class Job:
    """A steady load is checked by procedure 1, and a duty by procedure 2."""

    load: SteadyLoad | Duty
    input_rpm: float
    shock: str | None = "uniform"  # None: the maker must be asked
    hours_per_day: float = 8
    radial_n: float = 0
    radial_factor: float | None = 1
    radial_at_mm: float = USUAL_LOAD_POSITION_MM
    thrust_n: float = 0
    shaft_mounted: bool = True
    high_efficiency: bool = False
    cycle: Cycle | None = None
    load_inertia_kgm2: float | None = None  # at the output
    reducer_inertia_kgm2: float | None = None  # at the motor
    braking: Braking | None = None
    start: Start | None = None
    base_rpm: float | None = None  # the motor's speed at mains frequency, for inverter duty
    # These are used by the checks that every reducer has, such as tilting moment and lost motion.
    conditions: Conditions = Conditions()

    @property
    def on_inverter(self) -> bool:
        return isinstance(self.load, Duty)

    @property
    def speed_rpm(self) -> float:
        return self.load.max_speed_rpm if isinstance(self.load, Duty) else self.load.speed_rpm

    def power_kw(self, ratio: float) -> float:
        """The motor power that the load needs.

        For a duty, P = T·n / 9550 in kW, with the mean torque T in N·m and the highest output speed
        n in r/min. A motor gives no extra torque below its base speed, so n is at least the base
        speed divided by the ratio.
        """
        if not isinstance(self.load, Duty):
            return self.load.power_kw
        speed = max(self.speed_rpm, (self.base_rpm or self.input_rpm) / ratio)
        return self.load.revolution_mean_torque_nm * speed / NM_RPM_PER_KW


def drives_on(duty: Duty, machine: Motion | None) -> bool:
    """Whether the load hangs or is pushed, so that it works against a brake."""
    # A hoist that is balanced with its load is not balanced when it is empty.
    if machine and (machine.held_nm or isinstance(machine.mechanism, Hoist)):
        return True
    if trace_noise.is_noisy(duty):
        return trace_noise.holds_back(duty)
    return not duty.slicing and bool(duty.holding_back.any())


def cycle_of(duty: Duty) -> Cycle:
    """Each move from rest is a start, and so is each reversal. Noise in a trace is not."""
    if "starts" not in duty.derived:
        duty.derived["starts"] = _starts(duty)
    return Cycle(duty.running_s, max(duty.cycle_s - duty.running_s, 0), duty.derived["starts"])


def _starts(duty: Duty) -> int:
    direction = np.sign(duty.parts.speed_rpm)
    from_rest = duty.speed_ranges[0] == 0
    speeding_up = duty.parts.acceleration_rad_s2 * direction > 0
    starts = (direction != 0) & ((direction != np.roll(direction, 1)) | (from_rest & speeding_up))
    return trace_noise.real_starts(duty, starts) if duty.is_recorded else int(starts.sum())
