from decimal import Decimal

import pytest

from catalog.models import Price, Rating
from configurator.quotes.models import Customer, Quote
from tests.quotes.desk import Editor, draft, signed_in
from tests.support import PE_CODE, SA_CODE, error_beside, text_of


def first_line(editor):
    return editor.quote.lines.first()


def test_lines_of_every_kind(seller):
    editor = draft(seller, line_quantity="2", line_discount_percent="5")
    editor.press("unit", order_code=SA_CODE.lower())
    editor.press("free", line=1, line_unit_price="￥９８，０００", line_alternative="on")
    response = editor.press(
        line=2, line_name="Freight", line_unit_price="3000", discount_percent="2"
    )
    assert [(line.kind, line.amount) for line in editor.quote.lines.all()] == [
        ("selection", 135_280),
        ("unit", 98_000),
        ("free", 3000),
    ]
    # 138,280 − 2,766 = 135,514, and 13,551 tax.
    assert editor.quote.total == 149_065
    assert "Duty not checked" in text_of(response)
    assert PE_CODE in seller.get(response.context["lines"][0]["selection_url"]).text


def test_lines_are_moved_and_removed(seller):
    editor = draft(seller)
    editor.press("free")
    selection, free = editor.quote.lines.all()
    editor.press(f"up:{free.pk}")
    assert list(editor.quote.lines.all()) == [free, selection]
    editor.press(f"remove:{selection.pk}")
    assert (list(editor.quote.lines.all()), editor.quote.total) == ([free], None)


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"order_code": "ANFX-PE30W-7VLD-16"}, "order_code", f"Do you mean {PE_CODE}"),
        ({"order_code": "ANFX-PE10W-KCLD-20"}, "motor", "depends on the motor"),
        ({"order_code": PE_CODE, "motor": "HG-KR13"}, "motor", "not offered for that motor"),
    ],
)
def test_a_bad_order_code_keeps_the_other_edits(seller, typed, field, message):
    editor = draft(seller)
    assert message in error_beside(editor.press("unit", subject="Kept", **typed), f"id_{field}")
    assert (editor.quote.subject, editor.quote.lines.count()) == ("Kept", 1)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"line_unit_price": "0"}, "Leave empty to show"),
        ({"line_unit_price": "-5"}, "cannot be negative"),
        ({"line_unit_price": "100.5"}, "This amount has too many decimals for JPY"),
        ({"line_discount_percent": "101"}, "from 0 to 100"),
        ({"discount_percent": "1.234"}, "at most 2 decimals"),
        ({"valid_until": "4/1/2027"}, "with the year first"),
        ({"currency": "USD"}, "Enter the exchange rate"),
    ],
)
def test_bad_input_saves_nothing_and_is_kept(seller, typed, message):
    editor = draft(seller)
    response = editor.press("issue", subject="Typed", **typed)
    assert message in text_of(response)
    assert 'value="Typed"' in response.text
    assert (editor.quote.subject, editor.quote.status) == ("", "draft")


def test_a_date_or_a_quantity_never_touches_a_price(seller):
    editor = draft(seller, line_unit_price="70000")
    Price.objects.update(price_jpy=80000)
    response = editor.press(line_quantity="9", valid_until="2099年4月1日")
    assert first_line(editor).unit_price == 70000
    assert "List price: ¥71,200 Now ¥80,000" in text_of(response)
    assert "Now ¥" not in text_of(editor.press("reprice:moved"))
    assert first_line(editor).unit_price == 80000


def test_a_foreign_currency_converts_once_at_its_stored_rate(seller):
    editor = draft(seller, currency="USD", yen_per_unit="150", export="on")
    assert editor.quote.total == Decimal("474.67")
    editor.press(yen_per_unit="140")
    assert first_line(editor).unit_price == Decimal("474.67")
    assert "Enter the exchange rate" in text_of(editor.press(currency="EUR"))


def test_a_customers_usual_discount_and_contact(seller):
    customer = Customer.objects.create(name="Usual", discount_percent=7, address="Dock 3")
    customer.contacts.create(name="Buyer", email="buyer@example.com")
    editor = draft(seller, company="", customer_id=customer.pk)
    editor.press("unit", order_code=PE_CODE)
    quote = editor.quote
    assert (quote.addressee, quote.email, quote.delivery_place) == (
        "Usual Buyer",
        "buyer@example.com",
        "Dock 3",
    )
    assert [line.discount_percent for line in quote.lines.all()] == [7, 7]


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ({"line_discount_percent": "15"}, "issued"),
        ({"line_discount_percent": "15.01"}, "draft"),
        ({"line_unit_price": "60519"}, "draft"),
        ({"line_discount_percent": "10", "discount_percent": "6"}, "draft"),
    ],
)
def test_both_sides_of_the_discount_limit(seller, typed, status):
    editor = draft(seller, **typed)
    editor.press("issue")
    assert editor.quote.status == status


def test_an_approval_holds_until_the_next_edit(seller, manager):
    editor = draft(seller, line_discount_percent="30")
    assert editor.press("approve").status_code == 403
    Editor(manager, editor.quote).press("approve")
    assert "needs a sales manager's approval" in text_of(
        editor.press("issue", notes="One more word")
    )
    Editor(manager, editor.quote).press("approve")
    editor.press("issue")
    steps = [event.action for event in editor.quote.events.all()]
    assert steps[:5] == ["issue", "approve", "ask", "void", "approve"]


def test_nobody_approves_or_issues_what_they_have_not_seen(seller, manager):
    editor = draft(seller, line_discount_percent="20")
    on_managers_screen = Editor(manager, editor.quote)
    editor.press(line_discount_percent="90")
    assert "Someone else has changed this draft" in text_of(on_managers_screen.press("approve"))
    assert editor.quote.approved_version == 0


def test_two_peoples_edits_are_merged_and_a_clash_is_asked_about(seller):
    one = draft(seller)
    other = Editor(signed_in("Sales", "other"), one.quote)
    one.press(subject="First", line_quantity="5")
    other.press(notes="Second")
    assert (one.quote.subject, one.quote.notes, first_line(one).quantity) == ("First", "Second", 5)

    one.press(subject="Mine")
    assert "has just saved “Mine” here" in error_beside(other.press(subject="Theirs"), "id_subject")
    assert one.quote.subject == "Mine"
    other.press()
    assert one.quote.subject == "Theirs"


def test_a_line_that_no_longer_holds_is_not_issued(seller):
    editor = draft(seller)
    Rating.objects.update(rated_torque_nm=0.1)
    assert "fails for its duty" in text_of(editor.press("issue"))
    assert (editor.quote.status, editor.quote.number) == ("draft", "")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"company": ""}, "Enter who the quote is for"),
        ({"line_alternative": "on"}, "not an alternative"),
        ({"valid_until": "2020-01-01"}, "is in the past"),
    ],
)
def test_what_stops_an_issue(seller, typed, message):
    editor = draft(seller)
    assert message in text_of(editor.press("issue", **typed))
    assert editor.quote.status == "draft"


def test_a_draft_is_copied_previewed_and_deleted(seller):
    editor = draft(seller, line_unit_price="70000")
    assert editor.press("preview")["Content-Type"] == "application/pdf"
    editor.press("copy")
    Editor(seller, editor.quote).press("delete")
    assert Quote.objects.get().total == 77000
