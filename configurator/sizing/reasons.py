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


class Reason(StrEnum):
    WITHIN = Words(_("Within the limit."))
    EXCEEDED = Words(_("Over the limit by {excess} ({excess_share})."))
    NOT_JUDGED = Words(_("For information: there is no limit to judge it by."))
    NO_FIGURE = Words(_("The catalog has no figure for this. Ask the maker."))
    NO_FACTOR = Words(
        _("The catalog has no factor for these conditions. Ask the maker."), asks=("radial_factor",)
    )
    DOUBTFUL_RATING = Words(_("This rating looks misprinted in the catalog. Ask the maker."))
    NO_RATING_AT_SPEED = Words(_("No rating is printed above {allowed}. Ask the maker."))
    ASK_ABOVE_SPEED = Words(_("Above {allowed} the maker asks to be consulted."))
    OUTBOARD_LOAD = Words(
        _(
            "The rating holds at mid-shaft, and we have no factor for a load further out. Ask "
            "the maker."
        ),
        asks=("radial_offset_mm",),
        for_the_maker=True,
    )
    PAST_SHAFT_END = Words(_("The load acts beyond the end of the output shaft."))
    COMBINED_LOADS = Words(
        _(
            "Each rating holds with the other load at zero, and together they come to {share}. "
            "Ask the maker."
        ),
        asks=("support",),
        for_the_maker=True,
    )
    WITHIN_PEAK_RATING = Words(_("No emergency rating is printed, but this is within the peak."))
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
        _("The maker prints no range, and this is outside the one we assume. Ask the maker."),
        asks=("ambient_c",),
        for_the_maker=True,
    )
    STANDARD_COMBINATION = Words(_("The catalog lists this combination."))
    NON_STANDARD = Words(_("This is not a standard combination. Ask the maker to confirm it."))
    FLANGE_CODE_DOUBTED = Words(_("The catalog's flange code for this motor is in doubt."))
    ADAPTER_MATCHES = Words(_("The motor is listed; bolt circle, pilot and shaft all match."))
    BOLT_CIRCLE_MATCHES = Words(_("The motor is listed and its bolt circle matches."))
    MOTOR_NOT_LISTED = Words(_("The maker does not list this motor. Confirm the adapter."))
    NO_ADAPTER_DRAWING = Words(_("No adapter is drawn for this size. Confirm the adapter."))
    ADAPTER_DIFFERS = Words(
        _("The standard adapter does not match this motor. Ask the maker for one that does.")
    )
    INERTIA_LEFT_OUT = Words(
        _("Within the limit, leaving out the rotor or reducer inertia, which is unknown.")
    )
    INERTIA_COULD_TIP = Words(
        _(
            "At {share} of the limit without the rotor or reducer inertia, which is unknown. "
            "The motor's data sheet has the rotor inertia."
        ),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    RAMPS_NEED_INERTIA = Words(
        _(
            "With ramps this short a heavy rotor would fail, and this one's inertia is "
            "unknown. Check it in the motor's data sheet."
        ),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    NO_INERTIA = Words(
        _("This needs the load, reducer and rotor inertias, and one is unknown."),
        asks=("load_inertia_kgm2",),
    )
    WITHIN_RATED = Words(_("The motor's maximum is unknown, but this is within its rated figure."))
    MOTOR_LIMIT_UNKNOWN = Words(
        _(
            "Above the rated figure, and the motor's maximum is unknown: {allowed} is an "
            "assumption. Check the motor's data sheet."
        )
    )
    ASSUMED_LIMIT_EXCEEDED = Words(
        _(
            "Over an assumed maximum of {allowed} by {excess} ({excess_share}). The motor's "
            "data sheet may allow more."
        )
    )
    ASK_LOAD_CLASS = Words(_("The catalog gives this machine no load class. Ask the maker."))
    BEYOND_TABLE = Words(
        _("The conditions lie outside the maker's table of factors. Ask the maker.")
    )
    NO_LOAD_INERTIA = Words(
        _("This needs the load's inertia. Enter it."), asks=("load_inertia_kgm2",)
    )
    GEARS_COULD_TIP = Words(
        _("The reducer's inertia is unknown, and could take this over the limit."),
        asks=("reducer_inertia_kgm2", "motor_allowed_inertia_ratio"),
    )
    OVER_AT_ASKED_SPEED = Words(
        _("Worked out at the speed that you asked for, the torque is over the limit.")
    )
    OVER_WITH_FACTOR = Words(_("With the load factor it would be over the limit. Ask the maker."))
    MOUNTING_NOT_KNOWN = Words(
        _("Our data does not show this mounting for this unit. Ask the maker.")
    )
    SPEED_DIFFERS = Words(
        _("The speed is more than {allowed} off what you asked for. Check that it will do.")
    )
    OTHER_LOAD_POSITION = Words(_("We have no rating for a load at this position. Ask the maker."))
    CANNOT_START = Words(_("The motor cannot start this load: its torque is too low."))
    CANNOT_STOP = Words(_("The brake cannot stop this load: its torque is too low."))
    SUPPORT_NOT_GIVEN = Words(
        _(
            "This counts only if the mechanism hangs on the output shaft. Say whether it does, "
            "or has its own bearings."
        ),
        asks=("support",),
    )
    COPIED_LOAD = Words(
        _(
            "This shaft load came with torques that have been edited since. Accept it, or "
            "enter yours."
        )
    )
    COPIED_INERTIA = Words(
        _(
            "The load inertia came with torques that have been edited since. Accept it, or "
            "enter yours."
        ),
        asks=("load_inertia_kgm2",),
    )
    NO_PEAK_CURVE = Words(
        _(
            "Within the peak figure, but the curve is unknown, and at {speed} r/min only "
            "{allowed} is assumed to be sure. Enter the speed up to which the peak torque "
            "holds."
        ),
        asks=("motor_peak_holds_to_rpm", "motor_peak_at_max_speed_nm"),
    )
    NO_CONTINUOUS_CURVE = Words(
        _(
            "Above rated speed the curve is unknown, and at {speed} r/min only {allowed} is "
            "assumed to be sure. Enter the continuous torque at maximum speed."
        ),
        asks=("motor_continuous_at_max_speed_nm",),
    )
    RATED_TORQUE_DOUBTED = Words(
        _(
            "This motor's rated torque is computed, and only {allowed} is sure. Enter its "
            "rated torque."
        ),
        asks=("motor_rated_torque_nm",),
    )
    SHORT_OVERLOAD = Words(
        _(
            "The worst {seconds} s, an assumed window, are above the continuous torque. Check "
            "the time that the drive's overload curve allows at {share}."
        ),
        asks=("overload_percent",),
    )
    LONG_OVERLOAD = Words(
        _(
            "The worst {seconds} s, an assumed window, are above the continuous torque: it "
            "overheats."
        )
    )
    LONG_AT_HIGH_TORQUE = Words(
        _(
            "The torque stays above {times} times rated for more than an assumed {allowed}. "
            "Check the time that the drive's overload curve allows."
        ),
        asks=("peak_time_s",),
    )
    WITHIN_ASSUMED_RATIO = Words(_("The maker's limit is unknown; this is within an assumed one."))
    OVER_ASSUMED_RATIO = Words(
        _("Above an assumed limit of {allowed}. Enter the inertia ratio that the maker allows."),
        asks=("motor_allowed_inertia_ratio",),
    )
    FAR_OVER_ASSUMED_RATIO = Words(
        _("The maker's limit is unknown, and this is above {most}, the most that we assume of any.")
    )
    OVER_MAKERS_RATIO = Words(
        _(
            "Above the maker's {allowed}. Up to an assumed {most}, a maker may allow it with a "
            "braking resistor: ask, and enter the highest inertia ratio agreed."
        ),
        asks=("max_inertia_ratio",),
    )
    FAR_OVER_MAKERS_RATIO = Words(
        _("Above the maker's {allowed}, and beyond the {most} that we assume could be agreed.")
    )
    LIGHTEST_ROTOR_HOLDS = Words(
        _(
            "The rotor inertia is unknown. This figure assumes the lightest plausible rotor, "
            "and holds."
        )
    )
    ROTOR_UNKNOWN = Words(
        _(
            "The rotor inertia is unknown. It holds with {rotor} × 10⁻⁴ kg·m² or more: see the "
            "data sheet."
        ),
        asks=("motor_rotor_inertia_kgcm2",),
    )
    HEAVIEST_ROTOR_FAILS = Words(
        _(
            "The rotor inertia is unknown. This figure assumes the heaviest plausible rotor, "
            "and is still above {most}."
        )
    )
    INERTIA_ESTIMATED = Words(
        _(
            "The load inertia is only estimated from the torques, at up to {fitted_at_most} "
            "kg·m², and that is over the limit. Enter the load inertia."
        ),
        asks=("load_inertia_kgm2",),
    )
    NOTHING_HELD = Words(_("The duty holds no torque at rest."))
    HOLDING_UNKNOWN = Words(
        _(
            "No torque at rest is given. If the running torque hangs on the brake, it needs "
            "{needed} N·m: enter the holding torque."
        ),
        asks=("dwell_nm", "dwell_s"),
    )
    LONG_REGENERATION = Words(
        _(
            "In the worst {seconds} s, an assumed window, the resistor takes {resistor} W. "
            "Check its rating for that time."
        ),
        asks=("resistor_w",),
    )
    BRAKE_UNKNOWN = Words(
        _("The brake's torque is unknown. It holds with {needed} N·m or more: see the data sheet."),
        asks=("motor_brake_torque_nm",),
    )
    AMPLIFIER_UNKNOWN = Words(
        _("Enter both the amplifier's capacitor energy and its resistor power."),
        asks=("capacitor_j", "resistor_w"),
    )
    RESISTOR_TOO_SMALL = Words(_("The amplifier needs a braking resistor of up to {resistor} W."))
    MOTOR_SIZES_UNKNOWN = Words(
        _(
            "The motor's pilot or shaft is not in our data. It must have a pilot of Ø{pilot} "
            "mm and a shaft of Ø{shaft} mm: enter yours."
        ),
        asks=("motor_pilot_mm", "motor_shaft_mm"),
    )
    NO_TILTING_RATING = Words(
        _(
            "The catalog rates no tilting moment. Ask the maker for one of {needed} N·m or "
            "more, or give the load its own bearings."
        ),
        asks=("support",),
        for_the_maker=True,
    )
    NO_BACKLASH_FIGURE = Words(
        _(
            "Our data has no backlash for this unit. It holds with up to {most} arcmin: ask "
            "the maker."
        )
    )
    NO_LEVER = Words(
        _("A tolerance in mm needs the radius at which it counts. Enter that."),
        asks=("lost_motion_radius_mm",),
    )
    NO_SHOCK_FACTOR = Words(
        _(
            "Our data has no load factor for shock in this series. It holds with up to {room}: "
            "ask the maker for theirs."
        )
    )
    NO_CYCLE_FACTOR = Words(
        _("The maker's table ends below {starts} starts an hour. Ask for the cycle factor.")
    )
    FAST_IN_CYCLES = Words(
        _(
            "Above the rated input speed, which a cyclic duty may allow. Ask the maker for the "
            "mean input speed allowed when running {cyclic_percent} percent of the time."
        )
    )
    WITHIN_RANGES = Words(_("Bolt circle, pilot and shaft are all within the unit's ranges."))
    SHAFT_NOT_TAKEN = Words(_("The clamp does not take a shaft of Ø{shaft} mm."))
    MOTOR_SHAFT_UNKNOWN = Words(
        _("The motor's shaft is not in our data. The clamp takes up to Ø{clamp} mm: enter yours."),
        asks=("motor_shaft_mm", "motor_pilot_mm"),
    )
    MOTOR_PILOT_UNKNOWN = Words(
        _("The motor's pilot is not in our data: enter yours."), asks=("motor_pilot_mm",)
    )
    MOTOR_BOLT_CIRCLE_UNKNOWN = Words(
        _("The motor's bolt circle is not in our data. Check it against the unit's range.")
    )
    NO_CLAMP_SIZE = Words(
        _("Our data has no clamp size for this unit. Ask the maker whether it takes Ø{shaft} mm.")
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
        _("The Buddybox catalog that we have ends at {largest} kW. Ask the maker.")
    )

    @cached_property
    def words(self) -> Words:
        return next(words for words in _DECLARED if words.value == self.value)
