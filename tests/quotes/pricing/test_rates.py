"""Agreed rates, quantity breaks and costs, on a unit that lists at ¥56,000."""

from decimal import Decimal

import pytest
from django.core.management import call_command
from django.test import Client

from catalog.models import Unit
from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Cost, Customer, Issuer, Order, PriceRule, Quote
from tests.catalog.support import imported
from tests.quotes.desk import UNIT, Editor, accept, act, issue_anyway, order, signed_in, unit_draft
from tests.quotes.test_online_quote import ask
from tests.series import fictional
from tests.support import error_beside, pdf_text, text_of


@pytest.fixture
def customer(db):
    return Customer.objects.create(name="Example Machines", language="en", discount_percent=5)


@pytest.fixture
def set_rate(manager, customer):
    def set_rate(rate, scope="", quantity="1", whose=customer.pk):
        form = {"customer": whose, "scope": scope, "from_quantity": quantity, "rate_percent": rate}
        return manager.post("/en/desk/rates/", form)

    return set_rate


def for_customer(client, customer, **typed):
    editor = unit_draft(client, customer_id=str(customer.pk))
    editor.press(**typed)
    return editor


def line_of(editor):
    return editor.quote.lines.first()


def take_offer(editor):
    return editor.press(f"rate:{line_of(editor).pk}")


def test_the_narrowest_rate_gives_the_price_and_needs_no_approval(seller, customer, set_rate):
    for rate, scope in (("60", ""), ("65", "sumitomo"), ("70", "ｐｅ"), ("50", "SA")):
        assert set_rate(rate, scope).status_code == 302
    editor = for_customer(seller, customer)
    assert (line_of(editor).unit_price, line_of(editor).discount_percent) == (39_200, 0)
    assert "70 % of list: this customer, PE" in text_of(editor.response)
    editor.press("issue")
    assert editor.quote.total == 43_120


@pytest.mark.parametrize(
    "typed",
    [
        {"line_unit_price": "39199"},
        {"line_discount_percent": "1"},
        {"discount_amount": "200"},
        {"company": "Somebody Else"},
        {"company": "Example MachinesTrading"},
    ],
)
def test_less_than_the_agreed_price_or_another_addressee_needs_approval(
    seller, customer, set_rate, typed
):
    set_rate("70")
    editor = for_customer(seller, customer, **typed)
    assert "needs a sales manager's approval" in text_of(issue_anyway(editor))


def test_a_changed_quantity_offers_the_break_and_overwrites_nothing(seller, customer, set_rate):
    set_rate("80")
    set_rate("70", quantity="10")
    editor = for_customer(seller, customer, line_quantity="10")
    assert line_of(editor).unit_price == 44_800
    assert "from 10 pcs Use ¥39,200" in text_of(editor.response)
    assert "the current agreed rates give ¥39,200" in text_of(editor.press("issue"))
    take_offer(editor)
    editor.press(line_quantity="9")
    assert (line_of(editor).unit_price, editor.response.context["needs_approval"]) == (39_200, True)
    editor.press(line_unit_price="50000", line_quantity="20")
    assert "Manual price" in text_of(editor.response)
    editor.press(customer_id="")
    assert line_of(editor).unit_price == 50_000


def test_one_customers_rate_does_not_pass_to_the_next(seller, customer, set_rate):
    set_rate("70")
    other = Customer.objects.create(name="Other", discount_percent=8)
    editor = for_customer(seller, customer, customer_id=str(other.pk))
    assert (line_of(editor).unit_price, line_of(editor).discount_percent) == (56_000, 8)


@pytest.mark.parametrize(("rate", "amount"), [("97", 53_200), ("90", 50_400)])
def test_everyones_rate_or_the_usual_discount_whichever_is_better(
    seller, customer, set_rate, rate, amount
):
    set_rate(rate, whose="everyone")
    assert line_of(for_customer(seller, customer)).amount == amount
    ask(Client())
    assert (
        Quote.objects.first().subtotal == 3 * 71_200
    )  # online, the list price that its page showed


