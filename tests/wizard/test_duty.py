import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from configurator.selection.links.link import DEFAULTS
from tests.support import PE_CODE, PE_LINK, error_beside, example_url, text_of

pytestmark = pytest.mark.django_db

DUTY_URL = "/en/select/duty/"
SEGMENTS = {
    "motor": "HK-KT153W",
    "ratio": "15",
    "mode": "segments",
    "t": ["0.2", "5", "0.2", "3"],
    "n0": ["0", "200", "200", "0"],
    "n1": ["200", "200", "0", "0"],
    "nm": ["100", "30", "-80", "0"],
}


def press(client, action, form):
    return client.post(DUTY_URL, {**form, "action": action}, follow=True)


def type_live(client, form):
    return client.post(DUTY_URL, form, headers={"HX-Request": "true"})


def test_an_untouched_form_shows_no_errors(client):
    response = client.get(f"{DUTY_URL}?motor=HK-KT153W&ratio=15")
    assert "aria-invalid" not in response.text
    assert "Still needed: Running speed" in text_of(response)


@pytest.mark.parametrize(
    "form",
    [
        PE_LINK,
        SEGMENTS,
        {**PE_LINK, "speed_at": "motor", "speed_rpm": "３，０００", "accel_s": "０．２"},
    ],
)
def test_each_way_to_give_the_example_has_the_same_result(client, form):
    text = text_of(press(client, "result", form))
    assert "Mean load torque 39.6 N·m / 91.0 N·m" in text
    assert "Mean input speed 2,889 / 3,000 r/min" in text


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("speed_rpm", "", "Enter a number."),
        ("speed_rpm", "0", "This must be more than zero."),
        ("accel_s", "-1", "This must be more than zero."),
        ("run_nm", "NaN", "Enter a number, such as 12.5."),
        ("run_nm", "1e999", "This number is too large."),
        ("run_nm", "1e20", "Enter a number from 0 to 1,000,000."),
        ("run_s", "1,5", "Do you mean 1.5? Use a point for decimals."),
        ("radial_n", "-5", "This cannot be negative."),
        ("hours_per_day", "25", "Enter a number from 0.01 to 24."),
        ("hours_per_day", "", "Enter a number."),
        ("shock_factor", "1.1", "For this kind of shock the maker's factor is 1."),
        (
            "motor_peak_torque_nm",
            "2",
            "The peak torque (2 N·m) is below the rated torque (4.77 N·m).",
        ),
        ("motor_max_speed_rpm", "50", "This is below the rated speed of 3,000 r/min."),
    ],
)
def test_bad_input_gets_a_message_and_is_kept(client, field, typed, message):
    response = press(client, "result", {**PE_LINK, field: typed})
    assert error_beside(response, f"id_{field}") == message
    assert f'name="{field}" value="{typed}"' in response.text
    assert 'name="brake_nm" value="80"' in response.text
    assert PE_CODE not in response.text


def test_a_holding_torque_without_a_time_is_not_dropped(client):
    response = press(client, "result", {**PE_LINK, "dwell_s": "", "dwell_nm": "500"})
    assert "Enter a time" in error_beside(response, "id_dwell_s")


def test_a_duty_that_never_moves(client):
    response = press(client, "result", {**SEGMENTS, "n0": ["0"] * 4, "n1": ["0"] * 4})
    assert "This duty has no motion" in text_of(response)
    assert PE_CODE not in response.text


def test_a_bad_cell_is_named_in_its_row(client):
    response = press(client, "result", {**SEGMENTS, "nm": ["100", "x", "-80"]})
    assert error_beside(response, "row-2") == "Torque: Enter a number, such as 12.5."
    assert error_beside(response, "row-4") == "Torque: Enter a number."
    assert PE_CODE not in response.text


def test_rows_are_added_and_removed_without_javascript(client):
    assert 'id="t-5"' in press(client, "add", SEGMENTS).text
    removed = press(client, "remove:2", SEGMENTS)
    assert [row[3] for row in removed.context["inputs"].link.rows] == ["100", "-80", "0"]


def test_the_simple_form_turns_into_segments_and_is_kept(client):
    link = press(client, "mode:segments", PE_LINK).context["inputs"].link
    assert link.rows == tuple(
        zip(*(SEGMENTS[name] for name in ("t", "n0", "n1", "nm")), strict=True)
    )
    assert link["simple.accel_nm"] == "100"


def test_an_unedited_segment_table_follows_the_simple_form(client):
    table = press(client, "mode:segments", PE_LINK).redirect_chain[-1][0]
    simple = client.post(table, {"action": "mode:simple"}).url
    again = client.post(simple, {"run_nm": "200", "action": "mode:segments"}, follow=True)
    assert again.context["inputs"].duty.peak_torque_nm == 200


def test_an_edited_segment_table_is_kept_and_pointed_out(client):
    response = press(client, "mode:simple", {**PE_LINK, **SEGMENTS, "nm": ["1", "2", "3", "4"]})
    assert "Only the open tab is checked" in text_of(response)
    assert response.context["inputs"].link.rows[3][3] == "4"


def test_a_jump_in_speed_is_warned_of(client):
    assert "The speed jumps" in text_of(press(client, "result", {**SEGMENTS, "n0": ["200"] * 4}))


@pytest.mark.parametrize(("acts", "torque"), [("against", -80), ("with", 80)])
def test_the_direction_of_the_braking_torque(client, acts, torque):
    inputs = client.get(example_url("select/duty", brake_acts=acts)).context["inputs"]
    assert inputs.duty.segments[2].torque_nm == torque


def test_a_long_duty_is_stored_behind_a_short_link(client):
    long = {**SEGMENTS, **{name: SEGMENTS[name] * 250 for name in ("t", "n0", "n1", "nm")}}
    response = press(client, "result", long)
    assert len(response.redirect_chain[-1][0]) < 150
    assert "Mean load torque 39.6 N·m" in text_of(response)
    assert "Cycle time 2,100 s" in text_of(response)


def test_too_many_rows_are_refused_and_kept(client):
    response = press(
        client, "result", {**SEGMENTS, **{n: ["1"] * 1001 for n in ("t", "n0", "n1", "nm")}}
    )
    assert "up to 1000 segments" in text_of(response)
    assert 'id="t-1001"' in response.text


def test_typing_gives_a_fragment_and_updates_the_link(client):
    response = type_live(client, {**PE_LINK, "run_nm": "95"})
    assert "<html" not in response.text
    assert "Reducer: Fail" in text_of(response)
    assert "run_nm=95" in response["HX-Replace-Url"]
    assert 'href="/ja/select/duty/?motor=HK-KT153W' in response.text


def test_typing_costs_one_query(client, catalog, django_assert_num_queries):
    with django_assert_num_queries(1):
        type_live(client, {**PE_LINK, "ratio": "any"})


odd_texts = st.sampled_from(["0", "1e-320", "1e-6", "0.001", "1e6", "100000", "-1e6", "any"])


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.dictionaries(st.sampled_from([*DEFAULTS, "t", "nm"]), odd_texts | st.text(), max_size=3))
def test_no_link_gives_a_server_error(client, changes):
    response = client.get(example_url("select/result", **changes), follow=True)
    assert response.status_code in (200, 400)
