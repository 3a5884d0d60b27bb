import pytest

pytestmark = pytest.mark.django_db

SCREW = {"type": "ball_screw", "mass_kg": 80, "lead_mm": 10}
MOVE = {"speed_rpm": 300, "accel_s": 0.1, "run_s": 1, "decel_s": 0.1, "dwell_s": 0.5}


def post(client, route, body):
    return client.post(f"/api/v1/{route}", body, "application/json")


def test_a_mechanism_gives_its_segments_inertia_and_shaft_load(client):
    found = post(client, "duties", {"mechanism": SCREW, "move": MOVE}).json()
    # 0.05 m/s in 0.1 s takes 40 N, on a radius of 1.5915 mm.
    assert [s["torque_nm"] for s in found["segments"]] == pytest.approx(
        [0.06366, 0, -0.06366, 0], abs=1e-5
    )
    assert found["load_inertia_kgm2"] == pytest.approx(2.0264e-4, rel=1e-4)
    assert found["shaft_loads"]["thrust_n"] == pytest.approx(40)


def test_a_search_keeps_to_its_filters(client):
    body = {
        "duty": {"mechanism": SCREW, "move": MOVE},
        "max_price_jpy": 37000,
        "max_length_mm": 100,
        "limit": 5000,
    }
    found = post(client, "selections", body).json()["candidates"]
    assert {(c["price_jpy"], c["length_mm"]) for c in found} == {(36000, 99.5)}


@pytest.mark.parametrize(
    ("duty", "field"),
    [
        ({"mechanism": {**SCREW, "type": "crane"}, "move": MOVE}, "mechanism"),
        ({"mechanism": {**SCREW, "lead_mm": 0}, "move": MOVE}, "mechanism.lead_mm"),
        ({"mechanism": {**SCREW, "drum_mass_kg": 1}, "move": MOVE}, "mechanism.drum_mass_kg"),
        (
            {"mechanism": {**SCREW, "screw_length_mm": 1}, "move": MOVE},
            "mechanism.screw_diameter_mm",
        ),
        ({"mechanism": SCREW, "move": {**MOVE, "accel_s": 0}}, "move.accel_s"),
        ({"mechanism": SCREW}, "move"),
        ({"mechanism": SCREW, "move": MOVE, "trace": "x"}, "trace"),
        ({"trace": "gone"}, "trace"),
        ({}, "segments"),
    ],
)
def test_a_bad_duty_names_its_field(client, duty, field):
    response = post(client, "duties", duty)
    assert (response.status_code, response.json()["detail"][0]["field"]) == (422, field)
