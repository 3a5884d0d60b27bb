"""The issuer's look as a browser draws it, and the checklist with scripts off."""

import pytest
from django.contrib.auth.models import User
from playwright.sync_api import expect

from configurator.site.accounts.first_admin import first_admin_path
from tests.branding.issuers import picture, set_issuer
from tests.browser.test_pages import assert_fits_and_is_accessible
from tests.support import example_url

HEIGHT = "document.querySelector('.masthead').offsetHeight"


@pytest.mark.parametrize(
    ("colour", "drawn"),
    [("#ffff00", "255, 255, 0"), ("#ffffff", "255, 255, 255"), ("#050505", "5, 5, 5")],
)
def test_pages_are_accessible_in_a_hard_colour(page, colour, drawn):
    set_issuer(colour=colour)
    for url in ("/en/", example_url("select/result", "ja", ratio="any")):
        assert_fits_and_is_accessible(page, url, 360)
    expect(page.locator(".masthead")).to_have_css("background-color", f"rgb({drawn})")


def test_no_name_or_logo_makes_the_masthead_taller(page):
    def heights():
        for language in ("en", "ja"):
            page.goto(f"/{language}/")
            for width in (360, 390, 700, 1360):
                page.set_viewport_size({"width": width, "height": 800})
                assert page.evaluate("document.documentElement.scrollWidth") <= width
                yield page.evaluate(HEIGHT)

    standard = list(heights())
    for size in ((900, 60), (100, 300)):
        set_issuer(name_en="W" * 100, name_ja="長" * 100, logo_png=picture(size))
        assert all(own <= usual for own, usual in zip(heights(), standard, strict=True))


def test_the_checklist_fits_and_is_accessible(page, client, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"  # shows the form
    client.force_login(User.objects.create_superuser("boss"))
    page.goto("/en/")
    session = {"name": "sessionid", "value": client.session.session_key}
    page.context.add_cookies([{**session, "url": page.url.removesuffix("en/")}])
    for url in ("/en/admin/setup/", "/ja/admin/setup/", "/ja/desk/"):
        assert_fits_and_is_accessible(page, url, 360)


def test_the_first_admin_works_through_it_without_javascript(new_context):
    page = new_context(java_script_enabled=False).new_page()
    page.goto(first_admin_path())
    page.fill("#id_username", "boss")
    for field in ("#id_password1", "#id_password2"):
        page.fill(field, "kept-quite-safe")
    page.get_by_role("button", name="Create the admin").click()
    page.get_by_role("link", name="Edit the issuer").click()
    for name, text in {"name_en": "Example Drives", "address_en": "Osaka", "phone": "1"}.items():
        page.fill(f"#id_{name}", text)
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("link", name="Site set-up").click()
    for settled in range(1, 5):
        expect(page.locator(".checklist")).to_contain_text(f"{settled} of 5")
        page.get_by_role("button", name="Mark as not needed").first.click()
    expect(page.get_by_role("status")).to_contain_text("Your site is set up")
