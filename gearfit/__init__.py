"""Gearfit for programs: an axis in, checked candidates out. docs/api.md is its manual.

Building an axis needs nothing else. The functions use the installation's catalog, and start Django
if nobody has.
"""

import os
from typing import TYPE_CHECKING, Any

from configurator.selection.axis.conditions import Conditions, Support
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.gearmotor import (
    Brake,
    Gearmotor,
    RatedUnit,
    Starting,
    StartsAndStops,
)
from configurator.selection.axis.model import Axis
from configurator.selection.axis.servo import DataSheet, Limits, Servo, UnlistedMotor
from configurator.selection.axis.sources import (
    KnownTorques,
    MovingMechanism,
    RecordedTrace,
    Segments,
    SteadyPower,
)
from configurator.sizing.conditions import Drive, Shock
from configurator.sizing.duty.segments import Segment
from configurator.sizing.mechanisms import (
    BallScrew,
    BeltConveyor,
    Cart,
    Crank,
    Hoist,
    RackPinion,
    RollFeed,
    Rotary,
    SwingArm,
    Turntable,
    Winder,
    Workpiece,
)
from configurator.sizing.motion.cam_table import CamTable
from configurator.sizing.motion.moves import Move

if TYPE_CHECKING:
    from configurator.api.gearmotors import GearmotorSelectionOut
    from configurator.api.results import SelectionOut
    from configurator.api.shortest_cycles import ShortestCycleOut

__all__ = [
    "Axis", "BallScrew", "BeltConveyor", "Brake", "CamTable", "Cart", "Conditions", "Crank",
    "DataSheet", "Drive", "Gearmotor", "Hoist", "InputError", "KnownTorques", "Limits", "Move",
    "MovingMechanism", "RackPinion", "RatedUnit", "RecordedTrace", "RollFeed", "Rotary", "Segment",
    "Segments", "Servo", "Shock", "Starting", "StartsAndStops", "SteadyPower", "Support",
    "SwingArm", "Turntable", "UnlistedMotor", "Winder", "Workpiece", "from_json", "from_link",
    "select", "shortest_cycle", "to_json", "to_link",
]  # fmt: skip


def _interface() -> Any:
    import django
    from django.apps import apps

    if not apps.ready:
        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "configurator.settings")
        django.setup()
    from gearfit import interface

    return interface


def select(
    axis: Axis, limit: int = 50, *, other_sizes: bool = False
) -> "SelectionOut | GearmotorSelectionOut":
    """What the API answers for this axis, as objects. Raises `InputError`."""
    return _interface().select(axis, limit, other_sizes)  # type: ignore[no-any-return]


def shortest_cycle(axis: Axis, order_code: str | None = None) -> "ShortestCycleOut":
    """Of a mechanism on a servo, with that unit or else the first candidate."""
    return _interface().shortest_cycle(axis, order_code)  # type: ignore[no-any-return]


def to_json(axis: Axis) -> dict[str, Any]:
    """The body for `/api/v1/selections`, or with a gearmotor for `/api/v1/gearmotor-selections`."""
    return _interface().to_json(axis)  # type: ignore[no-any-return]


def from_json(body: dict[str, Any], *, gearmotor: bool = False) -> Axis:
    return _interface().from_json(body, gearmotor=gearmotor)  # type: ignore[no-any-return]


def to_link(axis: Axis) -> str:
    """The path and query of its result page."""
    return _interface().to_link(axis)  # type: ignore[no-any-return]


def from_link(link: str) -> Axis:
    """Of an address, or of its query alone."""
    return _interface().from_link(link)  # type: ignore[no-any-return]
