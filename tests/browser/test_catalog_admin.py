import pytest
from playwright.sync_api import expect

from tests.browser.test_pages import assert_fits_and_is_accessible
from tests.catalog.support import admin_url, example_price, imported
from tests.quotes.desk import draft, signed_in
from tests.support import example_url

HEADER = "価格改定,,,,\r\nframe,ratio,motor_speed_rpm,motor_power_w,price_jpy\r\n"


@pytest.fixture
def keeper(page):
    signed_in("Catalog admin", "keeper")
    page.goto("/en/admin/")
    page.get_by_label("Username").fill("keeper")
    page.get_by_label("Password").fill("pw")
    page.get_by_role("button", name="Log in").click()
    return page


def preview(page, rows):
    file = {"name": "prices.csv", "mimeType": "text/csv", "buffer": (HEADER + rows).encode("cp932")}
    page.get_by_label("Files").set_input_files(file)
    page.get_by_role("button", name="Preview").click()


def apply(page, reason):
    page.get_by_label("Reason for the change").fill(reason)
    page.get_by_role("button", name="Apply").click()
    expect(page.get_by_text("The change has been applied.")).to_be_visible()


def test_an_import_with_errors_is_corrected_applied_and_undone(keeper):
    draft(signed_in("Sales"))
    keeper.get_by_role("link", name="Import and export", exact=True).click()
    preview(keeper, 'PE30,15,3000,1500,"￥75,000"\r\nSA33,15,,,88000\r\nSA24,3,,,未定\r\n')
    expect(keeper.locator(".problems tbody tr")).to_contain_text(["SA33", "E (price_jpy)"])
    expect(keeper.get_by_role("button", name="Apply")).to_have_count(0)

    preview(keeper, 'PE30,15,3000,1500,"￥75,000"\r\nSA32,15,,,88000\r\n')
    expect(keeper.locator(".effects")).to_contain_text("¥75,000")
    apply(keeper, "April price list")
    customer = keeper.context.new_page()
    customer.goto(example_url("select/result", motor="SGM7A-15A"))
    expect(customer.locator("#result .price")).to_have_text(["¥75,000", "¥88,000"])

    keeper.get_by_role("link", name="Undo this change").click()
    apply(keeper, "Sent too early")
    customer.reload()
    expect(customer.locator("#result .price")).to_have_text(["¥71,200", "On request"])
    keeper.get_by_role("link", name="History").click()
    expect(keeper.locator("#result_list tbody tr")).to_contain_text(["too early", "April"])


@pytest.mark.parametrize(("language", "width"), [("ja", 360), ("en", 1440)])
def test_the_tools_fit_and_are_accessible(keeper, language, width):
    done = imported({"prices.csv": "frame,ratio,price_jpy\nSA12,3,19800\n"})
    tools = ("audit", "import", "matrix", "new-motor", "prices", f"changes/{done.pk}/undo")
    urls = [f"/en/admin/tools/{tool}/" for tool in tools]
    for url in (*urls, admin_url(example_price(), "change", example_price().pk)):
        assert_fits_and_is_accessible(keeper, url.replace("/en/", f"/{language}/"), width)
