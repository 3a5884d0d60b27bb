"""Steps 1 to 3, and links that have been tampered with."""

import re
from html import unescape
from urllib.parse import parse_qsl, urlsplit

import pytest

from tests.support import example_url, text_of

pytestmark = pytest.mark.django_db


def link_named(response, name):
    links = re.findall(r'<a class="option[^>]*href="([^"]+)"[^>]*>(.*?)</a>', response.text, re.S)
    (url,) = (unescape(url) for url, label in links if f">{name}<" in f">{label}<")
    return dict(parse_qsl(urlsplit(url).query))


@pytest.mark.parametrize(("accepted", "path"), [("ja,en;q=0.5", "/ja/"), ("de", "/en/")])
def test_the_first_page_is_in_the_browsers_language(client, accepted, path):
    assert client.get("/", headers={"Accept-Language": accepted}).url == path


def test_a_loose_match_is_shown_for_confirmation(client):
    response = client.get("/en/select/maker/", {"q": "HG-KR43K"})
    assert "No model has exactly this name" in text_of(response)
    assert link_named(response, "HG-KR43") == {"motor": "HG-KR43"}


def test_search_text_stays_text(client):
    assert (
        "<script>alert"
        not in client.get("/en/select/maker/", {"q": "<script>alert(1)</script>"}).text
    )


def test_ratios_show_both_series(client):
    text = text_of(client.get("/en/select/ratio/?motor=HK-KT153W"))
    assert "1/15 200 r/min PE30 91.0 N·m ¥71,200 SA32 57.2 N·m On request" in text
    assert "1/4 750 r/min Not offered SA24 17.2 N·m" in text
    assert "1/20" not in text


def test_a_motor_with_no_reducer_offers_an_enquiry(client):
    response = client.get(example_url("select/result", motor="HG-SR51", ratio="any"))
    assert "No standard reducer" in text_of(response)
    assert "/en/enquiry/?motor=HG-SR51" in response.text


def test_another_maker_keeps_what_still_fits(client):
    response = client.get(example_url("select/maker", motor_peak_torque_nm="19"))
    yaskawa, keyence = link_named(response, "Yaskawa"), link_named(response, "Keyence")
    assert (yaskawa["power"], yaskawa["ratio"], yaskawa["accel_nm"]) == ("1500", "15", "100")
    assert not {"motor", "motor_peak_torque_nm"} & set(yaskawa)
    assert "power" not in keyence
    assert link_named(response, "Mitsubishi")["motor_peak_torque_nm"] == "19"


def test_another_motor_drops_a_ratio_that_it_lacks(client):
    response = client.get("/en/select/motor/?maker=Mitsubishi&power=1000&ratio=25")
    assert link_named(response, "HK-KT103W")["ratio"] == "25"
    assert "ratio" not in link_named(response, "HK-ST102W")


@pytest.mark.parametrize("step", ["duty", "result"])
@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"motor": "HK-KT999"}, "The motor “HK-KT999” is not in the catalog"),
        ({"motor": "\0"}, "is not in the catalog"),
        ({"maker": "Yaskawa"}, "does not match this maker and capacity"),
        ({"motor": "", "maker": "Acme"}, "The maker “Acme” is not in the catalog"),
        ({"motor": "", "maker": "Fuji", "power": "7"}, "no motor of “7” W"),
        ({"ratio": "81"}, "The ratio “81” is not offered"),
        ({"ratio": "1e1"}, "is not offered"),
        ({"mode": "../x"}, "cannot be read: mode"),
        ({"radail_n": "9000"}, "cannot be read: radail_n"),
        ({"radial_n": ["9000", "1"]}, "cannot be read: radial_n"),
        ({"mode": "segments", "duty": "gone\0"}, "no longer stored"),
        ({"t": "1", "n0": "9", "n1": "9", "nm": "999"}, "cannot be read: mode"),
        ({"mode": "trace", "trace": "gone"}, "no longer stored"),
        ({"mode": "mechanism", "mechanism": "../x"}, "cannot be read: mechanism"),
        ({"units": "cubits"}, "cannot be read: units"),
        ({"frame": "PE10"}, "The frame “PE10” is not offered"),
        ({"shock": "mild"}, "Choose one of the options"),
    ],
)
def test_a_tampered_link_gets_a_message_and_no_verdict(client, step, changes, message):
    response = client.get(example_url(f"select/{step}", **changes))
    assert message in text_of(response)
    assert "Reducer:" not in text_of(response)


def test_a_mail_programs_tracking_parameters_are_harmless(client):
    assert "Reducer: Pass" in text_of(client.get(example_url("select/result", utm_source="mail")))
