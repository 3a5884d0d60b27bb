import io
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone
from pypdf import PdfReader

from catalog.models import Price, Rating
from configurator.documents.pdf import RenderError, render_pdf
from configurator.quotes import printing, views
from configurator.quotes.models import Enquiry, Issuer, Quote
from tests.support import PE_CODE, SA_CODE, at_once, error_beside, example_url, pdf_text, text_of

pytestmark = pytest.mark.django_db

FORM = {"quantity": "3", "company": "Example Machines", "price_seen": "71200"}


def ask(client, link=None, browser="a", **form):
    client.cookies["csrftoken"] = browser * 32
    return client.post(
        example_url("quote/new", **{"unit": PE_CODE, **(link or {})}), {**FORM, **form}
    )


def pdf(client, language):
    return client.get(f"{Quote.objects.first().get_absolute_url()}{language}.pdf")


def test_a_quote_is_numbered_taxed_and_stored(client):
    response = ask(client)
    quote, today = Quote.objects.get(), timezone.localdate()
    assert response.url == quote.get_absolute_url()
    assert (quote.number, quote.valid_until) == (f"Q-{today.year}-00001", today + timedelta(30))
    assert (quote.subtotal, quote.tax, quote.total) == (213_600, 21_360, 234_960)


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
    ask(client)
    assert "To confirm before ordering Motor peak torque" in pdf_text(
        pdf(client, "en").content
    ).replace("• ", "")


@pytest.mark.parametrize(("language", "words"), [("en", "On request"), ("ja", "別途お見積り")])
def test_an_unpriced_line_is_on_request_and_never_zero(client, language, words):
    ask(client, {"unit": SA_CODE}, price_seen="")
    text = pdf_text(pdf(client, language).content)
    assert Quote.objects.get().total is None
    assert words in text
    assert "¥" not in text


@pytest.mark.parametrize(
    "link",
    [
        pytest.param({"accel_nm": "271"}, id="the reducer fails"),
        pytest.param({"motor_peak_torque_nm": "5"}, id="the motor fails"),
        pytest.param({"unit": "ANFX-PE10W-KCLD-3"}, id="not a candidate"),
        pytest.param({"run_nm": "x"}, id="bad input"),
        pytest.param({"radail_n": "9000"}, id="a misspelt load"),
    ],
)
def test_what_is_not_checked_or_fails_cannot_be_quoted(client, link):
    assert ask(client, link).status_code == 400
    assert not Quote.objects.exists()


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("quantity", "0", "more than zero"),
        ("quantity", "1.5", "whole number"),
        ("quantity", "10000", "from 1 to 9,999"),
        ("company", " ", "Say whom"),
        ("company", "x" * 101, "at most 100"),
    ],
)
def test_bad_input_is_named(client, field, typed, message):
    assert message in error_beside(ask(client, **{field: typed}), f"id_{field}")
    assert not Quote.objects.exists()


def test_a_price_that_moved_is_shown_before_it_is_quoted(client):
    Price.objects.update(price_jpy=80000)
    assert "The list price has just changed" in text_of(ask(client))
    assert not Quote.objects.exists()


def test_later_changes_do_not_alter_a_quote(client):
    ask(client)
    japanese = pdf(client, "ja").content
    Price.objects.update(price_jpy=1)
    Rating.objects.update(rated_torque_nm=0.1)
    Issuer.objects.update(name_en="Another Name", tax_percent=25)
    english = pdf_text(pdf(client, "en").content)
    assert all(part in english for part in ("¥234,960", "Gearfit sales desk", "91.0", "(10 %)"))
    assert pdf(client, "ja").content == japanese


def test_the_issuer_is_set_in_the_admin(admin_client):
    form = admin_client.get("/en/admin/quotes/issuer/", follow=True)
    data = {**form.context["adminform"].form.initial, "name_en": "Example Drives", "tax_percent": 8}
    admin_client.post(form.redirect_chain[-1][0], data)
    ask(admin_client)
    assert Quote.objects.get().tax == 17_088
    assert "Example Drives" in pdf_text(pdf(admin_client, "en").content)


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
        patch.setattr(printing, "render_pdf", broken)
        assert "Your quote is saved" in text_of(pdf(client, "en"))
    assert pdf(client, "en")["Content-Type"] == "application/pdf"


def test_a_quote_is_reached_only_by_its_token(client):
    ask(client)
    quote = Quote.objects.get()
    assert [client.get(f"/en/quote/{key}/").status_code for key in (quote.pk, quote.number)] == [
        404
    ] * 2


def test_sending_again_with_another_quantity_is_another_quote(client):
    assert ask(client).url == ask(client).url != ask(client, quantity="4").url


@pytest.mark.django_db(transaction=True)
def test_simultaneous_quotes_get_consecutive_numbers():
    # Six visitors, of whom two double-click.
    at_once(*(lambda browser=browser: ask(Client(), browser=browser) for browser in "abcdefab"))
    assert sorted(int(quote.number[-5:]) for quote in Quote.objects.all()) == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize(("limits", "third"), [(True, 429), (False, 302)])
def test_anonymous_quotes_are_limited(client, settings, monkeypatch, limits, third):
    settings.RATE_LIMITS = limits
    monkeypatch.setattr(views, "QUOTES_PER_HOUR", 2)
    assert [ask(client, browser=browser).status_code for browser in "abc"] == [302, 302, third]


def test_an_enquiry_is_stored_with_its_selection(client, admin_client):
    form = {"person": "Example", "email": "a@example.com", "motor": "HG-SR51", "message": "1/20?"}
    assert "Enquiry received" in text_of(
        client.post("/en/enquiry/?motor=HG-SR51", form, follow=True)
    )
    page = admin_client.get(f"/en/admin/quotes/enquiry/{Enquiry.objects.get().pk}/change/")
    assert "/en/select/result/?motor=HG-SR51" in page.text
