"""What ranks first, and what is offered beside it."""

import re
from dataclasses import replace

import pytest

import gearfit as g
from catalog.models import Motor
from tests.everyday import everyday_axes, passes, usefulness
from tests.support import text_of
from tests.worst_cases.support import HOIST, LIFT_UP, LIGHT, on_400_w, steady

pytestmark = pytest.mark.django_db

OWN = g.Conditions(support=g.Support.OWN)


def verdicts(candidate):
    return candidate.verdict, candidate.motor_verdict


def search_page(client, axis):
    return client.get(g.to_link(axis), follow=True)


def test_everyday_axes_pass_and_still_do_with_20_percent_more_mass():
    passing, with_more_mass = usefulness(lambda axis: g.select(axis, 9).model_dump()["candidates"])
    assert passing >= 85
    assert with_more_mass >= 0.9 * passing


@pytest.mark.parametrize("axis", list(everyday_axes(5)), ids=range(5))
def test_a_pair_is_tight_if_a_factor_of_1_2_makes_a_verdict_worse(axis):
    found = g.select(axis, 5000).candidates
    harder = replace(axis, conditions=replace(axis.conditions, safety_factor=1.2))
    after = {(c.order_code, c.motor): c for c in g.select(harder, 5000).candidates}
    assert not any(c.tight for c in after.values())
    for one in found:
        again = after.get((one.order_code, one.motor))
        assert one.tight == (again is None or verdicts(again) != verdicts(one))
    flags = [one.tight for one in found if verdicts(one) == ("pass", "pass")]
    assert flags == sorted(flags)
    assert set(flags) == {False, True}


def test_a_tight_result_says_so_and_offers_a_pair_with_room(client):
    """The motor gives 5 / (5 × 0.9) + 0.1 of its 1.27 N·m."""
    axis = on_400_w(steady((60, 300, 5), (1, 0, 0), inertia=0.003))
    answer = g.select(axis)
    assert (verdicts(answer.candidates[0]), answer.candidates[0].tight) == (("pass", "pass"), True)
    assert (passes(answer.roomy.model_dump()), answer.roomy.tight) == (True, False)
    assert answer.roomy.motor == "HK-KT43W"
    notice = re.search(r'id="reservation".*?</p>', client.get(g.to_link(axis)).text, re.DOTALL)[0]
    assert "20 % more load" in notice
    assert answer.roomy.order_code in notice
    assert "This pair has little to spare" in text_of(client.get(g.to_link(axis)))


def test_the_reason_names_the_smaller_motor_and_its_room():
    axis = on_400_w(steady((60, 300, 5), (1, 0, 0), inertia=0.003))
    servo = g.Servo(None, 5, limits=g.Limits(maker="Mitsubishi", series=("PE",)))
    reason = g.select(replace(axis, drive=servo)).reason
    assert reason.startswith("This is the smallest motor with 20 % to spare. The 400 W HG-KR43 ")
    room = int(re.search(r"about (\d+) %", reason)[1])
    for factor, still in ((1 + room / 100 - 0.005, True), (1.02 + room / 100, False)):
        harder = replace(axis, drive=servo, conditions=g.Conditions(safety_factor=factor))
        assert (g.select(harder).candidates[0].motor_power_w == 400) == still


def test_missing_data_does_not_win(client):
    cart = g.Cart(mass_kg=400, wheel_diameter_mm=150, driven_wheels=2)
    move = g.Move(speed_m_s=1, accel_s=2, run_s=10, decel_s=2, dwell_s=5)
    axis = g.Axis(g.Servo(limits=g.Limits(maker="Yaskawa")), g.MovingMechanism(cart, move), OWN)
    found = g.select(axis, 5000).candidates
    assert found[0].motor_power_w > 100
    assert {one.unsound for one in found if one.motor == "SGMJV-01A"} == {True}
    cards = search_page(client, axis).context["highlights"]
    assert cards
    assert not any("(100 W)" in card["summary"].motor for card in cards)


def test_no_card_recommends_a_pair_far_past_the_makers_speed(client):
    """At 1,700 r/min every ratio is at least 40 % above the 3,000 r/min that the makers rate."""
    page = search_page(
        client, g.Axis(g.Servo(), replace(LIGHT, speed_rpm=1700, accel_nm=1.2, brake_nm=0.5))
    )
    assert page.context["groups"]
    assert page.context["highlights"] == []
    assert "We recommend none of these" in text_of(page)


def test_the_three_cards_pass_on_both_sides(client):
    for axis in everyday_axes(5):
        cards = [card["summary"] for card in search_page(client, axis).context["highlights"]]
        assert [(card.verdict, card.motor_verdict) for card in cards] == [("pass", "pass")] * 3


def test_a_motor_that_needs_no_reducer_is_named(client):
    screw = g.BallScrew(mass_kg=30, lead_mm=10, incline_deg=90, efficiency=0.9)
    move = g.Move(
        speed_rpm=1700, accel_s=0.2, run_s=0.8, decel_s=0.2, dwell_s=1, return_stroke=True
    )
    axis = g.Axis(g.Servo(), g.MovingMechanism(screw, move), replace(OWN, brake=True))
    direct = g.select(axis).direct_drive
    motor = Motor.objects.get(model=direct.motor)
    # It holds 30 kg × 9.8 × 0.01 / 2π = 0.47 N·m at rest, with 20 % to spare below 70 % of rated.
    assert (direct.motor_verdict, motor.power_w <= 400) == ("pass", True)
    assert motor.rated_torque_nm > 0.468 * 1.2 / 0.7
    assert f"You need no reducer: {motor.maker.name}" in text_of(search_page(client, axis))
    assert g.select(g.Axis(g.Servo(), g.MovingMechanism(HOIST, LIFT_UP), OWN)).direct_drive is None


def test_a_smaller_drum_is_offered_where_nothing_passes(client):
    """250 kg on this drum need 136 N·m. The strongest unit is rated for 91."""
    source = g.MovingMechanism(replace(HOIST, mass_kg=250), replace(LIFT_UP, speed_rpm=20))
    axis = g.Axis(g.Servo(), source, replace(OWN, brake=True))
    answer = g.select(axis, other_sizes=True)
    assert (answer.total, answer.closest.governing_check) == (0, "mean_torque")
    (other,) = answer.other_sizes
    drum, rpm = other.duty["mechanism"]["drum_diameter_mm"], other.duty["move"]["speed_rpm"]
    assert drum < 100
    assert drum * rpm == pytest.approx(100 * 20, rel=1e-5)
    ((_text, url, _summary),) = search_page(client, axis).context["other_sizes"]
    shown = client.get(url).context["best"]["report"].summary
    assert (shown.order_code, shown.fails) == (other.candidate.order_code, False)


def test_a_high_site_leaves_a_recommendation_to_confirm():
    axis = on_400_w(replace(LIGHT, load_inertia_kgm2=0.003), altitude_m=2000, ambient_c=55)
    found = g.select(axis)
    assert (found.candidates[0].verdict, "recommend none" in found.reason) == ("confirm", False)


def test_a_motor_that_is_over_a_limit_is_not_offered_on_its_own():
    """Alone, the 400 W motor would hold 1.1 of its 1.27 N·m at rest, which is above 70 %."""
    offered = [
        g.select(on_400_w(steady((1, 300, held), (1, 0, held), inertia=0.0001))).direct_drive
        for held in (0.5, 1.1)
    ]
    assert [one is not None for one in offered] == [True, False]
