"""Checks figures that have no similar rows to compare with, and edits that change a lot."""

from collections.abc import Iterable, Iterator

from django.db.models import DecimalField, FloatField, IntegerField, Model
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import models
from catalog.audit.agreement import LARGEST_PRICE_STEP
from catalog.audit.findings import Finding, Level
from catalog.tables import TABLES, TABLES_BY_NAME

_Name = models.MotorAssumption.Name
# The ranges are wide enough for any maker's table, but reveal a misplaced decimal point.
USUAL_FACTORS = (0.7, 3.0)
USUAL_ASSUMPTIONS: dict[str, tuple[float, float]] = {
    _Name.PEAK: (1, 4),
    _Name.SPEED: (1, 3),
    _Name.MARGIN: (0.3, 1),
    _Name.RUN_UP: (0.01, 0.3),
    _Name.LIGHT_RUN_UP: (0.001, 0.008),
    _Name.MEDIAN_RUN_UP: (0.004, 0.035),
    _Name.SMALL_RATIO: (3, 30),
    _Name.LARGE_RATIO: (2, 15),
    _Name.SMALL_POWER: (200, 1500),
    _Name.FAIL_RATIO: (15, 120),
    _Name.MAKER_RATIO_FACTOR: (1, 4),
    _Name.KNEE: (0.5, 1),
    _Name.OVERLOAD_LONG: (200, 1800),
    _Name.OVERLOAD_SHORT: (20, 180),
    _Name.OVERLOAD_FACTOR: (1, 3),
    _Name.OVERLOAD_TIME: (1, 9),
    _Name.BRAKE_FACTOR: (1, 3),
    _Name.CONFIRM_POWER: (1, 5),
    _Name.UNKNOWN_BRAKE: (1, 8),
    _Name.BRAKE_DELAY: (0.02, 0.5),
    _Name.STANDSTILL: (0.3, 1),
    _Name.DERATING_FROM_C: (20, 60),
    _Name.DERATING_PER_KELVIN: (0.004, 0.03),
    _Name.DERATING_FROM_M: (500, 2000),
    _Name.DERATING_PER_1000_M: (0.03, 0.2),
    _Name.DERATING_UP_TO_M: (1000, 5000),
    _Name.ROOM: (1, 2),
    _Name.BELT_FRICTION: (0.1, 0.8),
    _Name.SHORTEST_LEVER: (5, 45),
    _Name.LONGEST_LEVER: (50, 450),
    _Name.STROKE_BACKLASH: (2, 15),
    _Name.RESISTOR_LOAD: (0.1, 0.5),
    _Name.BUILT_IN_RESISTOR: (0.005, 0.2),
    _Name.FAR_PAST_LIMIT: (1, 2),
}
USUAL_ALTITUDES_M = (500, 6000)
USUAL_RUNS_MIN = (5, 120)
LONGEST_JUMP = 4


def findings() -> Iterator[Finding]:
    tables = (table for table in TABLES if "factor" in table.columns)
    for row in (row for table in tables for row in table.model._default_manager.all()):
        for name in ("factor", "lowest_factor"):
            yield from _outside(row, getattr(row, name, None), *USUAL_FACTORS)
    for series in models.Series.objects.all():
        yield from _outside(series, series.max_altitude_m, *USUAL_ALTITUDES_M)
        yield from _outside(series, series.longest_run_min, *USUAL_RUNS_MIN)
    for assumption in models.MotorAssumption.objects.filter(name__in=USUAL_ASSUMPTIONS):
        yield from _outside(assumption, assumption.value, *USUAL_ASSUMPTIONS[assumption.name])


def _outside(row: Model, value: float | None, low: float, high: float) -> Iterator[Finding]:
    if value is not None and not low <= value <= high:
        message = _("%(value)s is outside the usual range, %(low)s to %(high)s.")
        yield Finding.about(row, message % {"value": f"{value:g}", "low": low, "high": high})


def jumps(changes: Iterable[models.Change]) -> Iterator[Finding]:
    for change in (change for change in changes if change.action == "change"):
        table = TABLES_BY_NAME[change.table]
        for field in table.fields:
            if not isinstance(field, FloatField | IntegerField | DecimalField):
                continue
            old, new = change.before[field.name], change.after[field.name]
            sizes = sorted(abs(float(text or 0)) for text in (old, new))
            longest = LARGEST_PRICE_STEP if field.name == "price_jpy" else LONGEST_JUMP
            if sizes[0] and sizes[1] > longest * sizes[0]:
                figures = {"figure": capfirst(field.verbose_name), "old": old, "new": new}
                yield Finding(
                    Level.WARNING,
                    f"{capfirst(table.model._meta.verbose_name)} {change.label}",
                    _("%(figure)s jumps from %(old)s to %(new)s.") % figures,
                )


def backdated(changes: Iterable[models.Change]) -> Iterator[Finding]:
    """Warns of a past date. Typing 2017 for 2027 would make a future price apply today."""
    today = timezone.localdate().isoformat()
    for change in changes:
        if "valid_from" in change.columns and "" < change.after.get("valid_from", "") < today:
            subject = f"{capfirst(models.Price._meta.verbose_name)} {change.label}"
            yield Finding(Level.WARNING, subject, _("This date is in the past."))
