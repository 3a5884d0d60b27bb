"""The shortlist of a search, against checking every pair one by one."""

from dataclasses import replace

import pytest

from catalog.combinations import grouped
from catalog.models import Motor, Price, Unit
from configurator.selection.engine.candidates import select, select_first
from configurator.selection.engine.judging import Judge
from configurator.selection.resolving.request import Request
from configurator.selection.stock.snapshot import current_catalog
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, trapezoid
from tests.catalog.support import imported
from tests.series.fictional import many_series


def duty(rpm, peak, inertia=None, dwell_s=1):
    return Duty(trapezoid(rpm, (0.2, 1, 0.2, dwell_s), (peak, peak / 3, -peak / 2, 0)), inertia)


REQUESTS = [
    Request(duty(100, 60)),
    Request(duty(40, 300, 8, dwell_s=0.1)),
    Request(duty(300, 8, 0.01), Conditions(radial_n=2500, brake=True)),
    Request(duty(80, 90, 1), Conditions(shock="heavy", max_lost_motion_deg=0.07)),
    Request(duty(80, 40, 1), Conditions(ambient_c=50), unconfirmed={"load_inertia_kgm2"}),
    Request(duty(2800, 70, 0.5, dwell_s=5), speeds_at_motor=True),
    Request(duty(60, 50), maker="Yaskawa", max_price_jpy=90000, max_length_mm=170),
    Request(duty(60, 50), series=["Z01", "PE"]),
    Request(duty(60, 50), ratio=25, max_mass_kg=9),
]


@pytest.fixture
def large(db):
    imported({"many.csv": many_series(4, 6)})
    first = Unit.objects.filter(frame__code="Z01-090").first()
    Price.objects.create(unit=first, motor_power_w=750, price_jpy=1000)
    Unit.objects.filter(frame__code="Z02-060").update(retired=True)
    Motor.objects.filter(power_w=200).update(retired=True)
    return current_catalog()


def best_by_cell(candidates):
    derived = (c for c in candidates if c.pair.by_dimensions)
    cells = grouped(derived, lambda c: (c.pair.motor.model, c.pair.unit.ratio))
    return {cell: min(c.rank for c in own) for cell, own in cells.items()}


def test_a_search_has_each_motors_best_unit_at_each_ratio(large):
    motors = [motor for motor in large.motors.values() if not motor.retired]
    every = [pair for motor in motors for pair in large.offers_for(motor)]
    assert len(every) == len(large.current_pairs) + large.gearheads.count
    for request in REQUESTS:
        judged = Judge(large, request).candidates(list(filter(request.admits, every)))
        holding, found = [c for c in judged if not c.fails], select(large, request)
        assert best_by_cell(holding)
        assert best_by_cell(found) == best_by_cell(holding)
        assert [c.rank for c in found] == sorted(c.rank for c in found)
        assert not any(c.fails or not request.admits(c.pair) for c in found)
        first, total = select_first(large, request, 20)
        assert ([c.rank for c in first], total) == ([c.rank for c in found[:20]], len(found))
        for size in ("price_jpy", "length_mm", "mass_kg"):
            assert least(found, size) == least(holding, size)


def least(candidates, size):
    sizes = ((c.reducer.verdict.severity, getattr(c.pair, size) or 1e99) for c in candidates)
    return min(sizes)


def test_a_search_in_which_nothing_holds_is_empty(large):
    assert select(large, Request(duty(100, 90000))) == []
    assert select(large, replace(REQUESTS[0], series=["Z00"], max_price_jpy=1)) == []
    Motor.objects.update(retired=True)
    assert select(current_catalog(), REQUESTS[0]) == []
