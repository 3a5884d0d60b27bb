import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.utils import translation
from openpyxl import load_workbook

from common.spreadsheets import SheetError
from configurator.selection.batch import workbooks
from configurator.selection.batch.columns import FIELDS, column_named, heading
from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.sheet import read_axes
from tests.support import PE_CODE, PE_LINK, SA_CODE, delimited, text_of, xlsx

AXIS = {"axis": "X", **PE_LINK}


def sheet(*rows, delimiter=","):
    names = list(dict.fromkeys(name for row in rows for name in row))
    return delimited([names, *([row.get(name, "") for name in names] for row in rows)], delimiter)


def outcomes(catalog, content):
    return [
        outcome_for(catalog, axis)
        for axis in read_axes(content.encode() if isinstance(content, str) else content)
    ]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_template_works_and_its_headings_are_distinct(catalog, language):
    with translation.override(language):
        assert [column_named(heading(name)) for name in FIELDS] == list(FIELDS)
        template = workbooks.template_xlsx()
    found = outcomes(catalog, template)
    assert [(o.errors, o.verdict) for o in found] == [([], "pass")] * 3
    assert (found[0].order_code, found[0].price_jpy) == (PE_CODE, 71200)


def test_a_bad_row_is_named_by_cell_and_stops_no_other(catalog):
    rows = [
        {**AXIS, "run_nm": "lots"},
        {**AXIS, "motor": "HK-KT153WK"},
        {**AXIS, "ratio": "81"},
        {**AXIS, "accel_s": ""},
        {**AXIS, "lead_mm": "10"},
        {**AXIS, "series": "SA"},
        {**AXIS, "motor": "", "ratio": "1/15", "run_nm": "500"},
    ]
    found = outcomes(catalog, sheet(*rows))
    assert [[error.partition(":")[0] for error in o.errors] for o in found] == [
        ["H2"],
        ["B3"],
        ["C4"],
        ["E5"],
        ["L6"],
        [],
        [],
    ]
    assert "Do you mean HK-KT153W?" in found[1].errors[0]
    assert [o.order_code for o in found] == [""] * 5 + [SA_CODE, ""]


@pytest.mark.parametrize(
    "content",
    [
        sheet(
            {
                "No.": 1,
                **AXIS,
                "ratio": "15:1",
                "maker": "三菱",
                "thrust_n": "-",
                "Remarks": "new",
                "備考": "x",
            }
        ),
        ("Axes of line 3\n\n" + sheet(AXIS, delimiter=";").replace(".", ",")).encode("cp1252"),
        sheet({**AXIS, "ratio": "１５．０", "shock": "均一負荷"})
        .replace("run_nm", "定常時トルク（N・m）")
        .encode("cp932"),
        sheet({**AXIS, "accel_s": "200", "run_nm": 30 / 9.80665})
        .replace("accel_s", "accel_s [ms]")
        .replace("run_nm", "Running torque (kgf·m)"),
        sheet({"speed_rpm": "rpm", "accel_s": "ms"}, {**AXIS, "accel_s": "200"}),
        xlsx([list(AXIS), ["X", "HK-KT153W", 15.0, 200, 0.2, 100, 5, 30, 0.2, 80, 3]]),
    ],
    ids=["own columns", "decimal commas", "Japanese", "other units", "a units row", "xlsx"],
)
def test_sheets_as_people_save_them(catalog, content):
    assert outcomes(catalog, content)[0].query == outcomes(catalog, sheet(AXIS))[0].query != ""


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (sheet({**AXIS, "radail_n": 9000}), "L1: The column “radail_n” is unknown"),
        (sheet({**AXIS, "radial_n [kW]": 9}), "cannot be read in “kW”"),
        (sheet({**AXIS, "Running torque": 1}), "repeats H1"),
        (sheet({"run_nm": "kgf·m"}, AXIS).replace("run_nm", "run_nm [N·m]"), "different units"),
        ("単位: kgf·m\n" + sheet(AXIS), "A1: Put each unit"),
        (delimited([list(AXIS)]), "no axes"),
        ("a,b\n1,2\n", "No header"),
        (sheet(*[AXIS] * 5001), "more than 5,000 rows"),
    ],
    ids=range(8),
)
def test_a_sheet_that_cannot_be_trusted_is_refused(content, cause):
    with pytest.raises(SheetError, match=cause):
        read_axes(content.encode())


@pytest.mark.parametrize("text", ["TBD", "200 rpm"])
def test_a_first_axis_is_never_taken_for_a_row_of_units(catalog, text):
    spoilt = {**AXIS, **dict.fromkeys(list(AXIS)[3:], text)}
    assert [bool(o.errors) for o in outcomes(catalog, sheet(spoilt, AXIS))] == [True, False]


def test_a_row_of_totals_is_no_axis(catalog):
    assert "row of totals" in outcomes(catalog, sheet({**AXIS, "axis": "合計"}))[0].errors[0]


def test_the_page_shows_progress_and_then_the_table(client, db, monkeypatch):
    monkeypatch.setattr("configurator.selection.batch.outcomes.SLICE_S", 0)
    file = SimpleUploadedFile(
        "axes.csv", sheet({**AXIS, "axis": "=1+1"}, {**AXIS, "run_nm": "95"}).encode()
    )
    url = client.post("/en/batch/", {"file": file}).url
    assert "1 of 2 axes done" in text_of(client.get(url))
    assert client.get(f"{url}result.xlsx").status_code == 404
    assert f"=1+1 {PE_CODE}" in text_of(client.get(url))

    cells = load_workbook(io.BytesIO(client.get(f"{url}result.xlsx").content)).active
    assert (cells["B2"].value, cells["B2"].data_type) == ("=1+1", "s")
    assert [cells[name].value for name in ("D2", "F2", "I2")] == [PE_CODE, "Pass", 71200]
    assert [cells[name].value for name in ("F3", "I3")] == ["Fail", None]
    assert PE_CODE in client.get(cells["K2"].hyperlink.target).text


def test_the_command(db, tmp_path):
    (tmp_path / "axes.csv").write_text(sheet({**AXIS, "run_s": "-1"}, AXIS))
    printed = io.StringIO()
    with pytest.raises(CommandError, match="1 of 2 rows have errors"):
        call_command("select", tmp_path / "axes.csv", stdout=printed, stderr=io.StringIO())
    assert "G2: This cannot be negative." in printed.getvalue()
    assert load_workbook(tmp_path / "axes-selected.xlsx").active["D3"].value == PE_CODE
    with pytest.raises(CommandError, match="No such file"):
        call_command("select", tmp_path / "missing.csv")
