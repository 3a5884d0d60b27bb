"""What would make a failing candidate hold, and how much more a sound one would take.

A remedy is a link that changes only what its text names. Each is checked before it is offered.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.advice.load_changes import (
    OtherSource,
    Scaling,
    payload_scaling,
    ramp_scaling,
    torque_scaling,
)
from configurator.selection.axis.conditions import Support
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.model import Axis
from configurator.selection.engine.candidates import Candidate, Judge, select
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.links.writing import with_changes
from configurator.selection.reporting.reports import power_text
from configurator.selection.reporting.wording import CHECKS, percent
from configurator.selection.resolving.loads import SHAFT_LOADS
from configurator.selection.resolving.resolve import Resolved
from configurator.selection.stock.pairs import Pair
from configurator.sizing.figures import figure

# How far a ramp is stretched, or a load changed, before giving up.
FURTHEST_FACTOR = 100
# Not every longer ramp helps, so factors are tried in steps before the last step is halved.
STEP = 1.6
HALVINGS = 9


class Remedy(NamedTuple):
    kind: str
    text: str
    link: Link
    outcome: Candidate


def remedies(inputs: Inputs, failing: Candidate) -> list[Remedy]:
    return [*_other_duties(inputs, failing), *_other_parts(inputs, failing)]


def _judged(resolved: Resolved, axis: Axis, pair: Pair) -> Candidate | None:
    try:
        return Judge(resolved.catalog, resolved.request_for(axis)).candidate(pair)
    except InputError:
        return None


def _turning_point(turned: Callable[[float], bool]) -> tuple[float, float] | None:
    """The factors just before and just after `turned` first becomes true, going up from 1."""
    low, high = 1.0, STEP
    while not turned(high):
        if high > FURTHEST_FACTOR:
            return None
        low, high = high, high * STEP
    for _halving in range(HALVINGS):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if turned(middle) else (middle, high)
    return low, high


def _other_duties(inputs: Inputs, failing: Candidate) -> Iterator[Remedy]:
    resolved, units = inputs.resolved, inputs.units
    assert resolved
    axis, source = resolved.axis, resolved.axis.source
    lighter = payload_scaling(source, units) or torque_scaling(source)
    tried: list[tuple[str, str, Axis]] = []
    for kind, scaling, exponent in (
        ("ramp", ramp_scaling(source, units), 1),
        ("load", lighter, -1),
    ):
        if scaling and (other := _least_change(resolved, failing.pair, scaling, exponent)):
            text = other.text if kind == "ramp" else _("Lighten the load: %s") % other.text
            tried.append((kind, text, replace(axis, source=other.source)))
    if resolved.derived.estimates.keys() & SHAFT_LOADS:
        supported = replace(axis, conditions=replace(axis.conditions, support=Support.OWN))
        tried.append(("support", _("Give the mechanism its own bearings"), supported))
    for kind, text, changed in tried:
        if (outcome := _judged(resolved, changed, failing.pair)) and not outcome.fails:
            yield Remedy(kind, text, with_changes(inputs.link, axis, changed), outcome)


def _least_change(
    resolved: Resolved, pair: Pair, scaling: Scaling, exponent: int
) -> OtherSource | None:
    def holds(factor: float) -> bool:
        other = replace(resolved.axis, source=scaling(factor**exponent).source)
        outcome = _judged(resolved, other, pair)
        return outcome is not None and not outcome.fails

    point = _turning_point(holds)
    return scaling(point[1] ** exponent) if point else None


def _other_parts(inputs: Inputs, failing: Candidate) -> Iterator[Remedy]:
    catalog, pair, request = inputs.catalog, failing.pair, failing.request

    def naming(kind: str, text: str, other: Candidate, frame: str = "") -> Remedy:
        link = inputs.choices.choosing_pair(other.pair).changed(frame=frame)
        return Remedy(kind, text, link.opening(other.pair.order_code), other)

    def distance(other: Candidate) -> tuple[bool, float]:
        return other.pair.series != pair.series, abs(
            math.log(other.pair.unit.ratio / pair.unit.ratio)
        )

    siblings = select(catalog, replace(request, ratio=None, frame=""))
    holding = (c for c in siblings if not c.fails and c.pair.unit.ratio != pair.unit.ratio)
    if other := min(holding, key=distance, default=None):
        text = _("Ratio 1/%(ratio)s: %(code)s") % _names(other.pair)
        if request.speeds_at_motor:
            text += " " + _("(the output then turns at %s r/min)") % figure(
                other.duty.max_speed_rpm
            )
        yield naming("ratio", text, other)

    frames = [] if inputs.choices.own_motor else catalog.larger_frames(pair)  # it has them all
    larger = map(Judge(catalog, request).candidate, (p for p in frames if not p.discontinued))
    if other := next((c for c in larger if not c.fails), None):
        text = _("A larger frame, non-standard: %(code)s") % _names(other.pair)
        yield naming("frame", text, other, other.pair.unit.frame.code)

    ratio = pair.unit.ratio if request.speeds_at_motor else None
    search = replace(
        request, motor=None, data_sheet={}, ratio=ratio, maker=pair.motor.maker.code or None
    )
    stronger = (c for c in select(catalog, search) if c.pair.motor.power_w > pair.motor.power_w)

    def step_up(other: Candidate) -> tuple[object, ...]:
        motor = other.pair.motor
        return motor.power_w, motor.family != pair.motor.family, distance(other)

    if other := min(stronger, key=step_up, default=None):
        text = _("The next motor, %(motor)s (%(power)s), with %(code)s") % _names(other.pair)
        yield naming("motor", text, other)


def _names(pair: Pair) -> dict[str, object]:
    return {
        "code": pair.order_code,
        "ratio": pair.unit.ratio,
        "motor": pair.motor.model,
        "power": power_text(pair.motor.power_w),
    }


def headroom(inputs: Inputs, sound: Candidate) -> str:
    """How much more load the candidate takes before either verdict gets worse."""
    resolved = inputs.resolved
    assert resolved
    axis, payload = resolved.axis, payload_scaling(resolved.axis.source, inputs.units)

    def heavier(factor: float) -> Candidate | None:
        if payload:
            return _judged(resolved, replace(axis, source=payload(factor).source), sound.pair)
        return Judge(inputs.catalog, resolved.heavier_by(factor)).candidate(sound.pair)

    def worsened(factor: float) -> str:
        """The id of the check that worsens a verdict."""
        after = heavier(factor)
        for old, new in (
            ((sound.reducer, after.reducer), (sound.motor, after.motor)) if after else ()
        ):
            if new.verdict.severity > old.verdict.severity:
                return new.governing.id
        return ""

    point = _turning_point(lambda factor: bool(worsened(factor)))
    if point is None:
        return ""
    low, high = point
    details = {"check": CHECKS[worsened(high)][0], "more": percent(math.floor(low * 100) / 100 - 1)}
    if payload:
        text = _("Room for %(more)s more: up to %(payload)s. Next limit: %(check)s.")
        return text % {**details, "payload": payload(low).text}
    return _("Room for %(more)s more torque. Next limit: %(check)s.") % details
