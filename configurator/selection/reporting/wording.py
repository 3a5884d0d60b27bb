"""Checks, statuses and reasons in words."""

from functools import cache

from django.utils.translation import get_language, override, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from configurator.selection.units import unit_in
from configurator.sizing.checks import Check, Reason, Status
from configurator.sizing.figures import figure

STATUS_LABELS = {
    Status.PASS: pgettext_lazy("verdict", "Pass"),
    Status.CONFIRM: pgettext_lazy("verdict", "Confirm"),
    Status.FAIL: pgettext_lazy("verdict", "Fail"),
}

# Each check's name, and what the symbols of its formula stand for.
CHECKS = {
    "mean_torque": (
        _("Mean load torque"),
        _("t time, n mean output speed and T torque of each running segment; f load factor."),
    ),
    "peak_torque": (_("Peak torque"), _("The largest torque in the cycle, dwells included.")),
    "input_speed": (_("Highest input speed"), _("n output speed; i ratio.")),
    "mean_input_speed": (
        _("Mean input speed"),
        _("t time and n mean output speed of each running segment; i ratio."),
    ),
    "radial_load": (
        _("Radial load"),
        _(
            "Fr radial load; f0 overhung load factor; a bearing span; b bearing to mid-shaft; "
            "x offset from mid-shaft."
        ),
    ),
    "thrust_load": (_("Thrust load"), _("Fa load along the output shaft.")),
    "combined_load": (
        _("Radial and thrust together"),
        _("Each load as a share of its rating, added up."),
    ),
    "emergency_torque": (_("Emergency torque"), _("Te torque in an emergency stop or a crash.")),
    "bearing_life": (
        _("Bearing life"),
        _(
            "Wr radial load with its factor; a bearing span; b bearing to mid-shaft; x offset; "
            "R bearing reaction; Cr bearing rating; n mean output speed. The shorter life counts."
        ),
    ),
    "ambient": (_("Ambient temperature"), ""),
    "mounting": (
        _("Motor mounting"),
        _("Motor against adapter: LA bolt circle, LB pilot, d shaft. A question mark is unknown."),
    ),
    "motor_rms_torque": (
        _("Motor RMS torque"),
        _(
            "TM motor torque in each segment: load torque through ratio and efficiency, plus "
            "no-load torque, plus inertia × acceleration. Above rated speed the rated torque "
            "falls at constant power."
        ),
    ),
    "motor_peak_torque": (
        _("Motor peak torque"),
        _(
            "TM motor torque in each segment: load torque through ratio and efficiency, plus "
            "no-load torque, plus inertia × acceleration."
        ),
    ),
    "motor_speed": (_("Motor speed"), _("n output speed; i ratio.")),
    "inertia_ratio": (
        _("Inertia ratio"),
        _("JL load, JR reducer and JM rotor inertia in kg·m²; i ratio."),
    ),
    "output_torque": (_("Output torque"), _("P load power; n motor speed; i ratio.")),
    "service_factor": (
        _("Service factor"),
        _(
            "f load factor: by load class and hours (B8), or by starts and inertia class (B10). "
            "The larger governs."
        ),
    ),
    "output_speed": (
        _("Output speed error"),
        _("i ratio wanted; n output speed of this unit. The limit is our own."),
    ),
    "duty_rate": (_("Duty rate (ED)"), _("Running time over a cycle of ten minutes at most.")),
    "installation": (_("Mounting"), ""),
    "motor_power": (_("Motor power"), ""),
    "motor_thermal": (
        _("Motor heating (C × Z)"),
        _(
            "JM motor and JL driven inertia at the motor; nr starts and ni inchings in a cycle of "
            "ta running and tb at rest."
        ),
    ),
    "brake_work": (
        _("Brake work"),
        _("ΣJ all inertia, ω speed, TB brake torque and TL load torque, all at the motor."),
    ),
    "starting_time": (
        _("Starting time"),
        _(
            "Ts starting, Tm breakdown, TL load and Ta mean accelerating torque; ΣJ all inertia; "
            "n speed. The GD² line is in kgf·m² and kgf·m."
        ),
    ),
}

