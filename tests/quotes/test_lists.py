"""The dashboard, the inbox, the lists and their exports."""

import csv
import io

import pytest
from django.core.management import CommandError, call_command
from openpyxl import load_workbook

from configurator.quotes.drafting.drafts import new_draft
from configurator.quotes.models import Customer, Quote, SalesRequest
from tests.quotes.desk import act, draft, issued
from tests.support import SA_CODE, error_beside, text_of


@pytest.fixture
def demo(db):
    call_command("demo", stdout=io.StringIO())


def listed(client, name="quotes", **query):
    return [str(row) for row in client.get(f"/en/desk/{name}/", query).context["page"]]


def test_the_dashboard(demo, seller):
    # Open: 142,400 × 0.95 + 56,000 × 0.95 + 3,000, and (949.34 − 94.93 + 20) × 150.
    text = text_of(seller.get("/en/desk/"))
    assert "Value of open quotes, before tax ¥322,642 Quotes: 2" in text
    assert "50 % 1 of 2" in text
    assert "Requests waiting 1" in text
    assert "Needs approval 1" in text
    assert [quote.subject for quote in seller.get("/en/desk/").context["expiring"]] == [
        "Palletiser (fictional)"
    ]


def test_the_demo_runs_once_and_uses_no_real_number(demo, seller):
    assert issued(seller).number.endswith("-00001")
    with pytest.raises(CommandError, match="already"):
        call_command("demo")


def test_search_and_filters(demo, seller):
    mine = issued(seller)
    assert listed(seller, owner=mine.owner_id) == [str(mine)]
    assert len(listed(seller, owner="none")) == 6
    assert [name[-2:] for name in listed(seller, q="ｐｅ２０ｗ 見本")] == ["R1"]
    assert len(listed(seller, status="superseded")) == len(listed(seller, status="approval")) == 1
    assert (
        listed(seller, q="%")
        == listed(seller, status="bogus")
        == listed(seller, origin="online")
        == []
    )
    assert listed(seller, "customers", q="EN@example") == ["Example Machines (fictional)"]
    assert len(listed(seller, "inbox", q=str(SalesRequest.objects.get()))) == 1


def test_paging_takes_a_fixed_number_of_queries(seller, django_assert_max_num_queries):
    Quote.objects.bulk_create(Quote(language="en") for _ in range(120))
    listed(seller)  # a first visit notes the language
    with django_assert_max_num_queries(12):
        assert len(listed(seller, page=3)) == 20


def test_a_long_list_is_counted_as_far_as_it_is_read(seller):
    quotes = Quote.objects.bulk_create(Quote(language="en") for _ in range(1030))
    assert "Found: 1000+" in text_of(seller.get("/en/desk/quotes/"))
    assert "20 / 21 Next" in text_of(seller.get("/en/desk/quotes/?page=20"))
    assert listed(seller, page=21) == listed(seller, page=99) == list(map(str, quotes[29::-1]))
    assert listed(seller, page=0) == listed(seller, page="x") == listed(seller)


def test_search_follows_edits_and_ignores_width_and_case(seller):
    editor = draft(seller, company="ﾐﾎﾝ㈱ MÜLLER")
    assert listed(seller, q="ミホン(株) müller") == [str(editor.quote)]
    editor.press(company="日立")
    assert (listed(seller, q="müller"), listed(seller, q="日立")) == ([], [str(editor.quote)])


@pytest.mark.parametrize("name", ["quotes", "inbox", "customers"])
def test_exports_hold_the_filtered_list_with_text_as_text(seller, name):
    formula = '=HYPERLINK("x")㈱'
    for company in (formula, "Other"):
        new_draft(None, company=company)
        SalesRequest.objects.create(language="en", company=company)
        Customer.objects.create(name=company)
    as_csv, as_xlsx = (
        seller.get(f"/en/desk/{name}/", {"q": "hyper", "export": k}).content
        for k in ("csv", "xlsx")
    )
    _header, row = csv.reader(io.StringIO(as_csv.decode("utf-8-sig")))
    assert as_csv.startswith(b"\xef\xbb\xbf")
    assert f"'{formula}" in row
    _header, cells = load_workbook(io.BytesIO(as_xlsx)).active.rows
    assert [cell.data_type for cell in cells if cell.value == formula] == ["s"]


def test_a_request_becomes_one_draft(demo, seller):
    request = SalesRequest.objects.get()
    for _ in range(2):
        seller.post(request.get_absolute_url(), {"action": "draft"})
    request.refresh_from_db()
    line = request.quote.lines.get()
    assert (request.state, request.owner.username, Quote.objects.count()) == ("quoted", "Sales", 7)
    assert (line.order_code, line.quantity, line.unit_price) == (SA_CODE, 2, None)


def test_owners_are_assigned(seller, manager):
    quote = issued(seller)
    boss = manager.session["_auth_user_id"]
    act(seller, quote, "assign", owner=boss)
    assert listed(seller, owner=boss) == [str(quote)]


def test_a_customer_is_added_with_a_contact(seller):
    form = {
        "name": "見本工業",
        "language": "ja",
        "discount_percent": "７．５",
        "contacts-TOTAL_FORMS": 1,
        "contacts-INITIAL_FORMS": 0,
        "contacts-0-name": "見本様",
    }
    seller.post("/en/desk/customers/new/", form)
    customer = Customer.objects.get()
    assert (customer.discount_percent, customer.contacts.get().name) == (7.5, "見本")
    assert "already exists" in error_beside(seller.post("/en/desk/customers/new/", form), "id_name")
