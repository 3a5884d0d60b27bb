"""Traces as people save them. Each must give the PE example, or say what is wrong."""

import io
import math
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl import load_workbook

from common.spreadsheets import reading, workbook
from tests.support import PE_CODE, PE_SAMPLES, TRACE_HEADER, delimited, saved, xlsx

pytestmark = pytest.mark.django_db

CLEAN = [TRACE_HEADER, *PE_SAMPLES]
JAPANESE = [
    ("測定データ ㈱見本",),
    ("周期", "1 ms"),
    (),
    ("時間（秒）", "回転数［ｒ／ｍｉｎ］", "トルク(N・m)"),
    *PE_SAMPLES,
]
GERMAN = delimited(
    [("Zeit [s]", "Drehzahl [1/min]", "Drehmoment [N·m]"), *PE_SAMPLES], ";"
).replace(".", ",")
IN_MS = [(round(t * 1000), n, torque) for t, n, torque in PE_SAMPLES]
TWINCAT = [
    ("Name", "Scope Project", ""),
    ("Starttime of export", 133293940795297500, "Mittwoch, 24. Mai 2023", "11:27:59.529"),
    (),
    ("Name", "ActPos", "Name", "ActTorque", "Name", "ActVelo", ""),
    ("SampleTime[ms]", 1, "SampleTime[ms]", 1, "SampleTime[ms]", 1, ""),
    ("ScaleFactor", 1, "ScaleFactor", 1, "ScaleFactor", 1, ""),
    ("Unit", "(None)", "Unit", "Nm", "Unit", "rpm", ""),
    (),
    *((t, "0,5", t, f"{torque},0", t, n, "") for t, n, torque in IN_MS),
    (9, 9, 8400, 0),
    ("EOF",),
]
AS_SAVED = {
    "clean": delimited(CLEAN),
    "byte order mark": delimited(CLEAN).encode("utf-8-sig"),
    "utf-16 with tabs": delimited(JAPANESE, "\t").encode("utf-16"),
    "utf-16 with no mark": delimited(CLEAN).encode("utf-16-be"),
    "cp932 with a preamble": delimited(JAPANESE).encode("cp932"),
    "half-width katakana": delimited([("時間[s]", "速度[rpm]", "ﾄﾙｸ[Nm]"), *PE_SAMPLES]).encode(
        "cp932"
    ),
    "cp1252 with decimal commas": GERMAN.encode("cp1252"),
    "declared delimiter": "sep=;\n" + GERMAN,
    "quoted decimal commas": delimited(
        [TRACE_HEADER, *([f'"{v}"'.replace(".", ",") for v in r] for r in PE_SAMPLES)]
    ),
    "a units row and empty rows": delimited(
        [("TIME", "Speed", "torque"), ("ms", "min⁻¹", "N·m"), (",,",), *IN_MS, ()]
    ),
    "another order and a label": delimited(
        [("Step", "T [Nm]", "t [s]", "n [rpm]"), *(("a", q, t, n) for t, n, q in PE_SAMPLES)]
    ),
    "rad/s": delimited(
        [("t (s)", "ω (rad/s)", "M (Nm)"), *((t, n * math.pi / 30, q) for t, n, q in PE_SAMPLES)]
    ),
    "kgf·m": delimited(
        [("time_s", "speed_rpm", "トルク kgf·m"), *((t, n, q / 9.80665) for t, n, q in PE_SAMPLES)]
    ),
    "thousands separators": delimited(
        [("time_ms", *TRACE_HEADER[1:]), *((f'"{t:,}"', n, q) for t, n, q in IN_MS)]
    ),
    "full-width digits": delimited(CLEAN).translate(
        {ord(c): ord(c) + 0xFEE0 for c in "0123456789.-"}
    ),
    "clock times": delimited(
        [
            ("Time", *TRACE_HEADER[1:]),
            *((f"2026-01-01 12:00:{t:06.3f}", n, q) for t, n, q in PE_SAMPLES),
        ]
    ),
    "spaces": delimited(CLEAN, "  "),
    "old Mac line ends": delimited(CLEAN).replace("\r\n", "\r"),
    "a summary below": delimited([*CLEAN, ("Max", 999, 999)]),
    "TwinCAT Scope": delimited(TWINCAT, "\t"),
    "xlsx": xlsx(JAPANESE),
    "xlsx behind a cover sheet": xlsx([("Report",)], Data=CLEAN),
}


def send(client, content, **options):
    content = content.encode() if isinstance(content, str) else content
    return client.post(
        "/api/v1/duties/trace", {"file": SimpleUploadedFile("t", content), **options}
    )


