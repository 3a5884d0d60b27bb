"""A belt's tension, a crank's return force and a rotary load's payload, by every entrance."""

from html import unescape

import pytest
from configurator.selection.reporting.offers import find_offer

import gearfit as g
from configurator.documents.sheets import calculation_sheet
from configurator.selection.batch.outcomes import inputs_for, outcome_for
from tests.axis.test_entrances import as_read_from_a_sheet, in_json, on_the_page
from tests.motion.reference import cam_rows
from tests.support import PE_CODE

TIMES, POSITIONS = cam_rows("cycloidal", 100, 1)
CASES = [
    (
        g.BeltConveyor(mass_kg=10, pulley_diameter_mm=100, belt_tension_n=321),
        g.Move(speed_m_s=0.5, accel_s=1, run_s=1, decel_s=1),
        ["Belt tension", "2 × 321"],
    ),
    (
        g.Crank(mass_kg=2, crank_radius_mm=50, rod_length_mm=200, return_force_n=321),
        g.Move(speed_rpm=60, profile="steady"),
        ["Return force", "− 321 [v < 0]"],
    ),
    (
        g.Rotary(inertia_kgm2=0.1),
        g.Move(angle_deg=90, move_s=1, profile="triangle", payload_kg=4, payload_radius_mm=250),
        ["Payload radius", "0.1 + 4 × 0.25²", "a torque of up to 9.80 N·m"],
    ),
    (
        g.Rotary(inertia_kgm2=0.1),
        g.Move(cam=g.CamTable(time_s=TIMES, position_deg=POSITIONS)),
        ["acceleration was raised by up to"],
    ),
]


@pytest.mark.parametrize(("mechanism", "move", "texts"), CASES)
def test_each_entrance_gives_one_answer_and_shows_it(client, catalog, mechanism, move, texts):
    source, conditions = g.MovingMechanism(mechanism, move), g.Conditions(support=g.Support.SHAFT)
    axis = g.Axis(g.Servo("HK-KT153W", 15), source, conditions)
    body, link, row = g.to_json(axis), g.to_link(axis), as_read_from_a_sheet(axis)
    assert g.from_json(body) == g.from_link(link) == inputs_for(catalog, row)[0].axis == axis

    answer = client.post("/api/v1/selections", body, content_type="application/json").json()
    inputs = client.get(link.replace("result", "duty")).context["inputs"]
    assert on_the_page(inputs) == in_json(answer)
    assert g.select(axis).model_dump(mode="json") == answer
    assert set(answer["warnings"]) <= set(outcome_for(catalog, row).warnings.get("en", []))

    sheet = unescape(calculation_sheet(find_offer(catalog, inputs.link, PE_CODE), ""))
    assert [text for text in texts if text not in sheet] == []
