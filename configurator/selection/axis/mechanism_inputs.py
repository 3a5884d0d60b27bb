"""The inputs of the mechanisms and of a move, whose types and defaults are sizing's."""

from dataclasses import MISSING, fields, replace
from typing import Any

from configurator.selection.axis.declaring import Input, Json, Option, _, declare, number_text
from configurator.sizing import bounds
from configurator.sizing.bounds import (
    COEFFICIENT,
    FORCE_N,
    OPTIONAL_MASS_KG,
    OPTIONAL_SIZE_MM,
    OPTIONAL_TIME_S,
    SIZE_MM,
    Bounds,
)
from configurator.sizing.mechanisms import MECHANISMS, Mechanism, Workpiece
from configurator.sizing.mechanisms.base import OWN
from configurator.sizing.motion.cam_table import CamTable
from configurator.sizing.motion.moves import Move

NAMES = {
    "ball_screw": _("Ball screw"),
    "belt_conveyor": _("Belt conveyor"),
    "rack_pinion": _("Rack and pinion"),
    "turntable": _("Turntable"),
    "hoist": _("Hoist"),
    "cart": _("Cart"),
    "roll_feed": _("Roll feed"),
    "swing_arm": _("Swing arm"),
    "crank": _("Crank"),
    "winder": _("Winder"),
    "rotary": _("Rotary load"),
}
_KINDS = {mechanism: kind for kind, mechanism in MECHANISMS.items()}


def kind_of(mechanism: Mechanism) -> str:
    return _KINDS[type(mechanism)]


def _number(label: str, unit: str, limits: Bounds, hint: str, **more: Any) -> Input:
    return Input(label=label, unit=unit, bounds=limits, hint=hint, **more)


def _choice(label: str, **options: tuple[Any, str]) -> Input:
    known = {text: Option(*option) for text, option in options.items()}
    return Input(label=label, options=known, initial=next(iter(known)))


def _named(label: str, **names: str) -> Input:
    options = {name: (name, text) for name, text in names.items()}
    spec = _choice(label, own=(OWN, _("Enter my own figure")), **options)
    return replace(spec, hint=_("A typical figure is assumed."))