_REASONS = {
    Reason.WITHIN: _("Within the limit."),
    Reason.EXCEEDED: _("Over the limit by {excess} ({excess_share})."),
    Reason.NOT_JUDGED: _("For information: there is no limit to judge it by."),
    Reason.NO_FIGURE: _("The catalog has no figure for this. Ask the maker."),
    Reason.NO_FACTOR: _("The catalog has no factor for these conditions. Ask the maker."),
    Reason.DOUBTFUL_RATING: _("This rating looks misprinted in the catalog. Ask the maker."),
    Reason.NO_RATING_AT_SPEED: _("No rating is printed above {allowed}. Ask the maker."),
    Reason.ASK_ABOVE_SPEED: _("Above {allowed} the maker asks to be consulted."),
    Reason.OUTBOARD_LOAD: _(
        "The rating holds at mid-shaft, and we have no factor for a load further out. "
        "Ask the maker."
    ),
    Reason.PAST_SHAFT_END: _("The load acts beyond the end of the output shaft."),
    Reason.COMBINED_LOADS: _(
        "Each rating holds with the other load at zero, and together they come to {share}. "
        "Ask the maker."
    ),
    Reason.WITHIN_PEAK_RATING: _("No emergency rating is printed, but this is within the peak."),
    Reason.NO_EMERGENCY_RATING: _(
        "This is {excess} above the peak rating, and no emergency rating is printed. Ask the maker."
    ),
    Reason.LIFE_TOO_SHORT: _("The life is {excess} shorter than you asked for."),
    Reason.NO_BEARING_DATA: _("The catalog gives no way to compute this life. Ask the maker."),
    Reason.LIFE_IGNORES_THRUST: _(
        "The maker's formula leaves out thrust, which shortens the life. Ask the maker."
    ),
    Reason.AMBIENT_OUTSIDE: _("Outside the standard range. Ask the maker."),
    Reason.AMBIENT_UNPUBLISHED: _(
        "The maker prints no range, and this is outside the one we assume. Ask the maker."
    ),
    Reason.STANDARD_COMBINATION: _("The catalog lists this combination."),
    Reason.NON_STANDARD: _("This is not a standard combination. Ask the maker to confirm it."),
    Reason.FLANGE_CODE_DOUBTED: _("The catalog's flange code for this motor is in doubt."),
    Reason.ADAPTER_MATCHES: _("The motor is listed; bolt circle, pilot and shaft all match."),
    Reason.BOLT_CIRCLE_MATCHES: _(
        "The motor is listed and its bolt circle matches. Its pilot and shaft are not in our data."
    ),
    Reason.MOTOR_NOT_LISTED: _("The maker does not list this motor. Confirm the adapter."),
    Reason.NO_ADAPTER_DRAWING: _("No adapter is drawn for this size. Confirm the adapter."),
    Reason.ADAPTER_DIFFERS: _(
        "The standard adapter does not match this motor. Ask the maker for one that does."
    ),
    Reason.INERTIA_LEFT_OUT: _(
        "Within the limit, leaving out the rotor or reducer inertia, which is unknown."
    ),
    Reason.INERTIA_COULD_TIP: _(
        "At {share} of the limit without the rotor or reducer inertia, which is unknown. "
        "The motor's data sheet has the rotor inertia."
    ),
    Reason.RAMPS_NEED_INERTIA: _(
        "With ramps this short a heavy rotor would fail, and this one's inertia is unknown. "
        "Check it in the motor's data sheet."
    ),
    Reason.NO_INERTIA: _("This needs the load, reducer and rotor inertias, and one is unknown."),
    Reason.WITHIN_RATED: _("The motor's maximum is unknown, but this is within its rated figure."),
    Reason.MOTOR_LIMIT_UNKNOWN: _(
        "Above the rated figure, and the motor's maximum is unknown: {allowed} is an assumption. "
        "Check the motor's data sheet."
    ),
    Reason.ASSUMED_LIMIT_EXCEEDED: _(
        "Over an assumed maximum of {allowed} by {excess} ({excess_share}). "
        "The motor's data sheet may allow more."
    ),
    Reason.ASK_LOAD_CLASS: _("The catalog gives this machine no load class. Ask the maker."),
    Reason.BEYOND_TABLE: _(
        "The conditions lie outside the maker's table of factors. Ask the maker."
    ),
    Reason.NO_LOAD_INERTIA: _("This needs the load's inertia. Enter it."),
    Reason.GEARS_COULD_TIP: _(
        "The reducer's inertia is unknown, and could take this over the limit."
    ),
    Reason.OVER_AT_ASKED_SPEED: _(
        "Worked out at the speed that you asked for, the torque is over the limit."
    ),
    Reason.OVER_WITH_FACTOR: _("With the load factor it would be over the limit. Ask the maker."),
    Reason.MOUNTING_NOT_KNOWN: _(
        "Our data does not show this mounting for this unit. Ask the maker."
    ),
    Reason.SPEED_DIFFERS: _(
        "The speed is more than {allowed} off what you asked for. Check that it will do."
    ),
    Reason.OTHER_LOAD_POSITION: _("We have no rating for a load at this position. Ask the maker."),
    Reason.CANNOT_START: _("The motor cannot start this load: its torque is too low."),
    Reason.CANNOT_STOP: _("The brake cannot stop this load: its torque is too low."),
    Reason.SUPPORT_NOT_GIVEN: _(
        "This counts only if the mechanism hangs on the output shaft. Say whether it does, or has "
        "its own bearings (conditions.support)."
    ),
    Reason.COPIED_LOAD: _(
        "This shaft load came with torques that have been edited since. Accept it, or enter yours."
    ),
    Reason.COPIED_INERTIA: _(
        "The load inertia came with torques that have been edited since. Accept it, or enter yours."
    ),
}


def with_unit(number: str, unit: str) -> str:
    return f"{number} {unit}".rstrip()


def percent(share: float) -> str:
    """Never rounds a share to 0 % or 100 % unless it is that."""
    value = share * 100
    if abs(value - 100) > 1e-6 and 99.5 <= value <= 100.5:
        return f"{min(value, 99.9) if value < 100 else max(value, 100.1):.1f} %"
    return f"{figure(value, 1)} %" if value < 1 else f"{value:,.0f} %"


def in_units(check: Check, units: str) -> Check:
    unit = unit_in(units, check.unit)
    if unit.is_si:
        return check
    figures = {
        name: unit.shown(value)
        for name in ("required", "allowed", "allowed_from")
        if (value := getattr(check, name)) is not None
    }
    return check._replace(unit=unit.label, **figures)  # type: ignore[arg-type]


@cache
def _reason_in(language: str | None, reason: Reason) -> str:
    with override(language):
        return str(_REASONS[reason])


def reason_text(check: Check, language: str | None = None) -> str:
    """Giving the language spares looking it up for each of many checks."""
    text = _reason_in(language or get_language(), check.reason)
    if check.required is None or not check.allowed or "{" not in text:
        return text
    excess = check.required - check.allowed
    return text.format(
        allowed=with_unit(figure(check.allowed), check.unit),
        excess=with_unit(figure(excess), check.unit),
        excess_share=percent(abs(excess) / check.allowed),
        share=percent(check.required / check.allowed),
    )
