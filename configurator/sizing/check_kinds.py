"""Every kind of check, declared once. Pages, sheets and the API show them in this order."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from types import MappingProxyType

from configurator.sizing.checks import Check, Status, compare
from configurator.sizing.reasons import Reason, _

Working = Callable[[], list[str]]
KINDS: dict[str, "CheckKind"] = {}


@dataclass(frozen=True)
class CheckKind:
    id: str
    name: str
    unit: str = ""
    # What the symbols in its formula stand for.
    symbols: str = ""
    gearmotor_symbols: str = ""
    # The link parameter that settles a "confirm", for reasons that name none themselves.
    asks: Mapping[Reason, str] = field(default_factory=dict)
    # It cannot pass while one of these inputs is in doubt.
    rests_on: tuple[str, ...] = ()
    # The result of these drives lists it as not checked when its input is missing.
    optional_for: tuple[str, ...] = ()
    # The catalog's column for its limit, so that an admin is told which gap delays quotes.
    catalog_figure: str = ""
    # A longer dwell can make it pass.
    is_thermal: bool = False

    def __post_init__(self) -> None:
        KINDS[self.id] = self

    def check(
        self,
        status: Status,
        reason: Reason,
        required: float | None = None,
        allowed: float | None = None,
        working: Working = list,
        *,
        unit: str | None = None,
        allowed_from: float | None = None,
        details: Mapping[str, float] = MappingProxyType({}),
    ) -> Check:
        unit = self.unit if unit is None else unit
        return Check(
            self.id, status, reason, required, allowed, unit, working, allowed_from, details
        )

    def compare(
        self,
        required: float,
        allowed: float | None,
        working: Working = list,
        *,
        unit: str | None = None,
        beyond: tuple[Status, Reason] = (Status.FAIL, Reason.EXCEEDED),
    ) -> Check:
        """Pass up to `allowed`, and `beyond` above it. An unknown limit never gives a pass."""
        return compare(self.id, required, allowed, unit or self.unit, working, beyond=beyond)


def kind_of(check_id: str) -> CheckKind:
    """A program's own procedure may make a check that is not declared. Its id is then its name."""
    return KINDS.get(check_id) or CheckKind(check_id, check_id.replace("_", " ").capitalize())


def settling_inputs(check: Check) -> tuple[str, ...]:
    """The link parameters that would settle this "confirm"."""
    own = kind_of(check.id).asks.get(check.reason)
    return (own,) if own else check.reason.words.asks


