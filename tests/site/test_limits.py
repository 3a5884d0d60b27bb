"""Past each limit of docs/operating/limits.md comes a refusal that names it."""

import io
import json

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.forms import modelform_factory
from openpyxl import Workbook
from openpyxl.styles import Font
from PIL import Image

from common.spreadsheets import SheetError, read_sheets, workbook
from configurator.quotes.admin import IssuerForm
from configurator.quotes.drafting import basket
from configurator.quotes.models import Customer, Issuer
from configurator.selection.models import StoredDuty, StoredTrace
from configurator.selection.resolving.recordings import Trace, store_trace
from configurator.site.middleware.rate_limits import PER_HOUR
from configurator.sizing.duty.recording import Samples
from tests.quotes.desk import signed_in
from tests.support import PE_CODE, PE_SAMPLES, TRACE_HEADER, delimited, example_url, saved, text_of

pytestmark = pytest.mark.django_db
TRACE = delimited([TRACE_HEADER, *PE_SAMPLES])
ASSUMED = {"columns": "", "gap_s": 0, "standstill_percent": 1, "ratio": None, "motor": None}


def stored_trace():
    return store_trace("t.csv", Samples(*np.array(PE_SAMPLES, float).T), ASSUMED)


@pytest.mark.parametrize("url", ["/en/batch/", "/api/v1/duties/trace"])
@pytest.mark.parametrize(
    ("make", "extra", "limit"),
    [
        (lambda: {"pasted": "1" * 10 * 2**20}, {}, "10 MB"),
        (lambda: {"t": ["1"] * 10_001}, {}, "10000 fields"),
        (lambda: {"file": [SimpleUploadedFile("a", b"1") for _ in range(101)]}, {}, "100 files"),
        (dict, {"CONTENT_LENGTH": str(100 * 2**20 + 1)}, "100 MB"),
    ],
)
def test_a_request_that_is_too_large(client, url, make, extra, limit):
    response = client.post(url, make(), **extra)
    assert response.status_code == 413
    assert limit in (response.json()["detail"][0]["msg"] if "api" in url else text_of(response))


@pytest.mark.parametrize(
    ("body", "status", "most_problems"),
    [
        ({"segments": [{}] * 90_000}, 422, 4),
        ({"segments": [{}] * 300_000}, 413, 1),
        (dict.fromkeys(map(str, range(101)), 0), 413, 1),
    ],
)
def test_the_api_stops_at_the_first_of_many_faults(client, body, status, most_problems):
    response = client.post("/api/v1/duties", json.dumps(body), "application/json")
    assert (response.status_code, len(response.json()["detail"])) == (status, most_problems)


@pytest.mark.parametrize("piece", ["ab,", '"a\nb",'])
def test_an_endless_row(piece):
    with pytest.raises(SheetError, match="100,000 characters"):
        read_sheets(piece.encode() * 40_000)
    assert len(list(read_sheets(b"ab,cd\n" * 40_000)[0].rows())) == 40_000


def test_a_sheet_that_is_formatted_far_to_the_right(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_CELLS", 50_000)
    book = Workbook()
    for row in range(1, 5):
        book.active.cell(row, 1, row)
        book.active.cell(row, 16_384).font = Font(bold=True)
    with pytest.raises(SheetError, match="50,000 cells"):
        list(read_sheets(saved(book))[0].rows())


@pytest.mark.parametrize(("side", "refused"), [(4000, False), (4001, True)])
def test_a_logos_size(side, refused):
    picture = io.BytesIO()
    Image.new("1", (side, 10)).save(picture, "PNG")
    form_class = modelform_factory(Issuer, IssuerForm, fields=[])
    form = form_class({}, {"logo": SimpleUploadedFile("logo.png", picture.getvalue())})
    assert ("4,000 pixels" in str(form.errors)) is refused


def test_an_endless_search_in_the_admin(admin_client):
    assert (
        "up to 100 characters"
        in admin_client.get("/en/admin/catalog/motor/", {"q": "a " * 1100}).text
    )


def test_too_many_contacts():
    contacts = {f"contacts-{n}-name": f"No. {n}" for n in range(101)}
    counts = {"contacts-TOTAL_FORMS": 101, "contacts-INITIAL_FORMS": 0}
    form = {"name": "Example", "language": "en", "discount_percent": "0", **counts, **contacts}
    assert "at most 100" in text_of(signed_in("Sales").post("/en/desk/customers/new/", form))
    assert not Customer.objects.exists()


def test_the_traces_of_a_list_are_limited_together(client, monkeypatch):
    monkeypatch.setattr(basket, "MOST_SAMPLES", 2 * len(PE_SAMPLES))
    for _ in range(3):
        url = example_url("quote/new", unit=PE_CODE, mode="trace", trace=stored_trace())
        page = client.post(url, {"action": "list"}, follow=True)
    assert len(page.context["rows"]) == 2
    assert "up to 10 samples in total" in text_of(page)


def test_lines_with_the_same_trace_share_it():
    tokens = [stored_trace() for _ in range(4)]
    traces = [Trace(token, demand_all=True) for token in tokens * 2]
    assert len({id(trace.recording) for trace in traces}) == 4


def test_long_duties_are_counted_only_when_stored(client, monkeypatch):
    monkeypatch.setitem(PER_HOUR, "long duty", 2)
    rows = dict.fromkeys(("t", "n0", "n1"), ["100"] * 80)
    answers = [
        client.get(example_url("select/result", mode="segments", nm=[torque] * 80, **rows))
        for torque in (1, 2, 1, 3)
    ]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
    assert 0 < int(answers[-1].headers["Retry-After"]) <= 3600
    assert StoredDuty.objects.count() == 2


def test_one_upload_cannot_be_read_or_stored_without_end(client, monkeypatch):
    monkeypatch.setitem(PER_HOUR, "upload", 2)
    monkeypatch.setitem(PER_HOUR, "reading", 3)
    url = client.post("/en/select/trace/", {"pasted": TRACE}).url
    assert [client.post(url, {"action": "use"}).status_code for _ in range(2)] == [302, 429]
    assert StoredTrace.objects.count() == 1
    assert [client.get(url).status_code for _ in range(2)] == [200, 429]
    refused = client.post("/en/select/trace/", {"pasted": TRACE})
    assert (refused.status_code, "torque_nm" in refused.text) == (429, True)


def test_new_lists_are_counted(client, monkeypatch):
    monkeypatch.setitem(PER_HOUR, "list", 1)
    assert "sessionid" not in client.post("/en/list/", {"action": "clear"}).cookies
    url = example_url("quote/new", unit=PE_CODE)
    for name in "XY":
        assert client.post(url, {"action": "list", "0-name": name}).status_code == 302
    client.cookies.clear()
    assert client.post(url, {"action": "list"}).status_code == 429


@pytest.mark.parametrize("url", ["/en/sign-in/", "/en/admin/login/"])
def test_trying_name_after_name(client, monkeypatch, url):
    monkeypatch.setitem(PER_HOUR, "sign-in", 2)
    answers = [client.post(url, {"username": name, "password": "x"}) for name in "abc"]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
