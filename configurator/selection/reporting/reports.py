"""Candidates as finished text in the active language, for pages and for freezing into quotes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from catalog.models import Motor, Series
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judgement import Checked
from configurator.selection.reporting import notes
from configurator.selection.reporting.wording import (
    STATUS_LABELS,
    in_units,
    percent,
    reason_text,
)
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog
from configurator.selection.units import unit_in
from configurator.sizing.check_kinds import kind_of
from configurator.sizing.checks import Check
from configurator.sizing.figures import figure, plain, rounded, told_apart
from configurator.sizing.reasons import Reason

# Past this a computed life means only that the bearings will not be what wears out.
LONGEST_LIFE_SHOWN_H = 1e7


# A check that passes shows no reason until it is opened, but the user must know these.
_SAID_BESIDE = (
    *(Reason.NEEDS_RESISTOR, Reason.ANY_AMPLIFIER, Reason.DERATED),
    *(Reason.HELD_OTHERWISE, Reason.SELF_LOCKING),
)


def yen(amount: Decimal | None) -> str:
    return _("On request") if amount is None else f"¥{amount:,.0f}"


def power_text(power_w: int) -> str:
    return f"{power_w} W" if power_w < 1000 else f"{plain(power_w / 1000)} kW"


@dataclass
class CheckReport:
    id: str
    name: str
    status: str  # a Status, or "info" for a figure that is not judged
    status_label: str
    required: str
    allowed: str
    unit: str
    utilisation: str
    margin: str  # allowed less required
    bar_percent: int | None
    reason: str
    symbols: str
    working: list[str]
    # A second figure that belongs beside it.
    beside: str = ""


def series_name(series: Series) -> str:
    return f"{series.maker.name} {series.name}"


def motor_code(motor: Motor, *, brake: bool = False) -> str:
    """What to order. Where the brake's suffix is unknown, the name says "with brake"."""
    if not brake:
        return motor.model
    return motor.model_with_brake or _("%s with brake") % motor.model


def motor_name(motor: Motor, *, brake: bool = False) -> str:
    facts = [power_text(motor.power_w), *[_("with brake")] * bool(brake and motor.model_with_brake)]
    code, said = motor_code(motor, brake=brake), _(", ").join(facts)
    return f"{motor.maker.name} {code} ({said})".lstrip()


def resistor_name(catalog: Catalog, candidate: Candidate) -> str | None:
    """The external braking resistor that must be bought for the standard amplifier, if any."""
    amplifier = candidate.motor_figures.amplifier
    if amplifier is None or (watts := candidate.resistor_w) is None:
        return None
    if listed := amplifier.resistor_for(watts):
        return listed.model
    share = catalog.motor_assumptions.resistor_load_share
    nameplate_w = rounded(watts / share, math.ceil, 2)
    figures = {"ohm": plain(amplifier.min_external_ohm or 0), "watts": plain(nameplate_w)}
    text = _("Any of at least %(ohm)s Ω, rated at least %(watts)s W (%(share)s is assumed usable)")
    return text % {**figures, "share": percent(share)}


def parts_of(catalog: Catalog, candidate: Candidate) -> list[tuple[str, str]]:
    """What the checks count on, besides the reducer and the motor."""
    amplifier = candidate.motor_figures.amplifier
    rows = (
        (_("Standard amplifier"), amplifier and amplifier.model),
        (_("External braking resistor"), resistor_name(catalog, candidate)),
    )
    return [(label, name) for label, name in rows if name]


def reservation(candidate: Candidate) -> str:
    """Why an engineer would hesitate to buy a pair that fails no check."""
    if candidate.unsound and not candidate.fails:
        return _(
            "We do not recommend this pair. It would fail with typical figures in place of its "
            "unknown ones, or it is far past a limit of its maker."
        )
    if not (candidate.tight and (factor := candidate.request.room_factor)):
        return ""
    return _("This pair has little to spare: a verdict gets worse with %s more load.") % percent(
        factor - 1
    )


def lead_time(pair: Pair) -> str:
    days = pair.unit.shortest_lead_time_days
    if days is None or pair.discontinued or not pair.standard:
        return _("To be agreed")
    return _("From %d days after the order") % days


def quantity(si_value: float | None, si_unit: str, units: str) -> str:
    """A catalog figure with its unit."""
    if si_value is None:
        return _("unknown")
    unit = unit_in(units, si_unit)
    return f"{plain(si_value) if unit.is_si else figure(unit.shown(si_value))} {unit.label}"


def check_report(check: Check, units: str, *, with_working: bool = True) -> CheckReport:
    check = in_units(check, units)
    kind = kind_of(check.id)
    required, allowed = _figures(check)
    share = check.utilisation
    working = check.working() if with_working else []
    return CheckReport(
        id=check.id,
        name=_(kind.name),
        status=check.status.value if check.judged else "info",
        status_label=str(STATUS_LABELS[check.status]) if check.judged else _("Info"),
        required=required,
        allowed=allowed,
        unit=check.unit,
        utilisation="" if share is None else percent(share),
        margin=figure((check.allowed or 0) - (check.required or 0))
        if check.judged and share is not None
        else "",
        bar_percent=None if share is None else max(round(min(share, 1) * 100), 1),
        reason=reason_text(check),
        symbols=_(kind.symbols) if working and kind.symbols else "",
        working=working,
        beside=_beside(check, units),
    )


