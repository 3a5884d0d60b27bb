"""A series from one sheet, by every entrance. The duty is the PE catalog's example."""

import pytest

from catalog.models import CycleFactor, Series, Unit
from configurator.quotes.lines.building import current_list_price, selection_line, unit_line
from configurator.quotes.lines.items import Item
from configurator.selection.stock.snapshot import current_catalog
from tests.catalog.support import imported
from tests.series.fictional import many_series, sheet, unit
from tests.support import PE_CODE, PE_SEGMENTS, example_url, pdf_text, text_of

CODE = "ZP90-15"
OWN = {"motor": "own", "own_power_w": 1500, "own_speed_rpm": 3000}
OWN |= {"own_bolt_circle_mm": 105, "own_pilot_mm": 85, "own_shaft_mm": 16}


@pytest.fixture(autouse=True)
def series(db):
    small = unit(frame="ZP60", rated_torque_nm=20, peak_torque_nm=40, price_jpy=30000)
    thin = unit(frame="ZP40", shaft_min_mm="", shaft_max_mm=8, price_jpy=20000)
    imported({"zp.csv": sheet(unit(length_mm=140, mass_kg=3.5), small, thin)})


def answer(client, **body):
    duty = {"segments": [segment._asdict() for segment in PE_SEGMENTS]}
    sent = client.post("/api/v1/selections", {"duty": duty, **body}, "application/json")
    return {one["order_code"]: one for one in reversed(sent.json()["candidates"])}


def test_a_motor_is_offered_the_units_whose_clamp_takes_its_shaft(client):
    found = answer(client, motor="HK-KT153W", ratio=15)
    assert {code: one["verdict"] for code, one in found.items() if "ZP" in code} == {
        CODE: "pass",
        "ZP60-15": "fail",
    }
    assert (found[CODE]["price_jpy"], found[CODE]["length_mm"]) == (43000, 140)


def test_the_result_says_what_is_assumed_until_the_makers_own_is_entered(client):
    page = text_of(client.get(example_url("select/result")))
    assert f"HK-KT153W (1.5 kW) {CODE}" in page  # the best fit, as the cheapest
    assert "Continuous duty (S1), running 64.3 % of the time" in page  # 5.4 s of 8.4
    assert "for 429 starts an hour" in page
    assumed = ("exponent of the mean torque is assumed to be 3", "is from an assumed table")
    assert all(text in page for text in (*assumed, "81 % is assumed", "0 to 40 °C is assumed"))
    Series.objects.filter(code="ZP").update(mean_torque_exponent=3)
    CycleFactor.objects.create(series=Series.objects.get(code="ZP"), factor=1.25)
    page = text_of(client.get(example_url("select/result", unit=CODE)))
    assert not any(text in page for text in assumed)
    assert f"{CODE} fails for this duty" in page  # 1.25 × 100 is over 120


def test_an_unlisted_motor_passes_and_has_a_price(client):
    page = text_of(client.get(example_url("select/result", **OWN)))
    assert "Bolt circle, pilot and shaft are all within" in page
    line = selection_line(current_catalog(), Item(example_url("", **OWN).partition("?")[2], CODE))
    assert (line.list_price_jpy, line.proof["en"]["report"]["summary"]["verdict"]) == (
        43000,
        "pass",
    )
    assert current_list_price(current_catalog(), line) == 43000


def test_an_unknown_shaft_is_asked_for_and_the_answer_decides(client, catalog):
    motor = next(
        m
        for m in catalog.motors.values()
        if (m.power_w, m.bolt_circle_mm, m.shaft_mm) == (2000, 115, None)
    )

    def page(**typed):
        return text_of(
            client.get(example_url("select/result", motor=motor.model, unit=CODE, **typed))
        )

    assert "The clamp accepts up to Ø19 mm" in page()
    assert "Shaft diameter of your motor?" in page()
    assert "all within the unit's ranges" in page(motor_shaft_mm=19, motor_pilot_mm=95)
    assert "A shaft of Ø24 mm does not fit the clamp" in page(motor_shaft_mm=24)


def test_a_remedy_names_the_next_frame(client):
    page = text_of(client.get(example_url("select/result", unit="ZP60-15")))
    assert f"Another frame: {CODE}" in page


@pytest.mark.parametrize("language", ["en", "ja"])
def test_every_page_shows_it(client, language):
    picks = [f"{code}~HK-KT153W" for code in (CODE, PE_CODE)]
    search = {"motor": "any", "ratio": []}
    pages = {
        example_url("select/ratio", language): "ZP90",
        example_url("select/duty", language): CODE,
        example_url("select/result", language, ratio="any"): CODE,
        example_url("select/search", language, **search): CODE,
        example_url("select/search", language, **search, only_series="ZP", run_nm=900): "ZP",
        example_url("select/compare", language, **search, pick=picks): CODE,
        f"/{language}/catalog/": "Imaginary Gears",
        f"/{language}/catalog/series/ZP/": "¥43,000",
        f"/{language}/catalog/units/ZP90/15/": "HK-KT153W",
        f"/{language}/catalog/motors/HK-KT153W/": CODE,
        f"/{language}/unit/?code=zp90 15": "HK-KT153W",
        f"/{language}/unit/?code={PE_CODE}": "Imaginary Gears",
    }
    for url, text in pages.items():
        response = client.get(url)
        assert response.status_code == 200, url
        assert text in text_of(response), url


def test_its_sheets(client):
    def text(name):
        url = example_url(f"select/{name}.pdf", unit=CODE).replace("/?", "?")
        return pdf_text(client.get(url).getvalue())

    assert "38.0" in text("calculation")
    assert "Thickest motor shaft (mm) 19" in text("mounting")


def test_it_is_quoted_by_its_code():
    assert unit_line(current_catalog(), "zp90-15").list_price_jpy == 43000


def test_a_discontinued_unit_leaves_the_search_and_its_link_still_opens(client):
    Unit.objects.filter(frame__code="ZP90").update(retired=True)
    assert CODE not in answer(client, series=["ZP"])
    assert "is discontinued" in text_of(client.get(example_url("select/result", unit=CODE)))


def test_many_series_do_not_make_a_result_long(client):
    imported({"many.csv": many_series(8, 14)})
    page = client.get(example_url("select/result", ratio="any"))
    assert len(page.context["cards"]) == 9  # PE, SA, the best, and six more
    assert len(page.context["further"]) == 2
    assert len(page.context["overview"]) < 40  # of some 400 pairs


def test_with_no_prices_the_smaller_frame_is_first(client):
    frames = {"ZQ120": 200, "ZQ90": 60}
    rows = (
        unit(series="ZQ", frame=f, rated_torque_nm=t, peak_torque_nm=2 * t, price_jpy="")
        for f, t in frames.items()
    )
    imported({"zq.csv": sheet(*rows)})
    for path, more in (("result", {}), ("search", {"motor": "any", "only_series": "ZQ"})):
        page = text_of(client.get(example_url(f"select/{path}", **more)))
        assert 0 < page.index("ZQ90-15") < (page + "ZQ120-15").index("ZQ120-15")