def assert_is_the_example(response):
    found = response.json()
    assert response.status_code == 200, found
    figures = [found[n] for n in ("cycle_s", "max_speed_rpm", "peak_torque_nm", "rms_torque_nm")]
    assert figures == pytest.approx([8.4, 200, 100, (7780 / 8.4) ** 0.5])


@pytest.mark.parametrize("name", AS_SAVED)
def test_files_as_people_save_them(client, name):
    assert_is_the_example(send(client, AS_SAVED[name]))


def with_row(index, row):
    return delimited([*CLEAN[:index], row, *CLEAN[index + 1 :]])


AT_MOTOR = [(t, n * 10, q / 10 / 2.39 * 100) for t, n, q in PE_SAMPLES]
QUESTIONS = {
    "a regenerative load": (
        with_row(0, ("time_s", "speed_rpm", "回生トルク[Nm]")),
        {"torque_column": "C"},
    ),
    "a speed error": (
        with_row(0, ("time_s", "Speed error [rpm]", "torque_nm")),
        {"speed_column": "B"},
    ),
    "durations": (with_row(0, ("運転時間[s]", "speed_rpm", "torque_nm")), {"time_column": "A"}),
    "a factor in the name": (
        with_row(0, ("time_s", "speed_rpm", "Torque/10 [Nm]")),
        {"torque_unit": "nm"},
    ),
    "no time unit": (with_row(0, ("time", *TRACE_HEADER[1:])), {"time_unit": "s"}),
    "a linear speed": (
        with_row(0, ("time_s", "speed mm/s", "torque_nm")),
        {"travel_mm_per_turn": "60"},
    ),
    "a scaled unit": (
        with_row(0, ("time_s", "speed_rpm", "torque (×0.1 Nm)")),
        {"torque_unit": "nm"},
    ),
    "two speeds": (
        delimited(
            [
                ("time_s", "speed_cmd_rpm", "speed_rpm", "torque_nm"),
                *((t, 1, n, q) for t, n, q in PE_SAMPLES),
            ]
        ),
        {"speed_column": "C"},
    ),
    "no header": (
        delimited(PE_SAMPLES),
        {
            "speed_column": "B",
            "torque_column": "C",
            "time_column": "A",
            "time_unit": "s",
            "speed_unit": "rpm",
            "torque_unit": "nm",
        },
    ),
    "1,234": (
        delimited([("time_ms", *TRACE_HEADER[1:]), *((f"{t:,}", n, q) for t, n, q in IN_MS)], "\t"),
        {"decimal_mark": "."},
    ),
    "in percent": (
        delimited([("time_s", "speed_rpm", "torque_%"), *AT_MOTOR]),
        {"ratio": "10", "motor": "SGM7J-08A"},
    ),
    "two sheets": (xlsx(CLEAN[:3], Second=CLEAN), {"sheet": "Second"}),
    "a TwinCAT scale factor": (
        delimited(TWINCAT, "\t").replace("1\tScaleFactor\t1\t\r", "1\tScaleFactor\t6\t\r"),
        {"speed_unit": "rpm"},
    ),
}


@pytest.mark.parametrize("name", QUESTIONS)
def test_what_is_ambiguous_is_asked_and_can_be_answered(client, name):
    content, answers = QUESTIONS[name]
    asked = send(client, content)
    assert (asked.status_code, asked.json()["detail"][0]["field"]) == (422, next(iter(answers)))
    assert_is_the_example(send(client, content, **answers))


def test_cells_formatted_as_per_cent(client):
    book = load_workbook(
        io.BytesIO(
            xlsx([("time_s", "speed_rpm", "torque"), *((t, n, q / 100) for t, n, q in AT_MOTOR)])
        )
    )
    for cell in book.active["C"]:
        cell.number_format = "0.0%"
    assert_is_the_example(send(client, saved(book), ratio="10", motor="SGM7J-08A"))


