import json
import logging
import re
from datetime import timedelta
from uuid import uuid4

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.core.management import call_command
from django.http import QueryDict
from django.test import RequestFactory
from django.utils import timezone

from catalog.models import UploadedFile
from configurator.quotes.mail.outbox import send_due
from configurator.quotes.models import Customer, Mail, Quote, SalesRequest
from configurator.selection.links.link import Link
from configurator.selection.models import Batch, StoredDuty, StoredTrace, Upload
from configurator.site.logs import WithoutTokens
from configurator.site.middleware.addresses import client_address
from configurator.site.middleware.rate_limits import PER_HOUR
from tests.quotes.desk import act, draft, issued, signed_in
from tests.servers import manage
from tests.support import text_of


def test_the_production_settings_pass_djangos_checks(tmp_path):
    checks = ("check", "--deploy", "--fail-level=WARNING")
    assert "no issues" in manage(tmp_path, *checks, GEARFIT_HTTPS="on", GEARFIT_PROXIES="1")


@pytest.mark.parametrize(
    ("proxies", "forwarded", "address"),
    [
        (0, "192.0.2.1", "127.0.0.1"),
        (1, "192.0.2.1", "192.0.2.1"),
        (1, "198.51.100.7, 192.0.2.1", "192.0.2.1"),
        (2, "198.51.100.7, 192.0.2.1, 10.0.0.1", "192.0.2.1"),
        (1, "", "127.0.0.1"),
        (1, "2001:db8::1:2", "2001:db8::"),
        (1, "::ffff:192.0.2.1", "192.0.2.1"),
    ],
)
def test_only_our_own_proxies_are_believed(settings, proxies, forwarded, address):
    settings.PROXIES = proxies
    assert client_address(RequestFactory().get("/", HTTP_X_FORWARDED_FOR=forwarded)) == address


