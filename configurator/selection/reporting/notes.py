"""What a reader must know beside a verdict: assumptions, cautions and what went unchecked."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.models import Motor, Unit
from configurator.selection.engine.candidates import Candidate
from configurator.selection.reporting.wording import percent, unchecked_names
from configurator.selection.resolving.deriving import speed_jump_warnings
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.bounds import KGM2_PER_KGCM2
from configurator.sizing.checks import ROUNDING_NOISE, within
from configurator.sizing.figures import figure, plain
from configurator.sizing.servo.inertia_fit import fitted_inertia

_MARKS = {
    "limit_mean_torque": gettext_lazy(
        "Catalog mark ●: this motor can overload the reducer. Keep the mean torque within the "
        "rated torque."
    ),
    "check_peak_torque": gettext_lazy(
        "Catalog mark □: check the torque at start and stop against the peak rating."
    ),
    "check_no_load_torque": gettext_lazy(
        "Catalog mark △: the no-load torque is large for this motor, and larger at start-up."
    ),
    "unknown": gettext_lazy(
        "The catalog's marks for this combination could not be read. "
        "Check them in the catalog before ordering."
    ),
}
# By the detail with which a procedure's check says that it assumed a figure.
_ASSUMED = {
    "assumed_exponent": gettext_lazy(
        "The exponent of the mean torque is assumed to be %s. The maker's value is not in our data."
    ),
    "assumed_cycle_factor": gettext_lazy(
        "The cycle factor, %s, is from an assumed table. The maker's table is not in our data."
    ),
    "assumed_lever": gettext_lazy(
        "The maker's factor for a load beyond mid-shaft is not in our data. The radial rating is "
        "reduced as if the bearings were %s mm from mid-shaft."
    ),
    "assumed_brake_factor": gettext_lazy(
        "The brake's torque is unknown. For a brake stop it is assumed to be %s times the motor's "
        "rated torque."
    ),
    "assumed_load_factor": gettext_lazy(
        "The maker's load factor for shock is not in our data. "
        "A check passes only if it would also pass with an assumed factor of %s."
    ),
}


def cautions(catalog: Catalog, pair: Pair) -> list[str]:
    texts = [*filter(None, (unit_discontinued(pair.unit), motor_discontinued(pair.motor)))]
    texts += [str(_MARKS[mark]) for mark in pair.marks if mark in _MARKS]
    if pair.by_dimensions:
        texts.append(
            _(
                "State the motor model in your order, because the adapter and any bushing are made "
                "for it. The motor's shaft length is not checked."
            )
        )
    texts += [
        caution.text
        for caution in catalog.cautions
        if caution.series_id == pair.series.pk and caution.maker_id in (None, pair.motor.maker_id)
    ]
    texts += filter(
        None,
        (
            pair.motor.note,
            pair.unit.note,
            pair.adapter.note if pair.adapter else "",
            *(row.note for row in pair.ratings),
        ),
    )
    return list(dict.fromkeys(texts))


def all_cautions(catalog: Catalog, candidate: Candidate) -> list[str]:
    """About the load, the pairing, and from the catalog."""
    limit = filter(None, [torque_limit_text(catalog, candidate)])
    pair = candidate.pair
    printed = catalog.remembered((cautions, pair), lambda: cautions(catalog, pair))
    return [*candidate.request.cautions(), *limit, *printed]


def torque_limit_percent(catalog: Catalog, candidate: Candidate) -> int | None:
    """Of the motor's rated torque, where its peak could break the reducer in a jam."""
    motor, reducer = candidate.motor_figures, candidate.pair.reducer
    rating = rated.allowed if (rated := candidate.find("peak_torque")) else None
    gain = reducer.ratio * (candidate.request.conditions.efficiency or reducer.efficiency)
    peak = (
        motor.peak_torque_nm or motor.rated_torque_nm * catalog.motor_assumptions.peak_torque_factor
    )
    if rating is None or within(peak * gain, rating):
        return None
    return math.floor(100 * rating / gain / motor.rated_torque_nm + ROUNDING_NOISE)


def torque_limit_text(catalog: Catalog, candidate: Candidate) -> str:
    if (limit := torque_limit_percent(catalog, candidate)) is None:
        return ""
    motor = candidate.motor_figures
    text = (
        _(
            "If the machine jams, this motor can break the reducer. "
            "Set the amplifier's torque limit to %s %% of rated torque."
        )
        if motor.peak_torque_nm
        else _(
            "If the machine jams, this motor's assumed peak torque may break the reducer. "
            "Set the amplifier's torque limit to %s %% of rated torque."
        )
    ) % limit
    needed = 100 * candidate.check("motor_peak_torque").details["highest"] / motor.rated_torque_nm
    if needed > limit and not candidate.fails:
        text += " " + _(
            "The duty itself needs %s %%, so this limit would make its ramps longer."
        ) % math.ceil(needed)
    return text


def motor_discontinued(motor: Motor) -> str:
    return _discontinued(motor, motor.successor) if motor.retired else ""


def unit_discontinued(unit: Unit) -> str:
    successor = unit.successor or unit.frame.series.successor
    return _discontinued(unit, successor) if unit.discontinued else ""


def _discontinued(item: object, successor: object) -> str:
    if successor is None:
        return _("%s is discontinued.") % item
    return _("%(item)s is discontinued. Its successor is %(successor)s.") % {
        "item": item,
        "successor": successor,
    }


