"""As a real SMTP server receives them."""

import pytest
from django.contrib.auth.models import User

from configurator.quotes.mail import to_customers
from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import SalesRequest
from tests.branding.issuers import picture, set_issuer
from tests.quotes.desk import act, issued


def acknowledge(language="en"):
    request = SalesRequest.objects.create(language=language, email="buyer@example.com")
    to_customers.send(mail := to_customers.acknowledge(request))
    assert mail.error == ""


def test_with_no_issuer_a_mail_is_plain(db, inbox):
    acknowledge()
    (message,) = inbox
    assert (message["From"], message.get_content_type()) == ("gearfit@localhost", "text/plain")
    assert message.get_content().rstrip().splitlines()[-2:] == ["", "Gearfit sales desk"]


def test_a_quotes_mail_has_the_letterhead_and_one_attachment(seller, inbox):
    set_issuer()
    quote = issued(seller, language="ja")
    act(seller, quote, "send", to="buyer@example.com", message="ご確認ください <b>")
    send_due()
    (message,) = inbox
    assert message["From"].addresses[0].display_name == "例示伝動株式会社"
    assert message.get_body(["plain"]).get_content().rstrip().splitlines()[-4:] == [
        "例示伝動株式会社",
        "大阪市例示区1-2-3",
        "TEL 06-0000-1234",
        "sales@example.com",
    ]
    html, logo = message.get_body(["related"]).iter_parts()
    assert logo.get_content() == picture()
    for part in (
        f'src="cid:{logo["Content-ID"].strip("<>")}" width="120" height="40"',
        "background: #c8102e",
        "ご確認ください &lt;b&gt;",
        f'href="http://testserver/ja/quote/{quote.token}/"',
    ):
        assert part in html.get_content()
    assert [file.get_content_type() for file in message.iter_attachments()] == ["application/pdf"]


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ('Drives, "A&B" <x@example.com>', 'Drives, "A&B" <x@example.com>'),
        ("Drives\r\nBcc: other@example.com", "Drives Bcc: other@example.com"),
        ("=?utf-8?q?a=0ABcc:_b?=", "= ?utf-8?q?a=0ABcc:_b?="),
        ("伝動（株）, Ltd.", "伝動（株）, Ltd."),
        ("長" * 100, "長" * 100),
    ],
)
def test_any_name_is_only_the_senders_name(db, inbox, name, shown):
    set_issuer(name_en=name)
    acknowledge()
    (message,) = inbox
    (sender,) = message["From"].addresses
    # Python's parser leaves a space between the encoded words of a long name.
    assert sender.display_name.replace("長 ", "長") == shown
    assert (sender.addr_spec, message["X-MailFrom"]) == ("gearfit@localhost",) * 2
    assert (message["X-RcptTo"], message["Bcc"]) == ("buyer@example.com", None)


def test_a_configured_sender_name_is_kept(db, inbox, settings):
    settings.DEFAULT_FROM_EMAIL = "Quotes <quotes@example.com>"
    set_issuer()
    acknowledge()
    assert inbox[0]["From"] == "Quotes <quotes@example.com>"


def test_a_password_reset_names_the_site(client, db, mailoutbox):
    set_issuer(name_en="A&B \nDrives")
    User.objects.create_user("seller", "seller@example.com", "pw")
    client.post("/en/password/", {"email": "seller@example.com"})
    send_due()
    assert mailoutbox[0].subject == "Password reset on A&B Drives"
