"""What would make a failing candidate pass. Each remedy is checked before it is offered."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from django.utils.translation import gettext as _

from configurator.selection.advice import load_changes
from configurator.selection.advice.trials import Change, Trials, turning_point
from configurator.selection.axis.conditions import Support
from configurator.selection.axis.model import Axis
from configurator.selection.axis.sources import Source
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import Judge, ranking_for
from configurator.selection.reporting.reports import motor_code, power_text
from configurator.selection.resolving.loads import SHAFT_LOADS
from configurator.selection.resolving.request import for_other_motors
from configurator.selection.resolving.resolve import Resolved
from configurator.selection.stock.own_motor import NO_ROW
from configurator.sizing.check_kinds import kind_of
from configurator.sizing.conditions import Drive
from configurator.sizing.figures import figure, plain, rounded


def remedies_for(resolved: Resolved, failing: Candidate) -> list[Change]:
    trials, found = Trials(resolved, failing), []
    for kind, text, axis in (*_other_duties(trials, failing), *_other_conditions(trials, failing)):
        if (outcome := trials.of(axis)) and not outcome.fails:
            found.append(Change(kind, text, axis, outcome))
    return [*found, *_other_parts(resolved, failing)]


def _other_duties(trials: Trials, failing: Candidate) -> Iterator[tuple[str, str, Axis]]:
    source, units = trials.axis.source, failing.request.units
    lighter = load_changes.payload_scaling(source, units) or load_changes.torque_scaling(source)
    only_heat = all(kind_of(check.id).is_thermal for check in failing.failures)
    resting = load_changes.dwell_scaling(source, failing.duty.cycle_s) if only_heat else None
    for kind, scaling, exponent in (
        ("ramp", load_changes.ramp_scaling(source, units), 1),
        ("dwell", resting, 1),
        ("load", lighter, -1),
    ):
        if scaling and (other := _least_change(trials, scaling, exponent)):
            text = _("Lighten the load: %s") % other.text if kind == "load" else other.text
            yield kind, text, replace(trials.axis, source=other.source)


def _least_change(
    trials: Trials, scaling: load_changes.Scaling, exponent: int
) -> load_changes.OtherSource | None:
    @cache  # the last few factors round to the same figures
    def holds(source: Source) -> bool:
        return trials.holds(replace(trials.axis, source=source))

    point = turning_point(lambda factor: holds(scaling(factor**exponent).source))
    return scaling(point[1] ** exponent) if point else None


def _other_conditions(trials: Trials, failing: Candidate) -> Iterator[tuple[str, str, Axis]]:
    derived, typed = trials.resolved.derived, trials.axis.conditions

    def under(**changes: Any) -> Axis:
        return replace(trials.axis, conditions=replace(typed, **changes))

    # A typed load would stay on the shaft, and only lose its belt's or its pinion's factor.
    loses_factor = typed.radial_n and derived.drive is not typed.drive is Drive.DIRECT
    if derived.used.keys() & SHAFT_LOADS and not loses_factor:
        yield "support", _("Give the mechanism its own bearings"), under(support=Support.OWN)
    cool_c = trials.resolved.catalog.motor_assumptions.derating_from_c
    if typed.ambient_c > cool_c:
        text = _("Cool the motor's surroundings to %s °C") % plain(cool_c)
        yield "ambient", text, under(ambient_c=cool_c)
    for check in failing.failures:
        if check.id == "regeneration":
            watts = rounded(check.details["resistor"], math.ceil)
            amplifier = failing.motor_figures.amplifier
            listed = amplifier.resistor_for(watts) if amplifier else None
            watts = listed.continuous_w if listed else watts
            text = _("Use a braking resistor of %s W") % plain(watts)
            yield (
                "resistor",
                f"{text} ({listed.model})" if listed else text,
                under(resistor_w=watts),
            )
        if check.id == "standstill_torque":
            text = _("A motor with a brake that holds the load in each dwell")
            yield "dwell_brake", text, under(brake=True, brake_holds_dwells=True)
        if check.id == "radial_load" and typed.radial_offset_mm:
            text = _("Put the radial load at the middle of the output shaft")
            yield "offset", text, under(radial_offset_mm=None)
        if check.id == "inertia_ratio" and not typed.brake:
            yield (
                "brake",
                _("The same motor with a brake, which adds rotor inertia"),
                under(brake=True),
            )


def _other_parts(resolved: Resolved, failing: Candidate) -> Iterator[Change]:
    catalog, pair, request = resolved.catalog, failing.pair, failing.request

    def naming(kind: str, text: str, other: Candidate, frame: str = "") -> Change:
        return Change(kind, text % _names(other), resolved.axis, other, True, frame)

    def distance(other: Candidate) -> tuple[bool, bool, float]:
        apart = abs(math.log(other.pair.unit.ratio / pair.unit.ratio))
        return other.over_inertia, other.pair.series != pair.series, apart

    siblings = ranking_for(catalog, replace(request, ratio=None, frame=""))[:]
    holding = (c for c in siblings if not c.fails and c.pair.unit.ratio != pair.unit.ratio)
    if other := min(holding, key=distance, default=None):
        text = _("Ratio 1/%(ratio)s: %(code)s")
        if request.speeds_at_motor:
            text += " " + _("(the output then turns at %s r/min)") % figure(
                other.duty.max_speed_rpm
            )
        yield naming("ratio", text, other)

    if pair.by_dimensions:
        alike = (
            c
            for c in siblings
            if c.pair.series == pair.series and c.pair.unit.ratio == pair.unit.ratio
        )
        if other := next((c for c in alike if not c.fails), None):
            yield naming("frame", _("Another frame: %(code)s"), other)

    frames = [] if pair.motor.pk == NO_ROW else catalog.larger_frames(pair)  # it has them all
    larger = Judge(catalog, request).candidates([p for p in frames if not p.discontinued])
    if other := next((c for c in larger if not c.fails), None):
        text = _("A larger frame, non-standard: %(code)s")
        yield naming("frame", text, other, other.pair.unit.frame.code)

    ratio, maker = pair.unit.ratio if request.speeds_at_motor else None, pair.motor.maker.code
    search = replace(for_other_motors(catalog, request), ratio=ratio, maker=maker or None)
    others = ranking_for(catalog, search)[:]
    if any(check.id == "inertia_ratio" for check in failing.failures):
        rotor = failing.motor_figures.rotor_inertia_kgm2 or 0
        heavier = (
            c
            for c in others
            if (c.pair.motor.power_w, c.pair.unit.ratio) == (pair.motor.power_w, pair.unit.ratio)
            and (c.motor_figures.rotor_inertia_kgm2 or 0) > rotor
            and c.pair.motor != pair.motor
        )
        if other := next(heavier, None):
            yield naming(
                "rotor", _("A motor with a heavier rotor, %(motor)s, with %(code)s"), other
            )

    def step_up(other: Candidate) -> tuple[object, ...]:
        motor = other.pair.motor
        return other.over_inertia, motor.power_w, motor.family != pair.motor.family, distance(other)

    stronger = (c for c in others if c.pair.motor.power_w > pair.motor.power_w)
    if other := min(stronger, key=step_up, default=None):
        yield naming(
            "motor", _("The next larger motor, %(motor)s (%(power)s), with %(code)s"), other
        )


def _names(candidate: Candidate) -> dict[str, object]:
    pair = candidate.pair
    return {
        "code": pair.order_code,
        "ratio": pair.unit.ratio,
        "motor": motor_code(pair.motor, brake=candidate.request.conditions.brake),
        "power": power_text(pair.motor.power_w),
    }