def unchecked(candidate: Candidate) -> list[str]:
    return unchecked_names(candidate.checks, "servo")


def assumptions(candidate: Candidate) -> list[str]:
    return [*_about_the_duty(candidate), *_about_the_reducer(candidate), *_about_motor(candidate)]


def all_assumptions(catalog: Catalog, candidate: Candidate) -> list[str]:
    """With where the motor's figures came from."""
    pair, request, given = candidate.pair, candidate.request, candidate.request.conditions

    def about_the_pair() -> list[str]:
        return [*_about_the_reducer(candidate), *_about_motor(candidate), *_origin_of(pair.motor)]

    typed = request.data_sheet or request.flange or given.efficiency or given.radial_offset_mm
    key = about_the_pair.__name__, pair, given.brake
    own = about_the_pair() if typed else catalog.remembered(key, about_the_pair)
    return [*_about_the_duty(candidate), *own]


def _origin_of(motor: Motor) -> list[str]:
    said = " ".join(filter(None, (motor.figures_origin, motor.figures_note)))
    return [_("Motor figures: %s") % said] if said else []


def _about_the_duty(candidate: Candidate) -> Iterator[str]:
    pair, conditions = candidate.pair, candidate.request.conditions
    yield from (remarks := candidate.request.remarks())
    if not remarks:  # a request that was not resolved from an axis has none
        yield from speed_jump_warnings(candidate.duty)
    if candidate.duty.load_inertia_kgm2 is None and (fit := fitted_inertia(candidate.duty)):
        text = _(
            "The load inertia, %s kg·m², is estimated from the acceleration and braking torques."
        )
        yield text % figure(fit.kgm2)
    for check in candidate.reducer.checks:
        yield from (_ASSUMED[key] % plain(x) for key, x in check.details.items() if key in _ASSUMED)
    if (recorded := conditions.recorded_with) and recorded[0] == pair.reducer.ratio:
        yield _(
            "The trace was recorded on this motor at this ratio. Its torques are used as they are, "
            "and no losses or rotor torque are added."
        )
    band = pair.reducer.rules.load_factor_band(conditions)
    if band and band.lowest_factor not in (None, band.factor) and not conditions.shock_factor:
        yield _("The load factor %s is the top of the maker's range.") % plain(band.factor)
    if pair.ratings and pair.ratings[-1].motor_power_w:
        rated_at = pair.ratings[-1].input_speed_rpm
        if not within(candidate.duty.mean_speed_rpm * pair.reducer.ratio, rated_at):
            yield _("The ratings are for %s r/min, but the mean input speed is higher.") % plain(
                rated_at
            )


def _about_the_reducer(candidate: Candidate) -> Iterator[str]:
    pair, conditions = candidate.pair, candidate.request.conditions
    reducer = pair.reducer
    # A figure that an admin's sheet leaves out may well be in print.
    entered = pair.by_dimensions
    if conditions.efficiency:
        yield _("The reducer's efficiency is your figure, %s.") % percent(conditions.efficiency)
    elif pair.unit.efficiency is None:
        yield (
            _("The reducer's efficiency is not in our data; %s is assumed.")
            if entered
            else _("The reducer's efficiency is not published; %s is assumed.")
        ) % percent(reducer.efficiency)
    if reducer.no_load_torque_nm is None:
        yield (
            _("The no-load torque is not in our data, and is left out.")
            if entered
            else _("The no-load torque is not published, and is left out.")
        )
    if reducer.inertia_kgm2 is None:
        yield _("The reducer's inertia is unknown, and is left out.")
    elif pair.inertia_estimated:
        yield _("The reducer's inertia, %s × 10⁻⁴ kg·m², is an estimate.") % plain(
            reducer.inertia_kgm2 / KGM2_PER_KGCM2
        )
    if reducer.shaft and conditions.radial_n and conditions.radial_offset_mm:
        yield _(
            "The radial load rating is reduced for the offset by our own rule, not the maker's."
        )
    if reducer.rules.ambient_assumed and reducer.rules.ambient_c:
        lowest, highest = reducer.rules.ambient_c
        yield (
            _("No ambient range is in our data; %(lowest)s to %(highest)s °C is assumed.")
            if entered
            else _("The maker prints no ambient range; %(lowest)s to %(highest)s °C is assumed.")
        ) % {
            "lowest": lowest,
            "highest": highest,
        }


def _about_motor(candidate: Candidate) -> Iterator[str]:
    sheet, figures = candidate.request.data_sheet, candidate.motor_figures
    if sheet or candidate.request.flange:
        yield _("Your data sheet figures replace the catalog's for this motor.")
    computed = candidate.pair.motor.rated_torque_from == Motor.TorqueOrigin.COMPUTED
    if computed and "rated_torque_nm" not in sheet:
        yield _("The motor's rated torque is computed from its power and speed.")
    brake = candidate.request.conditions.brake
    if figures.amplifier and figures.amplifier.capacitor_j is None:
        yield _("Our data has no capacitor energy for the standard amplifier, so none is counted.")
    if figures.rotor_kgm2(brake=brake) is None:
        yield _("The motor's rotor inertia is unknown, and is left out.")
    elif brake and figures.rotor_inertia_with_brake_kgm2 is None:
        yield _("The brake's inertia is unknown, and is left out.")
