"""A brake stop, a load that would fall, the way down, and the energy that comes back."""

import math
from dataclasses import replace

import pytest

import gearfit as g
from catalog.models import Motor, MotorAssumption
from configurator.quotes.models import Quote
from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.rows import row_of
from configurator.selection.batch.workbooks import cells_of, line_of
from configurator.selection.links.link import Link
from configurator.selection.links.tabs import in_tab
from configurator.selection.stock.snapshot import current_catalog
from tests.compatibility.outcomes import read
from tests.quotes.desk import signed_in
from tests.support import pdf_text, text_of
from tests.worst_cases.support import HOIST, LIFT_UP, LIGHT, checks, figures, lift, on_400_w, unit

pytestmark = pytest.mark.django_db

INDEX = g.Move(angle_deg=180, move_s=1, accel_s=0.3, decel_s=0.3, dwell_s=1)
FLYWHEEL = g.Axis(
    g.Servo("HK-KT23W", 35),
    g.MovingMechanism(g.Rotary(inertia_kgm2=0.65), INDEX),
    g.Conditions(brake=True),
)


def catalog_figures(catalog, model, ratio):
    """The brake's torque, and the inertia of the braked rotor and the PE unit at the output."""
    motor = catalog.motors[model]
    (pair,) = [p for p in catalog.pairs_of(motor) if (p.series.code, p.unit.ratio) == ("PE", ratio)]
    at_input = motor.rotor_inertia_with_brake_kgcm2 * 1e-4 + pair.reducer.inertia_kgm2
    return motor.brake_torque_nm, at_input * ratio**2


def test_a_brake_stop_overloads_the_reducer(catalog):
    brake_nm, motor_kgm2 = catalog_figures(catalog, "HK-KT23W", 35)
    expected = brake_nm * 35 / 0.81 * 0.65 / (0.65 + motor_kgm2)
    assert expected > 60
    # PE prints no emergency rating, so its peak rating is the limit. SA prints one.
    assert figures(checks(FLYWHEEL)["brake_stop_torque"]) == (
        "confirm",
        pytest.approx(expected),
        46.5,
    )
    assert checks(FLYWHEEL, "SA")["brake_stop_torque"].status == "fail"
    assert "brake_stop_torque" not in checks(replace(FLYWHEEL, conditions=g.Conditions()))


def test_a_hanging_load_adds_its_weight_and_drops_until_it_stands(catalog):
    brake_nm, motor_kgm2 = catalog_figures(catalog, "HK-KT7M3W", 25)
    weight_nm, load_kgm2 = 80 * 9.8 * 0.05, 80 * 0.05**2
    both = load_kgm2 + motor_kgm2
    check = checks(lift())["brake_stop_torque"]
    assert check.required == pytest.approx(
        (brake_nm * 25 / 0.81 * load_kgm2 + weight_nm * motor_kgm2) / both
    )
    speed, angle, elapsed = 100 * math.pi / 30, 0, 0
    while speed > 0:  # the drop, in small steps of time
        speed += (weight_nm - (brake_nm * 25 if elapsed > 0.1 else 0)) / both * 1e-5
        angle, elapsed = angle + speed * 1e-5, elapsed + 1e-5
    assert check.details["stop_mm"] == pytest.approx(angle * 50, rel=1e-3)


def test_an_unknown_brake_is_four_times_rated_and_its_figure_settles_the_check():
    Motor.objects.filter(model="HK-KT23W").update(brake_torque_nm=None)
    check = checks(FLYWHEEL, "SA")["brake_stop_torque"]
    assert check.status == "confirm"
    assert "Enter the brake's torque" in check.reason
    for factor, status in ((1, "pass"), (1.02, "fail")):
        sheet = g.DataSheet(brake_torque_nm=check.details["brake"] * factor)
        typed = replace(FLYWHEEL, drive=replace(FLYWHEEL.drive, data_sheet=sheet))
        assert checks(typed, "SA")["brake_stop_torque"].status == status


