"""Selection on the shipped catalog. Expected figures are read from the makers' tables."""

import random

import pytest

from catalog import models
from configurator.selection.engine.candidates import select, select_first, select_one
from configurator.selection.engine.judging import Judge
from configurator.selection.reporting.reports import report
from configurator.selection.reporting.wording import reason_text
from configurator.selection.resolving.request import InputError, Request
from configurator.selection.stock.snapshot import current_catalog
from configurator.sizing.checks import Check, Status, worst
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, Segment, trapezoid
from configurator.sizing.reasons import Reason
from configurator.sizing.servo.screen import check_motor
from tests.sizing.parts import steady
from tests.support import PE_CODE, PE_SEGMENTS, SA_CODE


def one(motor, ratio, series, duty=None, sheet=None, **conditions):
    catalog = current_catalog()
    request = Request(
        duty or steady(10, 10),
        Conditions(**conditions),
        motor=catalog.motors[motor],
        data_sheet=sheet or {},
        ratio=ratio,
        series=[series],
    )
    (candidate,) = select(catalog, request)
    return candidate


def test_the_pe_example(catalog):
    request = Request(Duty(PE_SEGMENTS), motor=catalog.motors["HK-KT153W"], ratio=15)
    first, second = select(catalog, request)
    assert (first.pair.order_code, first.pair.price_jpy) == (PE_CODE, 71200)
    assert (first.reducer.verdict, first.motor.verdict) == ("pass", "pass")
    assert (second.pair.order_code, second.pair.price_jpy) == (SA_CODE, None)
    assert second.check("mounting").status == "confirm"


def test_the_number_of_pairs(catalog):
    assert len(catalog.pairs) == 3201
    assert sum(not catalog.pairs_of(motor) for motor in catalog.motors.values()) == 18


@pytest.mark.parametrize(
    ("motor", "ratio", "series", "code", "price"),
    [
        ("HG-KR73", 25, "SA", "SA24S25H075M", None),
        ("GYS500D5", 3, "SA", "SA12S03H005F", None),
        ("βis4/4000", 9, "SA", "SA24S09H075A", None),
        ("βis4/4000", 9, "PE", "ANFX-PE20W-0VLD-9", 56000),
        # One order code, priced by motor power.
        ("HG-KR053", 20, "PE", "ANFX-PE10W-KCLD-20", 40000),
        ("HG-KR13", 20, "PE", "ANFX-PE10W-KCLD-20", 44800),
    ],
)
def test_order_codes_and_prices(db, motor, ratio, series, code, price):
    pair = one(motor, ratio, series).pair
    assert (pair.order_code, pair.price_jpy) == (code, price)


@pytest.mark.parametrize(
    ("hours", "factors"),
    [
        (2, (0.9, 1, 1.25)),
        (2.01, (1, 1.25, 1.5)),
        (10, (1, 1.25, 1.5)),
        (10.01, (1.25, 1.5, 1.75)),
        (24, (1.25, 1.5, 1.75)),
    ],
)
def test_both_sides_of_each_sa_load_factor_band(db, hours, factors):
    for shock, factor in zip(("uniform", "moderate", "heavy"), factors, strict=True):
        mean = one("HG-KR73", 25, "SA", shock=shock, hours_per_day=hours).check("mean_torque")
        assert mean.required == pytest.approx(10 * factor)


@pytest.mark.parametrize(
    ("drive", "load"),
    [("direct", 100), ("timing_belt", 100), ("gear", 125), ("cam", 125), ("belt", 150)],
)
def test_sa_overhung_load_factors(db, drive, load):
    assert one("HG-KR73", 25, "SA", radial_n=100, drive=drive).check("radial_load").required == load


@pytest.mark.parametrize(
    ("shock", "lowest", "highest"), [("uniform", 1, 1), ("moderate", 1, 1.2), ("heavy", 1.4, 1.6)]
)
def test_both_ends_of_each_pe_shock_range(db, shock, lowest, highest):
    def required(factor):
        return (
            one("HG-KR73", 25, "PE", shock=shock, shock_factor=factor).check("mean_torque").required
        )

    assert [required(f) for f in (None, highest, lowest)] == pytest.approx(
        [10 * highest, 10 * highest, 10 * lowest]
    )
    for outside in (lowest - 0.01, highest + 0.01):
        with pytest.raises(InputError, match="For this kind of shock"):
            required(outside)