MEAN_TORQUE = CheckKind(
    "mean_torque",
    _("Mean load torque"),
    "N·m",
    _("t: time, n: mean output speed and T: torque of each running segment; f: load factor."),
    gearmotor_symbols=_("t: time, n: mean output speed and T: torque of each running segment."),
    asks={Reason.NO_FIGURE: "unit_torque_nm"},
)
PEAK_TORQUE = CheckKind(
    "peak_torque",
    _("Peak torque"),
    "N·m",
    _("The largest torque in the cycle, including dwells."),
    gearmotor_symbols=_("T: peak torque; Fn: factor for starts per minute; F_SF: load factor."),
    asks={Reason.NO_FIGURE: "unit_peak_torque_nm"},
    catalog_figure="peak_torque_nm",
)
INPUT_SPEED = CheckKind(
    "input_speed",
    _("Highest input speed"),
    "r/min",
    _("n: output speed; i: ratio."),
    asks={Reason.NO_FIGURE: "unit_max_input_rpm"},
    catalog_figure="max_input_speed_rpm",
)
MEAN_INPUT_SPEED = CheckKind(
    "mean_input_speed",
    _("Mean input speed"),
    "r/min",
    _("t: time and n: mean output speed of each running segment; i: ratio."),
)
RADIAL_LOAD = CheckKind(
    "radial_load",
    _("Radial load"),
    "N",
    _(
        "Fr: radial load; f0: overhung load factor; a: bearing span; b: bearing to mid-shaft; "
        "x: offset from mid-shaft."
    ),
    gearmotor_symbols=_("Pr: radial load; Cf: coupling factor."),
    asks={Reason.COPIED_LOAD: "radial_n", Reason.NO_FIGURE: "unit_radial_n"},
    rests_on=("radial_n",),
    optional_for=("servo", "gearmotor"),
    catalog_figure="radial_n",
)
THRUST_LOAD = CheckKind(
    "thrust_load",
    _("Thrust load"),
    "N",
    _("Fa: load along the output shaft."),
    asks={Reason.COPIED_LOAD: "thrust_n"},
    rests_on=("thrust_n",),
    optional_for=("servo", "gearmotor"),
    catalog_figure="thrust_n",
)
COMBINED_LOAD = CheckKind(
    "combined_load",
    _("Radial and thrust together"),
    "",
    _("The sum of both loads, each as a share of its rating."),
    rests_on=("radial_n", "thrust_n"),
)
TILTING_MOMENT = CheckKind(
    "tilting_moment",
    _("Tilting moment"),
    "N·m",
    _("M: overhung weight × lever arm."),
    asks={Reason.COPIED_LOAD: "tilting_moment_nm"},
    rests_on=("tilting_moment_nm",),
)
LOST_MOTION = CheckKind(
    "lost_motion",
    _("Lost motion"),
    "mm",
    _(
        "The reducer's backlash in arcmin (′), multiplied by the load's travel per radian in mm, "
        "or divided by any external gear ratio. Twist and the mechanism's own play are not "
        "included."
    ),
)
TWIST = CheckKind(
    "twist",
    _("Twist at peak torque"),
    "mm",
    _("T: peak torque; K: stiffness in N·m per arcmin (′)."),
)
RESONANCE = CheckKind(
    "resonance",
    _("Resonance"),
    "Hz",
    _("K: reducer stiffness in N·m/rad; JL: load inertia. All other parts are treated as rigid."),
)
EMERGENCY_TORQUE = CheckKind(
    "emergency_torque",
    _("Emergency torque"),
    "N·m",
    _("Te: torque in an emergency stop or a crash."),
    optional_for=("servo",),
    catalog_figure="emergency_torque_nm",
)
BRAKE_STOP_TORQUE = CheckKind(
    "brake_stop_torque",
    _("Torque in a brake stop"),
    "N·m",
    _(
        "The power fails at top speed and the brake engages. TB: brake torque; i: ratio; "
        "η: efficiency; JM: rotor and reducer inertia and JL: load inertia, at the output; "
        "G: steady torque of the load."
    ),
    rests_on=("load_inertia_kgm2",),
    catalog_figure="emergency_torque_nm",
)
BRAKE_STOP_TRAVEL = CheckKind(
    "brake_stop_travel",
    _("Travel in a brake stop"),
    "mm",
    _(
        "ω: top speed; td: assumed brake delay; ω1: speed when the brake engages; G: steady torque "
        "of the load; B: brake torque and J: all inertia, at the output; r: travel for each radian."
    ),
    rests_on=("load_inertia_kgm2",),
)
BEARING_LIFE = CheckKind(
    "bearing_life",
    _("Bearing life"),
    "h",
    _(
        "Wr: radial load with its factor; a: bearing span; b: bearing to mid-shaft; x: offset; "
        "R: bearing reaction; Cr: bearing rating; n: mean output speed. "
        "The shorter of the two bearings' lives is used."
    ),
    rests_on=("radial_n",),
    optional_for=("servo",),
)
CONTINUOUS_RUNNING = CheckKind(
    "continuous_running",
    _("Continuous running"),
    "min",
    _("t is the longest time that the output shaft turns without a stop, within one day."),
)
INPUTS_AGREE = CheckKind(
    "inputs_agree",
    _("Torque to accelerate the load inertia"),
    "N·m",
    _(
        "JL: your load inertia; α: acceleration in a ramp; "
        "T: largest accelerating torque that your torques give."
    ),
)
ALTITUDE = CheckKind("altitude", _("Altitude"), "m", _("h is the height above sea level."))
AMBIENT = CheckKind("ambient", _("Ambient temperature"), "°C")
MOUNTING = CheckKind(
    "mounting",
    _("Motor mounting"),
    "",
    _(
        "The motor compared with the adapter. LA: bolt circle; LB: pilot; d: shaft. "
        "A question mark means unknown."
    ),
)
MOTOR_RMS_TORQUE = CheckKind(
    "motor_rms_torque",
    _("Motor RMS torque"),
    "N·m",
    _(
        "TM: motor torque in each segment (load torque converted by ratio and efficiency, plus "
        "no-load torque, plus inertia × acceleration); Tmax: the limit at the mean running speed."
    ),
    is_thermal=True,
    rests_on=("motor_rated_torque_nm", "motor_rotor_inertia_kgcm2"),
)
MOTOR_PEAK_TORQUE = CheckKind(
    "motor_peak_torque",
    _("Motor peak torque"),
    "N·m",
    _(
        "TM: motor torque in each segment (load torque converted by ratio and efficiency, plus "
        "no-load torque, plus inertia × acceleration); Tmax: the limit at that segment's speed n."
    ),
    asks={Reason.MOTOR_LIMIT_UNKNOWN: "motor_peak_torque_nm"},
    rests_on=("motor_peak_torque_nm",),
)
MOTOR_SPEED = CheckKind(
    "motor_speed",
    _("Motor speed"),
    "r/min",
    _("n: output speed; i: ratio."),
    asks={Reason.MOTOR_LIMIT_UNKNOWN: "motor_max_speed_rpm"},
    rests_on=("motor_max_speed_rpm",),
)
INERTIA_RATIO = CheckKind(
    "inertia_ratio",
    _("Inertia ratio"),
    "",
    _("JL: load inertia, JR: reducer inertia and JM: rotor inertia, in kg·m²; i: ratio."),
    rests_on=("load_inertia_kgm2", "motor_rotor_inertia_kgcm2", "motor_allowed_inertia_ratio"),
    optional_for=("servo",),
)
MOTOR_OVERLOAD = CheckKind(
    "motor_overload",
    _("Motor overload"),
    "N·m",
    _("Trms: RMS torque over the heaviest period of that length, as the cycle repeats."),
    is_thermal=True,
)
STANDSTILL_TORQUE = CheckKind(
    "standstill_torque",
    _("Motor torque at rest"),
    "N·m",
    _(
        "T: largest load torque at rest; i: ratio; Tr: motor rated torque. "
        "At rest the current heats one winding only, so an assumed share of Tr is allowed."
    ),
)
TRACTION = CheckKind(
    "traction",
    _("Wheel grip"),
    "",
    _("F the largest drive force of one wheel; N the weight on it. The limit is an assumption."),
)
MOTOR_AMBIENT = CheckKind(
    "motor_ambient",
    _("Motor temperature and altitude"),
    "°C",
    _(
        "k is the share of the continuous torque that remains at this temperature and altitude. "
        "Its rates are assumed: they are the worst of Siemens's and Kollmorgen's tables."
    ),
)
HOLDING_BRAKE = CheckKind(
    "holding_brake",
    _("Holding brake"),
    "N·m",
    _("S: assumed reserve factor of the brake; T: largest holding torque; i: ratio."),
    rests_on=("motor_brake_torque_nm",),
)
REGENERATION = CheckKind(
    "regeneration",
    _("Regenerated power"),
    "W",
    _(
        "E: the motor's braking energy in a cycle of length tc, ignoring winding losses; "
        "Ec: the amplifier's capacitor energy, used once per cycle; Pr: the resistor's power."
    ),
    is_thermal=True,
)
OUTPUT_TORQUE = CheckKind(
    "output_torque",
    _("Output torque"),
    "N·m",
    _("P: load power; n: motor speed; i: ratio."),
    asks={Reason.NO_FIGURE: "unit_torque_nm"},
)
SERVICE_FACTOR = CheckKind(
    "service_factor",
    _("Service factor"),
    "",
    _(
        "f: load factor, by load class and hours (B8) or by starts and inertia class (B10). "
        "The larger is used."
    ),
    asks={Reason.NO_FIGURE: "unit_service_factor"},
)
OUTPUT_SPEED = CheckKind(
    "output_speed",
    _("Output speed error"),
    "%",
    _("i: required ratio; n: output speed of this unit. The limit is our own, not the maker's."),
)
DUTY_RATE = CheckKind(
    "duty_rate",
    _("Duty rate (ED)"),
    "%",
    _("Running time divided by cycle time. A cycle over ten minutes is treated as ten minutes."),
)
INSTALLATION = CheckKind("installation", _("Mounting"))
MOTOR_POWER = CheckKind("motor_power", _("Motor power"), "kW")
MOTOR_THERMAL = CheckKind(
    "motor_thermal",
    _("Motor heating (C × Z)"),
    "",
    _(
        "JM: motor inertia; JL: driven inertia at the motor; "
        "nr: starts and ni: inchings per cycle; ta: time running; tb: time at rest."
    ),
    rests_on=("load_inertia_kgm2",),
    optional_for=("gearmotor",),
)
BRAKE_WORK = CheckKind(
    "brake_work",
    _("Brake work"),
    "J/min",
    _(
        "ΣJ: total inertia; ω: speed; TB: brake torque; TL: load torque. "
        "All are at the motor shaft."
    ),
    rests_on=("load_inertia_kgm2",),
    optional_for=("gearmotor",),
)
STARTING_TIME = CheckKind(
    "starting_time",
    _("Starting time"),
    "s",
    _(
        "Ts: starting torque; Tm: breakdown torque; TL: load torque; Ta: mean accelerating torque; "
        "ΣJ: total inertia; n: speed. The GD² line is in kgf·m² and kgf·m."
    ),
)