def test_a_rate_follows_a_change_of_currency(seller, customer, set_rate):
    set_rate("70")
    editor = for_customer(seller, customer, currency="USD", yen_per_unit="150")
    assert line_of(editor).unit_price == Decimal("261.33")
    editor.press(currency="JPY")
    assert line_of(editor).unit_price == 39_200


def test_a_break_cannot_be_had_by_ordering_fewer(seller, manager, customer, set_rate):
    set_rate("70", quantity="10")
    editor = for_customer(seller, customer, line_quantity="10")
    take_offer(editor)
    editor.press("issue")
    assert "priced for a quantity of 10, but only 2" in text_of(order(seller, editor.quote, ("2",)))
    asked = order(manager, editor.quote, ("2",))
    order(manager, editor.quote, ("2",), action=f"acknowledge:{asked.context['doubts_digest']}")
    order(seller, Order.objects.get(), reason="Later", promised_on="2099-05-01")
    assert Order.objects.count() == 2


@pytest.mark.parametrize("typed", [{"line_unit_price": "33600"}, {"line_discount_percent": "40"}])
def test_nor_by_typing_its_price_or_cancelling_the_rest(seller, set_rate, typed):
    set_rate("60", quantity="100", whose="everyone")
    editor = unit_draft(seller, line_quantity="100", **typed)
    issue_anyway(editor)
    assert "Ask a sales manager" in text_of(order(seller, editor.quote, ("1",)))
    order(seller, editor.quote)
    hundred, asked = Order.objects.get(), order(seller, editor.quote, ("1",))
    order(seller, editor.quote, ("1",), action=f"acknowledge:{asked.context['doubts_digest']}")
    form = {"action": "cancel", "reason": "Gone", "seen": Order.objects.first().pk}
    assert "only 1 would be" in text_of(seller.post(hundred.get_absolute_url(), form))
    assert Order.objects.filter(status="acknowledged").count() == 2


def test_a_part_at_the_customers_own_rate_is_free_but_not_for_another(seller, customer, set_rate):
    set_rate("70")
    editor = for_customer(seller, customer, line_quantity="5")
    editor.press("issue")
    assert "Only a sales manager" in text_of(order(seller, editor.quote, company="Other KK"))
    order(seller, editor.quote, ("1",), company="Example Machines Kyushu Works")
    assert Order.objects.get().subtotal == 39_200


def test_a_rate_under_cost_is_pointed_out(manager, set_rate):
    Cost.objects.create(scope="series:PE", percent_of_list=53)
    for rate, scope, warned in (("30", "", True), ("30", "SA", False), ("7掛", "PE", False)):
        assert set_rate(rate, scope).status_code == 302
        assert ("below cost" in manager.get("/en/desk/rates/").text) is warned


def test_only_a_manager_sets_a_rate_and_a_doubtful_one_is_refused(seller, customer, set_rate):
    assert "70, not 0.7" in error_beside(set_rate("0.7"), "id_rate_percent")
    assert "not a maker" in error_beside(set_rate("70", "PX"), "id_scope")
    set_rate("70")
    assert seller.post("/en/desk/rates/", {"remove": PriceRule.objects.get().pk}).status_code == 403
    form = {"name": "A Friend", "language": "en", "discount_percent": "0"}
    assert "only a sales manager can rename" in error_beside(
        seller.post(customer.get_absolute_url(), form), "id_name"
    )