_SOLID = _("Treated as a solid cylinder.")
_OF_THE_SCREW = _("For the inertia, assuming solid steel.")
_OF_THE_BEARING = _("Where the bearing friction acts.")
_STEADY = _("Acts against the forward stroke, even at rest.")
# In the order shown. A mechanism takes those that it has a field for.
PARAMETERS = {
    "mass_kg": _number(_("Load mass"), "kg", bounds.MASS_KG, _("Workpiece, table and fixtures.")),
    "inertia_kgm2": _number(
        _("Inertia of the load"),
        "kg·m²",
        Bounds(1e-9, bounds.LOAD_INERTIA_KGM2.highest),
        _("About its own shaft."),
    ),
    "lead_mm": _number(_("Lead"), "mm", SIZE_MM, _("Travel for one turn of the screw.")),
    "diameter_mm": _number(_("Table diameter"), "mm", SIZE_MM, _SOLID),
    "pulley_diameter_mm": _number(_("Pulley diameter"), "mm", SIZE_MM, _("Of the driven pulley.")),
    "pinion_diameter_mm": _number(_("Pinion diameter"), "mm", SIZE_MM, _("Pitch circle diameter.")),
    "drum_diameter_mm": _number(
        _("Drum diameter"), "mm", SIZE_MM, _("At the outermost layer of rope.")
    ),
    "wheel_diameter_mm": _number(_("Wheel diameter"), "mm", SIZE_MM, _("Of the driven wheel.")),
    "roll_diameter_mm": _number(_("Roll diameter"), "mm", SIZE_MM, _("Of the driven roll.")),
    "arm_length_mm": _number(_("Arm length"), "mm", SIZE_MM, _("From the axis to the load.")),
    "arm_mass_kg": _number(_("Arm mass"), "kg", OPTIONAL_MASS_KG, _("Treated as a uniform bar.")),
    "plane": _choice(
        _("The arm swings"),
        upright=("upright", _("Vertically, against gravity")),
        level=("level", _("Horizontally")),
    ),
    "crank_radius_mm": _number(_("Crank radius"), "mm", SIZE_MM, _("Half of the stroke.")),
    "rod_length_mm": _number(_("Rod length"), "mm", SIZE_MM, _("Between its pins.")),
    "start_deg": _number(
        _("Start angle"), "°", Bounds(-360, 360), _("At 0 the arm hangs straight down.")
    ),
    "core_diameter_mm": _number(_("Core diameter"), "mm", SIZE_MM, _("Of the empty roll.")),
    "full_diameter_mm": _number(_("Full diameter"), "mm", SIZE_MM, _("Of the full roll.")),
    "width_mm": _number(_("Roll width"), "mm", SIZE_MM, _("Of the web.")),
    "density_kg_m3": _number(
        _("Density"), "kg/m³", bounds.DENSITY_KG_M3, _("Of the wound material.")
    ),
    "unwinding": _choice(
        _("The roll"), no=(False, _("Winds up")), yes=(True, _("Unwinds, and brakes the web"))
    ),
    "core_mass_kg": _number(_("Core mass"), "kg", OPTIONAL_MASS_KG, _("Treated as a thin tube.")),
    "screw_diameter_mm": _number(_("Screw diameter"), "mm", OPTIONAL_SIZE_MM, _OF_THE_SCREW),
    "screw_length_mm": _number(_("Screw length"), "mm", OPTIONAL_SIZE_MM, _OF_THE_SCREW),
    "belt_mass_kg": _number(_("Belt mass"), "kg", OPTIONAL_MASS_KG, _("The whole loop.")),
    "pulley_mass_kg": _number(
        _("Pulley mass"), "kg", OPTIONAL_MASS_KG, _("Of one pulley. Two solid pulleys are assumed.")
    ),
    "belt_tension_n": _number(
        _("Belt tension"),
        "N",
        FORCE_N,
        _(
            "Enter the initial tension of one span, not the sum of both. If this is empty, the "
            "tension that the load needs is assumed."
        ),
    ),
    "pinion_mass_kg": _number(_("Pinion mass"), "kg", OPTIONAL_MASS_KG, _SOLID),
    "drum_mass_kg": _number(_("Drum mass"), "kg", OPTIONAL_MASS_KG, _SOLID),
    "counterweight_kg": _number(_("Counterweight"), "kg", OPTIONAL_MASS_KG, _("On the same drum.")),
    "counterweight_radius_mm": _number(
        _("Counterweight radius"), "mm", OPTIONAL_SIZE_MM, _("From the axis to its centre.")
    ),
    "roll_mass_kg": _number(_("Driven roll mass"), "kg", OPTIONAL_MASS_KG, _SOLID),
    "second_roll_mass_kg": _number(_("Second roll mass"), "kg", OPTIONAL_MASS_KG, _SOLID),
    "axle_diameter_mm": _number(_("Axle diameter"), "mm", OPTIONAL_SIZE_MM, _OF_THE_BEARING),
    "incline_deg": _number(
        _("Incline"), "°", Bounds(-90, 90), _("0 is level; 90 lifts straight up.")
    ),
    "guide": _named(
        _("Guide"),
        linear_guide=_("Linear guide"),
        roller=_("Rollers"),
        sliding=_("Sliding guide"),
        slider_bed=_("Belt on a slider bed"),
        wheels=_("Wheels on a floor"),
    ),
    "friction": _number(
        _("Friction coefficient"),
        "",
        COEFFICIENT,
        _("Of the guide or bearing. If empty, friction is ignored."),
    ),
    "friction_radius_mm": _number(_("Friction radius"), "mm", OPTIONAL_SIZE_MM, _OF_THE_BEARING),
    "rolling_resistance": _number(
        _("Rolling resistance"), "", COEFFICIENT, _("Drag as a share of the weight.")
    ),
    "external_force_n": _number(
        _("External force"), "N", Bounds(-FORCE_N.highest, FORCE_N.highest), _STEADY
    ),
    "return_force_n": _number(
        _("Return force"),
        "N",
        Bounds(-FORCE_N.highest, FORCE_N.highest),
        _("Against the return stroke only."),
    ),
    "guide_force_n": _number(
        _("Guide drag"), "N", FORCE_N, _("From seals and preload, at any incline.")
    ),
    "tension_n": _number(_("Web tension"), "N", FORCE_N, _STEADY),
    "nip_force_n": _number(_("Nip force"), "N", FORCE_N, _("Presses the rolls together.")),
    "nip_friction": _number(
        _("Nip friction"), "", COEFFICIENT, _("Drag as a share of the nip force.")
    ),
    "wheels": _number(
        _("Wheels"), "", bounds.COUNT, _("The number that carry the weight, for the radial load.")
    ),
    "driven_wheels": _number(
        _("Driven wheels"), "", bounds.COUNT, _("Each with its own motor and reducer."), whole=True
    ),
    "load_torque_nm": _number(
        _("Friction torque"), "N·m", bounds.TORQUE_SIZE_NM, _("Against the motion, either way.")
    ),
    "steady_torque_nm": _number(_("Steady torque"), "N·m", bounds.TORQUE_NM, _STEADY),
    "transmission": _named(
        _("Transmission"),
        ball_screw=_("Ball screw"),
        trapezoidal_screw=_("Trapezoidal screw"),
        timing_belt=_("Timing belt"),
        flat_belt=_("Flat belt"),
        gear=_("Gear"),
        undecided=_("Usual losses"),
    ),
    "efficiency": _number(
        _("Mechanism efficiency"), "", Bounds(0.01, 1), _("0.9 for 90 percent. 1 has no losses.")
    ),
    "external_ratio": _number(
        _("External gear ratio"),
        "",
        bounds.RATIO,
        _("A belt or gear stage after the reducer. 1 for none."),
    ),
    "extra_inertia_kgm2": _number(
        _("Additional inertia"), "kg·m²", bounds.LOAD_INERTIA_KGM2, _("At the reducer's output.")
    ),
}
BOUNDS = {name: spec.bounds for name, spec in PARAMETERS.items() if spec.bounds}
# Where a parameter means something of its own in one mechanism.
_OWN_WORDS: dict[str, dict[str, dict[str, Any]]] = {
    "turntable": {"mass_kg": {"label": _("Table mass"), "hint": _SOLID}},
    "belt_conveyor": {"mass_kg": {"hint": _("The total on the belt at one time.")}},
    "swing_arm": {
        "mass_kg": {"hint": _("At the tip. 0 for none."), "bounds": OPTIONAL_MASS_KG},
        "counterweight_kg": {"hint": _("Opposite the load.")},
    },
    "crank": {
        "mass_kg": {"hint": _("The slide, its load and a third of the rod.")},
        "start_deg": {"hint": _("0 is the start of the forward stroke.")},
        "external_force_n": {"hint": _("Against the forward stroke only.")},
    },
    "winder": {"tension_n": {"hint": _("Also acts at rest.")}},
}


