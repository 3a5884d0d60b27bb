"""Ordinary slips at the desk. The unit lists at ¥56,000, and the company's rate is 150 for USD."""

import io

import pytest
from django.contrib.auth.models import User
from django.test import Client
from pypdf import PdfReader

from catalog.models import Unit
from configurator.quotes.models import (
    Acceptance,
    Customer,
    ExchangeRate,
    Issuer,
    Quote,
    SalesRequest,
)
from tests.quotes.desk import (
    UNIT,
    Editor,
    accept,
    act,
    draft,
    issue_anyway,
    issued,
    order,
    signed_in,
    unit_draft,
)
from tests.quotes.test_online_quote import ask
from tests.support import error_beside, pdf_text, text_of


@pytest.fixture(autouse=True)
def _dollars(db):
    ExchangeRate.objects.create(issuer=Issuer.current(), currency="USD", yen_per_unit=150)


def wording(quote, language="en"):
    return " ".join(quote.documents.get(language=language).html.split())


def price(editor):
    return editor.quote.lines.first().unit_price


@pytest.mark.parametrize(
    ("typed", "answer", "stored"), [("45000", "JPY", 300), ("310", "USD", 310)]
)
def test_a_price_typed_along_with_a_new_currency_is_asked_about(seller, typed, answer, stored):
    editor = unit_draft(seller)
    asked = editor.press("issue", line_unit_price=typed, currency="USD")
    assert "Which currency are the typed amounts in?" in text_of(asked)
    assert (editor.quote.status, editor.quote.currency, price(editor)) == ("draft", "JPY", 56_000)
    editor.press(typed_in=answer)
    assert (editor.quote.yen_per_unit, price(editor)) == (150, stored)


def test_so_is_an_amount_off_and_the_way_back_to_yen(seller):
    editor = unit_draft(seller, currency="USD")
    editor.press(currency="JPY", line_unit_price="350.50", discount_amount="10")
    assert editor.quote.currency == "USD"
    editor.press(typed_in="USD")
    assert (price(editor), editor.quote.discount_amount) == (52_575, 1500)


@pytest.mark.parametrize(("rate", "asked"), [("15", True), ("170", True), ("148", False)])
def test_a_rate_far_from_the_companys_is_questioned(seller, rate, asked):
    editor = unit_draft(seller, currency="USD", yen_per_unit=rate)
    assert "The company's exchange rate is ¥150" in text_of(editor.response)
    editor.press("issue")
    assert editor.quote.is_draft is asked
    issue_anyway(editor) if asked else None
    assert editor.quote.status == "issued"


def test_a_yes_holds_only_for_the_doubt_that_was_shown(seller):
    editor = unit_draft(seller, currency="USD", yen_per_unit="130")
    editor.press(f"issue:{editor.response.context['doubts_digest']}", line_unit_price="45000")
    assert editor.quote.is_draft
    assert "$45,000.00, far above its list price of $373.33" in text_of(editor.response)


@pytest.mark.parametrize(
    ("name", "approval"),
    [
        (UNIT, True),
        ("減速機ａｎｆｘ ｐｅ２０ｗ ー１ｇｌｄー１５（特価）", True),
        ("anfxpe20w1gld15x2", True),
        ("PE20W-1GLD-15", True),
        ("Freight for 15 PE20", False),
    ],
)
def test_a_free_line_that_names_a_unit_is_measured_against_its_list_price(seller, name, approval):
    editor = unit_draft(seller)
    editor.press("free")
    editor.press("issue", line=1, line_name=name, line_unit_price="1000")
    assert editor.quote.is_draft is approval
    assert ("a discount of 98.22 %" in text_of(editor.response)) is approval  # 1 − 1,000 / 56,000


@pytest.mark.parametrize(
    ("name", "listed"),
    [(f"{UNIT} + ANFX-PE30W-7BLD-15", "¥127,200"), (f"{UNIT} ５台一式", "¥280,000")],
)
def test_a_free_line_for_several_units_is_measured_against_them_all(seller, name, listed):
    editor = unit_draft(seller)
    editor.press("free")
    page = editor.press("issue", line=1, line_name=name, line_unit_price="71200")
    assert (editor.quote.is_draft, f"list price of {listed}" in text_of(page)) == (True, True)


