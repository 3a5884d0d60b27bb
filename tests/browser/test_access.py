"""Without a mouse, and without English."""

import re

from playwright.sync_api import expect

from tests.browser.test_pages import pages
from tests.support import PE_CODE, PE_LINK


def tab_to(page, target):
    for _ in range(120):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press("Tab")
    raise AssertionError(f"{target} cannot be reached by Tab")


def test_the_wizard_by_keyboard_alone(page):
    page.goto("/en/")
    for name in ("Mitsubishi", "1.5 kW", "HK-KT153W", "1/15"):
        tab_to(page, page.get_by_role("link", name=name).last)
        with page.expect_navigation():
            page.keyboard.press("Enter")
    for name in [name for name in PE_LINK if name not in ("motor", "ratio")]:
        tab_to(page, page.locator(f"#id_{name}"))
        page.keyboard.type(PE_LINK[name])
    # The live verdict is announced, and its arrival leaves the caret where it was.
    expect(page.locator("[aria-live=polite]#preview")).to_contain_text(PE_CODE)
    expect(page.locator("#id_dwell_s")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(PE_CODE)
    tab_to(page, page.get_by_role("link", name="Calculation sheet").first)
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_no_english_is_left_in_the_japanese_pages(page):
    # Names, units and the words of formulas.
    allowed = {"Gearfit", "English", "Excel", "TwinCAT", "Scope", "Buddybox", "Trms", "Tmax"}
    allowed |= {"Siemens", "Kollmorgen", "arcmin"}
    allowed.add("json")  # in the name of a source's file
    for url in pages("ja"):
        page.goto(url)
        shown = page.evaluate(
            """document.querySelectorAll('noscript').forEach(e => e.remove());
            [document.title, document.body.innerHTML.replace(/<[^>]*>|&nbsp;/g, " "),
                ...[...document.querySelectorAll('*')]
                .flatMap(e => ['aria-label', 'title', 'placeholder'].map(a => e.getAttribute(a)))
            ].join(' ')"""
        )
        words = set(re.findall(r"(?<![A-Za-z_])[A-Za-z][a-z]{3,}(?![A-Za-z_])", shown))
        assert words - allowed == set(), url