def test_the_pe_shock_factor_leaves_sa_alone(db):
    candidate = one("HG-KR73", 25, "SA", shock="heavy", shock_factor=1.4)
    assert candidate.check("mean_torque").required == pytest.approx(15)


@pytest.mark.parametrize(
    ("motor", "ratio", "series", "status"),
    [
        ("HK-ST202W", 3, "PE", "confirm"),
        ("HK-ST302W", 3, "PE", "confirm"),
        ("HK-ST202AW", 3, "PE", "pass"),
        ("HG-KR43", 5, "SA", "pass"),
        ("SGM7J-04A", 5, "SA", "confirm"),  # not listed
        ("MSMD022", 5, "SA", "confirm"),  # an 11 mm shaft in a 14 mm bore
        ("GYC401D5", 5, "SA", "confirm"),  # bolt circle 90 against 70
        ("GYG751C5", 3, "SA", "confirm"),  # no adapter drawn
    ],
)
def test_mounting(db, motor, ratio, series, status):
    assert one(motor, ratio, series).check("mounting").status == status


def test_a_missing_bore_takes_the_largest_inertia_and_says_so(catalog):
    candidate = one("HK-ST202AW", 3, "PE")  # bore 24; the table has 22, 28 and 35
    assert candidate.pair.reducer.inertia_kgm2 == pytest.approx(8.7e-4)
    assert any("is an estimate" in note for note in report(catalog, candidate).assumptions)


@pytest.mark.parametrize(("ratio", "efficiency", "assumed"), [(9, 0.9, False), (15, 0.81, True)])
def test_an_assumed_efficiency_is_labelled(catalog, ratio, efficiency, assumed):
    candidate = one("HK-KT153W", ratio, "PE")
    assert candidate.pair.reducer.efficiency == pytest.approx(efficiency)
    assert any("is assumed" in note for note in report(catalog, candidate).assumptions) is assumed


def test_data_sheet_figures_settle_the_motors_verdict(db):
    sheet = {"peak_torque_nm": 19, "rotor_inertia_kgm2": 4e-4}
    assert one("R88M-K1K530", 15, "PE", Duty(PE_SEGMENTS)).motor.verdict == "confirm"
    sheet |= {"peak_holds_to_rpm": 3000, "max_speed_rpm": 5000, "allowed_inertia_ratio": 15}
    candidate = one("R88M-K1K530", 15, "PE", Duty(PE_SEGMENTS), sheet)
    assert (candidate.motor.verdict, candidate.check("motor_peak_torque").allowed) == ("pass", 19)


def test_speeds_at_the_motor_hold_for_every_ratio(catalog):
    request = Request(steady(3000, 1), speeds_at_motor=True, motor=catalog.motors["HG-KR13"])
    candidates = select(catalog, request)
    assert len({c.pair.unit.ratio for c in candidates}) == 11
    assert {c.check("input_speed").status for c in candidates} == {"pass"}
    assert {round(c.check("input_speed").required, 6) for c in candidates} == {3000}


def test_the_order_of_candidates(catalog):
    with_a_stop = Duty([Segment(100, 100, 100, 6), Segment(1, 0, 0, 0)])
    found = select(catalog, Request(with_a_stop, motor=catalog.motors["HG-KR43"]))
    # 1/9 at ¥43,200 and 1.7 kg, then 1/15 at the same price, then the dearer; SA has no prices.
    assert [c.pair.order_code for c in found[:5]] == [
        "ANFX-PE15W-2RLD-9",
        "ANFX-PE15W-2RLD-15",
        "ANFX-PE15W-2RLD-20",
        "ANFX-PE15W-2RLD-25",
        "SA19S07H040M",
    ]
    assert [c.fails for c in found] == sorted(c.fails for c in found)
    assert found[-1].fails