def test_an_unknown_load_inertia_takes_the_whole_brake_torque(catalog):
    brake_nm = catalog.motors["HK-KT43W"].brake_torque_nm
    check = checks(on_400_w(LIGHT, brake=True))["brake_stop_torque"]
    assert check.required == pytest.approx(brake_nm * 5 / 0.9)


def test_a_lift_that_never_comes_down_is_checked_coming_down():
    amplifier = {"resistor_w": 10, "capacitor_j": 18}
    up = checks(lift(**amplifier))
    both_ways = checks(lift(move=replace(LIFT_UP, return_stroke=True), **amplifier))
    assert figures(up["regeneration"]) == (
        "fail",
        pytest.approx(85, abs=1),
        pytest.approx(18 / 15.2 + 10),
    )
    assert up["regeneration"].required == pytest.approx(both_ways["regeneration"].required)
    assert up["motor_rms_torque"].required > 1.1 * both_ways["motor_rms_torque"].required


def test_a_hard_stop_on_the_way_down_counts_for_the_peak():
    move = replace(LIFT_UP, accel_s=2, decel_s=0.02)
    rate = 100 * math.pi / 30 / 0.02
    down_nm = (80 * 9.8 * 0.05 + 80 * 0.05**2 * rate) * 0.9
    assert checks(lift(move=move))["peak_torque"].required == pytest.approx(down_nm)


def test_the_standard_amplifier_gets_the_smallest_resistor_that_serves():
    """MR-J5-70G has 30 W built in. MR-RB14 absorbs 100 W, and MR-RB34 300 W."""
    found = [
        unit(lift(mechanism=replace(HOIST, mass_kg=mass), move=replace(LIFT_UP, dwell_s=dwell)))
        for mass, dwell in ((15, 2), (80, 2), (80, 0))
    ]
    assert [(one.amplifier, one.resistor) for one in found] == [
        ("MR-J5-70G", resistor) for resistor in (None, "MR-RB14", "MR-RB34")
    ]
    assert {c.status for one in found for c in one.checks if c.id == "regeneration"} == {"pass"}


def test_a_long_descent_is_not_hidden_by_a_long_dwell():
    """The mean power is under the 30 W built in, but for a minute it is some 250 W."""
    assert unit(lift(move=replace(LIFT_UP, run_s=60, dwell_s=600))).resistor == "MR-RB34"


def test_a_small_yaskawa_amplifier_takes_any_resistor_at_a_fifth_of_its_nameplate():
    found = unit(lift("SGM7J-08A"))
    watts = next(c for c in found.checks if c.id == "regeneration").details["resistor"]
    nameplate = f"{math.ceil(watts / 2) * 10} W (20 % is assumed usable)"
    assert found.resistor == f"Any of at least 40 Ω, rated at least {nameplate}"


def test_an_unknown_amplifier_is_told_its_watts_and_joules():
    Motor.objects.update(amplifier=None)
    light, heavy = (checks(axis)["regeneration"] for axis in (on_400_w(LIGHT), lift()))
    assert (light.judged, heavy.status) == (False, "confirm")
    assert f"{heavy.details['joules']:,.0f} J" in heavy.reason
    assert heavy.details["joules"] == pytest.approx(85 * 15.2, rel=0.02)


SCREW = g.BallScrew(mass_kg=190, lead_mm=20, incline_deg=90, efficiency=0.9)
STROKE = g.Move(distance_mm=100, move_s=2, accel_s=0.5, decel_s=0.5, dwell_s=60, return_stroke=True)


def screw(mechanism=SCREW, **conditions):
    return checks(on_400_w(g.MovingMechanism(mechanism, STROKE), support="own", **conditions))


def test_the_torque_at_rest_passes_to_70_percent_of_rated():
    at_rest = 190 * 9.8 * 0.02 / math.tau / 5
    assert figures(screw()["standstill_torque"]) == (
        "confirm",
        pytest.approx(at_rest),
        pytest.approx(0.889),
    )
    statuses = [screw(replace(SCREW, mass_kg=kg))["standstill_torque"].status for kg in (140, 210)]
    assert statuses == ["pass", "fail"]
    assert not screw(brake=True, brake_holds_dwells=True)["standstill_torque"].judged
    assert screw(brake_holds_dwells=True)["standstill_torque"].status == "confirm"
    MotorAssumption.objects.filter(name="standstill_share").update(value=0.95)
    assert screw()["standstill_torque"].status == "pass"


