"""Codes are worked out here by RFC 6238, apart from django-otp."""

import base64
import hmac
import re
import time

import pytest
from django.contrib.auth.models import Group, User
from django.core.management import call_command
from django.test import Client
from django.urls import get_resolver, reverse
from django_otp.plugins.otp_static.models import StaticToken

from configurator.site.accounts import two_step_pages
from configurator.site.models import Requirement
from tests.quotes.test_roles import routes
from tests.support import error_beside, text_of

URL, ADMIN = "/en/two-step/", "/en/admin/two-step/"
GUARDED = (
    "/en/desk/",
    "/en/desk/costs/",
    "/en/admin/",
    "/en/admin/quotes/issuer/1/change/",
    "/en/list/",
)


@pytest.fixture(autouse=True)
def boss(db):
    user = User.objects.create_user("boss", password="pw", is_staff=True)
    user.groups.add(Group.objects.get(name="Sales manager"))
    return user


def code(key, steps_on=0):
    counter = int(time.time()) // 30 + steps_on
    digest = hmac.digest(base64.b32decode(key.replace(" ", "")), counter.to_bytes(8), "sha1")
    number = int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF
    return f"{number % 10**6:06}"


def after_password(door="/en/sign-in/"):
    client = Client()
    client.post(door, {"username": "boss", "password": "pw"})
    return client


def key_on(page):
    return re.search(r'id="key">([^<]+)', page.text)[1]


def enrol(client):
    key = key_on(client.get(URL))
    return key, client.post(URL, {"code": code(key)}).context["codes"]


def is_signed_out(client, url="/en/desk/"):
    return client.get(url).get("Location", "").startswith("/en/sign-in/")


def held_back(client):
    return {client.get(url).get("Location", "").startswith(URL) for url in GUARDED}


@pytest.mark.parametrize("door", ["/en/sign-in/", "/en/admin/login/"])
def test_a_password_alone_opens_neither_the_desk_nor_the_admin(door):
    key, _codes = enrol(first := after_password())
    client = after_password(door)
    assert (held_back(first), held_back(client)) == ({False}, {True})
    assert client.post("/en/desk/quotes/new/").url.startswith(URL)
    assert key not in client.get(URL).text
    spaced = " ".join(code(key, 1)).translate({ord("0") + n: ord("０") + n for n in range(10)})
    assert client.post(f"{URL}?next=//example.com/", {"code": spaced}).url == "/en/desk/"
    assert held_back(client) == {False}


def test_a_password_alone_opens_no_route(boss):
    User.objects.filter(pk=boss.pk).update(is_superuser=True)
    enrol(after_password())
    client, values = after_password(), {"language": "en", "suffix": "csv"}
    for space, urls in (("", None), ("catalog:", "catalog.admin.urls")):
        for name, parameters in routes(get_resolver(urls)):
            if name == "two-step" or name.startswith("sign-") or "password_reset" in name:
                continue
            url = reverse(space + name, kwargs={key: values.get(key, 1) for key in parameters})
            if not url.startswith("/brand/"):
                assert client.get(url).url.startswith(URL), name
                assert client.post(url).url.startswith(URL), name


