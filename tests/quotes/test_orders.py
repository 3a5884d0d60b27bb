"""Sums are worked by hand from the unit's list price of ¥56,000."""

import csv
import io
from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from configurator.quotes.drafting.doubts import digest_of
from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Order, OrderDocument, OrderLine, Quote
from tests.quotes.desk import UNIT, Editor, accept, act, order, order_form, unit_draft
from tests.support import error_beside, pdf_text, text_of

YEAR = timezone.localdate().year


@pytest.fixture
def quote(seller):
    """3 units at 10 % off, freight of ¥3,333 at 8 % tax, and an alternative at ¥40,000."""
    editor = unit_draft(
        seller, line_quantity="3", line_discount_percent="10", discount_amount="533"
    )
    for line in (
        {"name": "=Freight", "unit_price": "3333", "tax_percent": "8"},
        {"name": "Motor", "unit_price": "40000", "alternative": "on"},
    ):
        editor.press("free")
        editor.press(line=-1, **{f"line_{name}": text for name, text in line.items()})
    editor.press("issue")
    # 154,533 − 533, of which 11 is the freight's: 150,678 × 10 % + 3,322 × 8 %.
    assert editor.quote.total == 154_000 + 15_067 + 265
    return editor.quote


def latest():
    return Order.objects.first()


def cancel(client, reason="Project stopped"):
    url = latest().get_absolute_url()
    form = {"action": "cancel", "reason": reason, "seen": client.get(url).context["seen"]}
    return client.post(url, form, follow=True)


def test_an_accepted_quote_becomes_an_order_for_the_same_total(seller, client, quote):
    accept(client, quote, order_number="PO-007")
    assert quote in seller.get("/en/desk/").context["unordered"]
    order(seller, quote)
    made = latest()
    assert (str(made), made.total, made.channel) == (f"SO-{YEAR}-00001", quote.total, "online")
    assert (made.customer_number, made.email) == ("PO-007", "buyer@example.com")
    text = pdf_text(seller.get(f"{made.get_absolute_url()}ja.pdf").content)
    for part in ("注文請書", "PO-007", str(quote), "2099-03-01", "¥169,332", "1-2-3 Example"):
        assert part in text
    assert "Motor" not in text
    assert not seller.get("/en/desk/").context["unordered"]


def test_chosen_lines_and_an_alternative_each_with_its_date(seller, quote):
    own_date = {f"line{quote.lines.last().pk}-promised_on": "2099-04-15"}
    order(seller, quote, ("1", "", "1"), **own_date)
    made = latest()
    # 50,400 + 40,000, less 533 × 90,400 / 154,533 = 311.8.
    assert (made.subtotal, made.discount, made.total) == (90_400, 311, 90_089 + 9008)
    assert [str(line.promised_on) for line in made.lines.all()] == ["2099-03-01", "2099-04-15"]
    assert Quote.objects.get().status == "accepted"  # it came by fax


def test_split_orders_share_the_amount_off_to_the_yen(seller, quote):
    order(seller, quote, ("1", ""))
    assert [text for name, text in order_form(seller, quote)[1].items() if "quantity" in name] == [
        "2",
        "1",
        "",
    ]
    order(seller, quote)
    assert [o.discount for o in Order.objects.order_by("pk")] == [173, 360]
    asked = order(seller, quote, ("1",))
    assert "the total ordered would be 4, but the quoted quantity is 3" in text_of(asked)
    order(seller, quote, ("1",), action=f"acknowledge:{asked.context['doubts_digest']}")
    assert (str(latest()), latest().total) == (f"SO-{YEAR}-00003", 55_440)


def test_an_order_with_no_quote_is_priced_as_one(seller):
    seller.post("/en/desk/quotes/new/", {"for_order": "on"})
    editor = Editor(seller, Quote.objects.get())
    editor.press("unit", order_code=UNIT, company="By telephone")
    assert editor.send("issue").redirect_chain[-1][0].endswith("/order/")
    order(seller, editor.quote, channel="phone")
    assert (latest().total, latest().channel) == (61_600, "phone")


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ({"promised_on": ""}, "Enter a delivery date"),
        ({"promised_on": "2001-01-01"}, "before the order date"),
        ({"ordered_on": "2099-01-01"}, "in the future"),
        ({"delivery_address": ""}, "required"),
        ({"company": ""}, "who is ordering"),
        ({"quantities": ("0", "")}, "at least one line"),
        ({"quantities": ("1.5",)}, "whole number"),
        ({"delivery_address": "ঢ"}, "U+09A2"),
    ],
)
def test_a_refusal_names_its_cause_and_uses_no_number(seller, quote, typed, said):
    refused = order(seller, quote, customer_number="Kept", **typed)
    assert (said in text_of(refused), 'value="Kept"' in refused.text) == (True, True)
    assert Quote.objects.get().status == "issued"
    order(seller, quote)
    assert str(Order.objects.get()) == f"SO-{YEAR}-00001"


