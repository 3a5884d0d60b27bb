"""Where an axis's duty comes from. A source owns its speed basis and its inertia."""

from collections.abc import Iterable
from dataclasses import MISSING, dataclass
from typing import Literal

from configurator.selection.axis import mechanism_inputs  # noqa: F401 (it declares them)
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import (
    Input,
    Json,
    _,
    choice,
    declared,
    input_of,
    number,
    required,
    text,
)
from configurator.sizing import bounds
from configurator.sizing.conditions import Drive
from configurator.sizing.duty.segments import Segment
from configurator.sizing.mechanisms import Mechanism
from configurator.sizing.motion.moves import Move


@dataclass(frozen=True, kw_only=True)
class WithInertia:
    load_inertia_kgm2: float | None = number(
        _("Load inertia"),
        "kg·m²",
        bounds.LOAD_INERTIA_KGM2,
        _("At the output shaft. Used only for the inertia ratio: it adds no torque."),
        question=_("Inertia of your load?"),
    )


@dataclass(frozen=True, kw_only=True)
class AtEitherShaft(WithInertia):
    speed_at: Literal["output", "motor"] = choice(
        _("Speeds are given at"),
        {"output": ("output", _("Output shaft")), "motor": ("motor", _("Motor shaft"))},
        _("Torques are always at the reducer's output shaft."),
        json=Json("speeds_at"),
    )


@dataclass(frozen=True, kw_only=True)
class KnownTorques(AtEitherShaft):
    """One trapezoid."""

    speed_rpm: float = required(
        _("Running speed"),
        "r/min",
        bounds.RUNNING_SPEED_RPM,
        _("The constant speed after accelerating."),
    )
    accel_s: float = required(
        _("Acceleration time"), "s", bounds.TIME_S, _("From rest to running speed.")
    )
    accel_nm: float = required(
        _("Acceleration torque"), "N·m", bounds.TORQUE_SIZE_NM, _("Inertia and friction together.")
    )
    run_s: float = required(
        _("Running time"), "s", bounds.OPTIONAL_TIME_S, _("0 for a triangular move.")
    )
    run_nm: float = required(
        _("Running torque"), "N·m", bounds.TORQUE_SIZE_NM, _("At steady speed.")
    )
    brake_s: float = required(
        _("Braking time"), "s", bounds.TIME_S, _("From running speed to rest.")
    )
    brake_nm: float = required(
        _("Braking torque"), "N·m", bounds.TORQUE_SIZE_NM, _("As a positive number.")
    )
    brake_acts: Literal["against", "with"] = choice(
        _("While slowing, the motor"),
        {
            "against": ("against", _("Brakes the load")),
            "with": ("with", _("Still drives the load")),
        },
        _("The motor still drives if friction or gravity alone would stop the load sooner."),
    )
    dwell_s: float = number(
        _("Dwell time"), "s", bounds.OPTIONAL_TIME_S, _("At rest, before the next move."), default=0
    )
    dwell_nm: float = number(
        _("Holding torque"),
        "N·m",
        bounds.TORQUE_SIZE_NM,
        _("While at rest, as for a hanging load."),
        default=0,
    )


@dataclass(frozen=True)
class MovingMechanism:
    mechanism: Mechanism
    move: Move | tuple[Move, ...]  # several make one cycle

    def __post_init__(self) -> None:
        if not isinstance(self.move, Move):
            object.__setattr__(self, "move", tuple(self.move))

    @property
    def moves(self) -> tuple[Move, ...]:
        return (self.move,) if isinstance(self.move, Move) else self.move

    def making(self, moves: Iterable[Move]) -> "MovingMechanism":
        first, *further = moves
        return MovingMechanism(self.mechanism, (first, *further) if further else first)


@dataclass(frozen=True)
class RecordedTrace(WithInertia):
    token: str = text(_("Recorded trace"), default=MISSING, link="trace", json=Json("trace"))


@dataclass(frozen=True, kw_only=True)
class CopiedLoads:
    """Loads that were copied with the segments, from a mechanism that is no longer known."""

    radial_n: float | None = declared(input_of(Conditions, "radial_n"))
    thrust_n: float | None = declared(input_of(Conditions, "thrust_n"))
    drive: Drive = declared(input_of(Conditions, "drive"))
    load_inertia_kgm2: float | None = declared(input_of(WithInertia, "load_inertia_kgm2"))
    hangs: bool = choice(
        _("At a stop, the load"),
        {
            "resists": (False, _("Helps to stop")),
            "drives": (True, _("Drives on, as when lowering")),
        },
        link="at_stop",
    )


Origin = MovingMechanism | RecordedTrace | CopiedLoads

# In a link, each parameter repeats once a segment.
SEGMENT_INPUTS = tuple(
    Input(label=label, unit=unit, bounds=limits, default=MISSING, link=link).named(name)
    for name, link, label, unit, limits in (
        ("time_s", "t", _("Time"), "s", bounds.TIME_S),
        ("start_rpm", "n0", _("Start speed"), "r/min", bounds.SPEED_RPM),
        ("end_rpm", "n1", _("End speed"), "r/min", bounds.SPEED_RPM),
        ("torque_nm", "nm", _("Torque"), "N·m", bounds.TORQUE_NM),
    )
)


@dataclass(frozen=True)
class Segments(AtEitherShaft):
    rows: tuple[Segment, ...]
    # As it was when they were copied. Its shaft loads, inertia and warnings hold for them too.
    copied_from: Origin | None = None
    accepted: bool = choice(
        _("Copied loads accepted"),
        {"no": (False, _("No")), "yes": (True, _("Yes"))},
        _("For copied segments whose torques were edited."),
        link="copy_accepted",
        json=Json(
            note="Accept the copied loads after the torques were edited, so that they can pass."
        ),
    )


@dataclass(frozen=True, kw_only=True)
class SteadyPower(WithInertia):
    """For a gearmotor on the mains."""

    load_power_kw: float = required(
        _("Load power"), "kW", bounds.POWER_KW, _("The power that the machine needs while running.")
    )
    speed_rpm: float = required(
        _("Output speed"), "r/min", bounds.RUNNING_SPEED_RPM, json=Json("output_speed_rpm")
    )


Source = KnownTorques | Segments | MovingMechanism | RecordedTrace | SteadyPower