def test_a_load_that_would_fall_needs_a_brake_or_another_device():
    locking = replace(SCREW, mass_kg=20, efficiency=1, transmission="trapezoidal_screw")
    found = screw(), screw(held_otherwise=True), screw(locking)
    assert [one["holding_brake"].status for one in found] == ["confirm", "pass", "pass"]
    assert "holding_brake" not in screw(replace(SCREW, incline_deg=0, external_force_n=200))
    hoist = g.MovingMechanism(HOIST, replace(LIFT_UP, speed_rpm=29))
    needed = g.select(g.Axis(g.Gearmotor(), hoist)).requirement
    assert {c.id: c.status for c in needed.checks}["holding_brake"] == "confirm"


def test_the_result_asks_for_the_brake_and_takes_the_answer(client):
    url = g.to_link(lift(brake=False))
    asked = [f.name for q in client.get(url).context["questions"] for f, _text in q.fields]
    assert {"holding_brake", "held_otherwise"} <= set(asked)
    after = client.post(url, {"holding_brake": "yes"}, follow=True)
    assert "HK-KT7M3WB" in after.context["best"]["report"].summary.motor


def test_a_new_hoist_starts_with_a_brake_that_stays_with_it():
    hoist = in_tab(Link({"motor": "any"}), "hoist")
    belt = in_tab(hoist, "belt_conveyor")
    assert [link["holding_brake"] for link in (hoist, belt, in_tab(belt, "hoist"))] == [
        "yes",
        "no",
        "yes",
    ]
    refused = in_tab(in_tab(hoist.changed(holding_brake="no"), "belt_conveyor"), "hoist")
    chosen = in_tab(in_tab(belt.changed(holding_brake="yes"), "hoist"), "belt_conveyor")
    assert (refused["holding_brake"], chosen["holding_brake"]) == ("no", "yes")


@pytest.mark.parametrize(("suffix", "name"), [("HK-KT7M3WB",) * 2, ("", "HK-KT7M3W with brake")])
def test_a_motor_with_a_brake_is_named_so_everywhere(client, suffix, name):
    Motor.objects.filter(model="HK-KT7M3W").update(model_with_brake=suffix)
    axis = lift()
    first, url = unit(axis), g.to_link(axis)
    assert first.motor_order_code == name
    query = f"?{url.partition('?')[2]}&unit={first.order_code}"
    for path in ("select/result/", "select/duty/", "quote/new/"):
        assert name in text_of(client.get(f"/en/{path}{query}")), path
    for sheet in ("calculation", "mounting"):
        assert name in pdf_text(client.get(f"/en/select/{sheet}.pdf{query}").content)
    cells = cells_of(line_of(outcome_for(current_catalog(), read(row_of(axis)))))
    assert cells[2] == name
    assert "MR-RB14" in cells[-1]


def test_the_home_page_opens_a_hoist_with_a_brake(client):
    urls = {kind: url for kind, _name, url in client.get("/en/").context["mechanisms"]}
    braked = {kind for kind, url in urls.items() if "holding_brake=yes" in url}
    assert braked == {"hoist", "swing_arm"}


def test_a_quote_names_the_resistor_and_the_brake_in_each_language():
    seller, axis = signed_in("Sales"), lift()
    query = f"{g.to_link(axis).partition('?')[2]}&unit={unit(axis).order_code}"
    seller.post(f"/en/quote/new/?{query}", {"action": "list"})
    seller.post("/en/desk/quotes/from-list/")
    japanese = pdf_text(seller.get(f"/en/desk/quotes/{Quote.objects.get().pk}/ja.pdf").getvalue())
    assert ("MR-RB14" in japanese, "ブレーキ付き" in japanese) == (True, True)
    assert "with brake" not in japanese
