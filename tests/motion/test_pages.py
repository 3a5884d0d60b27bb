"""A cycle in the wizard, in a sheet of axes and in documents, without JavaScript."""

import re
from datetime import timedelta
from html import unescape

import pytest
from configurator.selection.reporting.offers import find_offer
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from configurator.documents.sheets import calculation_sheet
from configurator.operations.retention import expire
from configurator.quotes.models import SalesRequest
from configurator.selection.batch.outcomes import inputs_for
from configurator.selection.batch.sheet import read_axes
from configurator.selection.models import StoredDuty
from tests.axis.visitor import Page
from tests.motion.reference import cam_rows
from tests.support import PE_CODE, delimited, error_beside, xlsx

START = "motor=HK-KT153W&ratio=15&mode=mechanism&support=own"
INDEX = f"{START}&mechanism=rotary&inertia_kgm2=2"
INDEX += "&move_by=modified_sine&angle_deg=90&move_s=0.5&dwell_s=1.5"
LIFT = (
    f"{START}&mass_kg=20&lead_mm=20&efficiency=0.9&incline_deg=90&move_by=trapezoid"
    "&distance_mm=300&move_s=1.8&accel_s=0.15&brake_s=0.15&dwell_s=1&payload_kg=40"
)


def moves(page):
    return [(m.distance_mm, m.payload_kg, m.reverse) for m in page.inputs.source.moves]


def test_moves_are_added_copied_reordered_and_removed(client, db):
    page = Page.at(client, "duty", LIFT)
    assert "ends 300 mm from its starting position" in page.text
    assert not any(button.startswith(("move:copy", "move:remove")) for button in page.form.buttons)
    page = page.press("move:add:1")
    assert moves(page) == [(300, 40, False), (300, 0, True)]
    assert "from its starting position" not in page.text
    page = page.press("move:copy:2", **{"m2-distance_mm": "150"})
    assert moves(page) == [(300, 40, False), (150, 0, True), (150, 0, True)]
    page = page.type(**{"m3-payload_kg": "５"}).press("move:up:3").press("move:down:1")
    assert moves(page) == [(150, 5, True), (300, 40, False), (150, 0, True)]
    page = page.press("mechanism:hoist").press("units:inch").press("mechanism:ball_screw")
    assert page["m2-payload_kg"] == "88.1849"
    page = page.press("move:remove:1", **{"m3-distance_mm": "10"})
    assert moves(page) == [(300, 40, False), (254, 0, True)]


def test_an_error_stands_beside_its_own_moves_field_and_nothing_is_lost(client, db):
    page = Page.at(client, "duty", LIFT).press("move:add:1")
    page = page.press("result", **{"m2-move_by": "s_curve", "m2-jerk_s": "0.08"})
    assert "half of the shorter ramp: 0.075 s" in error_beside(page.response, "id_m2-jerk_s")
    page = page.press("result", **{"m2-jerk_s": "a; b=%20 <i>", "m2-move_s": ""})
    assert (page["m2-jerk_s"], page.inputs.axis) == ("a; b=%20 <i>", None)
    assert error_beside(page.response, "id_m2-move_s") == "Enter a number."
    page = page.type(**{"m2-jerk_s": "0.05"})
    assert ("Still needed: Move 2: Move time" in page.text, page.inputs.has_errors) == (True, False)


@pytest.mark.parametrize(
    ("example", "typed", "says"),
    [
        ("press", {"rod_length_mm": "90"}, "The rod must be longer"),
        ("reel", {"core_diameter_mm": "900"}, "The core must be smaller"),
        ("arm", {"cam": "0 0\n2 5\n1 0", "cam_by": "s", "move_by": "cam"}, "1 comes after 2"),
    ],
)
def test_an_impossible_machine_is_named_beside_its_field(client, db, example, typed, says):
    kind = {"press": "crank", "reel": "winder", "arm": "swing_arm"}[example]
    page = Page.at(client, "duty", f"{START}&mechanism={kind}").press(f"example:{example}")
    page, name = page.press("result", **typed), next(iter(typed))
    assert (says in error_beside(page.response, f"id_{name}"), page[name]) == (True, typed[name])


@pytest.mark.parametrize(
    "further", ["dwel_s=1", "move_s=1 move_s=2", "~gone", "stroke=forward;" * 200]
)
def test_moves_that_cannot_be_read_stop_the_verdict(client, db, further):
    page = Page.at(client, "result", f"{LIFT}&further_moves={further}")
    assert page.inputs.axis is None
    assert re.search("Unknown field|no longer stored|up to 200 moves", page.text)


def test_200_moves_have_a_short_link_that_a_request_keeps_alive(client, db):
    further = "move_by=cycloidal angle_deg=5 move_s=0.5;" * 199
    page = Page.at(client, "duty", f"{INDEX}&further_moves={further}")
    assert "move:add:200" not in page.form.buttons
    page = page.press("result")
    assert (len(page.url) < 400, len(page.inputs.source.moves)) == (True, 200)
    SalesRequest.objects.create(items=[{"query": page.url.partition("?")[2]}])
    StoredDuty.objects.update(used_at=timezone.now() - timedelta(days=400))
    expire()
    assert len(page.open(page.url).inputs.source.moves) == 200


