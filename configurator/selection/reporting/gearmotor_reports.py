"""Gearmotor candidates as text, in the shapes that the servo side's pages and quotes take."""

import math
from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.models import MotorKind
from configurator.selection.engine.gearmotor_candidates import GearmotorCandidate
from configurator.selection.reporting.reports import (
    CheckReport,
    Report,
    Summary,
    check_report,
    quantity,
    verdicts_of,
    yen,
)
from configurator.selection.reporting.wording import unchecked_names
from configurator.selection.resolving.gearmotor_request import GearmotorRequest
from configurator.selection.resolving.resolve import Resolved
from configurator.sizing.check_kinds import kind_of
from configurator.sizing.checks import Check
from configurator.sizing.figures import plain
from configurator.sizing.gearmotor.buddybox_factors import by_hours
from configurator.sizing.reasons import Reason

# Both of the catalog's examples give a little more than this share of the motor's torque.
USUAL_EFFICIENCY = 0.9


def series_name() -> str:
    return _("Sumitomo Bevel Buddybox")


def motor_name(candidate: GearmotorCandidate) -> str:
    return f"{MotorKind(candidate.unit.kind).label} {plain(candidate.unit.power_kw)} kW"


def _check(check: Check, units: str) -> CheckReport:
    shown = check_report(check, units)
    own = kind_of(check.id).gearmotor_symbols
    return replace(shown, symbols=_(own)) if own else shown


def summary(candidate: GearmotorCandidate, units: str) -> Summary:
    return Summary(
        order_code=candidate.order_code,
        series=series_name(),
        frame="",
        ratio=plain(candidate.unit.ratio),
        motor=motor_name(candidate),
        price=yen(None),
        priced=False,
        mass="",
        length="",
        standard=True,
        discontinued=False,
        **verdicts_of(candidate, lambda check: _check(check, units)),
    )


def gearmotor_report(
    request: GearmotorRequest, candidate: GearmotorCandidate, units: str
) -> Report:
    return Report(
        summary=summary(candidate, units),
        reducer_checks=[_check(check, units) for check in candidate.reducer.checks],
        motor_checks=[_check(check, units) for check in candidate.motor.checks],
        assumptions=list(assumptions(request, candidate)),
        cautions=list(cautions(request, candidate)),
        unchecked=unchecked_names(candidate.checks, "gearmotor"),
        lead_time=_("To be agreed"),
    )


def assumptions(request: GearmotorRequest, candidate: GearmotorCandidate) -> Iterator[str]:
    job, made = request.job, {check.id for check in candidate.checks}
    yield from request.remarks()
    if candidate.row is None:
        if request.typed_ratings:
            yield _(
                "The ratings are the figures that you entered. They are not from our catalog data."
            )
        else:
            yield _(
                "This is only a requirement. A unit must still be chosen from the maker's table."
            )
    gears_known = job.reducer_inertia_kgm2 is not None or candidate.unit.inertia_kgm2 is not None
    if not gears_known and made & {"motor_thermal", "brake_work", "starting_time"}:
        yield _(
            "The reducer's inertia is unknown, and is left out. A check passes only if it would "
            "also pass with a reducer inertia equal to the rotor's."
        )
    if job.radial_n and job.radial_factor == 1:
        yield _("The coupling factor Cf is assumed to be 1.")
    if job.cycle and job.braking:
        yield _("For the load factor, both starts and braking stops are counted.")
    if job.braking:
        yield _(
            "Our copy of the catalog lacks the formula for brake work. It is derived from kinetic "
            "energy and load torque, for at least one stop a minute."
        )
    if job.braking and job.braking.overhauling:
        yield _("The load is assumed to keep driving against the brake.")
    if not job.cycle and not job.on_inverter and job.load_inertia_kgm2 is not None:
        yield _("No cycle was entered, so the load factor is for one start an hour.")
    if "starting_time" in made:
        yield _("The starting time is the catalog's estimate, for starting at full voltage.")


def cautions(request: GearmotorRequest, candidate: GearmotorCandidate) -> Iterator[str]:
    job, row = request.job, candidate.row
    yield from request.cautions()
    yield _("Check the dimensions, ambient conditions and motor voltage in the maker's catalog.")
    if row and candidate.order_code != row.shaft_mounted_model:
        yield _("The model name does not yet include the symbols for the mounting and any brake.")
    if (
        row is None
        and job.power_kw(candidate.unit.ratio) > USUAL_EFFICIENCY * candidate.unit.power_kw
    ):
        yield _("With the gear losses, this motor may be too small. The next size may be needed.")
    if job.cycle or job.on_inverter:
        yield _("Starting under torque or radial load may need the maker's review.")
    if job.braking:
        yield _("Gearfit does not check whether this brake fits this motor.")
    if job.on_inverter:
        yield _("We do not check whether the motor and the inverter can deliver the peak torque.")
    if row and row.note:
        yield row.note


def requirement_of(resolved: Resolved, candidate: GearmotorCandidate) -> list[tuple[str, str]]:
    assert isinstance(resolved.request, GearmotorRequest)
    units, job = resolved.derived.units, resolved.request.job
    factor = by_hours(resolved.catalog.gearmotors.factors, job).value if job.on_inverter else 1

    def at_least(check_id: str, unit: str, times: float = 1) -> str:
        if (value := candidate.required(check_id)) is None:
            return ""
        value *= times
        check = candidate.check(check_id)
        step = 10.0 ** min(math.floor(math.log10(value or 1)) - 2, 0)
        rounded = math.ceil(round(value / step, 6)) * step  # up, or the figure itself would fail
        text = f"≥ {quantity(rounded, unit, units)}".strip()
        settled = check.reason in (Reason.NO_FIGURE, Reason.WITHIN, Reason.EXCEEDED)
        asked = check_id in ("service_factor", "peak_torque") and not settled
        return _("%s, or more: ask the maker") % text if asked else text

    unit = candidate.unit
    rows = {
        _("Motor"): f"{motor_name(candidate)}, {plain(unit.input_rpm)} r/min",
        _("Ratio"): f"1/{plain(unit.ratio)}",
        _("Output torque"): at_least(candidate.rated_torque.id, "N·m"),
        _("With the load factor"): at_least("mean_torque", "N·m", factor) if factor > 1 else "",
        _("Service factor"): at_least("service_factor", ""),
        _("Peak torque"): at_least("peak_torque", "N·m"),
        _("Highest input speed"): at_least("input_speed", "r/min"),
        _("Radial load"): at_least("radial_load", "N"),
        _("Thrust load"): at_least("thrust_load", "N"),
    }
    return [(label, text) for label, text in rows.items() if text]