def test_an_acceptance_that_staff_forestalled_is_kept(client, seller):
    act(seller, quote := issued(seller), "accept")
    accept(client, quote, order_number="PO-7")
    assert Acceptance.objects.get().order_number == "PO-7"


def test_accepting_asks_who_and_how_to_reach_them(client, seller):
    ask(client, company="X")
    quote = Quote.objects.get()
    assert error_beside(accept(client, quote, name=""), "id_name")
    assert "or a telephone" in error_beside(accept(client, quote, email=""), "id_email")
    assert "full number" in error_beside(accept(client, quote, email="", phone="-"), "id_phone")
    assert Quote.objects.get().status == "issued"
    accept(client, quote, email="", phone="０５２-０００-００００", order_number="PO-7")
    late = text_of(accept(Client(), quote, name="Somebody later", message="To Kyushu"))
    assert ("was not recorded" in late, "To Kyushu" in late) == (True, True)
    assert Acceptance.objects.get().name == "Fictional Buyer"
    assert "052-000-0000 Customer's order no.: PO-7" in text_of(
        seller.get(quote.get_absolute_url())
    )


@pytest.fixture
def standing_wording():
    Issuer.objects.update(
        payment_terms_ja="月末締め翌月末払い",
        payment_terms_en="End of the next month",
        remarks_en="Freight <is> extra.",
        remarks_ja="運賃は別途。",
    )


@pytest.mark.usefixtures("standing_wording")
def test_standing_terms_print_in_each_language_until_they_are_edited(seller):
    seller.post("/ja/desk/quotes/new/")
    editor = Editor(seller, Quote.objects.get())
    editor.press("unit", order_code=UNIT, company="X")
    assert editor.quote.payment_terms == "月末締め翌月末払い"
    editor.press("issue")
    first = editor.quote
    assert "End of the next month" in wording(first)
    assert "月末締め翌月末払い" in wording(first, "ja")

    Issuer.objects.update(payment_terms_en="In advance", payment_terms_ja="前払い")
    act(seller, first, "revise")
    revision = Editor(seller, Quote.objects.first())
    revision.press(language="en")
    assert revision.quote.payment_terms == "End of the next month"
    assert revision.response.context["differences"] == []
    revision.press("issue", payment_terms="Cash")
    assert all("<td>Cash</td>" in wording(revision.quote, language) for language in ("ja", "en"))


@pytest.mark.usefixtures("standing_wording")
def test_the_page_has_every_condition_of_the_pdf_as_it_was_issued(seller, client):
    quote = issued(seller, notes="Keys are included.")
    Issuer.objects.update(remarks_en="Freight is free.")
    response = client.get(quote.customer_url)
    printed = pdf_text(client.get(f"{quote.customer_url}en.pdf").content)
    remarks = printed.partition("Remarks ")[2].partition(f" {quote} Page")[0]
    assert all(word in remarks for word in ("before tax", "warranty", "Freight <is> extra."))
    assert remarks.replace(" ", "").replace("•", "") in text_of(response).replace(" ", "")
    assert "Freight &lt;is&gt; extra." in response.text
    assert "Cautions" in text_of(response)


def test_thai_and_devanagari_print_in_our_own_fonts(seller):
    quote = issued(seller, company="บริษัท ตัวอย่าง", person="उदाहरण Łódź")
    page = PdfReader(io.BytesIO(seller.get(f"{quote.get_absolute_url()}en.pdf").content)).pages[0]
    fonts = {
        font.get_object()["/BaseFont"].partition("+")[2]
        for font in page["/Resources"]["/Font"].values()
    }
    assert "FallbackThai-Bold" in fonts
    assert all(name.startswith(("Document", "Fallback")) for name in fonts)


def test_a_character_that_no_font_has_is_named_before_issue(seller, client):
    editor = draft(seller, line_name="Axis ঢ")
    assert "ঢ (U+09A2)" in text_of(editor.press("issue"))
    assert editor.quote.is_draft
    assert "ঢ (U+09A2)" in text_of(ask(client, company="ঢ"))
    assert Quote.objects.count() == 1


