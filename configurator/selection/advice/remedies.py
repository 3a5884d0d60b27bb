"""What would make a failing candidate hold, and how much more a sound one would take.

A remedy is a link. It is offered only after its duty has been read from it and checked afresh.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.advice import load_changes
from configurator.selection.engine.candidates import Candidate, Judge, select
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting.reports import power_text
from configurator.selection.reporting.wording import CHECKS, percent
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
    found = [*_gentler_duties(inputs, failing), *_other_parts(inputs, failing)]
    at_ratio = [
        r._replace(link=r.link.changed(ratio=str(r.outcome.pair.unit.ratio))) for r in found
    ]
    return [remedy for remedy in at_ratio if not remedy.outcome.fails]


def _judged(inputs: Inputs, link: Link, pair: Pair) -> Candidate | None:
    request = inputs.request_for(link)
    return Judge(inputs.catalog, request).candidate(pair) if request else None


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


def _gentler_duties(inputs: Inputs, failing: Candidate) -> Iterator[Remedy]:
    lighter = load_changes.other_payload(inputs) or load_changes.lower_torques(inputs)
    for kind, change, exponent in (
        ("ramp", load_changes.longer_ramps(inputs), 1),
        ("load", lighter, -1),
    ):
        if change and (remedy := _least_change(inputs, failing, kind, change, exponent)):
            yield remedy
    if inputs.proposed_loads:
        link = inputs.link.changed(support="own")
        if outcome := _judged(inputs, link, failing.pair):
            yield Remedy("support", _("Give the mechanism its own bearings"), link, outcome)


def _least_change(
    inputs: Inputs, failing: Candidate, kind: str, change: load_changes.Changer, exponent: int
) -> Remedy | None:
    def attempt(factor: float) -> Remedy | None:
        link, text = change(factor**exponent)
        outcome = _judged(inputs, link, failing.pair)
        return (
            Remedy(
                kind, text if kind == "ramp" else _("Lighten the load: %s") % text, link, outcome
            )
            if outcome and not outcome.fails
            else None
        )

    point = _turning_point(lambda factor: attempt(factor) is not None)
    return attempt(point[1]) if point else None


def _other_parts(inputs: Inputs, failing: Candidate) -> Iterator[Remedy]:
    catalog, pair, request = inputs.catalog, failing.pair, failing.request
    link = inputs.link.without("frame")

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
        yield Remedy("ratio", text, link, other)

    frames = [] if inputs.choices.own_motor else catalog.larger_frames(pair)  # it has them all
    larger = map(Judge(catalog, request).candidate, (p for p in frames if not p.discontinued))
    if other := next((c for c in larger if not c.fails), None):
        text = _("A larger frame, non-standard: %(code)s") % _names(other.pair)
        yield Remedy("frame", text, link.changed(frame=other.pair.unit.frame.code), other)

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
        yield Remedy("motor", text, inputs.choices.choosing_motor(other.pair.motor), other)


def _names(pair: Pair) -> dict[str, object]:
    return {
        "code": pair.order_code,
        "ratio": pair.unit.ratio,
        "motor": pair.motor.model,
        "power": power_text(pair.motor.power_w),
    }


def headroom(inputs: Inputs, sound: Candidate) -> str:
    """How much more load the candidate takes before either verdict gets worse."""
    payload = load_changes.other_payload(inputs)

    def heavier(factor: float) -> Candidate | None:
        if payload:
            return _judged(inputs, payload(factor).link, sound.pair)
        request = replace(sound.request, duty=sound.duty.heavier_by(factor), speeds_at_motor=False)
        return Judge(inputs.catalog, request).candidate(sound.pair)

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
