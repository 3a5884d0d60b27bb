"""The rules that are the same for a servo axis and for a gearmotor."""

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.cycle_figures import weakest_ramp
from configurator.sizing.duty.segments import Duty
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason

# Typed figures are rounded, so a smaller difference is not a contradiction.
ROUNDING_FACTOR = 1.1


def inputs_agree(duty: Duty, conditions: Conditions) -> list[Check]:
    """T ≥ JL·α in every ramp, with T in N·m, JL in kg·m² and α in rad/s². Empty if that is so."""
    inertia = duty.load_inertia_kgm2
    if not (conditions.inertia_typed and inertia and (ramp := weakest_ramp(duty))):
        return []
    needed, typed = inertia * ramp.acceleration_rad_s2, ramp.torque_nm * duty.torque_scale
    if needed <= typed * ROUNDING_FACTOR:
        return []
    lines = [
        f"JL × α = {plain(inertia)} × {figure(ramp.acceleration_rad_s2)} = {figure(needed)} N·m",
        f"T = {figure(typed)} N·m",
    ]
    details = {"inertia": inertia, "needed": needed, "typed": typed}
    doubt = Status.CONFIRM, Reason.INPUTS_DISAGREE, needed, typed
    return [kinds.INPUTS_AGREE.check(*doubt, lambda: lines, details=details)]


def without_a_brake(conditions: Conditions) -> Check | None:
    """What holds a load that would fall in a power cut, on a motor that has no brake."""
    if not conditions.would_fall:
        return None
    if conditions.held_otherwise or conditions.self_locking:
        held = Reason.HELD_OTHERWISE if conditions.held_otherwise else Reason.SELF_LOCKING
        return kinds.HOLDING_BRAKE.check(Status.PASS, held)
    return kinds.HOLDING_BRAKE.check(Status.CONFIRM, Reason.LOAD_WOULD_FALL)
