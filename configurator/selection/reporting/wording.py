"""Checks, statuses and reasons in words."""

import math
from collections import defaultdict
from functools import cache

from django.utils.translation import get_language, gettext, override, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from configurator.selection.units import unit_in
from configurator.sizing.check_kinds import KINDS, kind_of
from configurator.sizing.checks import SPECIAL_UNIT, Check, Status
from configurator.sizing.figures import figure, plain, rounded
from configurator.sizing.reasons import Reason

STATUS_LABELS = {
    Status.PASS: pgettext_lazy("verdict", "Pass"),
    Status.CONFIRM: pgettext_lazy("verdict", "Confirm"),
    Status.FAIL: pgettext_lazy("verdict", "Fail"),
}

_SPECIAL = _(
    "The standard order code and price do not apply: the catalog marks custom units with T."
)


def check_name(check_id: str) -> str:
    return gettext(kind_of(check_id).name)


def unchecked_names(checks: list[Check], drive: str) -> list[str]:
    """The optional checks of this drive that were not made."""
    made = {check.id for check in checks}
    optional = (kind.id for kind in KINDS.values() if drive in kind.optional_for)
    return [check_name(check_id) for check_id in optional if check_id not in made]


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
        return gettext(reason.words.text)


def reason_text(check: Check, language: str | None = None) -> str:
    """Giving the language spares looking it up for each of many checks."""
    text = _reason_in(language or get_language(), check.reason)
    if SPECIAL_UNIT in check.details:
        with override(language or get_language()):
            return f"{text} {_SPECIAL}"
    if "{" not in text:
        return text
    required, allowed = check.required or 0, check.allowed or 0
    figures = {
        "allowed": with_unit(figure(allowed), check.unit),
        "excess": with_unit(figure(required - allowed), check.unit),
        **{name: _detail(name, value) for name, value in check.details.items() if name in text},
    }
    if allowed:
        shares = {"excess_share": abs(required - allowed), "share": required}
        figures |= {name: percent(part / allowed) for name, part in shares.items()}
    return text.format_map(defaultdict(lambda: "?", figures))


def _detail(name: str, value: float) -> str:
    """A figure that would be enough is rounded up."""
    if name in ("rotor", "needed", "resistor"):
        return plain(rounded(max(value, 0), math.ceil))
    return (
        figure(value)
        if name in ("speed", "fitted_at_most", "joules", "typed", "stroke", "force")
        else plain(value)
    )
