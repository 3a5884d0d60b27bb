"""The conditions of an axis as they were typed. `None` is not given, which differs from 0."""

from dataclasses import dataclass
from enum import StrEnum, auto

from configurator.selection.axis.declaring import Json, Use, _, choice, number, prefilled
from configurator.sizing import bounds
from configurator.sizing.conditions import Drive, Shock


class Support(StrEnum):
    """What carries a mechanism."""

    SHAFT = auto()
    OWN = auto()


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """Each is passed on to the field of sizing's `Conditions` that has its name in the API."""

    shock: Shock = choice(
        _("Shock"),
        {
            "uniform": (Shock.UNIFORM, _("Uniform load")),
            "moderate": (Shock.MODERATE, _("Moderate shock")),
            "heavy": (Shock.HEAVY, _("Heavy shock")),
        },
        _("Determines each maker's load factor."),
        panel="service",
    )
    shock_factor: float | None = number(
        _("Your own load factor"),
        "",
        bounds.SHOCK_FACTOR,
        _("Sumitomo gives a range for shock loads (Fs2). If empty, the highest is used."),
        json=Json(note="Lowers the load factor within the maker's printed range."),
        panel="service",
        use=Use.SERVO,
    )
    hours_per_day: float = prefilled(
        _("Hours a day"),
        "h",
        bounds.HOURS_PER_DAY,
        _("Operating time per day."),
        8,
        panel="service",
    )
    ambient_c: float = prefilled(
        _("Ambient temperature"),
        "°C",
        bounds.AMBIENT_C,
        _("Around the reducer."),
        20,
        panel="service",
        use=Use.SERVO,
        demand=True,
    )
    altitude_m: float | None = number(
        _("Altitude"),
        "m",
        bounds.ALTITUDE_M,
        _("Above sea level. Needed only above 1,000 m."),
        panel="service",
        use=Use.SERVO,
        demand=True,
    )
    safety_factor: float | None = number(
        _("Safety factor"),
        "",
        bounds.SAFETY_FACTOR,
        _("It multiplies the load's torques, inertia and shaft loads. If empty, it is 1."),
        json=Json(
            note="Multiplies the load's torques, power, inertia and shaft loads. If it is given, "
            "no candidate is `tight`."
        ),
        panel="service",
    )
    support: Support | None = choice(
        _("Load support"),
        {
            "ask": (None, _("Not answered yet")),
            "shaft": (Support.SHAFT, _("Hangs on the output shaft")),
            "own": (Support.OWN, _("Has its own bearings")),
        },
        initial="shaft",
        json=Json(
            note="What carries a mechanism. If omitted, its shaft loads are checked, and a load "
            "over the limit gives `confirm`."
        ),
        question=_("What carries the mechanism?"),
    )
    radial_n: float | None = number(
        _("Radial load"),
        "N",
        bounds.FORCE_N,
        _("At right angles to the output shaft."),
        json=Json(default=0),
        panel="loads",
    )
    radial_offset_mm: float | None = number(
        _("Offset from mid-shaft"),
        "mm",
        bounds.OFFSET_MM,
        _("Towards the shaft end. Leave empty if the load is at mid-shaft or further in."),
        json=Json(note="From mid-shaft towards the shaft end.", default=0),
        panel="loads",
        use=Use.SERVO,
        demand=True,
    )
    thrust_n: float | None = number(
        _("Thrust load"),
        "N",
        bounds.FORCE_N,
        _("Along the output shaft."),
        json=Json(default=0),
        panel="loads",
    )
    tilting_moment_nm: float | None = number(
        _("Tilting moment"),
        "N·m",
        bounds.TORQUE_SIZE_NM,
        _("The moment of an overhung mass on the output bearing."),
        panel="loads",
    )
    # Direct adds nothing to what a mechanism has there itself, such as a conveyor's belt.
    drive: Drive = choice(
        _("Drive element"),
        {
            "direct": (Drive.DIRECT, _("Direct")),
            "timing_belt": (Drive.TIMING_BELT, _("Timing belt")),
            "gear": (Drive.GEAR, _("Gear")),
            "cam": (Drive.CAM, _("Cam")),
            "belt": (Drive.BELT, _("V-belt or flat belt")),
        },
        _("The part mounted on the output shaft."),
        panel="loads",
    )
    emergency_torque_nm: float | None = number(
        _("Emergency torque"),
        "N·m",
        bounds.TORQUE_SIZE_NM,
        _("At the output, in an emergency stop or a crash."),
        panel="loads",
        use=Use.SERVO,
        demand=True,
    )
    bearing_life_h: float | None = number(
        _("Bearing life wanted"),
        "h",
        bounds.LIFE_H,
        _("Checked when there is a shaft load."),
        panel="loads",
        use=Use.SERVO,
        demand=True,
    )
    max_lost_motion_mm: float | None = number(
        _("Lost motion allowed"),
        "mm",
        bounds.LOST_MOTION,
        _("At the load, from the reducer's backlash."),
        panel="accuracy",
    )
    max_lost_motion_deg: float | None = number(
        _("Lost motion allowed, as an angle"),
        "°",
        bounds.LOST_MOTION,
        _("At the mechanism's shaft."),
        panel="accuracy",
    )
    lost_motion_radius_mm: float | None = number(
        _("Radius for lost motion"),
        "mm",
        bounds.SIZE_MM,
        _("For a table, an arm or a rotary load. If empty, the rim or tip is used."),
        json=Json(note="For a rotating load. If omitted, a table's rim or an arm's tip is used."),
        panel="accuracy",
        question=_("At what radius is the lost motion measured?"),
    )
    max_inertia_ratio: float | None = number(
        _("Highest inertia ratio"),
        "",
        bounds.INERTIA_RATIO,
        _("If empty, the maker's limit or an assumed one is used."),
        panel="motor",
        use=Use.SERVO,
        demand=True,
        question=_(
            "If the motor's maker has agreed to a higher inertia ratio for this machine, what is "
            "it?"
        ),
    )
    efficiency_percent: float | None = number(
        _("Reducer efficiency"),
        "%",
        bounds.Bounds(*(100 * bound for bound in bounds.EFFICIENCY)),
        _("If empty, the catalog's figure or an assumed one is used."),
        json=Json("efficiency", "Replaces the reducer's printed or assumed efficiency.", 0.01),
        panel="motor",
        use=Use.SERVO,
    )
    brake: bool = choice(
        _("Holding brake"),
        {"no": (False, _("No brake")), "yes": (True, _("With a brake"))},
        _("Built into the motor, for a hanging load."),
        link="holding_brake",
        json=Json(note="Whether the motor has a holding brake."),
        panel="brake",
        use=Use.SERVO,
    )
    brake_holds_dwells: bool = choice(
        _("In each dwell"),
        {
            "no": (False, _("The motor holds the load")),
            "yes": (True, _("The brake holds the load")),
        },
        _("Check that the brake is rated to engage this often."),
        json=Json(note="Whether the holding brake engages in each dwell."),
        panel="brake",
        use=Use.SERVO,
        question=_("What holds the load in each dwell?"),
    )
    held_otherwise: bool = choice(
        _("Other holding device"),
        {
            "no": (False, _("None")),
            "yes": (True, _("Another device holds the load in a power cut")),
        },
        _("For example, a rod lock or a separate brake."),
        json=Json(
            note="Whether another device than the motor's brake holds a load that would fall."
        ),
        panel="brake",
        question=_("Does another device hold the load in a power cut?"),
    )
    stop_travel_mm: float | None = number(
        _("Travel allowed in a power cut"),
        "mm",
        bounds.DISTANCE_MM,
        _("How far a lifted load may move until the brake has stopped it."),
        panel="brake",
        use=Use.SERVO,
        question=_("How far may the load move in a power cut?"),
    )
    overload_percent: float | None = number(
        _("Amplifier: overload for 60 s"),
        "%",
        bounds.Bounds(100, 500),
        _("As a percentage of the continuous torque, from the overload curve."),
        panel="brake",
        use=Use.SERVO,
        question=_("What overload does the amplifier allow for 60 s?"),
    )
    peak_time_s: float | None = number(
        _("Amplifier: time at peak torque"),
        "s",
        bounds.TIME_S,
        _("From the overload curve, at this duty's peak torque."),
        panel="brake",
        use=Use.SERVO,
        question=_("How long does the amplifier allow this peak torque?"),
    )
    capacitor_j: float | None = number(
        _("Amplifier: capacitor energy"),
        "J",
        bounds.Bounds(0, 1e6),
        _("The energy absorbed at each stop."),
        panel="brake",
        use=Use.SERVO,
    )
    resistor_w: float | None = number(
        _("Amplifier: resistor power"),
        "W",
        bounds.Bounds(0, 1e6),
        _("The braking resistor's rating. 0 for none."),
        panel="brake",
        use=Use.SERVO,
    )
