"""Lists the catalog's missing data, and the effect of each missing figure."""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np
from django.db.models import IntegerChoices, Model
from django.urls import reverse
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalog import models
from catalog.combinations import Combination, Combinations, grouped
from catalog.models.reducers import CLAMP_FIGURES

Counted = list[tuple[Combination, int]]


class Cost(IntegerChoices):
    """The effect of a missing figure. The values are weights for the ranking."""

    PRICE = 10, _("No price and no online quote")
    EVERY_VERDICT = 8, _("A verdict may remain “Confirm”")
    SOME_VERDICTS = 3, _("The verdict is “Confirm” if a user asks for this check")
    ASSUMED = 2, _("An assumed value is used")
    SHOWN = 1, _("Shown as unknown")


class Need(NamedTuple):
    key: str
    label: Any
    model: type[Model]  # the table in which the figure is entered
    cost: Cost
    # This function gives the rows of a combination that lack the figure.
    lacking: Callable[[Combination], Iterable[Model]]


_ROWS: dict[type[Model], Callable[[Combination], Iterable[Model]]] = {
    models.Motor: lambda c: [c.motor],
    models.Unit: lambda c: [c.unit],
    models.Frame: lambda c: [c.unit.frame],
    models.Rating: lambda c: c.ratings,
}


def _figure(model: type[Model], name: str, cost: Cost) -> Need:
    def lacking(combination: Combination) -> Iterable[Model]:
        return (row for row in _ROWS[model](combination) if getattr(row, name) is None)

    label = model._meta.get_field(name).verbose_name  # type: ignore[union-attr]
    return Need(name, label, model, cost, lacking)


def _of_unit(key: str, label: Any, cost: Cost, known: Callable[[Combination], object]) -> Need:
    return Need(key, label, models.Unit, cost, lambda c: [] if known(c) else [c.unit])


def _of_gearhead(model: type[Model], name: str) -> Need:
    """Only a series that pairs by dimensions needs this. Others have adapters or bore inertias."""
    need = _figure(model, name, Cost.EVERY_VERDICT)
    return need._replace(
        lacking=lambda c: need.lacking(c) if c.unit.frame.series.by_dimensions else ()
    )


NEEDS = (
    _of_unit("price", _("list price"), Cost.PRICE, lambda c: c.price),
    _of_unit(
        "adapter",
        _("motor adapter"),
        Cost.EVERY_VERDICT,
        lambda c: c.adapter or c.unit.frame.series.by_dimensions,
    ),
    *(_of_gearhead(models.Unit, name) for name in CLAMP_FIGURES[1:]),
    _of_gearhead(models.Rating, "inertia_kgcm2"),
    _of_unit(
        "lead_time",
        _("shortest lead time (days)"),
        Cost.SHOWN,
        lambda c: c.unit.shortest_lead_time_days is not None,
    ),
    _figure(models.Motor, "peak_torque_nm", Cost.EVERY_VERDICT),
    _figure(models.Motor, "rotor_inertia_kgcm2", Cost.EVERY_VERDICT),
    _figure(models.Motor, "max_speed_rpm", Cost.SOME_VERDICTS),
    _figure(models.Motor, "brake_torque_nm", Cost.SOME_VERDICTS),
    _figure(models.Motor, "amplifier", Cost.SOME_VERDICTS),
    _figure(models.Motor, "peak_holds_to_rpm", Cost.ASSUMED),
    _figure(models.Motor, "peak_at_max_speed_nm", Cost.ASSUMED),
    _figure(models.Motor, "continuous_at_max_speed_nm", Cost.ASSUMED),
    _figure(models.Motor, "allowed_inertia_ratio", Cost.ASSUMED),
    _figure(models.Motor, "rotor_inertia_with_brake_kgcm2", Cost.ASSUMED),
    _figure(models.Motor, "shaft_mm", Cost.ASSUMED),
    _figure(models.Motor, "pilot_mm", Cost.ASSUMED),
    _figure(models.Rating, "peak_torque_nm", Cost.EVERY_VERDICT),
    _figure(models.Rating, "emergency_torque_nm", Cost.SOME_VERDICTS),
    _figure(models.Rating, "radial_n", Cost.SOME_VERDICTS),
    _figure(models.Rating, "thrust_n", Cost.SOME_VERDICTS),
    _figure(models.Unit, "max_input_speed_rpm", Cost.SOME_VERDICTS),
    _figure(models.Unit, "backlash_arcmin", Cost.SOME_VERDICTS),
    _figure(models.Unit, "tilting_moment_nm", Cost.SOME_VERDICTS),
    _figure(models.Unit, "efficiency", Cost.ASSUMED),
    _figure(models.Unit, "no_load_torque_nm", Cost.ASSUMED),
    _figure(models.Frame, "shaft_diameter_mm", Cost.SHOWN),
)


class Gap(NamedTuple):
    need: Need
    series: str  # empty for a motor's figure
    row_ids: set[int]
    combinations: int

    @property
    def title(self) -> str:
        owner = self.series or capfirst(self.need.model._meta.verbose_name_plural)
        return f"{owner}: {self.need.label}"

    @property
    def url(self) -> str:
        rows = reverse(f"admin:catalog_{self.need.model._meta.model_name}_changelist")
        return f"{rows}?unknown={self.need.key}" + (f"&q={self.series}" if self.series else "")


def gaps(needs: Iterable[Need] = NEEDS) -> list[Gap]:
    """Returns the missing data, ranked by the affected combinations on sale × the weight."""
    combinations = Combinations(timezone.localdate())
    on_sale = [c for c in combinations if not (c.unit.discontinued or c.motor.retired)]
    of_units, of_motors = _by_dimensions(combinations)
    listed = [(combination, 1) for combination in on_sale]
    by_series = grouped(listed + of_units, lambda one: one[0].unit.frame.series.code)
    found = []
    for need in needs:
        for series, own in (
            {"": listed + of_motors} if need.model is models.Motor else by_series
        ).items():
            lacking = Counter[frozenset[int]]()
            for combination, count in own:
                lacking[frozenset(row.pk for row in need.lacking(combination))] += count
            lacking.pop(frozenset(), None)
            if lacking:
                found.append(Gap(need, series, set().union(*lacking), lacking.total()))
    return sorted(found, key=lambda gap: -gap.combinations * gap.need.cost)


def _by_dimensions(combinations: Combinations) -> tuple[Counted, Counted]:
    """Returns a sample combination for each unit and each motor, with the number it represents."""
    units = [unit for unit in combinations.by_dimensions if not unit.discontinued]
    motors = [motor for motor in combinations.motors.values() if not motor.retired]
    if not (units and motors):
        return [], []
    shafts = np.array([motor.shaft_mm or np.nan for motor in motors])[:, np.newaxis]
    least, most = np.array([(u.shaft_min_mm or 0, u.shaft_max_mm or np.inf) for u in units]).T
    takes = ~((shafts < least) | (shafts > most))
    return (
        [
            (combinations.clamped(motors[0], u), int(n))
            for u, n in zip(units, takes.sum(0), strict=True)
        ],
        [
            (combinations.clamped(m, units[0]), int(n))
            for m, n in zip(motors, takes.sum(1), strict=True)
        ],
    )
