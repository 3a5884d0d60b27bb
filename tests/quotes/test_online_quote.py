"""A customer with no account: the list, budgetary quotes and requests."""

import io
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from pypdf import PdfReader

from catalog.models import Motor, Price
from configurator.documents.pdf import RenderError, render_pdf
from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Quote, SalesRequest
from configurator.quotes.printing import printout
from configurator.site.middleware.rate_limits import PER_HOUR
from tests.support import (
    PE_CODE,
    PE_LINK,
    SA_CODE,
    delimited,
    error_beside,
    example_url,
    pdf_text,
    text_of,
)

pytestmark = pytest.mark.django_db

FORM = {
    "0-quantity": "3",
    "company": "Example Machines",
    "seen": f"{PE_CODE}:71200",
    "action": "quote",
}


def ask(client, link=None, browser="a", **form):
    client.cookies["csrftoken"] = browser * 32
    return client.post(
        example_url("quote/new", **{"unit": PE_CODE, **(link or {})}), {**FORM, **form}
    )


def send_list(client, action, **form):
    seen = client.get("/en/list/").context["checkout"].seen
    return client.post(
        "/en/list/", {"company": "Example", "seen": seen, "action": action, **form}, follow=True
    )


def pdf(client, language):
    return client.get(f"{Quote.objects.first().customer_url}{language}.pdf", follow=True)


def test_a_quote_is_numbered_taxed_and_stored(client):
    response = ask(client)
    quote, today = Quote.objects.get(), timezone.localdate()
    assert response.url == quote.customer_url
    assert (quote.number, quote.valid_until) == (f"Q-{today.year}-00001", today + timedelta(30))
    assert (quote.subtotal, quote.total, quote.budgetary) == (213_600, 234_960, True)


def test_the_japanese_pdf_has_real_glyphs(client):
    ask(client, company="㈱髙橋①製作所")
    response = pdf(client, "ja")
    text = pdf_text(response.content)
    assert all(part in text for part in ("御見積書", "㈱髙橋①製作所 御中", "¥234,960", "消費税"))
    page = PdfReader(io.BytesIO(response.content)).pages[0]
    fonts = {font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()}
    assert all("Document" in font for font in fonts)
    assert response["Content-Disposition"].endswith('-00001-ja.pdf"')


def test_a_person_gets_sama_and_the_company_no_onchu(client):
    ask(client, company="見本工業 御中", person="見本様")
    text = pdf_text(pdf(client, "ja").content)
    assert "見本工業 見本 様 " in text
    assert "御中" not in text


def test_items_to_confirm_are_printed(client):
    Motor.objects.filter(model="HK-KT153W").update(peak_torque_nm=None)
    ask(client)
    text = pdf_text(pdf(client, "en").content).replace("• ", "")
    assert "To confirm before ordering Motor peak torque:" in text


def test_several_axes_go_on_one_quote(client):
    ask(client, action="list", **{"0-name": "X"})
    ask(client, action="list", **{"0-name": "X"})  # a double click
    ask(client, {"ratio": "9", "unit": "ANFX-PE30W-7VLD-9"}, action="list")
    send_list(client, "quote", **{"1-name": "Y", "1-quantity": "1"})
    lines = Quote.objects.get().lines.values_list("name", "quantity", "amount")
    assert list(lines) == [("X", 3, 213_600), ("Y", 1, 68_800)]


def test_a_line_is_removed_from_the_list_and_the_rest_is_kept(client):
    for name in "XY":
        ask(client, action="list", **{"0-name": name})
    response = send_list(client, "remove:0", **{"1-quantity": "7"})
    assert [
        (row["item"].name, row["form"]["quantity"].value()) for row in response.context["rows"]
    ] == [("Y", "7")]
    assert 'value="Example"' in response.text


def test_a_batch_goes_into_the_list_with_its_quantities(client):
    rows = [
        ["axis", "quantity", *PE_LINK],
        ["X", 4, *PE_LINK.values()],
        ["bad", 0, *PE_LINK.values()],
    ]
    url = client.post(
        "/en/batch/", {"file": SimpleUploadedFile("a.csv", delimited(rows).encode())}
    ).url
    client.get(url)
    response = client.post(url.replace("/batch/", "/list/batch/"), follow=True)
    assert [(row["item"].name, row["item"].quantity) for row in response.context["rows"]] == [
        ("X", 4)
    ]
    assert "every unit fails: 1" in text_of(response)


