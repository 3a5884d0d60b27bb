"""The catalog held in memory, and read again whenever its revision moves."""

import threading

from catalog import models
from catalog.revision import current_revision
from configurator.selection.motor_search import MotorIndex
from configurator.selection.pairs import Pair, PairBuilder, grouped
from configurator.sizing.equipment import MotorAssumptions


class Catalog:
    def __init__(self, revision: int, stamp: str) -> None:
        self.revision, self.stamp = revision, stamp
        motors = list(models.Motor.objects.select_related("maker"))
        self.motors = {motor.model: motor for motor in motors}
        self.motors_by_maker = dict(grouped(motors, lambda motor: motor.maker.code))
        self.makers = {code: own[0].maker for code, own in self.motors_by_maker.items()}
        self.motor_index = MotorIndex(motors)

        self.series = {row.code: row for row in models.Series.objects.select_related("maker")}
        builder = PairBuilder(motors)
        self.rules = list(builder.rules.values())
        self.pairs = sorted(builder.pairs(), key=lambda pair: (pair.unit.ratio, pair.series.code))
        self.ratios = sorted({pair.unit.ratio for pair in self.pairs})
        self._pairs_by_motor = dict(grouped(self.pairs, lambda pair: pair.motor.model))

        self.cautions = list(models.Caution.objects.all())
        self.specifications = list(models.Specification.objects.all())
        self.sources = models.Source.objects.in_bulk()
        assumed = dict(models.MotorAssumption.objects.values_list("name", "value"))
        # With an assumption deleted, nothing beyond the rated figures is granted.
        self.motor_assumptions = MotorAssumptions(
            assumed.get(models.MotorAssumption.Name.PEAK, 1),
            assumed.get(models.MotorAssumption.Name.SPEED, 1),
            assumed.get(models.MotorAssumption.Name.MARGIN, 0),
        )

    def pairs_of(self, motor: models.Motor) -> list[Pair]:
        return self._pairs_by_motor.get(motor.model, [])


_lock = threading.Lock()
_cached: Catalog | None = None


def current_catalog() -> Catalog:
    """Costs one query while the catalog is unchanged."""
    global _cached
    catalog = _cached
    if catalog and catalog.stamp == current_revision()[1]:
        return catalog
    with _lock:
        # The stamp is read again after each load, as an edit in between leaves a mixed copy.
        while True:
            revision = current_revision()
            if _cached and _cached.stamp == revision[1]:
                return _cached
            try:
                _cached = Catalog(*revision)
            except KeyError:  # a row arrived that refers to one newer than our copy
                if current_revision() == revision:
                    raise