@pytest.mark.parametrize(
    ("content", "cell", "cause"),
    [
        (with_row(2, (0.2, 200, "3O")), "C3", "is not a number"),
        (with_row(1, ("0x", 0, 100)), "A2", "is not a number"),
        (with_row(1, ("#DIV/0!", 0, 100)), "A2", "is not a number"),
        (with_row(5, ("n/a", 0, 999)), "A6", "is not a number"),
        (with_row(2, (0.2, "", 30)), "B3", "is empty"),
        (with_row(2, ("", 200, 30)), "A3", "is empty"),
        (with_row(2, (0.2, 200, "nan")), "C3", "is not a number"),
        (with_row(2, (0.2, 200, "1e30")), "C3", "far beyond"),
        (with_row(2, (0, 2, 200, 30)), "D3", "no column header"),
        (with_row(3, (0.1, 200, -80)), "A4", "goes backwards"),
        (with_row(3, TRACE_HEADER), "A4", "more samples follow"),
        (
            delimited([TRACE_HEADER, (0, 1, 1), (0, 1, 1), (0, 1, 1), (1, 1, 1)]),
            "A4",
            "does not advance",
        ),
        (xlsx([*CLEAN, (9, 0, "=C2*2")]), "C7", "formula has no result"),
        (with_row(2, (0.2, '"200', 30)), None, "never closed"),
        (delimited([TRACE_HEADER, (0, 0, 1), (1, 0, 1)]), None, "has no motion"),
        (
            delimited([TRACE_HEADER, *((i // 2, 9, 100 - i % 2 * 99) for i in range(40))]),
            "A3",
            "two axes",
        ),
        (delimited([TRACE_HEADER, ("9:00", 1, 1), ("9:01", 1, 1)]), "A2", "is not a number"),
        (delimited([*CLEAN[:3], (5.2, "", -80), *CLEAN[4:]], " "), "A4", "cell is missing"),
        (delimited(CLEAN[:2]), None, "at least two samples"),
        (delimited(CLEAN[:1]), None, "No rows"),
        ("\n\n", None, "is empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01\x02", None, "not a CSV"),
        (b"\xd0\xcf\x11\xe0....", None, "old or password-protected"),
        (xlsx(CLEAN)[:900], None, "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_bad_file_is_refused_with_its_cause(client, content, cell, cause):
    response = send(client, content)
    problem = response.json()["detail"][0]
    assert (response.status_code, problem["cell"]) == (422, cell)
    assert cause in problem["msg"]


def test_a_gap_and_a_motor_in_the_header_are_pointed_out(client):
    rows = [
        ("time_s", "Motor speed [rpm]", "torque_nm"),
        *((i / 100, 9, 1) for i in range(50)),
        (600.49, 9, 1),
    ]
    notes = " ".join(send(client, delimited(rows)).json()["notes"])
    assert "a gap of 600 s" in notes
    assert "mentions a motor" in notes


def test_the_page_asks_where_a_motors_trace_was_recorded(client):
    pasted = with_row(0, ("time_s", "speed_rpm", "入力トルク[Nm]"))
    url = client.post("/en/select/trace/?motor=any", {"pasted": pasted}).url
    assert "Was the trace recorded there?" in client.post(url, {"action": "use"}).text
    assert client.post(url, {"action": "use", "measured_at": "output"}).status_code == 302


def test_an_unknown_option_is_refused(client):
    assert send(client, delimited(CLEAN), ration="15").json()["detail"][0]["field"] == "ration"


def test_the_limits(client, monkeypatch):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as bomb:
        bomb.writestr("xl/worksheets/sheet1.xml", bytes(workbook.MAX_UNPACKED_BYTES + 1))
    assert send(client, archive.getvalue()).status_code == 413
    rows = delimited([TRACE_HEADER]) + "1,1,1\n" * (reading.MAX_ROWS + 1000)
    assert "more than 1,000,000 rows" in send(client, rows).json()["detail"][0]["msg"]
    monkeypatch.setattr(reading, "MAX_BYTES", 10)
    assert send(client, delimited(CLEAN)).status_code == 413


def test_one_sample_in_many_decides_the_verdict(client):
    def verdict(spike):
        speeds = (200 * (i < 49_000) for i in range(50_000))
        rows = [(i / 1000, n, spike if i == 31_415 else 30 * bool(n)) for i, n in enumerate(speeds)]
        found = send(client, delimited([TRACE_HEADER, *rows]), store="true").json()
        assert (found["samples"], len(found["segments"])) == (50_000, 2000)
        body = {
            "duty": {"trace": found["trace"]},
            "motor": "HK-KT153W",
            "ratio": 15,
            "series": ["PE"],
        }
        (one,) = client.post("/api/v1/selections", body, "application/json").json()["candidates"]
        return one["order_code"], one["verdict"]

    assert [verdict(270), verdict(271)] == [(PE_CODE, "pass"), (PE_CODE, "fail")]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=400)
@given(
    st.sampled_from(sorted(AS_SAVED)),
    st.integers(0, 400),
    st.integers(0, 30),
    st.binary(max_size=4) | st.sampled_from([b",", b"\n", b'"', b";", b"\t", b"e9", b":"]),
)
def test_no_damage_to_a_file_gives_a_server_error(client, name, start, cut, inserted):
    content = AS_SAVED[name] if isinstance(AS_SAVED[name], bytes) else AS_SAVED[name].encode()
    damaged = content[:start] + inserted + content[start + cut :]
    assert send(client, damaged).status_code in (200, 422)