_WAYS = ("linear_guide", "roller", "sliding")
_STAGES = ("undecided", "gear", "timing_belt")
# The guides and transmissions that suit each mechanism. A new form starts from the first.
NAMED: dict[str, dict[str, tuple[str, ...]]] = {
    "ball_screw": {"guide": _WAYS, "transmission": ("ball_screw", "trapezoidal_screw")},
    "belt_conveyor": {
        "guide": ("slider_bed", *_WAYS),
        "transmission": ("flat_belt", "timing_belt"),
    },
    "rack_pinion": {"guide": _WAYS, "transmission": ("gear",)},
    "cart": {"guide": ("wheels",)},
    "crank": {"guide": _WAYS, "transmission": _STAGES},
    **{
        kind: {"transmission": _STAGES}
        for kind in ("turntable", "hoist", "roll_feed", "swing_arm", "winder")
    },
}


def _parameters_of(kind: str) -> dict[str, Input]:
    words = _OWN_WORDS.get(kind, {})
    own = {name: replace(spec, **words.get(name, {})) for name, spec in PARAMETERS.items()}
    for name, suited in NAMED.get(kind, {}).items():
        options = {option: own[name].options[option] for option in (*suited, OWN)}
        own[name] = replace(own[name], options=options)
    for one in fields(MECHANISMS[kind]):
        if one.name in BOUNDS and one.default is not MISSING and one.default:
            own[one.name] = replace(own[one.name], initial=number_text(one.default))
    return own


