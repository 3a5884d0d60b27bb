import io

import pytest
from pypdf import PdfReader

from catalog.models import Rating
from configurator.selection.links.examples import BUDDYBOX_CONVEYOR
from configurator.site.middleware.rate_limits import PER_HOUR
from tests.quotes.desk import issued, signed_in
from tests.support import PE_CODE, SA_CODE, example_url, pdf_text, text_of

pytestmark = pytest.mark.django_db


def file_url(name, language="en", **changes):
    return example_url(f"select/{name}.pdf", language, **changes).replace(".pdf/", ".pdf")


def test_the_pe_examples_sheet_can_be_followed_and_reopened(client):
    content = client.get(file_url("calculation", unit=PE_CODE)).content
    text = pdf_text(content)
    for part in (
        "Mean load torque 39.6 91.0 N·m 44 % 51.4 Pass",
        "0.2 × 100 × 100^(10/3) + 5 × 200 × 30^(10/3) + 0.2 × 100 × 80^(10/3)",
        "Reducer efficiency 81 %",
        "Inertia ratio",
        "catalog revision",
        "Not to scale",
    ):
        assert part in text
    link = PdfReader(io.BytesIO(content)).pages[0]["/Annots"][0].get_object()["/A"]["/URI"]
    assert link.startswith("http://testserver/en/select/result/")
    assert PE_CODE in client.get(link).text


def test_a_japanese_sheet_with_a_mechanism_and_a_gearmotors(client):
    hoist = {"mode": "mechanism", "mechanism": "hoist", "mass_kg": 20, "drum_diameter_mm": 200}
    text = pdf_text(client.get(file_url("calculation", "ja", unit=SA_CODE, **hoist)).content)
    assert all(part in text for part in ("選定計算書", "ドラム", "外形図"))
    url = BUDDYBOX_CONVEYOR.url("calculation-sheet", unit="LHYM2-5Z100-EPY1-67")
    assert "9550 × 1.3 / 1,450 × 67 = 574 N·m" in pdf_text(client.get(url).content)


def test_a_link_that_leads_to_no_unit_gets_no_sheet(client):
    assert client.get(file_url("calculation", unit="nothing")).url.startswith("/en/select/result/")
    assert client.get(file_url("mounting", unit="nothing")).status_code == 404


def test_too_many_files_get_a_page_that_says_so(client, monkeypatch):
    monkeypatch.setitem(PER_HOUR, "file", 0)
    page = client.get(file_url("calculation", unit=PE_CODE))
    assert (page.status_code, "Wait up to an hour" in text_of(page)) == (429, True)


def test_the_annex_is_frozen_with_its_quote():
    seller = signed_in("Sales")
    with_sheet, without = issued(seller, with_sheets="on"), issued(seller)
    Rating.objects.filter(rated_torque_nm=91).update(rated_torque_nm=88)
    texts = [
        pdf_text(seller.get(f"/en/desk/quotes/{q.pk}/ja.pdf").content)
        for q in (with_sheet, without)
    ]
    assert ["選定計算書" in text for text in texts] == [True, False]
    assert "39.6 / 91.0" in texts[0]


def test_a_mounting_sheet_has_the_pairs_own_figures(client):
    def sheet(motor, code):
        return pdf_text(
            client.get("/en/select/mounting.pdf", {"motor": motor, "unit": code}).content
        )

    fanuc = sheet("βis0.2/5000", "ANFX-PE10W-2DLD-3")
    for part in (
        "take it out",
        "only with a straight shaft",
        "1.67 N·m",
        "Shortest motor shaft 16 mm",
    ):
        assert part in fanuc
    sa = sheet("HG-KR43", "SA19S05H040M")
    assert all(part in sa for part in ("torque 8 N·m", "torque 6.4 N·m", "tolerance unknown"))
    misfit = sheet("HK-KT153W", SA_CODE)
    assert ("does not fit HK-KT153W" in misfit, "27 N·m" in misfit) == (True, False)
    assert "FANUC" not in sheet("HK-KT153W", PE_CODE)
