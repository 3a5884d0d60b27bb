"""Figures that have no neighbours to go by, and figures that an edit moves a long way."""

from collections.abc import Iterable, Iterator

from django.db.models import DecimalField, FloatField, IntegerField, Model
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import models
from catalog.audit.findings import Finding, Level
from catalog.tables import TABLES_BY_NAME

_Name = models.MotorAssumption.Name
# Wide enough for any maker's table, and too narrow for a slipped decimal point.
USUAL_FACTORS = (0.7, 3.0)
USUAL_ASSUMPTIONS: dict[str, tuple[float, float]] = {
    _Name.PEAK: (1, 4),
    _Name.SPEED: (1, 3),
    _Name.MARGIN: (0.3, 1),
    _Name.RUN_UP: (0.01, 0.3),
}
LONGEST_JUMP = 4


def findings() -> Iterator[Finding]:
    factors = (*models.LoadFactor.objects.all(), *models.DriveFactor.objects.all())
    for row in factors:
        for name in ("factor", "lowest_factor"):
            yield from _outside(row, getattr(row, name, None), *USUAL_FACTORS)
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
            if sizes[0] and sizes[1] > LONGEST_JUMP * sizes[0]:
                figures = {"figure": capfirst(field.verbose_name), "old": old, "new": new}
                yield Finding(
                    Level.WARNING,
                    f"{capfirst(table.model._meta.verbose_name)} {change.label}",
                    _("%(figure)s jumps from %(old)s to %(new)s.") % figures,
                )
