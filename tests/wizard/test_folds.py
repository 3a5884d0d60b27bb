"""What the duty step folds away, and what a new form assumes."""

import math
import re

import pytest

import gearfit as g
from configurator.sizing.mechanisms import MECHANISMS
from configurator.sizing.motion.cycle import Motion
from tests.axis.visitor import Page
from tests.support import example_url

NEW = "motor=any&mode=mechanism&mechanism="
CONVEYOR = {"mass_kg": "50", "pulley_diameter_mm": "100", "speed_m_s": "0.5"}
CONVEYOR |= {"accel_s": "0.5", "run_s": "5", "brake_s": "0.5"}


def opened(response):
    return re.findall(r'id="fold-([\w-]+)"\s+open', response.text)


@pytest.mark.parametrize(
    ("typed", "fold", "line"),
    [
        ({}, None, "Service conditions Uniform load, 8 h a day, 20 °C"),
        ({"shock": "heavy", "hours_per_day": "16"}, "service", "Heavy shock, 16 h a day, 20 °C"),
        ({"hours_per_day": ""}, "service", "Service conditions"),
        ({"radial_n": "800"}, "loads", "Loads on the output shaft Radial load 800 N"),
        ({"max_lost_motion_mm": "x"}, "accuracy", "Lost motion allowed x mm"),
        ({"holding_brake": "yes"}, "brake", "Holding brake: With a brake"),
        ({"speed_at": "motor"}, "details", "Speeds are given at: Motor shaft"),
        ({"motor_pilot_mm": "80"}, "motor", "Motor data sheet Pilot 80 mm"),
    ],
)
def test_a_group_says_what_it_holds_and_opens_for_a_value_or_an_error(
    client, db, typed, fold, line
):
    page = Page(client, client.get(example_url("select/duty", **typed)))
    assert (opened(page.response), line in page.text) == ([fold] * bool(fold), True)


@pytest.mark.parametrize("drive", ["HK-KT153W&ratio=15", "any", "gearmotor"])
@pytest.mark.parametrize(
    "tab", ["simple", "segments", *(f"mechanism&mechanism={k}" for k in MECHANISMS)]
)
def test_no_field_is_lost_by_folding(client, db, drive, tab):
    page = Page.at(client, "duty", f"motor={drive}&mode={tab}")
    forms = [form for form in page.inputs.forms if form is not page.inputs.filters]
    wanted = {field.name for form in forms for field in form.visible_fields()}
    assert wanted - page.form.values.keys() == ({"support"} if "rotary" in tab else set())
    assert {len(page.form.values[name]) for name in wanted & page.form.values.keys()} == {1}
    assert opened(page.response) == []


def test_a_new_conveyor_counts_friction_and_says_that_it_is_assumed(client, db):
    for page in (
        Page.at(client, "duty", f"{NEW}belt_conveyor"),
        Page.at(client, "duty", "motor=any")
        .press("mode:mechanism")
        .press("mechanism:belt_conveyor"),
    ):
        page = page.type(**CONVEYOR)
        assert page.inputs.duty.table[1, 3] == pytest.approx(0.3 * 50 * 9.8 * 0.05 / 0.9)
        said = "Typical values are assumed for: Belt on a slider bed μ = 0.3, Flat belt η = 0.9"
        assert said in page.text
        assert said in page.open(page.response.context["best_url"]).text
    own = page.type(guide="own", friction="0.1", efficiency="0.5")
    assert own.inputs.duty.table[1, 3] == pytest.approx(0.1 * 50 * 9.8 * 0.05 / 0.9)


def test_an_old_link_and_the_api_count_no_friction_and_say_so(client, db):
    typed = "&".join(f"{name}={text}" for name, text in CONVEYOR.items())
    query = f"{NEW.replace('any', 'HK-KT153W&ratio=15')}belt_conveyor&move_by=load_speed&{typed}"
    page = Page.at(client, "result", query)
    assert page.inputs.duty.table[1, 3] == 0
    answer = page.response.text.partition('id="answer"')[2].partition("</section>")[0]
    assert "No friction was entered" in answer
    assert any(
        "No friction" in text for text in g.select(page.inputs.axis).candidates[0].assumptions
    )
    assert "No friction" not in Page.at(client, "result", f"{query}&friction=0.1").text


def test_a_named_guide_and_its_figure_cannot_both_be_sent(db):
    slide = g.BallScrew(mass_kg=5, lead_mm=5, guide="sliding", friction=0.01)
    source = g.MovingMechanism(slide, g.Move(speed_rpm=60, accel_s=1, decel_s=1))
    with pytest.raises(g.InputError) as raised:
        g.select(g.Axis(g.Servo(), source))
    assert raised.value.field == "duty.mechanism.friction"


def test_a_trapezoidal_screw_must_be_driven_down():
    """By the screw formulas, for a thread that has an efficiency of 0.3 and a small lead angle."""
    screw = g.BallScrew(mass_kg=100, lead_mm=4, incline_deg=90, transmission="trapezoidal_screw")
    move = g.Move(speed_rpm=60, accel_s=1, run_s=1, decel_s=1, return_stroke=True)
    lead = math.radians(2)
    friction, lever = math.atan(math.tan(lead) / 0.3) - lead, 0.004 / math.tau / math.tan(lead)
    expected = [980 * lever * math.tan(angle) for angle in (lead + friction, lead - friction)]
    assert Motion(screw, move).duty.table[[1, 4], 3] == pytest.approx(expected, rel=0.01)


def test_a_new_hoist_counts_losses_and_says_that_they_are_assumed(client, db):
    typed = {"mass_kg": "120", "drum_diameter_mm": "150", "distance_mm": "1000", "move_s": "3"}
    page = Page.at(client, "duty", f"{NEW}hoist").type(**typed, accel_s="0.5", brake_s="0.5")
    assert page.inputs.duty.table[1, 3] == pytest.approx(120 * 9.8 * 0.075 / 0.9)
    assert "Typical values are assumed for: Usual losses η = 0.9" in page.text
