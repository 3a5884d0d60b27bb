"""Every file of a result says what its page says, after the page's questions were answered."""

import io
import re

import ezdxf
import pytest
from openpyxl import load_workbook

from configurator.documents import downloads
from configurator.quotes.lines.building import selection_line
from configurator.quotes.lines.items import Item
from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.rows import row_of
from configurator.selection.batch.workbooks import outcomes_xlsx
from tests.compatibility.outcomes import read
from tests.support import example_url, pdf_text, text_of

pytestmark = pytest.mark.django_db

# The SA catalog draws this unit's adapter for a pilot of 50 mm and a shaft of 14 mm.
MOTOR, CODE = "HG-KR43", "SA19S15H040M"
LIGHT = {"accel_nm": "4", "run_nm": "3", "brake_nm": "2", "speed_rpm": "150"}
ANSWERS = {
    "fits": ({"motor_pilot_mm": "50", "motor_shaft_mm": "14"}, "Pass"),
    "does not fit": ({"motor_pilot_mm": "50", "motor_shaft_mm": "11"}, "Confirm"),
}


@pytest.fixture(params=ANSWERS.values(), ids=ANSWERS)
def answered(request, client, monkeypatch):
    """The result page after the answers were sent, and the mounting's status that they imply."""
    monkeypatch.setattr(downloads, "step_is_installed", lambda: True)
    monkeypatch.setattr(downloads, "step", lambda sections: b"solid")
    answers, status = request.param
    url = example_url("select/result", motor=MOTOR, unit=CODE, **LIGHT)
    page = client.post(url, answers, follow=True)
    assert mounting_of(page.context["best"]["report"].reducer_checks).status_label == status
    return page, status


def mounting_of(checks):
    return next(check for check in checks if check.id == "mounting")


def opened(client, page, path):
    """Follows the page's own link to a file."""
    link = re.search(rf'href="([^"]*{path}[^"]*)"', page.text)
    return link and client.get(link[1].replace("&amp;", "&"))


def test_both_sheets_give_the_pages_mounting(client, answered):
    page, status = answered
    mounting = mounting_of(page.context["best"]["report"].reducer_checks)
    calculation, sheet = (
        pdf_text(opened(client, page, name).content) for name in ("calculation.pdf", "mounting.pdf")
    )
    assert re.search(rf"{mounting.name}\W+{status}", calculation)
    assert mounting.reason in sheet
    assert ("Pass" in sheet) == (status == "Pass")


def test_the_drawing_and_the_solid_follow_the_page(client, answered):
    page, status = answered
    warning = page.context["best"]["drawing"]["warning"]
    assert bool(warning) == (status == "Confirm")
    assert warning in text_of(page)
    drawing = ezdxf.read(io.StringIO(opened(client, page, "outline.dxf").content.decode()))
    texts = [text.dxf.text for text in drawing.modelspace().query("TEXT")]
    assert any(MOTOR in text for text in texts) == (warning in texts) == bool(warning)
    solid = client.get(f"/en/unit/envelope.step?{page.wsgi_request.META['QUERY_STRING']}")
    assert solid.status_code == (404 if warning else 200)
    assert (opened(client, page, "envelope.step") is None) == bool(warning)


def test_a_quote_line_and_a_workbook_give_the_pages_verdicts(catalog, answered):
    page, status = answered
    shown, inputs = page.context["best"]["report"], page.context["inputs"]
    line = selection_line(catalog, Item(inputs.link.query, CODE))
    assert [
        (c["id"], c["status"], c["required"]) for c in line.proof["en"]["report"]["reducer_checks"]
    ] == [(check.id, check.status, check.required) for check in shown.reducer_checks]
    outcome = outcome_for(catalog, read(row_of(inputs.axis) | {"series": "SA"}))
    cells = [cell.value for cell in load_workbook(io.BytesIO(outcomes_xlsx([outcome]))).active[2]]
    assert cells[3:7] == [CODE, 15, status, shown.summary.motor_verdict_label]


def test_a_mounting_sheet_with_no_duty_uses_the_typed_shaft(client):
    asked = {"motor": MOTOR, "unit": CODE, "motor_shaft_mm": "11"}
    assert "Pass" not in pdf_text(client.get("/en/select/mounting.pdf", asked).content)


@pytest.mark.parametrize("ratio", ["15.0", "1/15", "15:1", "１５"])
def test_a_link_takes_a_ratio_as_people_write_it(client, ratio):
    for asked in ({"ratio": ratio}, {"motor": "any", "only_ratio": ratio}):
        page = client.get(example_url("select/result", **asked), follow=True)
        assert {one.pair.unit.ratio for one in page.context["inputs"].ranking} == {15}