def _beside(check: Check, units: str) -> str:
    if "at_motor" in check.details:
        unit = unit_in(units, "10⁻⁴ kg·m²")
        inertia = f"{figure(unit.shown(check.details['at_motor']))} {'× ' * unit.is_si}{unit.label}"
        text = _("Load at the motor: %s") % inertia
        text = _("%s (estimated)") % text if "fitted" in check.details else text
        # A pass shows no reason of its own, and this one rests on an assumption.
        assumed = check.reason in (Reason.LIGHTEST_ROTOR_HOLDS, Reason.WITHIN_ASSUMED_RATIO)
        return f"{text} – {reason_text(check)}" if assumed else text
    if "cycle_factor" in check.details:
        return _("With a cycle factor of %(cycle_factor)s, for %(starts)s starts an hour") % {
            name: plain(value) for name, value in check.details.items()
        }
    if (share := check.details.get("cyclic_percent")) is not None:
        return _("Cyclic duty (S5), running %s %% of the time") % plain(share)
    if (share := check.details.get("continuous_percent")) is not None:
        return _("Continuous duty (S1), running %s %% of the time") % plain(share)
    if "stop_deg" in check.details:
        travel = f"{figure(check.details['stop_deg'])}°"
        if (mm := check.details.get("stop_mm")) is not None:
            unit = unit_in(units, "mm")
            travel = f"{figure(unit.shown(mm))} {unit.label}"
        text = _("The load travels up to %(travel)s, with an assumed brake delay of %(delay)s s")
        return text % {"travel": travel, "delay": plain(check.details["delay_s"])}
    if check.details.get("joules") == 0:
        return ""
    if check.reason in _SAID_BESIDE:
        return reason_text(check)
    if check.id == "lost_motion" and "arcmin" in check.details:
        return _("From a backlash of %s arcmin") % plain(check.details["arcmin"])
    return _("%s J a cycle") % figure(check.details["joules"]) if "joules" in check.details else ""


def _figures(check: Check) -> tuple[str, str]:
    required, allowed = check.required, check.allowed
    if check.allowed_from is not None and required is not None and allowed is not None:
        return plain(required), f"{plain(check.allowed_from)}–{plain(allowed)}"
    if required is not None and allowed is not None:
        shown = told_apart(required, allowed)
    elif required is None and allowed is None:
        return "", ""
    else:
        missing = _("unknown") if check.judged else "–"
        shown = (
            missing if required is None else figure(required),
            missing if allowed is None else figure(allowed),
        )
    if check.id == "bearing_life" and (allowed or 0) > LONGEST_LIFE_SHOWN_H:
        return shown[0], f"> {plain(LONGEST_LIFE_SHOWN_H)}"
    return shown


@dataclass
class Summary:
    """The answer in one line."""

    order_code: str
    series: str
    frame: str
    ratio: int | str
    motor: str
    price: str
    priced: bool
    mass: str
    length: str
    standard: bool
    discontinued: bool
    fails: bool
    verdict: str
    verdict_label: str
    motor_verdict: str
    motor_verdict_label: str
    mean_torque: CheckReport
    governing: CheckReport
    reducer_governing: CheckReport
    motor_governing: CheckReport
    # The motor needs another adapter than the one that this code and price are for.
    special: bool = False
    tight: bool = False


def verdicts_of(candidate: Checked, shown: Callable[[Check], CheckReport]) -> dict[str, Any]:
    """The fields of a `Summary` that are the same for every kind of candidate."""
    reducer, motor = candidate.reducer.verdict, candidate.motor.verdict
    of_reducer, of_motor = shown(candidate.strength.governing), shown(candidate.motor.governing)
    return {
        "fails": candidate.fails,
        "verdict": reducer.value,
        "verdict_label": str(STATUS_LABELS[reducer]),
        "motor_verdict": motor.value,
        "motor_verdict_label": str(STATUS_LABELS[motor]),
        "mean_torque": shown(candidate.rated_torque),
        "governing": of_motor if motor.severity > reducer.severity else of_reducer,
        "reducer_governing": of_reducer,
        "motor_governing": of_motor,
    }


def summary(candidate: Candidate) -> Summary:
    pair, units = candidate.pair, candidate.request.units
    return Summary(
        order_code=pair.order_code,
        series=series_name(pair.series),
        frame=pair.unit.frame.code,
        ratio=pair.unit.ratio,
        motor=motor_name(pair.motor, brake=candidate.request.conditions.brake),
        tight=candidate.tight,
        price=yen(pair.price_jpy),
        priced=pair.price_jpy is not None,
        mass=quantity(pair.mass_kg, "kg", units),
        length=quantity(pair.length_mm, "mm", units),
        standard=pair.standard,
        discontinued=pair.discontinued or pair.motor.retired,
        special=pair.is_custom,
        **verdicts_of(candidate, lambda check: check_report(check, units, with_working=False)),
    )


@dataclass
class Report:
    """The answer with its proof."""

    summary: Summary
    reducer_checks: list[CheckReport]
    motor_checks: list[CheckReport]
    assumptions: list[str]
    cautions: list[str]
    unchecked: list[str]
    lead_time: str
    # The amplifier and the braking resistor that the checks count on.
    parts: list[tuple[str, str]] = field(default_factory=list)
    reservation: str = ""


def report(catalog: Catalog, candidate: Candidate) -> Report:
    units = candidate.request.units
    return Report(
        summary=summary(candidate),
        reducer_checks=[check_report(check, units) for check in candidate.reducer.checks],
        motor_checks=[check_report(check, units) for check in candidate.motor.checks],
        assumptions=notes.all_assumptions(catalog, candidate),
        cautions=notes.all_cautions(catalog, candidate),
        unchecked=notes.unchecked(candidate),
        lead_time=lead_time(candidate.pair),
        parts=parts_of(catalog, candidate),
        reservation=reservation(candidate),
    )
