import re
from datetime import timedelta
from html import unescape

import pytest
from aiosmtpd.smtp import AuthResult
from django.contrib.auth.models import Group, User
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from catalog.models import Price, Unit
from configurator.site.models import WaivedStep
from tests.branding.issuers import set_issuer
from tests.mail_server import configured_server
from tests.quotes.desk import signed_in
from tests.support import text_of

URL = "/en/admin/setup/"
KEYS = ("issuer", "mail", "staff", "prices", "backup")
HOMES = ("/en/admin/", "/en/desk/")
TO = {"to": "boss@example.com"}


@pytest.fixture
def step(admin_client):
    """A step's part of the page."""
    return lambda key: re.search(rf'(?s)<li id="{key}".*?</li>', admin_client.get(URL).text)[0]


def state(html):
    return re.search(r"step-state is-(\w+)", html)[1]


def link(html):
    return unescape(re.search(r'class="button" href="([^"]+)"', html)[1])


def shown(client):
    return ["Set up your site" in client.get(url).text for url in HOMES]


@pytest.fixture
def start(settings):
    servers = []

    def start(**options):
        servers.append(server := configured_server(settings, **options))
        server.start()
        return server.handler

    yield start
    for server in servers:
        server.stop()


def test_a_new_site_has_everything_to_do(admin_client, step):
    assert [state(step(key)) for key in KEYS] == ["open"] * 5
    assert shown(admin_client) == [True, True]
    assert "Set up your site" not in admin_client.get("/en/admin/catalog/").text
    for key in ("issuer", "staff", "prices"):
        assert admin_client.get(link(step(key)), follow=True).status_code == 200


def test_the_issuer_needs_a_name_an_address_and_a_way_to_reach_it(step):
    assert "company name / postal address / telephone or e-mail" in step("issuer")
    set_issuer(phone="", email="")
    assert "Still missing: telephone or e-mail" in step("issuer")
    set_issuer(phone="", colour="", logo_png=b"")
    assert state(step("issuer")) == "done"


@pytest.mark.parametrize("backend", ["dummy", "console", "locmem"])
def test_no_message_counts_without_a_server(admin_client, step, settings, backend):
    settings.EMAIL_BACKEND = f"django.core.mail.backends.{backend}.EmailBackend"
    assert "No mail server is set, so nothing was sent" in text_of(admin_client.post(URL, TO))
    assert "GEARFIT_EMAIL_URL=smtp+tls://" in step("mail")
    assert state(step("mail")) == "open"


def test_a_test_message_counts_for_the_server_that_took_it(admin_client, step, start, settings):
    inbox = start()
    assert "valid email" in text_of(admin_client.post(URL, {"to": "boss@"}))
    assert state(step("mail")) == "open"
    assert "Sent to boss@example.com" in text_of(admin_client.post(URL, TO, follow=True))
    assert [message["X-RcptTo"] for message in inbox.received] == ["boss@example.com"]
    assert state(step("mail")) == "done"
    settings.DEFAULT_FROM_EMAIL = "another@example.com"
    assert state(step("mail")) == "open"


def test_a_server_that_is_down(admin_client, step, settings):
    configured_server(settings)
    page = admin_client.post(URL, TO)
    assert f"127.0.0.1:{settings.EMAIL_PORT} did not answer" in text_of(page)
    assert 'value="boss@example.com"' in page.text
    assert state(step("mail")) == "open"


def test_a_wrong_password_is_named_and_not_shown(admin_client, step, start, settings):
    start(auth_require_tls=False, authenticator=lambda *_: AuthResult(success=False, handled=False))
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "sales", "kept-quite-safe"
    page = admin_client.post(URL, TO)
    assert "refused the user name or password" in text_of(page)
    assert ("kept-quite-safe" in page.text, state(step("mail"))) == (False, "open")


def test_a_server_without_tls(admin_client, start, settings):
    start()
    settings.EMAIL_USE_TLS = True
    assert "Check the scheme and port" in text_of(admin_client.post(URL, TO))


