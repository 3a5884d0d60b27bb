"""How much is in sight, in a window 800 px high."""

import pytest
from playwright.sync_api import expect

from configurator.selection.links.examples import BUDDYBOX_CART, MECHANISM_EXAMPLES
from configurator.selection.links.link import Link
from tests.support import PE_CODE, example_url, pdf_text

FIELDS_IN_SIGHT = """[...document.querySelectorAll('main :is(input, select, textarea)')]
    .filter(field => field.checkVisibility()).length"""
# The example's torques can accelerate a load inertia of 2 kg·m² in this time.
SLOW_RAMPS = {"accel_s": "0.6", "brake_s": "0.6"}


def sized(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    return page


def test_few_fields_are_open(page):
    sized(page, 1360).goto(example_url("select/duty"))
    assert 9 <= page.evaluate(FIELDS_IN_SIGHT) <= 12
    for motor in ("HK-KT153W&ratio=15", "any", "gearmotor"):
        page.goto(f"/en/select/duty/?motor={motor}&mode=mechanism&mechanism=belt_conveyor")
        assert 6 <= page.evaluate(FIELDS_IN_SIGHT) <= 14


def results(language):
    chosen = {"motor": "HK-KT153W", "ratio": "any", "mode": "mechanism"}
    cycles = (Link(chosen | MECHANISM_EXAMPLES[name].values) for name in ("lift_cycle", "arm"))
    return [
        example_url("select/result", language),
        example_url("select/result", language, ratio="any", radial_n="900", thrust_n="300"),
        example_url("select/result", language, accel_nm="400"),
        example_url(
            "select/result",
            language,
            motor="HK-KT153W",
            load_inertia_kgm2="2",
            max_lost_motion_mm="1",
            ambient_c="45",
        ),
        *(f"/{language}/select/result/?{link.query}" for link in (*cycles, BUDDYBOX_CART)),
    ]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_result_is_short_and_starts_with_its_answer(page, language):
    for url in results(language):
        sized(page, 1360).goto(url)
        assert page.evaluate("document.documentElement.scrollHeight") < 2000, url
        expect(sized(page, 390).locator("#answer h1")).to_be_in_viewport(ratio=1)


def test_from_the_home_page_to_a_conveyors_quote_on_a_phone(page):
    sized(page, 390).goto("/en/")
    page.get_by_role("link", name="Belt conveyor").click()
    for label, number in (
        ("Load mass", "50"),
        ("Pulley diameter", "100"),
        ("Load speed", "0.5"),
        ("Acceleration time", "0.5"),
        ("Running time", "5"),
        ("Braking time", "0.5"),
    ):
        page.get_by_role("textbox", name=label).fill(number)
    bar = page.locator("#bar")
    expect(bar).to_contain_text("Motor: Pass")
    code = bar.locator(".code").inner_text()
    for top in (0, 9999):
        page.evaluate(f"scrollTo(0, {top})")
        for part in (bar.locator(".code"), bar.locator(".price"), bar.locator(".verdicts")):
            expect(part).to_be_in_viewport(ratio=1)
    # A pull of 197 N × (e^0.3π + 1) / (e^0.3π − 1)
    expect(page.locator("#fold-loads-line")).to_have_text("Radial load 449 N (estimated)")

    page.get_by_role("button", name="Search the catalog").click()
    best = page.get_by_role("link", name="Best fit")
    expect(best.locator(".code")).to_be_in_viewport(ratio=1)
    best.click()
    expect(page.get_by_role("heading", level=1)).to_have_text(code)
    page.get_by_role("link", name="Get a quote").click()
    page.get_by_label("Company").fill("Mihon Kikai")
    page.get_by_role("button", name="Issue the quote").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF in English").click()
    text = pdf_text(download.value.path().read_bytes())
    assert (code in text, "Typical values are assumed for: Belt on a slider bed" in text) == (
        True,
        True,
    )


def test_an_answer_changes_the_verdict_in_place_and_keeps_the_caret(page):
    page.goto(example_url("select/result", load_inertia_kgm2="2", unit=PE_CODE, **SLOW_RAMPS))
    answer, field = (
        page.locator("#answer"),
        page.get_by_label("maker has agreed to a higher inertia ratio"),
    )
    expect(answer).to_contain_text("Motor: Confirm")
    field.press_sequentially("2")
    expect(answer).to_contain_text("Motor: Fail")
    page.keyboard.type("5")
    expect(answer).to_contain_text("Motor: Pass")
    expect(field).to_have_value("25")
    page.keyboard.type("x")
    expect(page.locator("#id_max_inertia_ratio_error")).not_to_be_empty()
    expect(answer).to_have_css("opacity", "0.4")
    page.get_by_role("link", name="日本語").click()
    expect(answer).to_contain_text("モータ: 合格")


def test_what_is_typed_while_an_answer_is_on_its_way_is_checked_too(page):
    page.goto(example_url("select/result", load_inertia_kgm2="2", unit=PE_CODE, **SLOW_RAMPS))
    field = page.get_by_label("maker has agreed to a higher inertia ratio")

    def answer_after_more_typing(route):
        response = route.fetch()
        page.keyboard.press("Backspace")
        route.fulfill(response=response)

    page.route("**/result/**", answer_after_more_typing, times=1)
    field.fill("25")
    expect(page.locator("#answer")).to_contain_text("Motor: Fail")
    expect(field).to_have_value("2")


def test_a_cycle_follows_the_typing(page):
    page.goto("/en/select/duty/?motor=any&mode=mechanism&mechanism=ball_screw")
    page.get_by_role("button", name="a lift that returns empty").click()
    page.locator("#id_m2-move_s").fill("0.2")
    expect(page.locator("#id_m2-move_s_error")).to_contain_text("alone take 0.3 s")
    page.locator("#id_m2-move_s").fill("1.2")
    expect(page.locator("#move-2-headline")).to_contain_text("−300 mm in 1.2 s")
    expect(page.locator("#id_m2-move_s_error")).to_be_empty()
    page.locator("#id_m2-move_by").select_option("modified_sine")
    expect(page.locator("#id_m2-accel_s")).to_be_hidden()
    expect(page.locator("#id_accel_s")).to_be_visible()