for _kind, _mechanism in MECHANISMS.items():
    declare(_mechanism, _parameters_of(_kind))

declare(
    Workpiece,
    {
        "mass_kg": _number(
            _("Workpiece mass"),
            "kg",
            OPTIONAL_MASS_KG,
            _("Of one piece."),
            link="workpiece_mass_kg",
        ),
        "count": _number(
            _("Workpieces"),
            "",
            bounds.COUNT,
            _("Spread evenly round the table."),
            whole=True,
            initial="1",
            link="workpiece_count",
        ),
        "radius_mm": _number(
            _("Workpiece offset"),
            "mm",
            OPTIONAL_SIZE_MM,
            _("From the axis to its centre."),
            link="workpiece_radius_mm",
            json=Json(note="From the axis to its centre."),
        ),
        "diameter_mm": _number(
            _("Workpiece diameter"),
            "mm",
            OPTIONAL_SIZE_MM,
            _("If empty, treated as a point mass."),
            link="workpiece_diameter_mm",
            json=Json(note="0 for a point mass."),
        ),
    },
)
declare(
    Move,
    {
        "speed_rpm": _number(
            _("Running speed"),
            "r/min",
            bounds.RUNNING_SPEED_RPM,
            _("At the reducer's output."),
            json=Json(note="At the reducer's output."),
        ),
        "speed_m_s": _number(
            _("Load speed"),
            "m/s",
            bounds.LINEAR_SPEED_M_S,
            _("The constant speed after accelerating."),
        ),
        "distance_mm": _number(_("Distance"), "mm", bounds.DISTANCE_MM, _("One way.")),
        "angle_deg": _number(_("Angle"), "°", bounds.ANGLE_DEG, _("One way.")),
        "move_s": _number(
            _("Move time"), "s", bounds.TIME_S, _("From start to stop, including both ramps.")
        ),
        "accel_s": _number(
            _("Acceleration time"), "s", OPTIONAL_TIME_S, _("From rest to running speed.")
        ),
        "run_s": _number(_("Running time"), "s", OPTIONAL_TIME_S, _("0 for a triangular move.")),
        "decel_s": _number(
            _("Braking time"),
            "s",
            OPTIONAL_TIME_S,
            _("From running speed to rest."),
            link="brake_s",
        ),
        "jerk_s": _number(
            _("Jerk time"),
            "s",
            OPTIONAL_TIME_S,
            _("At each end of each ramp. At most half of the ramp time."),
            json=Json(note="With `s_curve`: at each end of each ramp."),
        ),
        "dwell_s": _number(
            _("Dwell time"),
            "s",
            OPTIONAL_TIME_S,
            _("At rest, before the next move."),
            json=Json(note="After each stroke."),
        ),
        "payload_kg": _number(
            _("Payload"),
            "kg",
            OPTIONAL_MASS_KG,
            _("Added for this move and its dwell."),
            json=Json(note="Added to the mechanism's mass for this move and its dwell."),
        ),
        "payload_radius_mm": _number(
            _("Payload radius"),
            "mm",
            OPTIONAL_SIZE_MM,
            _("From the axis to its centre."),
            json=Json(note="On a turntable or a rotary load."),
        ),
        "process_force_n": _number(
            _("Process force"),
            "N",
            FORCE_N,
            _("Acts against this move only."),
            json=Json(note="Against this move only."),
        ),
        "process_torque_nm": _number(
            _("Process torque"),
            "N·m",
            bounds.TORQUE_SIZE_NM,
            _("Acts against this move only."),
            json=Json(note="Against this move only, at the mechanism's shaft."),
        ),
    },
)
declare(
    CamTable,
    {
        "cycles_per_min": _number(
            _("Master speed"),
            "1/min",
            bounds.CYCLES_PER_MIN,
            _("For a table of master angles: cycles per minute."),
            json=Json(note="With `master_deg`."),
        )
    },
)