def test_a_code_works_once_and_guessing_is_slowed(settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    key, codes = enrol(after_password())
    assert after_password().post(URL, {"code": codes[0].upper()}).status_code == 302
    client = after_password()
    for used in (codes[0], code(key, -1)):
        assert "wrong, or has already been used" in error_beside(
            client.post(URL, {"code": used}), "id_code"
        )
    assert "Wait" in error_beside(client.post(URL, {"code": code(key, 1)}), "id_code")
    assert held_back(client) == {True}


def test_a_change_needs_a_code(settings):
    settings.OTP_STATIC_THROTTLE_FACTOR = 0
    _key, codes = enrol(client := after_password())
    assert "Recovery codes left: 10" in text_of(client.post(URL, {"action": "off", "code": "x"}))
    new = client.post(URL, {"action": "codes", "code": codes[0]}).context["codes"]
    assert after_password().post(URL, {"code": codes[1]}).status_code == 200
    client.post(URL, {"action": "off", "code": new[0]})
    assert held_back(after_password()) == {False}
    assert not is_signed_out(client)


def test_an_admin_requires_it_and_resets_it(boss, admin_client):
    client = after_password()
    assert (held_back(client), client.post(ADMIN, {"action": "require"}).status_code) == (
        {False},
        403,
    )
    enrol(admin_client)
    admin_client.post(ADMIN, {"action": "require"})
    assert held_back(client) == {True}  # also in a session that had begun
    key, _codes = enrol(client)
    admin_client.post(ADMIN, {"action": f"reset:{boss.pk}"})
    client = after_password()
    assert held_back(client) == {True}
    assert enrol(client)[0] != key
    call_command("reset_two_step", "boss")
    assert held_back(after_password()) == {True}
    assert admin_client.get("/en/admin/otp_totp/totpdevice/").status_code == 404


@pytest.mark.parametrize("action", ["move", "off"])
def test_the_old_phone_counts_until_the_new_one_is_confirmed(settings, action):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 0
    Requirement.objects.create(name=Requirement.TWO_STEP)
    old, codes = enrol(client := after_password())
    new = key_on(client.post(URL, {"action": action, "code": codes[0]}))
    other = after_password()
    assert (other.get(URL).context["stage"], held_back(client)) == ("code", {False})
    assert other.post(URL, {"code": codes[1]}).status_code == 302
    assert key_on(client.post(URL, {"code": "000000"})) == new
    assert len(client.post(URL, {"code": code(new)}).context["codes"]) == 10
    assert (is_signed_out(client), is_signed_out(other)) == (False, True)
    other = after_password()
    for outdated in (code(old, 1), codes[2]):
        assert other.post(URL, {"code": outdated}).status_code == 200
    assert other.post(URL, {"code": code(new, 1)}).status_code == 302


@pytest.mark.parametrize("left_by", ["opening the page again", "time"])
def test_a_move_that_was_left_needs_a_code_again(monkeypatch, left_by):
    _key, codes = enrol(client := after_password())
    if left_by == "time":
        monkeypatch.setattr(two_step_pages, "MOVE_S", -1)
    new = key_on(client.post(URL, {"action": "move", "code": codes[0]}))
    if left_by != "time":
        assert client.get(URL).context["stage"] == "on"
    assert client.post(URL, {"code": code(new)}).url == URL
    assert after_password().post(URL, {"code": code(new, 1)}).status_code == 200


def test_a_code_typed_in_a_second_tab_leads_on_and_keeps_the_recovery_codes():
    key, codes = enrol(client := after_password())
    assert client.post(f"{URL}?next=/en/list/", {"code": code(key, 1)}).url == "/en/list/"
    assert after_password().post(URL, {"code": codes[0]}).status_code == 302


def test_a_recovery_code_may_be_misread():
    enrol(after_password())
    StaticToken.objects.filter(pk=StaticToken.objects.first().pk).update(token="hello234")
    assert after_password().post(URL, {"code": "he11 0234"}).status_code == 302


def test_the_page_leads_back_to_the_desk_unless_it_bars_the_way():
    back = '<a class="button" href="/en/desk/">Back</a>'
    client = after_password()
    assert back in client.get(URL).text
    enrol(client)
    assert back in client.get(URL).text
    assert "/en/guide/sales/" in client.get(URL).text
    assert back not in after_password().get(URL).text


def test_the_language_chosen_at_the_code_is_kept():
    _key, codes = enrol(after_password())
    answer = after_password().post("/ja/two-step/?next=/en/desk/quotes/?q=a", {"code": codes[0]})
    assert answer.url == "/ja/desk/quotes/?q=a"


def test_waiting_for_the_code_bars_neither_a_new_password_nor_another_account():
    enrol(after_password())
    client = after_password()
    for url in ("/en/sign-in/", "/en/password/", "/en/password/MQ/a-b/"):
        assert client.get(url).status_code == 200
    assert held_back(client) == {True}


def test_an_open_page_is_sent_to_the_code_whole():
    client = after_password()
    Requirement.objects.create(name=Requirement.TWO_STEP)
    answer = client.get("/en/select/duty/", headers={"HX-Request": "true"})
    assert (answer["HX-Refresh"], answer.content) == ("true", b"")


@pytest.mark.parametrize("url", ["/en/desk/", URL])
def test_a_reset_signs_the_lost_phone_out(boss, admin_client, url):
    enrol(phone := after_password())
    admin_client.post(ADMIN, {"action": f"reset:{boss.pk}"})
    assert is_signed_out(phone, url)
    assert not is_signed_out(after_password())
