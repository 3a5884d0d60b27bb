"""Mechanisms, units and the inertia builder, through their pages."""

import re

import pytest

from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.links.examples import MECHANISM_EXAMPLES
from tests.support import error_beside, example_url, text_of

pytestmark = pytest.mark.django_db

START = "/en/select/duty/?motor=any&mode=mechanism"


def press(client, url, action, **form):
    return client.post(url, {**form, "action": action}, follow=True)


def url_of(response):
    return response.redirect_chain[-1][0]


def typed_in(response):
    return dict(re.findall(r'<input id="id_[^"]+" name="([^"]+)" value="([^"]*)"', response.text))


@pytest.mark.parametrize(
    ("example", "torques"),
    [
        ("sa_turntable", (68.93, 10.29, -107.0)),
        ("sa_conveyor", (29.42, 19.60, 4.87)),
        ("sa_screw", (4.202, 4.159, 4.131)),
        ("sa_lift", (5.310, 5.303, 5.297)),
        ("sa_cart", (24.93, 13.48, 5.84)),
        ("sa_hoist", (38.31, 34.30, 31.63)),
    ],
)
def test_the_six_sa_examples_by_physics(client, example, torques):
    duty = press(client, START, f"example:{example}").context["inputs"].duty
    assert [segment.torque_nm for segment in duty.segments] == pytest.approx(torques, rel=1e-3)


@pytest.mark.parametrize("example", MECHANISM_EXAMPLES)
def test_every_example_finds_a_unit_and_shows_its_working(client, example):
    response = press(client, START, f"example:{example}")
    first = response.context["inputs"].candidates[0]
    doubts = {check.id for check in first.reducer.checks if check.status != "pass"}
    # These two have so much inertia that only motors which need a custom adapter suit them.
    assert doubts == ({"mounting"} if example in ("sa_cart", "reel") else set())
    assert first.order_code in text_of(response)
    assert response.context["working"][-1][2].endswith(("N", "N·m"))


@pytest.mark.parametrize("kind", MECHANISM_FORMS)
def test_every_mechanism_has_an_example_and_a_part_for_each_field(client, kind):
    response = client.get(f"{START}&mechanism={kind}")
    parts = " ".join(re.findall(r'data-part="([^"]+)"', response.text)).split()
    assert set(MECHANISM_FORMS[kind].parameter_names) <= set(parts)
    assert response.context["examples"]


def test_an_example_clears_what_was_typed_for_the_mechanism(client):
    response = press(client, START, "example:sa_screw", incline_deg="45")
    assert typed_in(response)["incline_deg"] == ""


def test_another_mechanism_keeps_the_move_but_no_hidden_setting(client):
    link = (
        press(client, url_of(press(client, START, "example:sa_lift")), "mechanism:belt_conveyor")
        .context["inputs"]
        .link
    )
    assert (link["accel_s"], link["incline_deg"], link["support"]) == ("2.5", "", "ask")


@pytest.mark.parametrize(
    ("typed", "warning"),
    [({"external_ratio": "2"}, "Enter its radial load"), ({"counterweight_kg": "9"}, "empty hook")],
)
def test_a_load_that_is_easily_overlooked_is_warned_of(client, typed, warning):
    assert warning in text_of(
        press(client, url_of(press(client, START, "example:sa_hoist")), "mode:mechanism", **typed)
    )


def test_an_impossible_move_says_why(client):
    response = press(client, url_of(press(client, START, "example:rack")), "result", move_s="0.5")
    assert (
        error_beside(response, "id_move_s")
        == "Accelerating and braking alone take 0.6 s, which is longer than this time."
    )


@pytest.mark.parametrize(
    ("form", "radial"),
    [({}, 570.2), ({"radial_n": "100"}, 100), ({"support": "own"}, 0)],
)
def test_the_proposed_shaft_load_can_be_replaced_or_declined(client, form, radial):
    # (35 + 20) × 9.8 + 35 × 0.89 m/s² = 570.2 N
    hoist = url_of(press(client, START, "example:sa_hoist"))
    inputs = press(client, hoist, "result", **{"support": "shaft", **form}).context["inputs"]
    assert inputs.request.conditions.radial_n == pytest.approx(radial, abs=0.1)


def test_a_mechanism_turned_into_segments_keeps_its_shaft_load(client):
    rack = press(client, START, "example:rack")
    before = rack.context["inputs"].request.conditions
    after = press(client, url_of(rack), "mode:segments").context["inputs"].request.conditions
    assert (after.radial_n, after.drive) == (pytest.approx(before.radial_n, rel=1e-5), "gear")


@pytest.mark.parametrize("units", ["gravimetric", "inch"])
@pytest.mark.parametrize("start", ["example:incline", "example:rotary", "example"])
def test_switching_units_there_and_back_changes_nothing(client, start, units):
    si = press(client, f"{START}&ambient_c=33&radial_n=777", start)
    other = press(client, url_of(si), f"units:{units}", **typed_in(si))
    back = press(client, url_of(other), "units:si", **typed_in(other))
    assert typed_in(other) != typed_in(si)
    assert url_of(back) == url_of(si)


@pytest.mark.parametrize(
    ("units", "field", "typed", "si"),
    [
        ("gravimetric", "accel_nm", "10", 98.0665),
        ("gravimetric", "load_inertia_kgm2", "5.6", 1.4),
        ("inch", "accel_nm", "1,000", 112.9848),
        ("inch", "radial_n", "100", 444.8222),
        ("inch", "ambient_c", "104", 40),
    ],
)
def test_numbers_typed_in_other_units(client, units, field, typed, si):
    response = press(
        client, example_url("select/duty", units=units), "mode:simple", **{field: typed}
    )
    assert float(response.context["inputs"].link[field]) == pytest.approx(si, rel=1e-6)
    assert typed_in(response)[field] == typed.replace(",", "")


def test_segments_typed_in_other_units(client):
    url = example_url("select/duty", units="gravimetric", mode="segments")
    response = press(client, url, "mode:segments", t="1", n0="9", n1="9", nm="-2")
    assert response.context["inputs"].duty.peak_torque_nm == pytest.approx(19.6133)


def test_a_result_in_other_units(client):
    text = text_of(client.get(example_url("select/result", units="gravimetric")))
    assert "Mean load torque 4.04 kgf·m / 9.28 kgf·m (44 %)" in text


PARTS = "1-shape=cylinder&1-d=400&1-l=20&1-made_of=mass&1-mass=70&2-shape=sphere&2-d=100&2-count=2"


def test_the_inertia_builder_sums_parts_into_the_mechanism(client):
    # 1.4 + 2 × 4.1207 kg × 0.001 m²
    url = f"/en/inertia/?motor=any&mode=mechanism&{PARTS}"
    assert "Total inertia 1.408 kg·m²" in text_of(client.get(url))
    assert typed_in(press(client, url, "use"))["extra_inertia_kgm2"] == "1.40824"


def test_parts_are_added_and_removed(client):
    response = press(client, url_of(press(client, f"/en/inertia/?{PARTS}", "remove:1")), "add:cone")
    assert [form.shape for form, _name in response.context["parts"]] == ["sphere", "cone"]
    assert response.context["total"] is None


def test_a_bad_part_gives_no_sum(client):
    response = client.get("/en/inertia/?1-shape=tube&1-d=50&1-di=60&1-l=5")
    assert "bore must be smaller" in error_beside(response, "id_1-di")
    assert response.context["total"] is None
