import email
import email.policy

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Message

from configurator.quotes.models import Mail
from tests.quotes.desk import act, issued
from tests.servers import free_port
from tests.support import pdf_text, text_of


class Inbox(Message):
    def __init__(self):
        super().__init__()
        self.received = []

    def handle_message(self, message):
        self.received.append(
            email.message_from_bytes(message.as_bytes(), policy=email.policy.default)
        )


@pytest.fixture
def mail_server(settings):
    """A real SMTP server on loopback, not yet started."""
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", free_port()
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    return Controller(Inbox(), hostname=settings.EMAIL_HOST, port=settings.EMAIL_PORT)


def test_a_failed_send_is_shown_and_can_be_retried(seller, mail_server):
    quote = issued(seller, language="ja", subject="搬送装置\r\nBcc: other@example.com")
    response = act(seller, quote, "send", to="buyer@example.com", message="ご確認ください <b>")
    assert "ConnectionRefusedError" in text_of(response)
    assert "Mail that was not sent" in text_of(seller.get("/en/desk/"))

    mail_server.start()
    try:
        for _ in range(2):
            seller.post(f"/en/desk/mail/{Mail.objects.get().pk}/retry/")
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
    assert len(mailoutbox) == 1


def test_with_no_mail_server_the_link_is_offered(seller, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
    quote = issued(seller)
    response = act(seller, quote, "send", to="buyer@example.com")
    assert "No mail server is set" in text_of(response)
    assert f'value="http://testserver{quote.customer_url}"' in response.text
    assert not Mail.objects.exists()