def test_no_order_from_a_line_with_no_price_or_a_quote_that_has_gone(seller):
    editor = unit_draft(seller)
    editor.press("free")
    editor.press("issue", line=1, line_name="Motor")
    assert "Motor has no price" in text_of(order(seller, editor.quote, ("1", "1")))
    asked = order(seller, editor.quote, action="preview")
    assert "Not included, and to be quoted separately: Motor" in pdf_text(asked.content)
    act(seller, editor.quote, "revise")
    doubts = order(seller, editor.quote).context["doubts"]
    assert [": Motor" in doubts[0], "is still a draft" in doubts[1]] == [True, True]
    url, form = order_form(seller, editor.quote)
    act(seller, editor.quote, "decline", reason="No")
    form |= {"action": f"acknowledge:{digest_of(doubts)}", "delivery_address": "Here"}
    late = seller.post(url, {**form, "promised_on": "2099-01-01"})
    assert ("no longer valid" in text_of(late), Order.objects.count()) == (True, 0)


def test_a_change_and_a_cancellation_are_revisions(seller, quote, mailoutbox):
    order(seller, quote)
    first = latest()
    pdf = seller.get(f"{first.get_absolute_url()}en.pdf").content
    seller.post(first.get_absolute_url(), {"action": "send", "to": "buyer@example.com"})
    assert error_beside(order(seller, first, ("2",)), "id_reason")
    assert "Nothing has been changed" in text_of(order(seller, first, reason="None"))
    stale = order_form(seller, first)
    changed = text_of(order(seller, first, ("2",), reason="One fewer", promised_on="2099-03-08"))
    assert f"{UNIT}: Quantity 3 2" in changed
    assert "Delivery date 2099-03-01 2099-03-08" in changed
    assert "has since been changed" in text_of(
        seller.post(stale[0], {**stale[1], "reason": "Late"})
    )
    assert error_beside(cancel(seller, ""), "id_reason")
    cancel(seller)
    assert [(str(o)[-3:], o.status, o.by) for o in Order.objects.order_by("pk")] == [
        ("001", "superseded", "Sales"),
        ("-R1", "superseded", "Sales"),
        ("-R2", "cancelled", "Sales"),
    ]
    assert "is cancelled" in pdf_text(seller.get(f"{latest().get_absolute_url()}en.pdf").content)
    assert seller.get(f"{first.get_absolute_url()}en.pdf").content == pdf
    send_due()
    assert mailoutbox == []
    order(seller, quote)  # what was cancelled can be ordered again
    assert latest().total == quote.total


@pytest.mark.parametrize(
    "tamper",
    [
        lambda: Order.objects.update(total=1),
        lambda: Order.objects.update(status="cancelled"),
        lambda: Order.objects.all()._raw_delete("default"),
        lambda: OrderLine.objects.update(promised_on="2099-12-31"),
        lambda: OrderLine.objects.all().delete(),
        lambda: OrderLine.objects.create(
            order=latest(), quoted=latest().quote.lines.last(), quantity=1, promised_on="2099-01-01"
        ),
        lambda: OrderDocument.objects.update(html=""),
        lambda: OrderDocument.objects.all().delete(),
    ],
)
def test_the_database_keeps_an_order_as_it_is(seller, tamper):
    editor = unit_draft(seller)
    editor.press("issue")
    order(seller, editor.quote)
    with pytest.raises(IntegrityError, match="issued order"), transaction.atomic():
        tamper()


def test_the_export_adds_up_to_the_orders_that_stand(seller, quote):
    order(seller, quote, ("1", ""), customer_number="Dropped")
    cancel(seller)
    order(seller, quote)
    content = seller.get("/ja/desk/orders/?export=csv").content
    assert content.startswith(b"\xef\xbb\xbf")  # or Japanese Excel reads it as Shift_JIS
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert [(row["税率"], row["金額"]) for row in rows] == [
        ("10", "151200"),
        ("8", "3333"),
        ("10", "-522"),
        ("10", "15067"),
        ("8", "-11"),
        ("8", "265"),
        ("", "0"),
    ]
    assert sum(Decimal(row["金額"]) for row in rows) == quote.total
    assert "'=Freight" in rows[1].values()
    for query, count in (
        ("q=dropped", 1),
        ("q=pe20w", 2),
        ("status=cancelled", 1),
        ("since=2099-01-01", 0),
    ):
        assert len(seller.get(f"/en/desk/orders/?{query}").context["page"]) == count


def test_a_preview_stores_nothing(seller, quote):
    assert "169,332" in pdf_text(order(seller, quote, action="preview").content)
    assert (Order.objects.count(), Quote.objects.get().status) == (0, "issued")
