"""Who is told what, and how the outbox behaves when the server does not."""

import time
from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from django.test import Client
from django.utils import timezone

from configurator.quotes.mail import outbox
from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Acceptance, Issuer, Mail, Order, SalesRequest
from configurator.quotes.workflow.digest import queue_digests
from tests.mail_server import configured_server
from tests.quotes.desk import Editor, accept, act, draft, issued, order, signed_in
from tests.support import at_once


@pytest.fixture
def seller(db):
    Issuer.objects.update_or_create(pk=1, defaults={"email": "sales@example.com"})
    return signed_in("Sales", email="seller@example.com")


@pytest.fixture
def delivered(mailoutbox):
    def delivered():
        mailoutbox.clear()
        send_due()
        return {mail.to[0]: mail for mail in mailoutbox}

    return delivered


def enquire(**typed):
    form = {"company": "見本機械", "email": "buyer@example.com", "message": "Price?", **typed}
    return Client().post("/en/enquiry/", form, headers={"host": "localhost"})


def test_a_request_is_told_to_the_issuer_in_the_desks_language(seller, delivered, mailoutbox):
    seller.get("/ja/desk/")
    enquire()
    assert mailoutbox == []  # not during the request
    mails, received = delivered(), SalesRequest.objects.get()
    assert mails["buyer@example.com"].subject == f"We have received your request {received}"
    assert mails["sales@example.com"].subject == f"新しい依頼 {received} 見本機械"
    assert f"http://testserver/ja/desk/inbox/{received.pk}/" in mails["sales@example.com"].body


def test_with_no_issuer_address_all_of_sales_is_told(seller, delivered):
    Issuer.objects.update(email="")
    enquire()
    assert set(delivered()) == {"buyer@example.com", "seller@example.com"}


def test_an_answer_is_told_to_the_owner_and_confirmed(seller, client, delivered):
    quote, other = issued(seller), issued(seller)
    seller.get("/ja/desk/")
    for _ in range(2):
        accept(client, quote, name="Visit evil.example", order_number="evil")
    mails = delivered()
    assert (set(mails), Mail.objects.count()) == ({"seller@example.com", "buyer@example.com"}, 2)
    assert "承諾" in mails["seller@example.com"].subject
    assert "buyer@example.com" in mails["seller@example.com"].body
    confirmation = mails["buyer@example.com"]
    assert ("¥78,320" in confirmation.body, "evil" in confirmation.body) == (True, False)

    User.objects.update(is_active=False)
    client.post(other.customer_url, {"action": "decline", "reason": "Too dear"})
    assert "Too dear" in delivered()["sales@example.com"].body


def test_nobody_is_told_what_they_did_themselves(seller, delivered):
    act(seller, issued(seller), "accept")
    assert delivered() == {}


def test_an_approval_is_asked_for_once_and_answered(seller, delivered):
    boss = signed_in("Sales manager", email="boss@example.com")
    boss.get("/ja/desk/")
    editor = draft(seller, line_discount_percent="30")
    editor.press("ask")
    editor.press("issue")
    assert (delivered()["boss@example.com"].subject[:4], Mail.objects.count()) == ("承認依頼", 1)
    Editor(boss, editor.quote).press("approve")
    assert delivered()["seller@example.com"].subject.startswith("Approval given")


def test_the_digest_comes_once_a_day_and_only_with_something_in_it(seller, delivered, monkeypatch):
    today = timezone.localdate()
    soon, later = (issued(seller, valid_until=str(today + timedelta(days=n))) for n in (7, 8))
    waiting = SalesRequest.objects.create(language="en", company="Waits")
    SalesRequest.objects.create(language="en", company="Done", state="closed")
    queue_digests()
    queue_digests()
    mails = delivered()
    assert Mail.objects.count() == 2
    mine, issuers = (mails[f"{name}@example.com"].body for name in ("seller", "sales"))
    assert [str(row) in mine for row in (soon, later, waiting)] == [True, False, False]
    assert (str(waiting) in issuers, "Done" in issuers) == (True, False)
    monkeypatch.setattr(timezone, "localdate", lambda *_: today + timedelta(days=9))
    queue_digests()
    assert set(delivered()) == {"sales@example.com"}


def test_a_dead_server_is_tried_at_growing_intervals(seller, settings, monkeypatch):
    server, now, waits = configured_server(settings), timezone.now(), []
    monkeypatch.setattr(timezone, "now", lambda: now)
    Issuer.objects.update(email="")
    User.objects.update(email="")
    enquire()
    for _ in range(8):
        send_due()
        send_due()  # too early
        waits.append((Mail.objects.get().due_at - now).total_seconds())
        now = Mail.objects.get().due_at
    assert waits == [10, 30, 90, 270, 810, 2430, 7200, 7200]
    server.start()
    try:
        send_due()
    finally:
        server.stop()
    assert (len(server.handler.received), Mail.objects.get().state) == (1, "sent")


def test_mail_from_before_a_server_was_set_waits_for_a_person(seller, settings, delivered):
    backend, settings.EMAIL_BACKEND = (
        settings.EMAIL_BACKEND,
        "django.core.mail.backends.dummy.EmailBackend",
    )
    enquire()
    settings.EMAIL_BACKEND = backend
    assert delivered() == {}
    seller.post(f"/en/desk/mail/{Mail.objects.get().pk}/retry/")
    assert set(delivered()) == {"buyer@example.com"}


def test_a_send_that_was_cut_off_is_taken_up_with_the_same_id(seller, delivered):
    enquire()
    first = delivered()["buyer@example.com"].message()["Message-ID"]
    for minutes, taken_up in ((4, False), (6, True)):
        then = timezone.now() - timedelta(minutes=minutes)
        Mail.objects.update(state="sending", tried_at=then, due_at=then)
        assert bool(mails := delivered()) is taken_up
    assert mails["buyer@example.com"].message()["Message-ID"] == first


@pytest.mark.django_db(transaction=True)
def test_two_instances_do_not_both_send_one_mail(seller, mailoutbox):
    for number in range(5):
        enquire(email=f"buyer{number}@example.com")
    at_once(send_due, send_due, send_due)
    assert len({mail.message()["Message-ID"] for mail in mailoutbox}) == len(mailoutbox) == 10


def test_erasure_reaches_an_acceptance_its_notice_and_its_order(seller, client, capsys):
    quote = issued(seller)
    accept(client, quote, phone="052-000-0000")
    order(seller, quote)
    seller.post(
        Order.objects.get().get_absolute_url(), {"action": "send", "to": "buyer@example.com"}
    )
    assert Mail.objects.count() == 3
    call_command("personal_data", "Buyer@example.com", "--erase")
    assert str(Order.objects.get()) in capsys.readouterr().out
    assert (Mail.objects.count(), Acceptance.objects.count(), Order.objects.get().email) == (
        0,
        0,
        "",
    )


@pytest.mark.parametrize(("patience_s", "state"), [(30, "sent"), (4, "unsent")])
def test_a_server_that_is_slow_to_say_yes_gets_a_mail_once(
    seller, settings, monkeypatch, patience_s, state
):
    server = configured_server(settings)
    take = server.handler.handle_message
    server.handler.handle_message = lambda message: (take(message), time.sleep(6))
    settings.EMAIL_TIMEOUT = 4
    monkeypatch.setattr(outbox, "LONGEST_REPLY_S", patience_s)
    mail = Mail.objects.create(kind="notice", to="a@example.com")
    server.start()
    try:
        outbox.send(mail)
    finally:
        server.stop()
    assert (mail.state, mail.due_at, len(server.handler.received)) == (state, None, 1)
