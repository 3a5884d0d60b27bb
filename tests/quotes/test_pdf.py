import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from pypdf import PdfReader

from configurator.quotes.drafting import drafts
from configurator.quotes.models import ExchangeRate, Issuer, QuoteLine
from configurator.quotes.money import CURRENCIES
from tests.quotes.desk import Editor, draft, issued
from tests.support import SA_CODE, pdf_text, text_of


def pdf(seller, quote, language):
    return seller.get(f"/en/desk/quotes/{quote.pk}/{language}.pdf").content


def test_the_parts_of_a_japanese_quote(seller):
    terms = {
        "subject": "搬送装置",
        "lead_time": "2週間",
        "delivery_place": "貴社指定場所",
        "payment_terms": "月末締め",
    }
    text = pdf_text(
        pdf(seller, issued(seller, **terms, line_discount_percent="5", notes="運賃別"), "ja")
    )
    for part in (
        "件名 搬送装置",
        "納期 2週間",
        "納入場所 貴社指定場所",
        "支払条件 月末締め",
        "有効期限",
        "Example Machines 御中",
        "御見積金額（税込） ¥74,404",
        "▲¥3,560",
        "10 % 対象 ¥67,640",
        "備考 運賃別",
        "メーカー保証",
        "社印",
        "1 / 2 ページ",
    ):
        assert part in text


def test_the_parts_of_an_export_quote(seller):
    ExchangeRate.objects.create(issuer=Issuer.current(), currency="USD", yen_per_unit=150)
    abroad = {"currency": "USD", "yen_per_unit": "150", "export": "on", "incoterms": "FCA Nagoya"}
    text = pdf_text(pdf(seller, issued(seller, **abroad, valid_until="2099-04-01"), "en"))
    for part in (
        "USD 474.67",
        "1 April 2099",
        "FCA Nagoya",
        "None (export)",
        "150 JPY to 1 USD",
        "Page 1 of 2",
    ):
        assert part in text


@pytest.mark.parametrize("currency", CURRENCIES[1:])
def test_every_currency_prints_in_the_document_font(seller, currency):
    page = PdfReader(
        io.BytesIO(pdf(seller, draft(seller, currency=currency, yen_per_unit="9").quote, "en"))
    ).pages[0]
    assert all(
        "Document" in font.get_object()["/BaseFont"]
        for font in page["/Resources"]["/Font"].values()
    )


@pytest.mark.parametrize(("language", "words"), [("en", "On request"), ("ja", "別途お見積り")])
def test_an_unpriced_line_is_on_request_and_never_zero(seller, language, words):
    editor = draft(seller, line_alternative="on")
    editor.press("unit", order_code=SA_CODE)
    editor.press("issue")
    text = pdf_text(pdf(seller, editor.quote, language))
    assert text.count(words) >= 4
    assert "¥0" not in text


def test_a_total_says_when_it_leaves_a_line_out(seller):
    editor = draft(seller)
    assert "Total Excluding lines whose price is on request ¥78,320" in text_of(
        editor.press("unit", order_code=SA_CODE)
    )


def test_sixty_lines_with_long_names_keep_their_header_and_add_up(seller):
    editor = draft(seller, company="株式会社" + "長" * 96)
    drafts.add_lines(
        editor.pk, [QuoteLine(kind="free", name=f"{n}" + "W" * 150) for n in range(59)], None
    )
    editor = Editor(seller, editor.quote)
    editor.press("issue", **{f"{prefix}-unit_price": "1001" for prefix in editor.prefixes[1:]})
    pages = [
        " ".join(p.extract_text().split())
        for p in PdfReader(io.BytesIO(pdf(seller, editor.quote, "en"))).pages
    ]
    assert sum(page.count("¥1,001") for page in pages) == 2 * 59
    assert all("Unit price" in page for page in pages if "¥1,001" in page)
    assert any("Subtotal ¥130,259" in page for page in pages)


def test_the_issuer_and_its_logo_are_set_in_the_admin(admin_client, seller):
    picture = io.BytesIO()
    Image.new("RGB", (3000, 600), "navy").save(picture, "JPEG")
    form = admin_client.get("/en/admin/quotes/issuer/", follow=True)
    settings = {
        **form.context["adminform"].form.initial,
        "name_en": "Example Drives",
        "tax_percent": 8,
        "margin_floor_percent": "",
        "exchangerate_set-TOTAL_FORMS": 0,
        "exchangerate_set-INITIAL_FORMS": 0,
    }
    admin_client.post(
        form.redirect_chain[-1][0],
        {**settings, "logo": SimpleUploadedFile("l.jpg", picture.getvalue())},
    )
    content = pdf(seller, issued(seller), "en")
    assert all(part in pdf_text(content) for part in ("Example Drives", "¥5,696"))
    assert PdfReader(io.BytesIO(content)).pages[0].images[0].image.size == (900, 180)
