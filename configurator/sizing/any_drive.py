"""The rules that are the same for a servo axis and for a gearmotor."""

import numpy as np

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.cycle_figures import Ramp, weakest_ramp
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Duty
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason

# Typed figures are rounded, so a smaller difference is not a contradiction.
ROUNDING_FACTOR = 1.1
# A ramp that takes less than this share of the running time may be left out of a table.
NEGLIGIBLE_SHARE = 0.1
# The friction coefficient of soft rubber on a dry, rough floor.
MOST_GRIP = 1


def inputs_agree(duty: Duty, conditions: Conditions) -> list[Check]:
    """T ≥ JL·α in every ramp, with T in N·m, JL in kg·m² and α in rad/s². Empty if that is so."""
    inertia = duty.load_inertia_kgm2
    if not (conditions.inertia_typed and inertia):
        return []
    ramp = weakest_ramp(duty) or Ramp(0, 0)
    needed, typed = inertia * ramp.acceleration_rad_s2, ramp.torque_nm * duty.torque_scale
    if needed <= typed * ROUNDING_FACTOR:
        return _missing_ramp(duty, inertia)
    lines = [
        f"JL × α = {plain(inertia)} × {figure(ramp.acceleration_rad_s2)} = {figure(needed)} N·m",
        f"T = {figure(typed)} N·m",
    ]
    details = {"inertia": inertia, "needed": needed, "typed": typed}
    doubt = Status.CONFIRM, Reason.INPUTS_DISAGREE, needed, typed
    return [kinds.INPUTS_AGREE.check(*doubt, lambda: lines, details=details)]


def _missing_ramp(duty: Duty, inertia_kgm2: float) -> list[Check]:
    """A jump in speed takes JL·Δω / T seconds. If that is not negligible, its ramp is missing."""
    speeds = duty.unscaled.table
    jump = float(np.abs(np.roll(speeds[:, 1], -1) - speeds[:, 2]).max()) * RAD_S_PER_RPM
    ramp_s = NEGLIGIBLE_SHARE * duty.running_s
    needed, typed = inertia_kgm2 * jump / ramp_s, duty.peak_torque_nm
    if not duty.unscaled.speed_jumps or needed <= typed:
        return []
    product = f"{plain(inertia_kgm2)} × {figure(jump)} / {figure(ramp_s)}"
    lines = [f"JL × α = {product} = {figure(needed)} N·m", f"T = {figure(typed)} N·m"]
    details = {"inertia": inertia_kgm2, "needed": needed, "seconds": ramp_s}
    doubt = Status.CONFIRM, Reason.RAMP_MISSING, needed, typed
    return [kinds.INPUTS_AGREE.check(*doubt, lambda: lines, details=details)]


def traction(conditions: Conditions) -> list[Check]:
    """Empty unless a cart's driven wheel needs more grip than any floor gives."""
    if within(grip := conditions.needed_grip, MOST_GRIP):
        return []
    lines = [f"μ = F / N = {figure(grip)}"]
    return [
        kinds.TRACTION.check(Status.CONFIRM, Reason.WHEEL_SLIPS, grip, MOST_GRIP, lambda: lines)
    ]


def without_a_brake(conditions: Conditions) -> Check | None:
    """What holds a load that would fall in a power cut, on a motor that has no brake."""
    if not conditions.would_fall:
        return None
    if conditions.held_otherwise or conditions.self_locking:
        held = Reason.HELD_OTHERWISE if conditions.held_otherwise else Reason.SELF_LOCKING
        return kinds.HOLDING_BRAKE.check(Status.PASS, held)
    return kinds.HOLDING_BRAKE.check(Status.CONFIRM, Reason.LOAD_WOULD_FALL)
