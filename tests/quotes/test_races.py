"""Real threads on real connections. CI runs these on SQLite and on PostgreSQL."""

import time

import pytest
from django.db import connection
from django.db.models import QuerySet
from django.test import Client

from configurator.quotes.drafting import drafts
from configurator.quotes.models import Order, Quote
from tests.quotes.desk import Editor, accept, act, draft, issued, order_form, signed_in
from tests.quotes.test_online_quote import ask
from tests.support import at_once

pytestmark = pytest.mark.django_db(transaction=True)


def numbers():
    return sorted(int(quote.number[-5:]) for quote in Quote.objects.exclude(number=""))


def test_simultaneous_issues_get_consecutive_numbers():
    editors = [draft(signed_in("Sales", f"seller{n}")) for n in range(4)]
    editors[1].press(company="")  # this one fails, and must use up no number
    staff = [lambda editor=editor: editor.send("issue") for editor in editors]
    # Three visitors, of whom one double-clicks.
    at_once(*staff, *(lambda browser=browser: ask(Client(), browser=browser) for browser in "abca"))
    assert numbers() == [1, 2, 3, 4, 5, 6]


def test_a_double_click_issues_once():
    one = draft(signed_in("Sales"))
    two = Editor(signed_in("Sales", "same person"), one.quote)
    at_once(
        *(lambda editor=editor: editor.send("issue", subject="Last word") for editor in (one, two))
    )
    assert (numbers(), one.quote.events.filter(action="issue").count()) == ([1], 1)
    assert one.quote.subject == "Last word"


def edit_at_once(monkeypatch):
    one = draft(signed_in("Sales"))
    two = Editor(signed_in("Sales", "other"), one.quote)
    store = drafts.store_edit

    def slowly(*arguments):
        time.sleep(0.5)  # so that both have read the draft, if nothing holds one back
        store(*arguments)

    monkeypatch.setattr(drafts, "store_edit", slowly)
    at_once(lambda: one.send(subject="One"), lambda: two.send(notes="Two"))
    return one.quote.subject, one.quote.notes


def test_simultaneous_edits_both_survive(monkeypatch):
    assert edit_at_once(monkeypatch) == ("One", "Two")


@pytest.mark.skipif(connection.vendor == "sqlite", reason="SQLite locks the whole database")
def test_without_the_lock_one_edit_would_be_lost(monkeypatch):
    monkeypatch.setattr(QuerySet, "select_for_update", lambda rows: rows)
    assert edit_at_once(monkeypatch) != ("One", "Two")


def test_an_acceptance_and_a_revision_do_not_both_win():
    seller = signed_in("Sales")
    first = issued(seller)
    act(seller, first, "revise")
    editor = Editor(seller, Quote.objects.get(previous=first))
    at_once(
        lambda: editor.send("issue"),
        lambda: accept(Client(), first),
    )
    statuses = tuple(Quote.objects.order_by("revision").values_list("status", flat=True))
    assert statuses in (("accepted", "draft"), ("superseded", "issued"))


def filled(client, quote_or_order, **typed):
    url, form = order_form(client, quote_or_order)
    form |= {"promised_on": "2099-03-01", "delivery_address": "Nagoya", **typed}
    return lambda: client.post(url, form, follow=True)


def test_a_double_click_and_two_people_make_one_order_each_with_the_next_number():
    one, two = signed_in("Sales"), signed_in("Sales", "other")
    same = signed_in("Sales", "other tab")  # with the same browser cookie
    quotes = [issued(one) for _ in range(3)]
    pages = at_once(
        filled(one, quotes[0]),
        filled(same, quotes[0]),
        filled(one, quotes[1]),
        filled(two, quotes[1], customer_number="Mine"),
        filled(two, quotes[2]),
    )
    assert sorted(order.number[-1] for order in Order.objects.all()) == ["1", "2", "3"]
    assert pages[0].redirect_chain == pages[1].redirect_chain != []
    assert ["has just been recorded" in page.text for page in pages[2:4]].count(True) == 1


def test_a_change_and_a_cancellation_do_not_both_win():
    one, two = signed_in("Sales"), signed_in("Sales", "other")
    filled(one, issued(one))()
    first = Order.objects.get()
    cancelling = {"action": "cancel", "reason": "Stopped", "seen": first.pk}
    at_once(
        filled(one, first, reason="Later", promised_on="2099-04-01"),
        lambda: two.post(first.get_absolute_url(), cancelling),
    )
    assert list(Order.objects.values_list("revision", flat=True)) == [1, 0]
