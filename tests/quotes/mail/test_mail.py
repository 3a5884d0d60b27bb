import pytest

from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Mail
from tests.mail_server import configured_server
from tests.quotes.desk import act, issued
from tests.support import pdf_text, text_of


@pytest.fixture
def mail_server(settings):
    return configured_server(settings)


def test_a_failed_send_is_shown_and_can_be_retried(seller, mail_server):
    quote = issued(seller, language="ja", subject="搬送装置\r\nBcc: other@example.com")
    response = act(seller, quote, "send", to="buyer@example.com", message="ご確認ください <b>")
    assert "is being sent" in text_of(response)
    send_due()
    assert "ConnectionRefusedError" in text_of(seller.get(quote.get_absolute_url()))
    assert "Mail that was not sent" in text_of(seller.get("/en/desk/"))

    mail_server.start()
    try:
        for _ in range(2):
            seller.post(f"/en/desk/mail/{Mail.objects.get().pk}/retry/")
            send_due()
    finally:
        mail_server.stop()
    (message,) = mail_server.handler.received
    assert (message["X-RcptTo"], message["Bcc"]) == ("buyer@example.com", None)
    assert message["Subject"].strip() == f"御見積書 {quote} 搬送装置 Bcc: other@example.com"
    body = message.get_body().get_content()
    assert "ご確認ください <b>" in body
    assert f"http://testserver/ja/quote/{quote.token}/" in body
    assert "御見積書" in pdf_text(next(message.iter_attachments()).get_content())
    assert quote.events.first().action == "send"


def test_a_double_click_sends_once(seller, mailoutbox):
    quote = issued(seller)
    for _ in range(2):
        act(seller, quote, "send", to="buyer@example.com")
    send_due()
    assert len(mailoutbox) == 1


def test_with_no_mail_server_the_link_is_offered(seller, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
    quote = issued(seller)
    response = act(seller, quote, "send", to="buyer@example.com")
    assert "No mail server is set" in text_of(response)
    assert f'value="http://testserver{quote.customer_url}"' in response.text
    assert not Mail.objects.exists()