def test_a_discontinued_unit_is_in_the_preview_asked_about_and_flagged(seller, client):
    editor, earlier = unit_draft(seller), unit_draft(seller)
    earlier.press("issue")
    Unit.objects.filter(frame__code="PE20", ratio=15).update(retired=True)
    preview = pdf_text(seller.get(f"{editor.url}en.pdf").content)
    assert ("is discontinued" in preview, "3 days" in preview) == (True, False)
    editor.press("issue")
    assert editor.quote.is_draft
    issue_anyway(editor)
    assert "is discontinued" in wording(editor.quote)

    assert "is discontinued" not in wording(earlier.quote)
    for page in (seller.get(earlier.url), client.get(earlier.quote.customer_url)):
        assert "PE20 1/15 is discontinued" in text_of(page)
    assert len(seller.get("/en/desk/quotes/?status=discontinued").context["page"]) == 2
    assert earlier.quote in seller.get("/en/desk/").context["discontinued"]


def test_a_colleagues_revision_stays_mine_and_a_new_owner_is_recorded(seller):
    mine, colleague = issued(seller), signed_in("Sales", "colleague")
    act(colleague, mine, "revise")
    revision, theirs = (
        Editor(colleague, Quote.objects.first()),
        User.objects.get(username="colleague"),
    )
    assert revision.quote.owner == mine.owner
    revision.press(owner_id=str(theirs.pk))
    act(colleague, mine, "assign", owner=theirs.pk)
    for quote in (mine, revision.quote):
        assert quote.events.get(action="assign").note == "Sales → colleague"


def test_a_request_that_is_mine_gives_a_draft_that_is_mine(seller):
    owner = User.objects.get()
    received = SalesRequest.objects.create(language="en", company="X", owner=owner)
    signed_in("Sales", "colleague").post(received.get_absolute_url(), {"action": "draft"})
    assert Quote.objects.get().owner == owner


@pytest.mark.parametrize(
    ("second", "heading", "said_by_lines"),
    [
        ({}, "As shown on each line", ["From 3 days after the order", "To be agreed"]),
        (
            {"line_lead_time": "From 3 days after the order"},
            "From 3 days",
            ["", "From 3 days after the order"],
        ),
        ({"line_alternative": "on"}, "From 3 days", ["", "To be agreed"]),
    ],
)
def test_the_heading_gives_a_lead_time_only_if_all_in_the_total_agree(
    seller, second, heading, said_by_lines
):
    editor = unit_draft(seller)
    editor.press("free")
    page = editor.press("issue", line=1, line_name="Motor", line_unit_price="9", **second)
    assert f"Lead time {heading}" in text_of(page)
    assert [line["shown_lead_time"] for line in page.context["lines"]] == said_by_lines


def test_an_alternatives_lead_time_is_not_the_quotes(seller):
    editor = unit_draft(seller, line_alternative="on")
    editor.press("free")
    page = text_of(editor.press("issue", line=1, line_name="Motor", line_unit_price="9"))
    assert ("Lead time To be agreed" in page, "Lead time: From 3 days" in page) == (True, True)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("株式会社ミホン機械", ["㈱ミホン機械", "みほん", "ﾐﾎﾝ機械(株)", "ミホン　機械株式会社"]),
        ("テスト 精機", ["テスト精機", "てすと精機"]),
        ("髙橋モーター", ["高橋モータ"]),
        ("Müller Drives GmbH", ["muller drives", "MÜLLER-DRIVES Co., Ltd."]),
    ],
)
def test_a_name_is_found_in_every_list_however_it_is_written(seller, name, spellings):
    for company in (name, "Another"):
        Customer.objects.create(name=company)
        SalesRequest.objects.create(language="ja", company=company)
        order(signed_in("Sales manager", company), issued(seller), company=company)
        draft(seller, company=company)
    for where in ("customers", "inbox", "quotes", "orders"):
        for typed in spellings:
            (found,) = seller.get(f"/en/desk/{where}/", {"q": typed}).context["page"]
            assert name == getattr(found, "company", str(found))


@pytest.mark.parametrize("typed", ["㈱ミホン機械", "ミホン 機械", "みほん機械株式会社"])
def test_a_likely_duplicate_is_pointed_out(seller, typed):
    known = Customer.objects.create(name="株式会社ミホン機械")
    form = {"name": typed, "language": "ja", "discount_percent": "0"}
    form |= {"contacts-TOTAL_FORMS": 0, "contacts-INITIAL_FORMS": 0}
    assert known.get_absolute_url() in seller.post("/en/desk/customers/new/", form).text
    assert Customer.objects.count() == 1
    seller.post("/en/desk/customers/new/", {**form, "another": "on"})
    assert Customer.objects.count() == 2
