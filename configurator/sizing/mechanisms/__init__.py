"""Mechanisms. Each is described by the inertias and torques at its own driven shaft.

The forward direction is up, or against the external force. Lengths are entered in mm, and the
formulas use m. Unless a docstring names a source, a formula is standard rigid-body mechanics.
"""

from configurator.sizing.mechanisms.base import NOTHING, G, Mechanism, Model, ShaftLoads, Term, term
from configurator.sizing.mechanisms.constant import (
    PRESSURE_ANGLE,
    STEEL_KG_M3,
    BallScrew,
    BeltConveyor,
    Cart,
    Hoist,
    RackPinion,
    RollFeed,
    Rotary,
    Turntable,
    Workpiece,
)
from configurator.sizing.mechanisms.linkages import Crank, Linkage, SwingArm
from configurator.sizing.mechanisms.winder import Winder

MECHANISMS: dict[str, type[Mechanism]] = {
    "ball_screw": BallScrew,
    "belt_conveyor": BeltConveyor,
    "rack_pinion": RackPinion,
    "turntable": Turntable,
    "hoist": Hoist,
    "cart": Cart,
    "roll_feed": RollFeed,
    "swing_arm": SwingArm,
    "crank": Crank,
    "winder": Winder,
    "rotary": Rotary,
}
# The moves of these mechanisms are given as angles and not as distances.
TURNING_ONLY = ("turntable", "rotary", "swing_arm", "crank")

__all__ = [
    "MECHANISMS", "NOTHING", "PRESSURE_ANGLE", "STEEL_KG_M3", "TURNING_ONLY", "BallScrew",
    "BeltConveyor", "Cart", "Crank", "G", "Hoist", "Linkage", "Mechanism", "Model", "RackPinion",
    "RollFeed", "Rotary", "ShaftLoads", "SwingArm", "Term", "Turntable", "Winder", "Workpiece",
    "term",
]  # fmt: skip
