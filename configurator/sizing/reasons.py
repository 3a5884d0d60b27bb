"""Why a check has its status: each reason with its words, and the inputs that would settle it."""

from enum import StrEnum, auto
from functools import cached_property


def _(text: str) -> str:
    """Marks a text for translation. The code that shows the text translates it."""
    return text


_DECLARED: list["Words"] = []


class Words(auto):
    """Like any `auto`, it gives its reason the reason's own name as the value."""

    def __init__(self, text: str, asks: tuple[str, ...] = (), for_the_maker: bool = False) -> None:
        super().__init__()
        # Braces in the text name the check's figures and its details.
        self.text = text
        # The link parameters that the result asks for when this reason gives "confirm".
        self.asks = asks
        # Only the reducer's maker can settle it. The inputs are shown to let a typo be corrected.
        self.for_the_maker = for_the_maker
        _DECLARED.append(self)


_FAR_TOO_LARGE = _(
    "This check uses a data sheet figure that is far too large for this motor. Check the decimal "
    "point and the unit of that figure."
)


class Reason(StrEnum):
    WITHIN = Words(_("Within the limit."))
    EXCEEDED = Words(_("Over the limit by {excess} ({excess_share})."))
    NOT_JUDGED = Words(_("For information only: no limit applies."))
    NO_FIGURE = Words(_("The catalog has no figure for this. Ask the maker."))
    NO_FACTOR = Words(
        _("The catalog has no factor for these conditions. Ask the maker."), asks=("radial_factor",)
    )
    DOUBTFUL_RATING = Words(_("This rating looks misprinted in the catalog. Ask the maker."))
    NO_RATING_AT_SPEED = Words(_("No rating is printed above {allowed}. Ask the maker."))
    ASK_ABOVE_SPEED = Words(_("Above {allowed}, you must consult the maker."))
    OUTBOARD_LOAD = Words(
        _(
            "The rating is for a load at mid-shaft. Our data has no factor for a load further out, "
            "so only {allowed} is assumed to be safe. Ask the maker for the rating there."
        ),
        asks=("radial_offset_mm",),
        for_the_maker=True,
    )
    PAST_SHAFT_END = Words(_("The load acts beyond the end of the output shaft."))
    COMBINED_LOADS = Words(
        _(
            "Each rating applies when the other load is zero. "
            "Together the two loads use {share} of the ratings. Ask the maker."
        ),
        asks=("support",),
        for_the_maker=True,
    )
    WITHIN_PEAK_RATING = Words(
        _("No emergency rating is printed, but this torque is within the peak rating.")
    )
    NO_EMERGENCY_RATING = Words(
        _(
            "This is {excess} above the peak rating, and no emergency rating is printed. Ask "
            "the maker."
        ),
        asks=("emergency_torque_nm",),
        for_the_maker=True,
    )
    LIFE_TOO_SHORT = Words(_("The life is {excess} shorter than you asked for."))
    NO_BEARING_DATA = Words(_("The catalog gives no way to compute this life. Ask the maker."))
    LIFE_IGNORES_THRUST = Words(
        _("The maker's formula leaves out thrust, which shortens the life. Ask the maker.")
    )
    AMBIENT_OUTSIDE = Words(
        _("Outside the standard range. Ask the maker."), asks=("ambient_c",), for_the_maker=True
    )
    AMBIENT_UNPUBLISHED = Words(
        _(
            "The maker prints no range, and this temperature is outside the range that we assume. "
            "Ask the maker."
        ),
        asks=("ambient_c",),
        for_the_maker=True,
    )
    STANDARD_COMBINATION = Words(_("The catalog lists this combination."))
    NON_STANDARD = Words(_("This is not a standard combination. Ask the maker to confirm it."))
    FLANGE_CODE_DOUBTED = Words(_("The catalog's flange code for this motor is in doubt."))
    ADAPTER_MATCHES = Words(_("The motor is listed; bolt circle, pilot and shaft all match."))
    BOLT_CIRCLE_MATCHES = Words(_("The motor is listed and its bolt circle matches."))
    MOTOR_NOT_LISTED = Words(_("The maker does not list this motor. Confirm the adapter."))
    NO_ADAPTER_DRAWING = Words(
        _("The catalog has no adapter drawing for this size. Confirm the adapter.")
    )
    ADAPTER_DIFFERS = Words(
        _("The standard adapter does not match this motor. Ask the maker for one that does.")
    )
    INERTIA_LEFT_OUT = Words(
        _("Within the limit. The rotor or reducer inertia is unknown, and is not included.")
    )
    INERTIA_COULD_TIP = Words(
        _(
            "This is {share} of the limit, but the rotor or reducer inertia is unknown, and is not "
            "included. Find the rotor inertia in the motor's data sheet."
        ),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    RAMPS_NEED_INERTIA = Words(
        _(
            "The rotor inertia is unknown, and a heavy rotor would fail with such short ramps. "
            "Find the rotor inertia in the motor's data sheet."
        ),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    NO_INERTIA = Words(
        _("This check needs the load, reducer and rotor inertias, and one of them is unknown."),
        asks=("load_inertia_kgm2",),
    )
    WITHIN_RATED = Words(_("The motor's maximum is unknown, but this is within its rated value."))
    MOTOR_LIMIT_UNKNOWN = Words(
        _(
            "This is above the rated value, and the motor's maximum is unknown: {allowed} is an "
            "assumption. Check the motor's data sheet."
        )
    )
    ASSUMED_LIMIT_EXCEEDED = Words(
        _(
            "Over an assumed maximum of {allowed} by {excess} ({excess_share}). The motor's "
            "data sheet may allow more."
        )
    )
    ASK_LOAD_CLASS = Words(_("The catalog has no load class for this machine. Ask the maker."))
    BEYOND_TABLE = Words(
        _("The conditions lie outside the maker's table of factors. Ask the maker.")
    )
    NO_LOAD_INERTIA = Words(
        _("This check needs the load inertia. Enter it."), asks=("load_inertia_kgm2",)
    )
    GEARS_COULD_TIP = Words(
        _("The reducer's inertia is unknown. With it, this value could exceed the limit."),
        asks=("reducer_inertia_kgm2", "motor_allowed_inertia_ratio"),
    )
    OVER_AT_ASKED_SPEED = Words(_("At the speed that you asked for, the torque is over the limit."))
    OVER_WITH_FACTOR = Words(
        _("With the load factor, this value would be over the limit. Ask the maker.")
    )
    MOUNTING_NOT_KNOWN = Words(
        _("Our data does not show this mounting for this unit. Ask the maker.")
    )
    SPEED_DIFFERS = Words(
        _(
            "The speed differs from the one that you asked for by more than {allowed}. "
            "Check that this is acceptable."
        )
    )
    OTHER_LOAD_POSITION = Words(_("We have no rating for a load at this position. Ask the maker."))
    CANNOT_START = Words(_("The motor cannot start this load: its torque is too low."))
    CANNOT_STOP = Words(_("The brake cannot stop this load: its torque is too low."))
    SUPPORT_NOT_GIVEN = Words(
        _(
            "This load applies only if the output shaft carries the mechanism. "
            "Choose whether it does, or the mechanism has its own bearings."
        ),
        asks=("support",),
    )
    COPIED_LOAD = Words(
        _(
            "The torques were edited after this shaft load was copied from a mechanism, so the "
            "two may no longer match. Accept the shaft load, or enter your own."
        )
    )
    COPIED_INERTIA = Words(
        _(
            "The torques were edited after the load inertia was copied from a mechanism, so the "
            "two may no longer match. Accept the load inertia, or enter your own."
        ),
        asks=("load_inertia_kgm2",),
    )
    NO_PEAK_CURVE = Words(
        _(
            "This is within the peak torque, but the torque-speed curve is unknown. "
            "At {speed} r/min we assume only {allowed}. Enter the highest speed at peak torque."
        ),
        asks=("motor_peak_holds_to_rpm", "motor_peak_at_max_speed_nm"),
    )
    NO_CONTINUOUS_CURVE = Words(
        _(
            "The torque-speed curve above rated speed is unknown. At {speed} r/min we assume only "
            "{allowed}. Enter the continuous torque at maximum speed."
        ),
        asks=("motor_continuous_at_max_speed_nm",),
    )
    RATED_TORQUE_DOUBTED = Words(
        _(
            "This motor's rated torque is a computed value, and only {allowed} is certain. "
            "Enter the rated torque from its data sheet."
        ),
        asks=("motor_rated_torque_nm",),
    )
    SHORT_OVERLOAD = Words(
        _(
            "RMS torque over the heaviest {seconds} s exceeds the continuous torque. The {seconds} "
            "s is an assumption. Check how long the amplifier's overload curve allows {share}."
        ),
        asks=("overload_percent",),
    )
    LONG_OVERLOAD = Words(
        _(
            "RMS torque over the heaviest {seconds} s exceeds the continuous torque, so the motor "
            "overheats. The {seconds} s is an assumption."
        )
    )
    LONG_AT_HIGH_TORQUE = Words(
        _(
            "The torque stays above {times} times the rated torque for longer than {allowed}, an "
            "assumed limit. Check the time that the amplifier's overload curve allows."
        ),
        asks=("peak_time_s",),
    )
    WITHIN_ASSUMED_RATIO = Words(
        _("The maker's limit is unknown. This value is within an assumed limit.")
    )
    OVER_ASSUMED_RATIO = Words(
        _("Above an assumed limit of {allowed}. Enter the inertia ratio that the maker allows."),
        asks=("motor_allowed_inertia_ratio",),
    )
    FAR_OVER_ASSUMED_RATIO = Words(
        _(
            "The maker's limit is unknown. "
            "This ratio is above {most}, the highest limit that we assume for any motor."
        )
    )
    OVER_MAKERS_RATIO = Words(
        _(
            "This is above the maker's limit of {allowed}. We assume that the maker may allow up "
            "to {most} with a braking resistor. Ask the maker, and enter the agreed inertia ratio."
        ),
        asks=("max_inertia_ratio",),
    )
    FAR_OVER_MAKERS_RATIO = Words(
        _(
            "This is above the maker's limit of {allowed}, and above {most}, the most that we "
            "assume the maker could allow."
        )
    )
    LIGHTEST_ROTOR_HOLDS = Words(
        _(
            "The rotor inertia is unknown. "
            "The check passes even with the lightest likely rotor, which this figure assumes."
        )
    )
    ROTOR_UNKNOWN = Words(
        _(
            "The rotor inertia is unknown. The check passes if it is {rotor} × 10⁻⁴ kg·m² or more. "
            "See the motor's data sheet."
        ),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    HEAVIEST_ROTOR_FAILS = Words(
        _(
            "The rotor inertia is unknown. "
            "This figure assumes the heaviest likely rotor, and is still above {most}."
        )
    )
    INERTIA_ESTIMATED = Words(
        _(
            "The load inertia is only estimated from the torques. The highest estimate, "
            "{fitted_at_most} kg·m², is over the limit. Enter the load inertia."
        ),
        asks=("load_inertia_kgm2",),
    )
    NOTHING_HELD = Words(_("The duty needs no holding torque."))
    HOLDING_UNKNOWN = Words(
        _(
            "No holding torque was entered. If the brake must hold the running torque, it needs "
            "{needed} N·m. Enter the holding torque."
        ),
        asks=("dwell_nm", "dwell_s"),
    )
    LONG_REGENERATION = Words(
        _(
            "Over the heaviest {seconds} s, the resistor absorbs {resistor} W. "
            "The {seconds} s is an assumption. Check the resistor's rating for that time."
        ),
        asks=("resistor_w",),
    )
    BRAKE_UNKNOWN = Words(
        _(
            "The brake's torque is unknown. The check passes if it is {needed} N·m or more. "
            "See the motor's data sheet."
        ),
        asks=("motor_brake_torque_nm",),
    )
    AMPLIFIER_UNKNOWN = Words(
        _("Enter both the amplifier's capacitor energy and its resistor power."),
        asks=("capacitor_j", "resistor_w"),
    )
    RESISTOR_TOO_SMALL = Words(
        _("The amplifier needs a braking resistor that absorbs {resistor} W.")
    )
    MOTOR_SIZES_UNKNOWN = Words(
        _(
            "The motor's pilot or shaft diameter is not in our data. The adapter needs a pilot of "
            "Ø{pilot} mm and a shaft of Ø{shaft} mm. Enter your motor's diameters."
        ),
        asks=("motor_pilot_mm", "motor_shaft_mm"),
    )
    NO_TILTING_RATING = Words(
        _(
            "The catalog has no tilting moment rating. "
            "Ask the maker whether it is {needed} N·m or more, or give the load its own bearings."
        ),
        asks=("support",),
        for_the_maker=True,
    )
    NO_BACKLASH_FIGURE = Words(
        _(
            "Our data has no backlash for this unit. "
            "The check passes if it is {most} arcmin or less. Ask the maker."
        )
    )
    NO_LEVER = Words(
        _(
            "A limit in mm needs the radius at which it is measured. "
            "Enter the radius for lost motion."
        ),
        asks=("lost_motion_radius_mm",),
    )
    NO_SHOCK_FACTOR = Words(
        _(
            "Our data has no load factor for shock in this series. "
            "The check passes if the factor is {room} or less. Ask the maker."
        )
    )
    NO_CYCLE_FACTOR = Words(
        _(
            "The maker's table does not cover {starts} starts an hour. "
            "Ask the maker for the cycle factor."
        )
    )
    FAST_IN_CYCLES = Words(
        _(
            "This is above the rated input speed, but may be allowed in a cyclic duty. Ask the "
            "maker what mean input speed is allowed when running {cyclic_percent} percent of the "
            "time."
        )
    )
    WITHIN_RANGES = Words(_("Bolt circle, pilot and shaft are all within the unit's ranges."))
    SHAFT_NOT_TAKEN = Words(_("A shaft of Ø{shaft} mm does not fit the clamp."))
    MOTOR_SHAFT_UNKNOWN = Words(
        _(
            "The motor's shaft diameter is not in our data. The clamp accepts up to Ø{clamp} mm. "
            "Enter your motor's shaft diameter."
        ),
        asks=("motor_shaft_mm", "motor_pilot_mm"),
    )
    MOTOR_PILOT_UNKNOWN = Words(
        _("The motor's pilot diameter is not in our data. Enter it."), asks=("motor_pilot_mm",)
    )
    MOTOR_BOLT_CIRCLE_UNKNOWN = Words(
        _("The motor's bolt circle is not in our data. Check it against the unit's range.")
    )
    NO_CLAMP_SIZE = Words(
        _(
            "Our data has no clamp size for this unit. "
            "Ask the maker whether a shaft of Ø{shaft} mm fits."
        )
    )
    NO_BOLT_CIRCLE_RANGE = Words(
        _(
            "Our data has no range of bolt circles for this unit. Ask the maker for an adapter "
            "with Ø{circle} mm."
        )
    )
    NO_PILOT_RANGE = Words(
        _(
            "Our data has no range of pilots for this unit. Ask the maker for an adapter with "
            "Ø{pilot} mm."
        )
    )
    BEYOND_RANGE = Words(
        _("Our Buddybox catalog covers motors only up to {largest} kW. Ask the maker.")
    )
    STOP_BRAKE_UNKNOWN = Words(
        _(
            "The brake's torque is unknown, so this check assumes {times} times the motor's "
            "rated torque. The reducer passes if the brake's torque is {brake} N·m or less. "
            "Enter the brake's torque."
        ),
        asks=("motor_brake_torque_nm",),
    )
    STOP_INERTIA_UNKNOWN = Words(
        _("The load inertia is unknown, so the figure assumes a very large one. Enter it."),
        asks=("load_inertia_kgm2",),
    )
    STOP_ROTOR_UNKNOWN = Words(
        _("The rotor inertia is unknown, so the figure assumes the worst case. Enter it."),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    STOP_ABOVE_PEAK = Words(
        _(
            "A brake stop at top speed is {excess} above the peak rating, and the catalog gives no "
            "emergency rating. Ask the maker whether the unit allows {needed} N·m in an emergency."
        )
    )
    STOP_SHAFT_LOAD = Words(
        _(
            "A brake stop puts {force} N on the output shaft. We assume that the shaft can take "
            "{times} times its rated load, and this force is higher. Give the mechanism its own "
            "bearings, or ask the maker."
        ),
        asks=("support",),
    )
    STOP_PAST_STROKE = Words(
        _(
            "In a power cut the load moves further than its whole stroke. Enter how far it may "
            "move."
        ),
        asks=("stop_travel_mm",),
    )
    STOP_TRAVEL_UNKNOWN = Words(
        _("To calculate the travel in a power cut, enter the brake's torque."),
        asks=("motor_brake_torque_nm",),
    )
    WHEEL_SLIPS = Words(
        _(
            "A driven wheel needs more grip than any floor gives. Drive more wheels, or make the "
            "ramps longer."
        ),
        asks=("driven_wheels", "wheels"),
    )
    RAMP_MISSING = Words(
        _(
            "The speed jumps between two segments. With your load inertia, a ramp of {seconds} s "
            "needs {needed} N·m, which is more than your torques. Add the ramps as segments."
        ),
        asks=("load_inertia_kgm2",),
    )
    HOT_AT_REST = Words(
        _(
            "At rest the motor gives {percent} percent of its rated torque, and may overheat or "
            "trip its amplifier. We assume that {assumed_standstill} percent is safe. Let a brake "
            "hold the load in each dwell, or choose a higher ratio."
        ),
        asks=("brake_holds_dwells", "holding_brake"),
    )
    BRAKE_HOLDS_DWELLS = Words(
        _(
            "The brake holds the load in each dwell, so this is not judged. The RMS torque still "
            "counts the dwells, which errs on the safe side."
        )
    )
    LOAD_WOULD_FALL = Words(
        _(
            "The load would fall in a power cut, as the motor has no brake. Choose a motor with "
            "a brake. If your machine has another device that holds the load, select that "
            "option."
        ),
        asks=("holding_brake", "held_otherwise"),
    )
    HELD_OTHERWISE = Words(_("You said that another device holds the load in a power cut."))
    SELF_LOCKING = Words(
        _("The screw is assumed to be self-locking. Vibration can still make the load creep.")
    )
    DERATED = Words(_("The motor's continuous torque is reduced to {percent} percent."))
    MOTOR_TOO_HOT = Words(
        _(
            "The motor's continuous torque is reduced to {percent} percent. Enter the highest "
            "ambient temperature that its maker allows with such a reduction."
        ),
        asks=("motor_ambient_max_c",),
    )
    MOTOR_TOO_HIGH = Words(
        _(
            "The motor's continuous torque is reduced to {percent} percent. Enter the highest "
            "altitude that its maker allows with such a reduction."
        ),
        asks=("motor_altitude_max_m",),
    )
    BEYOND_DERATING = Words(
        _(
            "Gearfit calculates derating only up to {allowed}. Ask the motor's maker for the "
            "continuous torque at this altitude."
        )
    )
    GEARMOTOR_NOT_DERATED = Words(
        _(
            "The gearmotor's ratings apply up to {allowed}. Ask the maker how much power the "
            "motor can give beyond that."
        )
    )
    ABOVE_ALTITUDE = Words(
        _("The catalog allows this unit up to {allowed}. Ask the maker about a higher site."),
        asks=("altitude_m",),
        for_the_maker=True,
    )
    ALTITUDE_UNPUBLISHED = Words(
        _("Our data has no altitude limit for this unit, so {allowed} is assumed. Ask the maker."),
        asks=("altitude_m",),
        for_the_maker=True,
    )
    RUNS_CONTINUOUSLY = Words(
        _(
            "The catalog asks you to consult the maker on continuous running, which we assume "
            "starts at {allowed}. Ask whether the unit stays cool enough at {speed} r/min input."
        )
    )
    STROKE_NEAR_BACKLASH = Words(
        _(
            "The shortest reversing stroke is {stroke}° at the output. We assume that a stroke "
            "must be at least {times} times the backlash, and this one is shorter. Enter the "
            "lost motion that you can accept."
        ),
        asks=("max_lost_motion_deg",),
    )
    STROKE_WITHIN_BACKLASH = Words(
        _("The shortest reversing stroke is smaller than the backlash, so the load may not move.")
    )
    STROKE_BACKLASH_UNKNOWN = Words(
        _(
            "The shortest reversing stroke is only {stroke}°, and our data has no backlash for "
            "this unit. Ask the maker whether it is below {most} arcmin."
        )
    )
    INPUTS_DISAGREE = Words(
        _(
            "Your load inertia of {inertia} kg·m² needs {needed} N·m in a ramp, but your torques "
            "give only {typed} N·m. Which is right? Correct the inertia or the torques."
        ),
        asks=("load_inertia_kgm2", "accel_nm", "brake_nm"),
    )
    NEEDS_RESISTOR = Words(
        _("The amplifier needs an external braking resistor that absorbs {resistor} W.")
    )
    BEYOND_RESISTORS = Words(
        _(
            "The amplifier needs a braking resistor of {resistor} W, and our data has none that "
            "large for it. Enter the power of the resistor that you will use."
        ),
        asks=("resistor_w",),
    )
    ANY_AMPLIFIER = Words(
        _(
            "The amplifier is unknown. It must absorb {joules} J in each cycle, which is a mean "
            "power of {resistor} W."
        )
    )
    AMPLIFIER_MATTERS = Words(
        _(
            "The amplifier is unknown. It must absorb {joules} J in each cycle, which is a mean "
            "power of {resistor} W. Enter the power of its braking resistor."
        ),
        asks=("resistor_w",),
    )
    RATED_TORQUE_TOO_LARGE = Words(_FAR_TOO_LARGE, asks=("motor_rated_torque_nm",))
    PEAK_TORQUE_TOO_LARGE = Words(_FAR_TOO_LARGE, asks=("motor_peak_torque_nm",))
    MAX_SPEED_TOO_LARGE = Words(_FAR_TOO_LARGE, asks=("motor_max_speed_rpm",))
    ROTOR_TOO_LARGE = Words(_FAR_TOO_LARGE, asks=("motor_rotor_inertia_kgcm2",))
    INERTIA_RATIO_TOO_LARGE = Words(_FAR_TOO_LARGE, asks=("motor_allowed_inertia_ratio",))
    BRAKE_TOO_LARGE = Words(_FAR_TOO_LARGE, asks=("motor_brake_torque_nm",))

    @cached_property
    def words(self) -> Words:
        return next(words for words in _DECLARED if words.value == self.value)