def test_the_laws_are_compared_and_one_is_taken(client, db):
    page = Page.at(client, "duty", INDEX).press("laws:1")
    # 2 kg·m² × Ca × (π/2) / 0.5², and Cv × 30 r/min.
    for row in (
        "Modified sine 69.5 24.6 52.8",
        "Cycloidal 79.0 27.9 60.0",
        "Triangle 50.3 25.1 60.0",
    ):
        assert row in page.text
    assert page.response.text.count('<polyline class="acceleration"') == 8
    page = page.press("law:s_curve")
    assert [page[n] for n in ("move_by", "accel_s", "jerk_s")] == ["s_curve", "0.166", "0.0415"]
    assert page.inputs.duty.peak_torque_nm == pytest.approx(3.1416 / 0.334 / 0.1245, rel=1e-3)
    assert "law:cycloidal" not in page.press("laws:").form.buttons


def test_a_cam_table_is_uploaded_and_said_to_be_smoothed(client, db):
    rows = [
        ("Master [deg]", "Slave [deg]"),
        *((t * 180, x) for t, x in zip(*cam_rows("modified_sine", 360, 3), strict=True)),
    ]
    url = client.post(f"/en/select/duty/?{INDEX}", {"action": "cam-upload", "dwell_s": ""}).url
    refused = client.post(url, {"file": SimpleUploadedFile("cam.csv", b"a,b")})
    assert "No table was found" in error_beside(refused, "id_file")
    page = Page(
        client, client.post(url, {"file": SimpleUploadedFile("cam.xlsx", xlsx(rows))}, follow=True)
    )
    assert "needs a value" in error_beside(page.response, "id_cycles_per_min")
    page = page.press("result", cycles_per_min="30")
    assert page.inputs.duty.peak_torque_nm == pytest.approx(69.47, rel=0.005)
    assert "Smoothing removes only rounding or noise" in page.text
    assert ("Cam table, 361 rows" in page.text, len(page.url) < 400) == (True, True)


def test_one_click_applies_the_shortest_cycle(client, db):
    page = Page.at(client, "result", INDEX.replace("inertia_kgm2=2", "inertia_kgm2=0.2"))
    url = unescape(re.search(r'id="apply-shortest" href="([^"]+)"', page.response.text)[1])
    after = page.open(url)
    move_s = after.inputs.source.move.move_s
    assert (f"with {move_s} s for the move" in page.text, move_s < 0.5) == (True, True)
    code = after.response.context["best"]["report"].summary.order_code
    assert after.candidates[code].proven
    assert (
        not page.open(url.replace(f"move_s={move_s}", f"move_s={move_s * 0.98}"))
        .candidates[code]
        .proven
    )


def test_a_winder_cannot_be_copied_to_segments(client, db):
    page = Page.at(client, "duty", f"{START}&mechanism=winder").press("example:reel")
    assert "copy" not in page.form.buttons
    assert page.press("mode:segments").inputs.source is None


def test_a_sheet_and_a_quote_line_list_moves_and_no_slices(client, catalog):
    query = f"{INDEX}&further_moves=move_by=cycloidal angle_deg=45 move_s=0.5 stroke=reverse"
    offer = find_offer(catalog, Page.at(client, "result", query).inputs.link, PE_CODE)
    proof = offer.proof()
    assert [row[:3] for row in proof["conditions"]["strokes"]] == [
        (1, "Modified sine", "+90°"),
        (2, "Cycloidal", "−45°"),
    ]
    assert proof["conditions"]["segments"] == []
    mean = proof["report"]["reducer_checks"][0]["working"][1]
    assert (mean.count("^(10/3)"), "…" in mean) == (2, False)
    sheet = calculation_sheet(offer, "")
    assert ("Cycloidal" in sheet, "Position (°)" in sheet) == (True, True)


HEAD = "axis,move,motor,mechanism,mass_kg,lead_mm,distance_mm,move_s,profile,payload_kg,stroke"


def rows_read(catalog, *rows):
    content = delimited(row.split(",") for row in (HEAD, *rows)).encode()
    return [inputs_for(catalog, row) for row in read_axes(content)]


def test_a_sheet_has_a_row_for_each_move(catalog):
    (lift, none), (other, neither) = rows_read(
        catalog,
        "Z,1,HK-KT153W,ball_screw,20,20,300,2,Modified sine,40,",
        ",2,,,,,100,1,cycloidal,,reverse",
        "Z,3,HK-KT153W,,20,,200,1,,,Backward or down",
        "X,,HK-KT153W,ball_screw,20,20,300,2,,,",
    )
    found = [(m.profile, m.distance_mm, m.payload_kg, m.reverse) for m in lift.source.moves]
    assert found == [
        ("modified_sine", 300, 40, False),
        ("cycloidal", 100, 0, True),
        ("triangle", 200, 0, True),
    ]
    assert (none, neither, len(other.source.moves)) == ([], [], 1)


@pytest.mark.parametrize(
    ("row", "error"),
    [
        (",2,,,25,,100,1,,,", "E3: This differs from the first row of its axis."),
        (",3,,,,,100,1,,,", "B3: Number the moves of each axis in order, starting at 1."),
        (",2,,,,,100,,cycloidal,,", "H3: Move 2: Move time: Enter a number."),
        (",2,,,,,100,1,wobbly,,", "I3: Move 2: "),
    ],
)
def test_a_wrong_move_spoils_its_axis(catalog, row, error):
    ((_inputs, errors),) = rows_read(catalog, "Z,1,HK-KT153W,ball_screw,20,20,300,2,,,", row)
    assert errors[0].startswith(error)
