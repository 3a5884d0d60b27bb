import json
import re

import pytest

from catalog.models import Fitment, Rating
from tests.support import PE_CODE, PE_SEGMENTS, SA_CODE

pytestmark = pytest.mark.django_db

DUTY = {"segments": [segment._asdict() for segment in PE_SEGMENTS]}
EXAMPLE = {"duty": DUTY, "motor": "HK-KT153W", "ratio": 15}


def post(client, route, body, **options):
    text = body if isinstance(body, str | bytes) else json.dumps(body)
    return client.post(f"/api/v1/{route}", text, content_type="application/json", **options)


def with_segment(**changes):
    return {"duty": {"segments": [{**DUTY["segments"][0], **changes}]}}


def test_healthz_needs_a_catalog(client):
    assert client.get("/healthz").status_code == 200
    Fitment.objects.all().delete()
    Rating.objects.all().delete()
    assert client.get("/healthz").status_code == 503


def test_motors(client):
    def motors(**query):
        return client.get("/api/v1/motors", query).json()["motors"]

    assert len(motors()) == 300
    assert [m["model"] for m in motors(maker="fuji", power_w=50)] == ["GYS500D5"]
    found = motors(q="sgm7j-04afa21")[0]
    assert (found["model"], found["maker"], found["exact"]) == ("SGM7J-04A", "Yaskawa", False)
    assert found["rotor_inertia_kgm2"] == pytest.approx(0.486e-4)


@pytest.mark.parametrize(
    "query", [{"power_w": "x"}, {"power_w": -1}, {"maker": "Acme"}, {"pwr": 1}, {"q": "x" * 101}]
)
def test_a_bad_motor_query(client, query):
    response = client.get("/api/v1/motors", query)
    assert (response.status_code, [response.json()["detail"][0]["field"]]) == (422, list(query))


def test_duties(client):
    found = post(client, "duties", DUTY).json()
    assert (found["segments"], found["load_inertia_kgm2"]) == (DUTY["segments"], None)
    figures = [found[n] for n in ("cycle_s", "max_speed_rpm", "peak_torque_nm", "rms_torque_nm")]
    assert figures == pytest.approx([8.4, 200, 100, (7780 / 8.4) ** 0.5])


def test_the_pe_example(client):
    found = post(client, "selections", EXAMPLE).json()
    first, second = found["candidates"]
    expected = {
        "order_code": PE_CODE,
        "series": "PE",
        "frame": "PE30",
        "ratio": 15,
        "motor": "HK-KT153W",
        "price_jpy": 71200,
        "verdict": "pass",
        "motor_verdict": "pass",
    }
    assert {name: first[name] for name in expected} == expected
    mean = first["checks"][0]
    assert (mean["id"], round(mean["required"], 1), mean["allowed"]) == ("mean_torque", 39.6, 91)
    assert mean["required"] != 39.6
    assert (found["total"], second["order_code"], second["price_jpy"]) == (2, SA_CODE, None)


def test_a_given_motor_gets_its_failing_units_too(client):
    found = post(
        client, "selections", {"duty": DUTY, "motor": "hk-kt153w", "series": ["PE"]}
    ).json()
    assert [c["verdict"] for c in found["candidates"]] == ["pass", "pass", "fail", "fail"]


def test_without_a_motor_only_what_holds_comes_back(client):
    found = post(client, "selections", {"duty": DUTY, "maker": "Omron", "limit": 3}).json()
    assert len(found["candidates"]) == 3 < found["total"]
    assert {c["maker"] for c in found["candidates"]} == {"Omron"}


def test_reasons_follow_the_accepted_language(client):
    found = post(client, "selections", EXAMPLE, headers={"Accept-Language": "ja"}).json()
    assert found["candidates"][0]["checks"][0]["reason"] == "許容値以内です。"


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        (with_segment(time_s=0), "duty.segments.0.time_s"),
        (with_segment(time_s=True), "duty.segments.0.time_s"),
        (with_segment(torque_nm=float("nan")), "duty.segments.0.torque_nm"),
        (with_segment(torque_nm=1e300), "duty.segments.0.torque_nm"),
        (with_segment(torque_nm=10**400), "duty.segments.0.torque_nm"),
        (with_segment(torque=1), "duty.segments.0.torque"),
        (with_segment(end_rpm=0), "duty.segments"),
        ({"duty": {"segments": []}}, "duty.segments"),
        ({"conditions": {"radial": 9000}}, "conditions.radial"),
        ({"conditions": {"radial_n": -1}}, "conditions.radial_n"),
        ({"conditions": {"shock": "mild"}}, "conditions.shock"),
        ({"conditions": {"shock_factor": 0.5}}, "conditions.shock_factor"),
        ({"motor_data_sheet": {"peak_torque_nm": 1}}, "motor_data_sheet.peak_torque_nm"),
        ({"motor": "HK-KT153WK"}, "motor"),
        ({"motor": "\ud800"}, "motor"),
        ({"maker": "Fuji"}, "maker"),
        ({"series": ["XX"]}, "series"),
        ({"ratio": 16}, "ratio"),
        ({"limit": 5001}, "limit"),
    ],
)
def test_bad_input_names_the_field(client, changes, field):
    response = post(client, "selections", {**EXAMPLE, **changes})
    assert (response.status_code, response.json()["detail"][0]["field"]) == (422, field)


@pytest.mark.parametrize("body", ["", "{", "[]", "null", b"\xff", "[" * 9999, '{"a": 1, "a": 2}'])
def test_a_body_that_is_no_request(client, body):
    response = post(client, "selections", body)
    assert response.status_code == 422
    assert response.json()["detail"][0]["msg"]


@pytest.mark.parametrize(
    "body",
    [" " * 11_000_000, {"segments": DUTY["segments"][:1] * 100_001}],
    ids=["bytes", "segments"],
)
def test_too_large(client, body):
    assert post(client, "duties", body).status_code == 413


def test_the_docs_work_offline(client):
    assert "/api/v1/selections" in client.get("/api/v1/openapi.json").json()["paths"]
    assets = re.findall(r'(?:src|href)="(.*?)"', client.get("/api/v1/docs").text)
    assert assets
    assert all(client.get(url).status_code == 200 for url in assets)
    assert all(url.startswith("/static/") for url in assets)