def test_margin_by_line_and_quote_is_kept_as_issued(seller, manager):
    manager.post("/en/desk/costs/", {"scope": "PE", "percent_of_list": "60"})
    editor = unit_draft(manager, line_quantity="2", discount_percent="10")
    assert "Gross margin ¥33,600 (33.33 %)" in text_of(editor.response)  # 100,800 − 67,200
    manager.post("/en/desk/costs/", {"scope": "PE20 1/15", "yen": "40,000"})
    editor.press("free")
    editor.press("issue", line=1, line_name="Freight", line_unit_price="5000")
    Cost.objects.all().delete()
    page = text_of(manager.get(editor.url))
    assert "¥20,800 (20.63 %) Lines left out because their cost or price is unknown: 1" in page
    assert "argin" not in text_of(seller.get(editor.url))
    refused = manager.post("/en/desk/costs/", {"scope": "PE", "yen": "40000"})
    assert "Enter a rate" in error_beside(refused, "id_yen")


@pytest.mark.parametrize(("price", "approval"), [("50000", False), ("49999", True)])
def test_approval_by_margin(seller, manager, price, approval):
    Cost.objects.create(scope="series:PE", yen=40_000)
    Issuer.objects.update_or_create(pk=1, defaults={"margin_floor_percent": 20})
    editor = unit_draft(seller, line_unit_price=price)
    editor.press("issue")
    assert editor.quote.is_draft is approval
    assert len(manager.get("/en/desk/quotes/?status=approval").context["page"]) == approval


def test_no_cost_reaches_a_customer_or_a_salesperson(db, client, mailoutbox, capsys):
    boss, seller = signed_in("Sales manager"), signed_in("Sales", email="seller@example.com")
    Cost.objects.create(scope="series:PE", yen=31_337)
    editor = unit_draft(boss, email="buyer@example.com")
    seen = [
        Editor(seller, editor.quote).response.text,
        pdf_text(boss.get(f"{editor.url}en.pdf").content),
    ]
    editor.press("issue")
    quote = editor.quote
    act(boss, quote, "send", to="buyer@example.com")
    seen += [client.get(quote.customer_url).text, accept(client, quote).text]
    order(boss, quote)
    made = Order.objects.get()
    boss.post(made.get_absolute_url(), {"action": "send", "to": "buyer@example.com"})
    send_due()
    call_command("personal_data", "buyer@example.com")
    seen += [capsys.readouterr().out, *(mail.body for mail in mailoutbox)]
    attached = [pdf_text(file[1]) for mail in mailoutbox for file in mail.attachments]
    seen += [*attached, *(d.html for d in (*quote.documents.all(), *made.documents.all()))]
    pages = (editor.url, made.get_absolute_url(), "/en/desk/", "/en/desk/orders/?export=csv")
    seen += [seller.get(url).text for url in (*pages, "/en/desk/quotes/?export=csv")]
    duty = {"segments": [{"time_s": 1, "start_rpm": 100, "end_rpm": 100, "torque_nm": 5}]}
    answer = client.post("/api/v1/selections", {"duty": duty, "ratio": 15}, "application/json")
    assert answer.status_code == 200, answer.text
    seen += [answer.text, boss.get(f"/en/unit/?code={UNIT}").text]

    secrets = ("31,337", "31337", "24,663", "24663", "44.04")  # cost, margin, and its percentage
    assert len(attached) == 2
    assert [secret for secret in secrets for text in seen if secret in text] == []
    assert all(secret in boss.get(editor.url).text for secret in secrets[::2])


def test_a_series_from_one_sheet_has_rates_costs_and_flags_too(seller, manager, customer, set_rate):
    imported({"zp.csv": fictional.sheet(fictional.unit())})
    manager.post("/en/desk/costs/", {"scope": "ZP", "percent_of_list": "75"})
    set_rate("70", fictional.MAKER)
    assert "below cost" in manager.get("/en/desk/rates/").text
    editor = for_customer(manager, customer)
    editor.press("unit", order_code="ZP90-15")
    line = editor.quote.lines.last()
    assert (line.unit_price, line.cost_jpy) == (30_100, 32_250)  # of ¥43,000
    Unit.objects.filter(frame__code="ZP90").update(retired=True)
    assert list(seller.get("/en/desk/").context["discontinued"]) == [editor.quote]
