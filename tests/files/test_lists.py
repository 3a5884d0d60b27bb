"""Lists of axes, price lists and cam tables as their authors keep them."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from openpyxl import load_workbook

from catalog.files.importing import Import
from common.spreadsheets import SheetError
from configurator.selection.batch.matching import ignoring
from configurator.selection.batch.outcomes import inputs_for, outcome_for
from configurator.selection.batch.sheet import header_in, read_axes
from configurator.selection.forms.cam_table import columns_in
from configurator.selection.models import Batch, Matching
from tests.catalog.support import files, previewed, submit
from tests.files.support import CASES, EXPECTED, FIGURES, case
from tests.quotes.desk import signed_in
from tests.support import saved, text_of

pytestmark = pytest.mark.django_db
LISTS = ["axes-legacy.xls", "axes-opendocument.ods", "axes-own-columns.xlsx", "axes-own-words.csv"]
OWN = (
    "Tag,Servo model,i,Output rpm,Acc. time (ms),Start torque (kgf·m),Const. time,Load torque,"
    "Dec. time,Stop torque,Pause,Side force,Drawing\n"
    "Feeder,HK-KT153W,15,180,250,10,4,28,0.25,70,2,1200,D-1\n"
)
ANSWERS = {"A": "axis", "D": "speed_rpm", "J": "brake_nm", "L": "radial_n"}


@pytest.mark.parametrize("name", LISTS)
def test_the_sample_lists(catalog, name):
    matching = ignoring(EXPECTED[name]["options"].get("columns_to_ignore", ""))
    (axis,) = read_axes(case(name), matching=matching)
    inputs, errors = inputs_for(catalog, axis)
    assert errors == []
    expected = [EXPECTED[name]["expected"][figure] for figure in FIGURES]
    assert [getattr(inputs.duty, figure) for figure in FIGURES] == pytest.approx(expected)


def test_a_formula_never_calculated_spoils_its_row(catalog):
    found = [outcome_for(catalog, a) for a in read_axes(case("axes-uncalculated-formula.xlsx"))]
    assert [o.verdict for o in found] == ["fail", "", "fail", "", "fail"]
    assert [o.errors[0][:16] for o in found[1::2]] == ["L3: This formula", "F5: This formula"]


def test_a_merged_load_holds_for_both_axes(catalog):
    found = [outcome_for(catalog, axis) for axis in read_axes(case("axes-merged-load.xlsx"))]
    assert [(o.verdict, "radial" in o.governing) for o in found] == [("fail", True)] * 2


def test_one_number_merged_over_two_loads_is_refused():
    book = load_workbook(CASES / "axes-merged-load.xlsx")
    book.active.unmerge_cells("L2:L3")
    book.active["M1"] = "thrust_n"
    book.active.merge_cells("L2:M2")
    assert read_axes(saved(book))[0].errors[0].startswith("M2: One number is merged")


def test_units_in_cells_and_a_row_of_totals():
    (axis,) = read_axes("axis,accel_s,run_nm,ratio\nX,200 ms,30N·m,015\n合計,200,30,\n".encode())
    assert axis.values == {"accel_s": "0.2", "run_nm": "30", "ratio": "15"}
    assert read_axes(b"axis,accel_s [s]\nX,200 ms\n")[0].errors[0].startswith("B2")


def test_a_motors_figures_are_not_guessed_to_be_the_loads():
    header = header_in("axis,ratio,Motor speed,モータ加速トルク,radail_n\nX,5,1,2,3\n".encode(), "")
    assert [column.guess for column in header.columns][3:] == ["", "radial_n"]
    assert header.columns[2].guess != "speed_rpm"


def matching_page(client, content=OWN):
    return client.post("/en/batch/", {"pasted": content}, follow=True)


def test_own_columns_are_matched_and_none_is_dropped_unseen(client):
    page = matching_page(client)
    assert "Match this column, or ignore it" in text_of(submit(client, page))
    assert "repeats" in text_of(submit(client, page, **{**ANSWERS, "J": "run_nm"}))
    assert "cannot be read in “kW”" in text_of(submit(client, page, **ANSWERS, L_unit="kW"))
    assert not Batch.objects.exists()

    done = submit(client, page, **ANSWERS, L_unit="kgf", keep="on")
    assert "Columns not read: M “Drawing”" in text_of(done)
    values = Batch.objects.get().axes[0]["values"]
    read = [float(values[name]) for name in ("accel_s", "accel_nm", "brake_nm", "radial_n")]
    assert read == pytest.approx([0.25, 98.0665, 70, 1200 * 9.80665])
    assert not Matching.objects.exists()


def test_staff_keep_a_matching_for_everyone(client):
    staff = signed_in("Sales")
    submit(staff, matching_page(staff), **ANSWERS, keep="on")
    page = matching_page(client, OWN.replace("Feeder", "Lift"))
    assert "saved matching for this header" in text_of(page)
    assert "Lift" in text_of(submit(client, page))
    assert "saved matching for" not in text_of(matching_page(client, OWN.replace("(ms)", "(s)")))
    submit(client, page, action="forget")
    assert Matching.objects.exists()
    submit(staff, matching_page(staff), action="forget")
    assert not Matching.objects.exists()


def test_columns_can_be_ignored_at_once(client, tmp_path):
    file = SimpleUploadedFile("a.csv", case("axes-own-words.csv"))
    page = client.post("/en/batch/", {"file": file, "columns_to_ignore": "A B N O"}, follow=True)
    assert "N “図番”" in text_of(page)

    said = io.StringIO()
    given = {"output": tmp_path / "out.xlsx", "stdout": io.StringIO(), "stderr": said}
    with pytest.raises(CommandError, match=r"B1: The column “Station” is unknown.*--match"):
        call_command("select", CASES / "axes-own-columns.xlsx", **given)
    call_command("select", CASES / "axes-own-columns.xlsx", columns_to_ignore="B C O", **given)
    assert "O “Supplier”" in said.getvalue()


@pytest.mark.parametrize(
    "days",
    [
        ("01/04/2027", "15/04/2027"),
        ("4/1/2027", "4/15/2027"),
        ("1.4.2027", "15.4.2027"),
        ("1 Apr 2027", "15-Apr-2027"),
        ("46478", "46492"),
    ],
)
def test_a_price_list(days):
    text = (
        "frame,ratio,valid_from,price_jpy,Remarks\n,-,,¥,\n"
        "SA12,3E+00,{},100 円,new\nSA12,03,{},200,\nTotal,,,300,\n"
    ).format(*days)
    seen = previewed({"prices.csv": text})
    assert [(change.label, change.after["price_jpy"]) for change in seen.changes] == [
        ("SA12 1/3 (2027-04-01–)", "100"),
        ("SA12 1/3 (2027-04-15–)", "200"),
    ]
    assert len(Import(files({"prices.csv": text})).remarks) == 2


def test_a_price_list_with_japanese_dates():
    seen = previewed({"prices.xlsx": case("prices-japanese-date.xlsx")})
    assert ["2027-04-01" in change.label for change in seen.changes] == [True] * 3


def test_a_cam_table_with_units_in_its_cells():
    read = columns_in(b"t,x\n0 ms,0 mm\n250 ms,15.5 mm\n")
    assert tuple(read) == ((0, 250), "ms", (0, 15.5), "mm")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("t,x\nNaN,0\n1,5\n2,0\n", "A2"),
        ("0,#REF!\n1,5\n2,0\n", "B1"),
        ("t\tx\n0\t0\n1\t600\n2\t1,200\n3\t600\n4\t0\n", "two ways"),
        ("t,x\n0,0 mm\n1,5 in\n", "B3"),
    ],
)
def test_no_point_of_a_cam_table_is_lost_or_misread(text, cause):
    with pytest.raises(SheetError, match=cause):
        columns_in(text.encode())
