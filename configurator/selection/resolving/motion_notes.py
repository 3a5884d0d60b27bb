"""What must be said of a mechanism's motion: how it was worked out, and what it leaves out."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from configurator.selection.axis.mechanism_inputs import PARAMETERS
from configurator.selection.units import unit_in
from configurator.sizing.figures import figure, plain
from configurator.sizing.mechanisms import Cart, G, Hoist, Rotary
from configurator.sizing.mechanisms.base import OWN
from configurator.sizing.motion.cam_table import Fitted
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.strokes import Stroke
from configurator.sizing.motion.winding import LONG_RUN_S, Winding

# Of a cam table's peak acceleration.
UNCERTAIN, NOTABLE_RISE = 0.04, 0.01
# Rubber on a dry floor has more, and steel on a rail far less.
USUAL_GRIP = 0.5


def assumptions(motion: Motion) -> Iterator[str]:
    stroke = motion.strokes[0]
    yield from losses(motion)
    if stroke.cam:
        yield _smoothing(stroke.cam, "mm" if motion.model.radius_m else "°")
    if stroke.cam and stroke.cam.raised > NOTABLE_RISE:
        text = _(
            "A spline rounds sudden changes of acceleration. To make up for this, the cam table's "
            "acceleration was raised by up to %s %%. More rows and more decimals reduce this "
            "figure."
        )
        yield text % math.ceil(100 * stroke.cam.raised)
    if motion.duty.slicing:
        yield _(
            "Curves are calculated in small steps. "
            "The formulas show each stroke with its mean torque."
        )
    if isinstance(motion, Winding):
        yield _("Each check is shown at its worst diameter, from the core to the full roll.")
        if any(move.speed_m_s for move in motion.moves):
            yield _(
                "At every diameter, the unit must pass for a start, an assumed run of %s s and a "
                "stop."
            ) % plain(LONG_RUN_S)
    if motion.mechanism.drives > 1:
        yield _(
            "The driven wheels are assumed to share the torque equally. "
            "This selection is for one wheel."
        )


def losses(motion: Motion) -> Iterator[str]:
    mechanism = motion.mechanism
    figures = {
        "guide": f"μ = {plain(getattr(mechanism, mechanism.friction_field, 0))}",
        "transmission": f"η = {plain(mechanism.efficiency)}",
    }
    named = [
        " ".join((_(PARAMETERS[name].options[option].label), text))
        for name, text in figures.items()
        if (option := getattr(mechanism, name, OWN)) != OWN
    ]
    if named:
        yield _("Typical values are assumed for: %s. Enter your own figures if you know them.") % _(
            ", "
        ).join(named)
    if not mechanism.counts_friction:
        yield no_friction()


def no_friction() -> str:
    return _("No friction was entered, so none is included. A real machine needs more torque.")


def warnings(motion: Motion, units: str) -> Iterator[str]:
    mechanism, stroke = motion.mechanism, motion.strokes[0]
    if isinstance(mechanism, Hoist) and mechanism.counterweight_kg and len(motion.moves) == 1:
        yield _(
            "With a counterweight, an empty hook can need more torque than a loaded one. "
            "Check that case too."
        )
    carriers = (one.mechanism for one in motion.strokes if isinstance(one.mechanism, Rotary))
    if unbalance := max((carrier.unbalance_nm for carrier in carriers), default=0):
        unit = unit_in(units, "N·m")
        text = _(
            "The payload's inertia is included, but its weight is not. This assumes a vertical "
            "axis of rotation or a balanced payload. Otherwise the weight adds a torque of up to "
            "%s, so choose the swing arm instead. The payload's load on the output shaft is not "
            "estimated."
        )
        yield text % f"{figure(unit.shown(unbalance))} {unit.label}"
    if left_over := motion.left_over_rad:
        apart = f"{figure(abs(math.degrees(left_over)))}°"
        if radius := motion.model.radius_m:
            unit = unit_in(units, "mm")
            apart = f"{figure(unit.shown(abs(left_over) * radius.value * 1000))} {unit.label}"
        text = _(
            "The cycle ends %s from its starting position. "
            "Add the return move, so that it is checked too."
        )
        if motion.round_trip:
            text = _(
                "The cycle ends %s from its starting position. Gearfit assumes that the load "
                "returns by the same moves in reverse. If it returns differently, add that move."
            )
        yield text % apart
    if stroke.move.profile == "steady":
        yield _("The crank turns steadily, so its start and its stop are not checked.")
    if stroke.cam and stroke.cam.never_stops:
        yield _("The cam table never comes to rest, so a start and a stop are not checked.")
    if stroke.cam and stroke.cam.uncertainty > UNCERTAIN:
        text = _(
            "Rounding or noise in the cam table makes its torques uncertain by about %s %%. "
            "Use more decimals, or leave that much room to spare."
        )
        yield text % math.ceil(100 * stroke.cam.uncertainty)
    if (grip := needed_grip(motion)) > USUAL_GRIP:
        text = _(
            "A driven wheel slips unless its friction coefficient with the floor is at least %s. "
            "Check the coefficient, drive more wheels, or lengthen the ramps."
        )
        yield text % figure(grip, 2)


def needed_grip(motion: Motion) -> float:
    """The friction coefficient that a cart's driven wheel needs. 0 for any other mechanism."""
    return max(map(_grip, motion.strokes)) if isinstance(motion.mechanism, Cart) else 0


def _grip(stroke: Stroke) -> float:
    cart = stroke.mechanism
    assert isinstance(cart, Cart)
    weight = cart.mass_kg * G * max(math.cos(math.radians(cart.incline_deg)), 0.01) / cart.wheels
    return float(abs(stroke.carried_nm).max()) / (cart.wheel_diameter_mm / 2000) / weight


def _smoothing(cam: Fitted, unit: str) -> str:
    if not cam.deviation:
        return _("The cam table is differentiated by a periodic cubic spline, with no smoothing.")
    text = _(
        "The cam table is differentiated by a periodic cubic spline. "
        "Smoothing removes only rounding or noise: no position moves by more than %s."
    )
    return text % f"{figure(cam.deviation, 2)} {unit}"