def test_a_motor_to_confirm_goes_first_only_at_under_half_the_power(catalog):
    found = select(catalog, Request(steady(100, 4), series=["PE"]))
    assert {c.motor.verdict for c in found} == {"pass", "confirm"}
    counted = [
        (c.pair.motor.power_w * (1 if c.proven else 2), not c.proven)
        for c in found
        if c.reducer.verdict == "pass"
    ]
    assert counted == sorted(counted)


@pytest.mark.parametrize("torque", [0.5, 8, 60, 5000])
@pytest.mark.parametrize("ambient", [20, 50])
def test_the_short_cut_to_the_best_agrees_with_the_full_search(catalog, torque, ambient):
    request = Request(steady(90, torque), Conditions(ambient_c=ambient))
    best, ranked = select_one(catalog, request), select(catalog, request)
    assert (best and best.pair) is (ranked[0].pair if ranked else None)


@pytest.mark.parametrize("seed", range(40))
def test_a_search_finds_what_checking_every_pair_finds(db, seed):
    chance = random.Random(seed)
    for motor in chance.sample(list(models.Motor.objects.all()), 60):
        motor.peak_torque_nm = motor.rated_torque_nm * chance.choice([1.5, 3.5])
        motor.max_speed_rpm = motor.rated_speed_rpm * chance.choice([1, 2])
        motor.rotor_inertia_kgcm2 = motor.power_w * chance.choice([0.001, 0.02])
        motor.save()
    at_motor = seed % 4 == 0
    speed = chance.uniform(1500, 5000) if at_motor else chance.uniform(30, 400)
    torques = [10 ** chance.uniform(0, 1.7) * sign for sign in (2, 1, -1, 0.3)]
    duty = Duty(trapezoid(speed, (10 ** chance.uniform(-2, 0), 2, 0.1, 1), torques), 0.05)
    conditions = Conditions(
        efficiency=chance.choice([None, 0.6]),
        max_inertia_ratio=chance.choice([None, 4]),
        radial_n=chance.choice([0, 900]),
        brake=seed % 3 == 0,
        ambient_c=chance.choice([20, 20, 50]),
    )
    request = Request(duty, conditions, at_motor, maker=chance.choice([None, None, "Yaskawa"]))
    catalog = current_catalog()
    checked = Judge(catalog, request).candidates(
        list(filter(request.admits, catalog.current_pairs))
    )
    for candidate in chance.sample(checked, 40):
        sheet = candidate.duty, conditions, candidate.pair.reducer, candidate.motor_figures
        alone = check_motor(*sheet, catalog.motor_assumptions)
        assert candidate.motor.verdict == worst([check.status for check in alone])
    expected = [c.pair for c in sorted(checked, key=lambda c: c.rank) if not c.fails]
    assert expected
    for count in (1, 20, 300, None):
        first, total = select_first(catalog, request, count)
        assert ([c.pair for c in first], total) == (expected[:count], len(expected))


def test_a_deleted_rating_is_never_a_pass(db):
    models.Rating.objects.filter(unit__frame__code="PE30").delete()
    assert one("HK-KT153W", 15, "PE").reducer.verdict == "confirm"


def test_an_unchanged_catalog_costs_one_query(catalog, django_assert_num_queries):
    with django_assert_num_queries(1):
        assert current_catalog() is catalog


def test_every_pair_gives_a_whole_report(catalog):
    conditions = Conditions(radial_n=500, radial_offset_mm=3, thrust_n=200, bearing_life_h=9000)
    for motor in catalog.motors.values():
        for candidate in select(catalog, Request(Duty(PE_SEGMENTS), conditions, motor=motor)):
            text = str(report(catalog, candidate))
            assert "{" not in text
            assert " ? " not in " ".join(map(reason_text, candidate.checks))
            assert "nan" not in text.split()


@pytest.mark.parametrize("reason", Reason)
def test_every_reason_has_words(reason):
    assert reason_text(Check("mean_torque", Status.FAIL, reason, 2, 1, "N")).endswith(".")
