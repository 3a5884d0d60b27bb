"""The safety factor by every entrance, and that harder conditions never improve a check."""

from dataclasses import replace

import pytest

import gearfit as g
from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.rows import row_of
from configurator.sizing.checks import Status
from tests.axis.axes import EVERY_KIND, Axes
from tests.axis.conftest import trace  # noqa: F401 (a fixture)
from tests.axis.test_monotony import checks_of, pinned
from tests.compatibility.outcomes import read
from tests.support import PE_CODE, PE_SEGMENTS, error_beside, example_url, pdf_text, text_of
from tests.worst_cases.support import checks

pytestmark = pytest.mark.django_db


def pe_example(factor, times=1):
    rows = tuple(row._replace(torque_nm=row.torque_nm * times) for row in PE_SEGMENTS)
    loads = {"radial_n": 500 * times, "thrust_n": 200 * times, "emergency_torque_nm": 120 * times}
    source = g.Segments(rows, load_inertia_kgm2=0.4 * times)
    conditions = g.Conditions(safety_factor=factor, brake=True, **loads)
    return g.Axis(g.Servo("HK-KT153W", 15), source, conditions)


def test_a_factor_is_the_same_as_typing_the_larger_loads():
    factored, typed = checks(pe_example(1.5)), checks(pe_example(None, 1.5))
    assert factored["mean_torque"].required == pytest.approx(39.6 * 1.5, abs=0.1)
    assert (factored["radial_load"].required, factored["input_speed"].required) == (750, 3000)
    assert {name: (c.status, c.required) for name, c in factored.items()} == {
        name: (c.status, pytest.approx(c.required)) for name, c in typed.items()
    }


def test_a_gearmotors_power_takes_the_factor():
    source = g.SteadyPower(load_power_kw=1.3, speed_rpm=22)
    answer = g.select(g.Axis(g.Gearmotor(), source, g.Conditions(safety_factor=1.5, radial_n=1000)))
    assert (answer.requirement.motor_power_kw, answer.requirement.radial_n) == (2.2, 1500)


def test_a_winder_takes_the_factor_at_every_diameter():
    roll = {"core_diameter_mm": 100, "full_diameter_mm": 400, "width_mm": 200, "density_kg_m3": 900}
    move = g.Move(speed_m_s=0.5, accel_s=2, decel_s=2)

    def rms(factor, times):
        winder = g.Winder(**roll | {"density_kg_m3": 900 * times}, tension_n=50 * times)
        source, conditions = g.MovingMechanism(winder, move), g.Conditions(safety_factor=factor)
        return checks(g.Axis(g.Servo("HK-KT43W", 15), source, conditions))["motor_rms_torque"]

    assert rms(1.4, 1).required == pytest.approx(rms(None, 1.4).required)


def test_every_report_shows_the_factor(client, catalog):
    url = example_url("select/result", safety_factor="1.5", unit=PE_CODE)
    said = "Your safety factor of 1.5 multiplies"
    assert said in text_of(client.get(url))
    sheet = pdf_text(client.get(url.replace("result/", "calculation.pdf")).content)
    assert "Safety factor 1.5" in sheet
    assert "Mean load torque 59.5 91.0" in sheet
    row = outcome_for(catalog, read(row_of(g.from_link(url))))
    assert any(said in text for text in row.warnings["en"])


@pytest.mark.parametrize(
    ("name", "typed"), [("safety_factor", "0.8"), ("safety_factor", "3.5"), ("altitude_m", "20000")]
)
def test_a_value_out_of_range_gets_an_error_beside_its_field(client, name, typed):
    page = client.get(example_url("select/result", **{name: typed}))
    assert "Enter a number from" in error_beside(page, f"id_{name}")
    assert f'name="{name}" value="{typed}"' in page.text
    assert 'name="accel_nm" value="100"' in page.text
    with pytest.raises(g.InputError) as refusal:
        g.select(replace(pe_example(None), conditions=g.Conditions(**{name: float(typed)})))
    assert refusal.value.field == f"conditions.{name}"


@pytest.mark.parametrize(
    ("drive", "source"), [k for k in EVERY_KIND if k[0] in ("listed", "gearmotor")]
)
def test_a_higher_factor_temperature_or_altitude_never_improves_a_check(trace, drive, source):  # noqa: F811
    compared = 0
    for seed in range(2):
        axes = Axes((drive, source, seed), trace)
        axis = pinned(axes.axis(drive, source))
        ranges = {"safety_factor": (1, 3), "ambient_c": (20, 90), "altitude_m": (0, 5000)}
        for name, bounds in ranges.items():
            mild, hard = (
                checks_of(replace(axis, conditions=replace(axis.conditions, **{name: value})))
                for value in sorted((axes.uniform(*bounds), axes.uniform(*bounds)))
            )
            for key, check in mild.items():
                assert Status(hard[key].status).severity >= check.status.severity, (key, name, axis)
            compared += len(mild)
    assert compared