def test_pages_carry_the_content_policy(client, db):
    policy = client.get("/en/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_the_api_is_limited(client, db, monkeypatch):
    monkeypatch.setitem(PER_HOUR, "api", 2)
    answers = [client.get("/api/v1/motors?q=x") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert "2 an hour" in answers[-1].json()["detail"][0]["msg"]


@pytest.mark.parametrize("url", ["/en/sign-in/", "/en/admin/login/"])
def test_wrong_passwords_lock_one_address_out(client, db, url):
    User.objects.create_superuser("boss", password="right")
    for _ in range(5):
        client.post(url, {"username": "boss", "password": "wrong"})
    right = {"username": "boss", "password": "right"}
    assert "15 minutes" in text_of(client.post(url, right))
    assert client.post(url, right, REMOTE_ADDR="192.0.2.1").status_code == 302


def test_a_lock_ends_after_15_minutes_however_often_it_is_tried(client, db, monkeypatch):
    User.objects.create_superuser("boss", password="right")
    for _ in range(5):
        client.post("/en/sign-in/", {"username": "boss", "password": "wrong"})
    began = AccessAttempt.objects.get().attempt_time

    def tried_after(minutes):
        monkeypatch.setattr(timezone, "now", lambda: began + timedelta(minutes=minutes))
        monkeypatch.setattr("axes.handlers.proxy.now", timezone.now)
        return client.post("/en/sign-in/", {"username": "boss", "password": "right"})

    assert [tried_after(minutes)["Retry-After"] for minutes in (1, 14)] == ["840", "60"]
    assert tried_after(15.1).status_code == 302


def test_a_forgotten_password_is_reset_once(client, db, mailoutbox):
    User.objects.create_user("seller", "seller@example.com", "forgotten")
    client.post("/en/password/", {"email": "seller@example.com"})
    send_due()
    link = re.search(r"/en/password/\S+", mailoutbox[0].body)[0]
    assert not Mail.objects.exists()  # or the link would be in every backup
    form = client.get(link, follow=True).redirect_chain[-1][0]
    client.post(form, dict.fromkeys(("new_password1", "new_password2"), "kept-quite-safe"))
    assert User.objects.get().check_password("kept-quite-safe")
    assert "has already been used" in text_of(client.get(link, follow=True))


def test_with_no_mail_server_no_reset_is_promised(client, db, settings):
    settings.EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
    assert "No mail server" in text_of(client.post("/en/password/", {"email": "a@example.com"}))


def test_a_monitor_needs_no_host_name_and_no_https(client, db, settings):
    settings.SECURE_SSL_REDIRECT = True
    assert client.get("/healthz", HTTP_HOST="10.0.0.7").text == "ok"


@pytest.mark.parametrize(
    "path", ["/en/quote/{}/ja.pdf", "/ja/batch/{}/", "/?mode=trace&trace={}", "/en/password/MQ/{}/"]
)
def test_logs_hold_no_tokens(path):
    token = "aB3_-" * 6 + "xy"
    record = logging.makeLogRecord(
        {"msg": "Internal Server Error: %s", "args": (path.format(token),)}
    )
    assert WithoutTokens().format(record) == f"Internal Server Error: {path.format('…')}"


def test_old_uploads_expire_unless_something_refers_to_them(db):
    quoted, asked, _forgotten = (StoredTrace.objects.create(assumed=[]) for _ in range(3))
    draft(signed_in("Sales")).quote.lines.update(selection=f"trace={quoted.token}")
    SalesRequest.objects.create(items=[{"query": f"trace={asked.token}"}])
    Upload.objects.create(), Batch.objects.create(axes=[])
    rows = [[[str(number)] * 4] for number in range(3)]
    opened, retyped, _left = map(StoredDuty.token_for, rows)
    (
        AccessAttempt.objects.create(failures_since_start=1),
        UploadedFile.objects.create(upload=uuid4()),
    )
    for model, field in {
        **dict.fromkeys((StoredTrace, StoredDuty), "used_at"),
        **dict.fromkeys((Upload, Batch), "created_at"),
        AccessAttempt: "attempt_time",
        UploadedFile: "at",
    }.items():
        model.objects.update(**{field: timezone.now() - timedelta(days=181)})
    Link.read(QueryDict(f"duty={opened}"))
    StoredDuty.token_for(rows[1])
    fresh = StoredTrace.objects.create(assumed=[])
    call_command("expire")
    assert set(StoredTrace.objects.all()) == {quoted, asked, fresh}
    assert set(StoredDuty.objects.values_list("token", flat=True)) == {opened, retyped}
    assert not any(m.objects.exists() for m in (Upload, Batch, AccessAttempt, UploadedFile))


def test_personal_data_is_exported_and_erased_but_for_issued_quotes(db, capsys):
    seller, person = signed_in("Sales"), {"person": "Fictional Buyer", "email": "a@example.com"}
    kept, unissued = issued(seller, **person), draft(seller, **person).quote
    Customer.objects.create(name="Example").contacts.create(name="Buyer", email="A@example.com")
    Mail.objects.create(request=SalesRequest.objects.create(**person), to="a@example.com")
    SalesRequest.objects.create(email="b@example.com")
    act(seller, kept, "send", to="A@example.com")
    send_due()
    act(seller, kept, "decline", reason="I am leaving the company")

    def held():
        capsys.readouterr()
        call_command("personal_data", "a@example.com")
        return {name: len(rows) for name, rows in json.loads(capsys.readouterr().out).items()}

    assert held() == {
        "contacts": 1,
        "requests": 1,
        "mails": 2,
        "events": 2,
        "quotes": 2,
        "acceptances": 0,
        "orders": 0,
    }
    call_command("personal_data", "a@example.com", "--erase")
    assert kept.number in capsys.readouterr().out
    assert not any(held().values())
    page = seller.get(kept.get_absolute_url()).text.lower()
    assert [text in page for text in ("fictional buyer", "a@example", "leaving")] == [
        True,
        False,
        False,
    ]
    assert list(seller.get("/en/desk/quotes/?q=Buyer").context["page"]) == [kept]
    assert (Quote.objects.get(pk=unissued.pk).person, SalesRequest.objects.count()) == ("", 1)
