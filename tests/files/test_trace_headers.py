"""What a trace's header and preamble say of its columns is never passed over."""

import pytest
from openpyxl import Workbook

from common.spreadsheets import read_sheets
from configurator.selection.traces.choosing import proposals
from configurator.selection.traces.layout import find_layout
from tests.files.support import assert_figures, move, refusal, send, timed
from tests.support import TRACE_HEADER, delimited, saved

pytestmark = pytest.mark.django_db
ROWS = timed(move() * 2)


@pytest.mark.parametrize(
    "title",
    ["前馈转矩", "마찰 토크", "Couple de frottement", "tau_ext", "Torque loss", "Torque min"],
)
def test_a_part_of_the_torque_in_other_words(client, title):
    found = send(client, delimited([(*TRACE_HEADER[:2], f"{title} [Nm]"), *ROWS]))
    assert "only a part" in refusal(found)[2]


@pytest.mark.parametrize(
    ("speed", "rpm", "torque", "nm"),
    [
        ("0.1 rpm", 0.1, "Nm", 1),
        ("krpm", 1000, "kN·m", 1000),
        ("tr/min", 1, "Ncm", 0.01),
        ("r/min", 1, "in-lbs", 0.11298483),
    ],
)
def test_further_units(client, speed, rpm, torque, nm):
    header = ("Time [s]", f"Speed [{speed}]", f"Torque [{torque}]")
    assert_figures(send(client, delimited([header, *((t, n / rpm, q / nm) for t, n, q in ROWS)])))


def test_a_factor_in_the_preamble_is_pointed_out(client):
    found = send(client, delimited([("Scale", 1, 10), (), TRACE_HEADER, *ROWS]))
    (warning,) = found["warnings"]
    assert "Column C “torque_nm” has “Scale 10” above its header" in warning


def test_the_period_of_a_thinned_recording_is_asked_for(client):
    def with_every(nth):
        above = [("Sampling period", "10 ms"), ("Decimation", nth), TRACE_HEADER[1:]]
        return send(client, delimited([*above, *(row[1:] for row in ROWS)]))

    assert_figures(with_every(1))
    assert refusal(with_every(8))[0] == "time_column"


def twincat(unit):
    above = [
        ("Name", "ActVelo", "ActTorque"),
        ("SampleTime[ms]", 10, 10),
        ("Unit", "rpm (Rotational Speed)", unit),
    ]
    return delimited([*above, *((round(t * 1000), n, q) for t, n, q in ROWS)], "\t").encode()


def test_twincat_names_a_unit_with_its_quantity(client):
    assert_figures(send(client, twincat("Nm (Torque)")))


@pytest.mark.parametrize(("unit", "proposed"), [("(None)", "percent"), ("daNm (Torque)", None)])
def test_the_usual_unit_is_not_proposed_against_the_files(unit, proposed):
    layout = find_layout(read_sheets(twincat(unit))[0])
    assert proposals(layout).get("torque_unit") == proposed


def test_the_loads_speed_beside_the_motors_torque(client):
    header = ("Time [s]", "負荷側速度 [rpm]", "Torque [Nm]")
    content = delimited([header, *((t, n, q / 10) for t, n, q in ROWS)])
    assert refusal(send(client, content, ratio=10))[0] == "speed_measured_at"
    found = send(client, content, ratio=10, speed_measured_at="output")
    assert_figures(found)
    assert "Only the speed was recorded at the output" in " ".join(found["notes"])
    assert send(client, content, ratio=10, speed_measured_at="motor")["max_speed_rpm"] == 24


def test_the_motors_speed_beside_the_outputs_torque(client):
    header = ("Time [s]", "Input speed [rpm]", "Output torque [Nm]")
    content = delimited([header, *((t, n * 10, q) for t, n, q in ROWS)])
    places = {"measured_at": "output", "speed_measured_at": "motor"}
    assert refusal(send(client, content, **places))[0] == "ratio"
    assert_figures(send(client, content, ratio=10, **places))


def test_a_torque_that_was_not_recorded(client):
    found = send(client, delimited([TRACE_HEADER, *((t, n, 0) for t, n, _q in ROWS)]))
    assert "0 throughout" in refusal(found)[2]


def test_a_unit_in_the_number_format(client):
    def under(title):
        book = Workbook()
        for row in ((*TRACE_HEADER[:2], title), *((t, n, q / 9.80665) for t, n, q in ROWS)):
            book.active.append(row)
        for cell in book.active["C"]:
            cell.number_format = '0.0" kgf·m"'
        return send(client, saved(book))

    assert_figures(under("Torque"))
    assert refusal(under("Torque [Nm]"))[0] == "torque_unit"
