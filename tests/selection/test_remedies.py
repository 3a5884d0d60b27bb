import random

import pytest

from catalog.models import Unit
from configurator.selection.advice.headroom import headroom
from configurator.selection.advice.remedies import remedies
from configurator.selection.links.choices import Choices
from configurator.selection.links.examples import MECHANISM_EXAMPLES, PE_EXAMPLE
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.stock.snapshot import current_catalog
from tests.support import text_of

SPIN = {
    "mode": "mechanism",
    "mechanism": "rotary",
    "speed_rpm": "300",
    "run_s": "100",
    "brake_s": "1",
}
# A peak of 0.1 kg·m² × 31.416 rad/s / 0.05 s = 62.8 N·m, against PE15's 34.
TOO_QUICK = Link(
    {
        **SPIN,
        "motor": "SGM7A-06A",
        "ratio": "5",
        "inertia_kgm2": "0.1",
        "accel_s": "0.05",
        "motor_peak_torque_nm": "99",
        "max_inertia_ratio": "999",
    }
)
# A peak of 11 N·m, against PE10's 10.
TOO_SMALL = PE_EXAMPLE.changed(
    motor="SGM7J-04A", ratio="3", accel_nm="11", run_nm="1", brake_nm="1", run_s="50"
)


def read(catalog, link):
    inputs = Inputs(Choices(catalog, link))
    return inputs, next(c for c in inputs.candidates if c.pair.series.code == "PE")


def offered(catalog, link):
    return {remedy.kind: remedy for remedy in remedies(*read(catalog, link))}


def test_every_remedy_offered_clears_the_failure_on_its_own_page(client, catalog):
    chance, kinds = random.Random(3), set()
    duties = [
        PE_EXAMPLE.values,
        *(
            {"mode": "mechanism", **e.values, "support": "shaft"}
            for e in MECHANISM_EXAMPLES.values()
        ),
    ]
    links = [
        Link({**chance.choice(duties), "motor": pair.motor.model, "ratio": str(pair.unit.ratio)})
        for pair in chance.sample(catalog.pairs, 80)
    ]
    # 0.05 kg·m² / 5² is over 60 times this rotor of 0.315, but not the 0.385 with its brake.
    too_heavy = TOO_QUICK.without("max_inertia_ratio").changed(accel_s="5", inertia_kgm2="0.05")
    for link in [*links, TOO_SMALL, TOO_QUICK, too_heavy]:
        link = link.changed(units=chance.choice(["si", "inch"]))
        inputs = Inputs(Choices(catalog, link))
        for failing in (candidate for candidate in inputs.candidates if candidate.fails):
            for remedy in remedies(inputs, failing):
                kinds.add(remedy.kind)
                # A quote is refused for a candidate that fails.
                url = remedy.link.url("quote-new", unit=remedy.outcome.pair.order_code)
                assert client.get(url).status_code == 200, (link.query, remedy.text)
    assert kinds - {"dwell"} == {
        "ramp",
        "load",
        "support",
        "ratio",
        "frame",
        "motor",
        "brake",
        "rotor",
    }


def test_the_shortest_ramp_and_the_largest_payload(catalog):
    found = offered(catalog, TOO_QUICK)
    # 3.1416 / 34 = 0.0924 s, and 34 × 0.05 / 31.416 = 0.0541 kg·m².
    assert (found["ramp"].link["accel_s"], found["ramp"].link["brake_s"]) == ("0.0924", "1")
    assert found["load"].text == "Lighten the load: Inertia of the load 0.0541 kg·m²"


def test_a_larger_frame_is_non_standard_and_unpriced(client, catalog):
    remedy = offered(catalog, TOO_SMALL)["frame"]
    pair = remedy.outcome.pair
    assert (pair.order_code, pair.price_jpy, remedy.outcome.reducer.verdict) == (
        "ANFX-PE15W-2RLD-3",
        None,
        "confirm",
    )
    assert "Non-standard On request" in text_of(client.get(remedy.link.url("result")))


def test_the_next_motor_does_not_inherit_the_data_sheet(catalog):
    remedy = offered(catalog, TOO_QUICK)["motor"]
    assert remedy.outcome.pair.motor.power_w > 600
    assert remedy.link["motor_peak_torque_nm"] == ""


@pytest.mark.parametrize(
    ("link", "text"),
    [
        # 91 / 39.64 = 2.296
        (
            PE_EXAMPLE.changed(
                motor_rated_torque_nm="50", motor_peak_torque_nm="99", max_inertia_ratio="99"
            ),
            "The torque can rise by 129 %. Next limit: Mean load torque.",
        ),
        (
            TOO_QUICK.changed(inertia_kgm2="0.04"),
            "The load can rise by 35 % (Inertia of the load 0.0541 kg·m²). "
            "Next limit: Peak torque.",
        ),
    ],
)
def test_how_much_more_a_sound_candidate_takes(catalog, link, text):
    assert headroom(*read(catalog, link)) == text


def test_a_discontinued_frame_is_no_remedy(catalog):
    def kinds():
        return [remedy.kind for remedy in remedies(*read(current_catalog(), TOO_SMALL))]

    assert "frame" in kinds()
    Unit.objects.exclude(frame__code="PE10").update(retired=True)
    assert "frame" not in kinds()