@pytest.mark.parametrize(
    ("command", "advice"),
    [("MAIL", "refused the sender"), ("RCPT", "this recipient"), ("DATA", "refused the message")],
)
def test_a_refusal_is_quoted(admin_client, step, settings, command, advice):
    async def refuse(*arguments):
        return "550 Not <from> here"

    server = configured_server(settings)
    setattr(server.handler, f"handle_{command}", refuse)
    server.start()
    try:
        text = text_of(admin_client.post(URL, TO))
    finally:
        server.stop()
    assert (advice in text, "Not <from> here" in text, state(step("mail"))) == (True, True, "open")


def test_staff_are_active_accounts_with_a_role(step):
    colleague = User.objects.create_user("sato")
    assert "sato is not in any group yet" in step("staff")
    assert link(step("staff")) == f"/en/admin/auth/user/{colleague.pk}/change/"
    colleague.groups.set(Group.objects.all())
    assert "Staff accounts: 1" in step("staff")
    assert state(step("staff")) == "done"
    User.objects.filter(pk=colleague.pk).update(is_active=False)
    assert state(step("staff")) == "open"


def test_every_sa_unit_on_sale_needs_a_price_in_force(admin_client, step, settings):
    rows = (settings.CATALOG_FIXTURE_DIR / "units.csv").read_text().splitlines()
    count = sum(row.startswith("SA") for row in rows)
    late, *others = Unit.objects.filter(frame__series__code="SA")
    Price.objects.bulk_create(Price(unit=unit, price_jpy=9000) for unit in others)
    Price.objects.create(unit=late, price_jpy=9, valid_from=timezone.localdate() + timedelta(1))
    assert f"{count - 1} of {count} SA units" in step("prices")
    assert list(admin_client.get(link(step("prices"))).context["cl"].result_list) == [late]
    Unit.objects.filter(pk=late.pk).update(retired=True)
    assert state(step("prices")) == "done"
    assert admin_client.get(link(step("prices"))).context["cl"].result_count == count


@pytest.mark.django_db(transaction=True)
def test_only_a_backup_that_was_written_counts(step, tmp_path):
    (folder := tmp_path / "a folder").mkdir()
    with pytest.raises(CommandError, match="Cannot write"):
        call_command("backup", folder)
    assert state(step("backup")) == "open"
    call_command("backup", tmp_path / "backup.gz")
    assert state(step("backup")) == "done"


def test_it_goes_away_when_all_is_done_or_not_needed(admin_client, step):
    set_issuer()
    for key in (*KEYS, "backup"):
        assert admin_client.post(f"{URL}{key}/not-needed/").url == f"{URL}#{key}"
    assert [state(step(key)) for key in KEYS] == ["done", *["waived"] * 4]
    assert shown(admin_client) == [False, False]
    assert "Your site is set up" in text_of(admin_client.get(URL))

    admin_client.post(f"{URL}staff/needed/")
    assert shown(admin_client) == [True, True]
    assert "4 of 5 steps complete" in text_of(admin_client.get("/en/desk/"))


def test_a_mark_needs_a_real_step_and_a_form_of_ours(admin_client, admin_user):
    assert admin_client.post(f"{URL}other/not-needed/").status_code == 404
    assert admin_client.get(f"{URL}staff/not-needed/").status_code == 405
    (strict := Client(enforce_csrf_checks=True)).force_login(admin_user)
    assert strict.post(f"{URL}staff/not-needed/").status_code == 403
    assert not WaivedStep.objects.exists()


@pytest.mark.parametrize("role", ["Visitor", "Sales", "Sales manager", "Catalog admin"])
def test_it_is_for_admins_only(db, start, role):
    inbox, client = start(), Client() if role == "Visitor" else signed_in(role)
    answers = [client.get(URL), client.post(URL, TO), client.post(f"{URL}staff/not-needed/")]
    assert {answer.status_code for answer in answers} == {403 if role == "Catalog admin" else 302}
    assert (shown(client), inbox.received, WaivedStep.objects.count()) == ([False, False], [], 0)
