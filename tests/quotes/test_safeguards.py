"""Ordinary use that must not skip an approval, address the wrong company or lose typing."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.utils import timezone

from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Customer, ExchangeRate, Issuer, Mail, Quote
from tests.catalog.support import example_price
from tests.quotes.desk import Editor, accept, act, draft, issue_anyway, issued, signed_in
from tests.support import PE_CODE, SA_CODE, text_of


def issues(editor, **typed):
    editor.press(**typed)
    issue_anyway(editor)
    return not editor.quote.is_draft


@pytest.mark.parametrize(("rate", "allowed"), [("150", True), ("176", True), ("177", False)])
def test_a_rate_is_measured_against_the_companys(seller, rate, allowed):
    ExchangeRate.objects.create(issuer=Issuer.current(), currency="USD", yen_per_unit=150)
    # 150 / 176.47 is the limit of 15 %.
    assert issues(draft(seller), currency="USD", yen_per_unit=rate) is allowed


def test_a_currency_with_no_company_rate_needs_approval(seller, manager):
    editor = draft(seller)
    assert not issues(editor, currency="KRW", yen_per_unit="9.3")
    assert str(editor.quote) in text_of(manager.get("/en/desk/quotes/?status=approval"))
    Editor(manager, editor.quote).press("approve")
    assert issues(Editor(seller, editor.quote))


def test_a_discount_counts_from_todays_list_price(seller):
    editor, price = draft(seller, line_discount_percent="15"), example_price()
    price.price_jpy = 100_000
    price.save()
    assert not issues(editor)
    assert "a discount of 39.48 %" in text_of(editor.response)


def test_a_discount_by_amount(seller):
    assert not issues(draft(seller), discount_amount="11,000")
    assert "larger than the subtotal" in text_of(
        draft(seller, discount_amount="80000").press("issue")
    )
    quote = issued(seller, discount_amount="1200")
    assert "出精値引 ▲¥1,200" in text_of(seller.get(f"/ja/quote/{quote.token}/"))
    assert quote.total == 77_000


def test_another_customer_replaces_the_first_ones_details(seller):
    first = Customer.objects.create(name="First", discount_percent=10, language="en")
    first.contacts.create(name="Buyer", email="buyer@first.example")
    second = Customer.objects.create(name="Second", discount_percent=5, language="ja")
    editor = draft(seller, customer_id=str(first.pk), company="")
    editor.press("issue", customer_id=str(second.pk))
    quote = editor.quote
    assert (quote.company, quote.person, quote.email, quote.language) == ("Second", "", "", "ja")
    assert (quote.lines.get().discount_percent, quote.status) == (5, "draft")


def test_typing_that_comes_after_a_colleagues_issue_is_not_dropped_silently(seller):
    mine = draft(seller)
    theirs = Editor(signed_in("Sales", "colleague"), mine.quote)
    mine.press("issue")
    assert "was not saved" in text_of(theirs.press("issue", line_quantity="50"))


@pytest.mark.parametrize("button", ["save", "issue"])
def test_no_button_drops_a_typed_order_code(seller, button):
    editor = draft(seller)
    editor.press(button, order_code=SA_CODE)
    assert (editor.quote.lines.count(), editor.quote.status) == (2, "draft")


def test_a_corrected_rate_says_that_the_prices_stayed(seller):
    editor = draft(seller, currency="USD", yen_per_unit="15")
    assert "the prices have not" in text_of(editor.press(yen_per_unit="150"))


def test_there_and_back_between_currencies(seller):
    editor = draft(seller, currency="USD", yen_per_unit="150")
    editor.press(currency="JPY")
    assert editor.quote.lines.get().unit_price == 71_200


def test_a_quote_with_no_price_cannot_be_accepted(seller, client):
    quote = issued(seller, line_unit_price="")
    accept(client, quote)
    assert Quote.objects.get().status == "issued"


def test_a_revision_is_found_keeps_a_long_validity_and_stops_the_old_quotes_mail(
    seller, mailoutbox
):
    old = issued(seller, valid_until="2099-06-30")
    waiting = Mail.objects.create(quote=old, to="a@example.com")
    act(seller, old, "revise")
    editor = Editor(seller, Quote.objects.first())
    assert issues(editor)
    assert editor.quote.valid_until == old.valid_until
    found = seller.get("/en/desk/quotes/", {"q": f"{old.number}-r1"}).context["page"]
    assert list(found) == [editor.quote]
    assert "no longer valid" in text_of(act(seller, old, "send", to="a@example.com"))
    seller.post(f"/en/desk/mail/{waiting.pk}/retry/")
    send_due()
    assert not mailoutbox


def test_a_mail_with_a_revoked_link_is_not_sent_later(seller, mailoutbox):
    quote = issued(seller)
    waiting = Mail.objects.create(quote=quote, to="a@example.com")
    act(seller, quote, "revoke")
    seller.post(f"/en/desk/mail/{waiting.pk}/retry/")
    send_due()
    assert (mailoutbox, Mail.objects.get().state) == ([], "withdrawn")


@pytest.mark.parametrize(("typed", "kept"), [("山田部長殿", "山田部長"), ("御殿", "御殿")])
def test_a_typed_honorific(seller, typed, kept):
    assert draft(seller, person=typed).quote.person == kept


def test_a_cleared_customer_leaves_nothing_to_the_next(seller):
    first = Customer.objects.create(name="First", discount_percent=12)
    second = Customer.objects.create(name="Second")
    editor = draft(seller, customer_id=str(first.pk), company="")
    editor.press(customer_id="")
    editor.press(customer_id=str(second.pk))
    assert (editor.quote.company, editor.quote.total) == ("Second", 78_320)


def test_a_discount_that_outlives_its_customer_is_named(seller):
    customer = Customer.objects.create(name="First", discount_percent=8)
    editor = draft(seller, customer_id=str(customer.pk))
    Customer.objects.update(discount_percent=5)
    assert f"keep their discount. Check them: {PE_CODE}" in text_of(editor.press(customer_id=""))


@pytest.mark.parametrize(
    ("typed", "total"),
    [
        ({"line_unit_price": "￥７０，０００"}, 77_000),
        ({"line_unit_price": "70000円", "line_discount_percent": "10％"}, 69_300),
        ({"line_unit_price": "$500", "currency": "USD", "yen_per_unit": "¥150"}, 550),
        (
            {"line_unit_price": "¥70,000", "currency": "USD", "yen_per_unit": "150"},
            Decimal("513.33"),
        ),
        ({"line_unit_price": "¥70,000", "currency": "CNY", "yen_per_unit": "20"}, None),
        ({"line_unit_price": "$500"}, None),
        ({"line_unit_price": "10²"}, None),
        ({"discount_amount": "10%"}, None),
        ({"discount_percent": "10円"}, None),
    ],
)
def test_a_sign_must_be_the_fields_own(seller, typed, total):
    editor = draft(seller, **typed)
    assert editor.response.context["edit"].is_valid() is bool(total)
    assert editor.quote.total == (total or 78_320)


def test_a_customers_page_shows_an_overdue_quote_as_expired(seller, monkeypatch):
    customer = Customer.objects.create(name="Example")
    quote = issued(seller, customer_id=str(customer.pk))
    monkeypatch.setattr(timezone, "localdate", lambda *_: quote.valid_until + timedelta(days=1))
    assert "Expired" in text_of(seller.get(customer.get_absolute_url()))
