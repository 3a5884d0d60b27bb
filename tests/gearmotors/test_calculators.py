"""Expected values are printed in the Cyclo catalog, or worked out beside each test."""

import pytest

from configurator.calculators.calculator import Calculator
from tests.support import error_beside, text_of

TWO_STAGES = {"first_frame": "6135", "first_ratio": "11"}


@pytest.mark.parametrize(
    ("values", "total", "digits"),
    [
        ({"model": "CNHM2-6115-EP-29"}, 0.003968, 6),
        ({"model": " ｃｎｈｍ２－６１１５－ＥＰ－２９"}, 0.003968, 6),
        ({"model": "CVVM15-6215DA-EP-165", **TWO_STAGES}, 0.0567, 4),
        ({"model": "CNHM2-6115-EP-B-29", "with_brake": "yes"}, 0.004558, 6),
        ({"model": "CNH-6115-29"}, 0.64e-4, 8),
        # 4.95 + (340 − 105) / 11²
        (
            {"build": "reducer", "cyclo_frame": "6215", "cyclo_ratio": "165", **TWO_STAGES},
            6.892e-4,
            7,
        ),
        (
            {"cyclo_frame": "6095sk", "cyclo_ratio": "2.5", "kind": "standard", "motor_kw": "0.4"},
            0.000901,
            7,
        ),
        (
            {"model": "PHHM-6135-3", "motor_kw": "18.5", "poles": "6", "kind": "inverter"},
            0.45204,
            6,
        ),
    ],
)
def test_the_lookup(catalog, values, total, digits):
    assert round(Calculator(catalog, values, "si").found.total_kgm2, digits) == total


@pytest.mark.parametrize(
    ("values", "field", "message"),
    [
        ({"model": "HG-KR43"}, "model", "is not a model name"),
        ({"model": "CNHM2-6115-EP-30"}, "model", "has no single-stage ratio 30"),
        ({"model": "CNHM2-6995-EP-29"}, "model", "no frame “6995”"),
        ({"model": "CVVM15-6215DA-EP-165"}, "first_frame", "Enter the input stage"),
        (
            {"model": "CVVM15-6215DA-EP-165", **TWO_STAGES, "first_ratio": "13"},
            "first_ratio",
            "no single-stage ratio 12.692",
        ),
        ({"model": "CNHM3-6115-EP-29"}, "motor_kw", "enter one of these powers"),
        (
            {"model": "CNHM-6115-29", "motor_kw": "55", "with_brake": "yes"},
            "with_brake",
            "no figure",
        ),
        ({"starting_torque_nm": "30"}, "breakdown_torque_nm", "Enter a number"),
    ],
)
def test_what_cannot_be_looked_up_says_why(client, db, values, field, message):
    assert message in error_beside(client.get("/en/calculators/", values), f"id_{field}")


FED = {
    "model": "CNHM2-6115-EP-29",
    "load_inertia_kgm2": "8.41",  # 0.01 at the motor
    "motor_rpm": "1450",
    "load_torque_nm": "9.88",
    "starting_torque_nm": "30",
    "breakdown_torque_nm": "40",
    "on_s": "10",
    "off_s": "20",
}


def test_the_lookup_feeds_starting_time_and_heating(catalog):
    time, heating = Calculator(catalog, FED, "si").checks
    assert time.required == pytest.approx(0.013968 * 1450 / (9.55 * 18.12))
    assert (heating.required, heating.allowed) == (pytest.approx(0.013968 / 0.00391 * 120), 1200)
    assert time.working()[1].endswith("= 0.117 s")
    assert time.working()[2].endswith("= 0.117 s")


def test_typing_in_gd2_gives_the_same_time(client, db):
    typed = {**FED, "load_inertia_kgm2": "33.64"}
    typed |= {name: float(FED[name]) / 9.80665 for name in FED if name.endswith("_nm")}
    assert "0.117 s" in text_of(
        client.post("/en/calculators/?units=gravimetric", typed, follow=True)
    )


def test_a_motor_that_cannot_start_says_so(client, db):
    page = client.get("/en/calculators/", {**FED, "load_torque_nm": "29"})
    assert "cannot start this load" in text_of(page)
