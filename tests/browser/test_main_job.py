import re

import pytest
from playwright.sync_api import expect

from tests.support import PE_CODE, PE_LINK, example_url, pdf_text

WORDS = {
    "en": {
        "maker": "Mitsubishi",
        "example": "Fill in the catalog's example",
        "result": "Show the result",
        "quote": "Get a quote",
        "company": "Company",
        "issue": "Issue the quote",
        "pdf": "PDF in English",
        "printed": [
            "Quotation",
            "Mean load torque 39.6 91.0",
            "(10 % on ¥142,400) ¥14,240",
            "JPY 156,640",
        ],
    },
    "ja": {
        "maker": "三菱電機",
        "example": "カタログの選定例を入力",
        "result": "選定結果を見る",
        "quote": "見積書を作成",
        "company": "会社名",
        "issue": "見積書を発行",
        "pdf": "PDF（日本語）",
        "printed": ["御見積書", "平均負荷トルク 39.6 91.0", "見本機械 御中"],
    },
}


@pytest.mark.parametrize("javascript", [True, False])
@pytest.mark.parametrize("language", WORDS)
def test_from_a_motor_to_a_priced_pdf(new_context, language, javascript):
    words = WORDS[language]
    page = new_context(locale=language, java_script_enabled=javascript).new_page()
    page.goto("/")
    for link in (words["maker"], "1.5 kW", "HK-KT153W", "1/15"):
        page.get_by_role("main").get_by_role("link", name=link).click()
    page.get_by_role("button", name=words["example"]).click()
    page.get_by_role("button", name=words["result"]).click()

    expect(page.get_by_role("heading", level=1)).to_have_text(PE_CODE)
    expect(page.locator("#answer")).to_contain_text("39.6 N·m")
    expect(page.locator("#answer")).to_contain_text("¥71,200")

    page.get_by_role("link", name=words["quote"]).click()
    page.locator("#id_0-quantity").fill("２")
    page.get_by_label(words["company"]).fill("見本機械")
    page.get_by_role("button", name=words["issue"]).click()
    with page.expect_download() as download:
        page.get_by_role("link", name=words["pdf"]).click()
    text = pdf_text(download.value.path().read_bytes())
    for printed in (PE_CODE, "¥71,200", "¥142,400", "¥156,640", *words["printed"]):
        assert printed in text


def test_changing_the_maker_leaves_no_stale_choice(page):
    page.goto(example_url("select/result", motor_peak_torque_nm="19"))
    steps = page.locator("#steps")
    steps.get_by_role("link", name="Mitsubishi").click()
    page.get_by_role("link", name="Keyence").click()

    expect(steps).to_contain_text("Keyence")
    for stale in ("Mitsubishi", "HK-KT153W", "1.5 kW", "1/15"):
        expect(page.locator("body")).not_to_contain_text(stale)
    assert steps.locator("a[href]").count() == 2

    for link in ("750 W", "SV2-M075A", "1/25"):
        page.get_by_role("main").get_by_role("link", name=link).click()
    expect(page.get_by_label("Acceleration torque")).to_have_value("100")
    expect(page.get_by_label("Momentary peak torque")).to_have_value("")
    expect(page.locator("#preview")).to_contain_text("ANFX-PE20W-1GLD-25")


def test_the_verdict_follows_the_typing_and_survives_a_reload(page):
    page.goto("/en/select/duty/?motor=HK-KT153W&ratio=15")
    preview, torque = page.locator("#preview"), page.get_by_label("Running torque")
    for name, value in list(PE_LINK.items())[2:]:
        page.locator(f"[name={name}]").fill(value)
    expect(preview).to_contain_text("Reducer: Pass")
    expect(preview.locator("svg.chart")).to_be_visible()

    torque.fill("-3")
    expect(page.locator("#id_run_nm_error")).to_have_text("This cannot be negative.")
    expect(torque).to_have_attribute("aria-invalid", "true")
    expect(preview).not_to_contain_text("Reducer:")

    torque.fill("95")
    expect(preview).to_contain_text("Reducer: Fail")
    expect(torque).to_be_focused()
    page.get_by_role("link", name="日本語").click()
    expect(page.locator("[name=run_nm]")).to_have_value("95")
    page.go_back()
    page.reload()
    expect(torque).to_have_value("95")
    torque.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(
        "Every unit for this motor fails for this duty"
    )


def test_a_nameplate_is_searched_as_it_is_typed(page):
    page.goto("/en/")
    page.get_by_role("searchbox").fill("ＭＳＭＦ０４２Ｌ１Ｕ２Ｍ")
    page.get_by_role("link", name=re.compile("MSMF042L1.*Close match")).click()
    expect(page.locator("#steps")).to_contain_text("Panasonic")


def test_a_dropped_connection_is_shown_and_keeps_the_form(page):
    page.goto(example_url("select/duty"))
    page.context.set_offline(True)
    page.get_by_label("Running torque").fill("95")
    expect(page.get_by_text("The server did not answer")).to_be_visible()
    expect(page.get_by_label("Running torque")).to_have_value("95")
