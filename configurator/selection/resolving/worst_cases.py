"""What follows from a load for the cases that nobody typed, as fields of sizing's `Conditions`."""

import math
from collections.abc import Collection
from typing import Any

from configurator.selection.resolving.loads import Load
from configurator.selection.resolving.motion_notes import needed_grip
from configurator.sizing.conditions import StopLoad
from configurator.sizing.mechanisms import (
    BallScrew,
    Hoist,
    Linkage,
    Mechanism,
    RackPinion,
    Rotary,
    SwingArm,
)
from configurator.sizing.mechanisms.constant import PRESSURE_ANGLE
from configurator.sizing.motion.cycle import Motion

# Only this share of the friction is trusted to keep a load on a slope, as vibration lowers it.
SURE_FRICTION_SHARE = 0.5


def weighs_on_the_shaft(mechanism: Mechanism) -> bool:
    match mechanism:
        case Hoist():  # one that is balanced when loaded is not when empty
            return True
        case SwingArm():
            return mechanism.plane == "upright" and mechanism.unbalance.value != 0
        case Rotary():
            return mechanism.steady_torque_nm != 0
    slope = math.radians(abs(getattr(mechanism, "incline_deg", 0)))
    friction = getattr(mechanism, mechanism.friction_field, 0)
    return math.sin(slope) > SURE_FRICTION_SHARE * friction * math.cos(slope)


def worst_case_figures(load: Load, estimated: Collection[str]) -> dict[str, Any]:
    """`estimated` names the shaft loads that come from the mechanism, and were not typed."""
    duty, trip, motion = load.duty, load.round_trip, load.motion
    found: dict[str, Any] = {"round_trip": trip}
    if duty and trip:
        # Going down, the weight and the friction cancel in part, so the way up is heavier.
        heading = duty.parts.time_s @ duty.parts.speed_rpm
        weight = motion.heaviest.model.steady_torque.value if motion else duty.table[:, 3].sum()
        found["only_lowers"] = bool(heading * weight < 0)
    if motion is None:
        return found
    # A linkage's torque at rest depends on where it stops, and its dwells show that.
    if not isinstance(motion.mechanism, Linkage):
        found["standing_torque_nm"] = load.held_nm
    if "radial_n" in estimated and motion.shaft_loads:
        found["belt_pull_n"] = motion.shaft_loads.pull_n.value * max(load.growth, 1) or None
    if motion.mechanism.has_ends and (radius := motion.model.radius_m):
        found["stroke_mm"] = motion.longest_stroke_rad * radius.value * 1000
    return found | {
        "self_locking": motion.mechanism.back_efficiency <= 0,
        "stop_load": _stop_load(motion, estimated),
        "needed_grip": needed_grip(motion),
    }


def _stop_load(motion: Motion, estimated: Collection[str]) -> StopLoad | None:
    mechanism, model = motion.mechanism, motion.heaviest.model
    is_screw = isinstance(mechanism, BallScrew)
    pulls = is_screw or isinstance(mechanism, RackPinion | Hoist)
    if not (pulls and model.radius_m and ("thrust_n" if is_screw else "radial_n") in estimated):
        return None
    slant = math.cos(PRESSURE_ANGLE) if isinstance(mechanism, RackPinion) else 1
    share = model.carried_inertia.value / motion.load_inertia.value
    return StopLoad(is_screw, 1 / (model.radius_m.value * slant), share)
