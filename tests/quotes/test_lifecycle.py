"""Issued quotes: frozen, answered, expired and revised."""

from datetime import timedelta

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from catalog.models import Price, Rating
from configurator.quotes.models import Issuer, Quote, QuoteDocument, QuoteEvent, QuoteLine
from tests.quotes.desk import Editor, act, draft, issued
from tests.support import error_beside, pdf_text, text_of


def status_of(quote):
    return Quote.objects.get(pk=quote.pk).status


def answer(client, quote, action, **form):
    who = {"name": "Fictional Buyer", "phone": "052-000-0000"}
    return client.post(quote.customer_url, {"action": action, **who, **form}, follow=True)


def quote_on_page(client, quote):
    """Without the site around it and whom to contact, which are the issuer's of today."""
    text = text_of(client.get(quote.customer_url))
    return text[text.rindex(f"Quotation {quote}") : text.index("Contact:")]


def test_later_changes_do_not_alter_an_issued_quote(seller, client):
    quote = issued(seller)
    english, page = (
        client.get(f"{quote.customer_url}en.pdf").content,
        quote_on_page(client, quote),
    )
    assert "¥78,320" in page
    Price.objects.update(price_jpy=1)
    Rating.objects.update(rated_torque_nm=0.1)
    Issuer.objects.update(name_ja="別名", tax_percent=25, tax_rounding="up")
    assert client.get(f"{quote.customer_url}en.pdf").content == english
    assert quote_on_page(client, quote) == page
    japanese = pdf_text(client.get(f"{quote.customer_url}ja.pdf").content)
    assert all(part in japanese for part in ("¥78,320", "Gearfit 販売窓口", "91.0", "10 %"))


@pytest.mark.parametrize(
    "change",
    [
        lambda: Quote.objects.update(total=1),
        lambda: Quote.objects.update(notes="x"),
        lambda: Quote.objects.update(status="draft"),
        lambda: Quote.objects.all().delete(),
        lambda: QuoteLine.objects.update(quantity=2),
        lambda: QuoteLine.objects.all().delete(),
        lambda: QuoteLine.objects.create(quote=Quote.objects.get(), kind="free"),
        lambda: QuoteDocument.objects.update(html="x"),
        lambda: QuoteDocument.objects.exclude(pdf=None).update(pdf=b"x"),
        lambda: QuoteDocument.objects.all().delete(),
        lambda: QuoteEvent.objects.all().delete(),
    ],
)
def test_the_database_itself_refuses_to_change_it(seller, change):
    issued(seller)
    with pytest.raises(IntegrityError, match="issued quote"), transaction.atomic():
        change()


def test_an_editor_left_open_cannot_change_or_delete_it(seller):
    stale = draft(seller)
    Editor(seller, stale.quote).press("issue")
    for action in ("save", "delete"):
        assert "only be changed by a revision" in text_of(stale.press(action, subject="Late"))
    assert stale.quote.subject == ""


def test_a_customer_accepts_once_and_for_all(seller, client):
    quote = issued(seller)
    for _ in range(2):
        assert "Thank you for accepting this quote" in text_of(answer(client, quote, "accept"))
    assert "This is not possible" in text_of(answer(client, quote, "decline", reason="No"))
    assert "This is not possible" in text_of(act(seller, quote, "revise"))
    assert quote.events.filter(action="accept").count() == 1


def test_declining_needs_a_reason(seller, client):
    quote = issued(seller)
    assert "Enter a reason" in error_beside(answer(client, quote, "decline"), "id_reason")
    answer(client, quote, "decline", reason="Too <b>dear</b>")
    assert "Declined Customer Too <b>dear</b>" in text_of(seller.get(quote.get_absolute_url()))


@pytest.mark.parametrize(("days", "status"), [(30, "accepted"), (31, "expired")])
def test_it_can_be_accepted_through_its_last_day(seller, client, monkeypatch, days, status):
    quote = issued(seller)
    monkeypatch.setattr(timezone, "localdate", lambda: quote.issued_on + timedelta(days))
    answer(client, quote, "accept")
    assert status_of(quote) == status


def test_a_revision_keeps_the_number_and_shows_what_changed(seller, client):
    first = issued(seller)
    act(seller, first, "revise")
    act(seller, first, "revise")  # a double click
    editor = Editor(seller, Quote.objects.get(previous=first))
    assert status_of(first) == "issued"
    editor.press("free", line_quantity="4")
    editor.press("issue", line=1, line_name="Freight", line_unit_price="3000")

    assert str(editor.quote) == f"{first.number}-R1"
    text = pdf_text(client.get(f"{editor.quote.customer_url}en.pdf").content)
    assert all(
        part in text
        for part in ("Quantity 1 4", "Line added – Freight × 1", "Total ¥78,320 ¥316,580")
    )
    assert "cannot be accepted" in text_of(answer(client, first, "accept"))
    assert status_of(first) == "superseded"
    assert issued(seller).number.endswith("00002")


def test_a_revision_cannot_undo_an_acceptance_that_came_first(seller, client):
    first = issued(seller)
    act(seller, first, "revise")
    answer(client, first, "accept")
    editor = Editor(seller, Quote.objects.get(previous=first))
    assert "is “Accepted”" in text_of(editor.press("issue"))
    assert (status_of(first), editor.quote.status) == ("accepted", "draft")


def test_a_copy_is_a_new_draft_with_the_same_prices(seller):
    act(seller, issued(seller, line_unit_price="70000"), "copy")
    copy = Quote.objects.first()
    assert (copy.number, copy.status, copy.total, copy.previous) == ("", "draft", 77000, None)


def test_a_revoked_link_stays_dead(seller, client):
    quote = issued(seller)
    act(seller, quote, "revoke")
    assert client.get(Quote.objects.get().customer_url).status_code == 404
    act(seller, quote, "relink")
    assert client.get(Quote.objects.get().customer_url).status_code == 200
    assert [client.get(quote.customer_url + tail).status_code for tail in ("", "en.pdf")] == [
        404,
        404,
    ]
