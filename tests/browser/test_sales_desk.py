import io
import re
import time

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from configurator.quotes.models import Cost, Customer, Order, PriceRule, Quote, SalesRequest
from tests.browser.test_pages import assert_fits_and_is_accessible
from tests.mail_server import configured_server
from tests.quotes.desk import issued, order, signed_in
from tests.servers import fetch_once_up, free_port, manage, serving
from tests.support import PE_CODE, SA_CODE, example_url, pdf_text


@pytest.fixture
def sign_in(new_context):
    def sign_in(role):
        signed_in(role, role.lower())
        page = new_context().new_page()
        enter(page, "/en/desk/", role.lower())
        return page

    return sign_in


def enter(page, url, name):
    page.goto(url)
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill("pw")
    press(page, "Sign in")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


STAFF = """
for name, role in (("sales", "Sales"), ("boss", "Sales manager")):
    user = User.objects.create_user(name, f"{name}@example.com", "pw")
    user.groups.add(Group.objects.get(name=role))
Issuer.objects.update_or_create(pk=1, defaults={"email": "desk@example.com"})
"""


@pytest.fixture
def site(tmp_path, migrated_sqlite, settings):
    """As `./run` serves it, with a real mail server. Gives its address, and a wait for mail."""
    smtp = configured_server(settings)
    manage(tmp_path, "shell", "-c", STAFF)

    def mail_to(name, subject):
        for _ in range(600):
            for mail in smtp.handler.received:
                if mail["To"] == f"{name}@example.com" and subject in mail["Subject"]:
                    return mail
            time.sleep(0.1)
        raise TimeoutError(subject)

    smtp.start()
    with serving(tmp_path, port := free_port(), GEARFIT_EMAIL_URL=f"smtp://127.0.0.1:{smtp.port}"):
        fetch_once_up(f"http://127.0.0.1:{port}/healthz")
        yield f"http://127.0.0.1:{port}", mail_to
    smtp.stop()


def link_in(mail):
    return re.search(r"http\S+", mail.get_body().get_content())[0]


def test_from_a_customers_request_to_its_order_acknowledgement(new_context, site):
    address, mail_to = site
    page, desk, boss = (new_context().new_page() for _ in range(3))
    for window, name in ((desk, "sales"), (boss, "boss")):
        enter(window, f"{address}/en/desk/", name)
    for code, axis in ((PE_CODE, "Lift"), (SA_CODE, "Turn")):
        page.goto(address + example_url("select/result"))
        if code == SA_CODE:
            page.locator(f"[data-order-code={code}] > summary").click()
        page.get_by_role(
            "link", name="Quote this unit" if code == SA_CODE else "Get a quote"
        ).click()
        page.get_by_label("Axis").fill(axis)
        press(page, "Add to my list")
    page.get_by_label("Company").fill("Example Machines")
    page.get_by_label("E-mail").fill("buyer@example.com")
    press(page, "Ask our sales staff")
    expect(page.get_by_role("heading", level=1)).to_have_text("Request received")

    desk.goto(link_in(mail_to("desk", "New request")))
    press(desk, "Make a draft")
    desk.get_by_role("group", name="No. 2").get_by_label("Unit price").fill("98,000")
    desk.locator("#id_language").select_option("ja")
    desk.get_by_label("Discount on the whole").fill("20")
    press(desk, "Issue the quote")
    expect(desk.get_by_role("alert")).to_contain_text("needs a sales manager's approval")

    boss.goto(link_in(mail_to("boss", "Approval requested")))
    press(boss, "Approve the discount")
    desk.goto(link_in(mail_to("sales", "Approval given")))
    press(desk, "Issue the quote")
    press(desk, "Send the quote")
    expect(desk.locator("#mails .badge")).to_have_text("Sent")

    page.goto(link_in(mail_to("buyer", "御見積書")).replace("/ja/", "/en/"))
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF in English").click()
    assert "JPY 148,896" in pdf_text(download.value.path().read_bytes())  # 169,200 × 0.8 × 1.1
    page.get_by_text("Accept", exact=True).click()
    page.get_by_label("Your name").fill("Fictional Buyer")
    page.get_by_label("E-mail").fill("buyer@example.com")
    page.get_by_label("Your order no.").fill("PO-0042")
    press(page, "Yes, accept this quote")
    expect(page.get_by_text("Thank you for accepting this quote")).to_be_visible()
    mail_to("buyer", "You have accepted")

    desk.goto(link_in(mail_to("sales", "Quote accepted")))
    desk.get_by_role("link", name="Record an order").click()
    desk.get_by_label("Delivery date").first.fill("2099-03-01")
    desk.get_by_label("Delivery address").fill("1-2-3 Example, Nagoya")
    press(desk, "Acknowledge the order")
    press(desk, "Send the acknowledgement")
    text = pdf_text(next(mail_to("buyer", "注文請書").iter_attachments()).get_content())
    assert all(part in text for part in ("注文請書", "PO-0042", "2099-03-01", "¥148,896"))
    desk.goto(f"{address}/en/desk/")
    expect(desk.get_by_role("link", name="Win rate")).to_contain_text("100 %")


def test_a_revision_with_a_line_from_the_wizard(page, sign_in):
    first, desk = issued(signed_in("Sales", "earlier")), sign_in("Sales")
    desk.goto(first.get_absolute_url())
    press(desk, "Revise")
    desk.get_by_label("Quantity").fill("4")
    press(desk, "From a new selection")
    desk.get_by_role("link", name="See a worked example").click()
    desk.get_by_role("link", name="Get a quote").click()
    press(desk, "Add to my list")
    press(desk, "Add")
    expect(desk.locator(".changes")).to_contain_text("Line added")
    press(desk, "Issue the quote")
    expect(desk.get_by_role("heading", level=1)).to_contain_text(f"{first.number}-R1")

    page.goto(first.customer_url)
    expect(page.get_by_text("A later revision replaces this quote")).to_be_visible()
    expect(page.get_by_text("Accept", exact=True)).to_have_count(0)
    page.goto(desk.get_by_label("The customer's link").input_value())
    expect(page.locator(".changes")).to_contain_text("¥391,600")


@pytest.mark.parametrize(("language", "width"), [("ja", 360), ("en", 1440)])
def test_the_desks_pages_fit_and_are_accessible(sign_in, language, width):
    call_command("demo", stdout=io.StringIO())
    page, revision = sign_in("Sales manager"), Quote.objects.get(revision=1)
    rows = (SalesRequest.objects.get(), Customer.objects.first(), Quote.objects.first(), revision)
    order(signed_in("Sales"), accepted := Quote.objects.get(status="accepted"))
    made = Order.objects.get().get_absolute_url()
    PriceRule.objects.create(scope="series:PE", rate_percent=80)
    Cost.objects.create(scope="series:PE", percent_of_list=60)
    names = (
        "",
        "inbox/",
        "quotes/",
        "customers/",
        "customers/import/",
        "orders/",
        "rates/",
        "costs/",
    )
    lists = (
        *(f"/en/desk/{name}" for name in names),
        made,
        f"{made}change/",
        accepted.get_absolute_url(),
    )
    for url in (
        *lists,
        *(row.get_absolute_url() for row in rows),
        revision.customer_url,
        "/en/list/",
    ):
        assert_fits_and_is_accessible(page, url.replace("/en/", f"/{language}/"), width)