@pytest.mark.parametrize(
    ("link", "action"),
    [
        pytest.param({"unit": SA_CODE}, "quote", id="no list price"),
        pytest.param({"ambient_c": "50"}, "quote", id="a reducer to confirm"),
        pytest.param({}, "ask", id="asked for"),
    ],
)
def test_what_needs_a_person_becomes_a_request(client, mailoutbox, link, action):
    ask(client, link, action="list", **{"0-name": "Visit evil.example"})
    assert "Enter an e-mail address for our reply" in error_beside(
        send_list(client, action), "id_email"
    )
    response = send_list(client, action, email="ａ@example.com", message="Buy now at evil.example")
    request = SalesRequest.objects.get()
    assert not Quote.objects.exists()
    assert (request.items[0]["quantity"], request.message) == (3, "Buy now at evil.example")
    assert f"request number is {request}" in text_of(response)
    send_due()
    (mail,) = mailoutbox
    assert (mail.to, f"{request.items[0]['order_code']} × 3" in mail.body) == (
        ["a@example.com"],
        True,
    )
    assert "evil" not in mail.body + mail.subject


def test_a_message_beside_an_instant_quote_is_not_lost(client):
    ask(client, message="By Friday?", email="a@example.com")
    assert SalesRequest.objects.get(message="By Friday?").quote == Quote.objects.get()


@pytest.mark.parametrize(
    "link",
    [
        pytest.param({"accel_nm": "271"}, id="the reducer fails"),
        pytest.param({"motor_peak_torque_nm": "5"}, id="the motor fails"),
        pytest.param({"unit": "ANFX-PE10W-KCLD-3"}, id="not a candidate"),
        pytest.param({"run_nm": "x"}, id="bad input"),
        pytest.param({"radail_n": "9000"}, id="a misspelt load"),
        pytest.param({"motor": "any"}, id="no motor"),
    ],
)
def test_what_is_not_checked_or_fails_cannot_be_quoted(client, link):
    assert ask(client, link).status_code == 400
    assert not Quote.objects.exists()


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("0-quantity", "0", "more than zero"),
        ("0-quantity", "1.5", "whole number"),
        ("0-quantity", "10000", "from 1 to 9,999"),
        ("company", " ", "Enter who the quote is for"),
        ("company", "x" * 101, "at most 100"),
    ],
)
def test_bad_input_is_named(client, field, typed, message):
    assert message in error_beside(ask(client, **{field: typed}), f"id_{field}")
    assert not Quote.objects.exists()


def test_a_price_that_moved_is_shown_before_it_is_quoted(client):
    Price.objects.update(price_jpy=80000)
    assert "a price has just changed" in text_of(ask(client))
    assert not Quote.objects.exists()


def test_a_name_stays_text(client):
    name = '<img src="x"><b>&amp;'
    page = client.get(ask(client, company=name).url)
    assert name not in page.text
    assert name in pdf_text(pdf(client, "en").content)


def test_rendering_reads_no_files(tmp_path):
    (tmp_path / "extra.css").write_text("p { color: red }")
    with pytest.raises(RenderError, match="extra"):
        render_pdf(f'<link rel="stylesheet" href="{(tmp_path / "extra.css").as_uri()}">')


def test_a_failed_pdf_loses_nothing(client, monkeypatch):
    def broken(html):
        raise RenderError

    ask(client)
    with monkeypatch.context() as patch:
        patch.setattr(printout, "render_pdf", broken)
        assert "Your quote is saved" in text_of(pdf(client, "en"))
    assert pdf(client, "en")["Content-Type"] == "application/pdf"


def test_sending_again_with_another_quantity_is_another_quote(client):
    assert ask(client).url == ask(client).url != ask(client, **{"0-quantity": "4"}).url


@pytest.mark.parametrize(("limits", "third"), [(True, 429), (False, 302)])
def test_anonymous_quotes_are_limited(client, settings, monkeypatch, limits, third):
    settings.RATE_LIMITS = limits
    monkeypatch.setitem(PER_HOUR, "quote", 2)
    assert [ask(client, browser=browser).status_code for browser in "abc"] == [302, 302, third]


def test_an_enquiry_reaches_the_inbox_with_its_selection(client, seller):
    form = {"person": "Example", "email": "a@example.com", "message": "1/20?"}
    assert "Request received" in text_of(
        client.post("/en/enquiry/?motor=HG-SR51", form, follow=True)
    )
    assert (
        "/en/select/result/?motor=HG-SR51"
        in seller.get(SalesRequest.objects.get().get_absolute_url()).text
    )
