"""Wherever a list of axes states a unit or a load, it is read or asked about."""

import io
import zipfile
from datetime import date

import pytest
import xlwt
from openpyxl import Workbook

from common.spreadsheets import SheetError
from configurator.selection.batch.matching import UnmatchedError
from configurator.selection.batch.outcomes import inputs_for
from configurator.selection.batch.sheet import axes_under, header_in, read_axes, remarks_on
from configurator.selection.batch.workbooks import template_xlsx
from configurator.selection.forms.cam_table import columns_in
from tests.catalog.support import submit
from tests.support import delimited, saved, text_of, xlsx

pytestmark = pytest.mark.django_db
KGF = 9.80665
HEADER = ("Axis", "Ratio", "Radial load")


def as_xlsx(rows, code):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.active.cell(len(rows), len(rows[-1])).number_format = code
    return saved(book)


def as_xls(rows, code):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Axes")
    for number, row in enumerate(rows):
        for at, value in enumerate(row):
            sheet.write(number, at, value, xlwt.easyxf(num_format_str=code if at > 1 else "0"))
    book.save(file)
    return file.getvalue()


def read(rows, **options):
    return read_axes(delimited(rows).encode(), **options)


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
@pytest.mark.parametrize(
    ("code", "newtons"),
    [('0" kgf"', 5 * KGF), (r"0.0\ \k\N_);[Red]\-0.0", 5000), ('General"N"', 5), ('"max "0', 5)],
)
def test_a_unit_that_only_the_number_format_shows(write, code, newtons):
    (axis,) = read_axes(write([HEADER, ("X", 15, 5)], code))
    assert float(axis.values["radial_n"]) == pytest.approx(newtons)


def test_a_unit_that_an_opendocument_cell_shows():
    titles = "".join(f"<table-cell><p>{title}</p></table-cell>" for title in HEADER[1:])
    cells = "".join(
        f'<table-cell value-type="float" value="{value}"><p>{shown}</p></table-cell>'
        for value, shown in ((15, "15"), (1.25, "1.3 kN"))
    )
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        rows = f"<table-row>{titles}</table-row><table-row>{cells}</table-row>"
        archive.writestr("content.xml", f"<table>{rows}</table>")
    assert read_axes(file.getvalue())[0].values["radial_n"] == "1250"


def test_a_format_that_contradicts_the_header_spoils_its_row():
    (axis,) = read_axes(as_xlsx([(*HEADER[:2], "Radial load [N]"), ("X", 15, 5)], '0"kN"'))
    assert axis.errors[0].startswith("C2: This cell's format shows “kN”")


@pytest.mark.parametrize(
    ("title", "name", "value"),
    [
        ("Radial load [kN]", "radial_n", 2000),
        ("ラジアル荷重(kg)", "radial_n", 2 * KGF),
        ("Running torque [kgf·cm]", "run_nm", 0.196133),
        ("Running torque [ft-lb]", "run_nm", 2.711636),
        ("Load mass [t]", "mass_kg", 2000),
        ("Load speed [m/min]", "speed_m_s", 1 / 30),
        ("【ラジアル荷重】", "radial_n", 2),
    ],
)
def test_a_heading(title, name, value):
    (axis,) = read([(*HEADER[:2], title), ("X", 15, 2)])
    assert float(axis.values[name]) == pytest.approx(value)


def test_min_may_be_a_minimum():
    with pytest.raises(SheetError, match="cannot be read in “min”"):
        read([("Axis", "Dwell (min)"), ("X", 2)])


@pytest.mark.parametrize("above", ["kgf", "Shaft load [kgf]"])
def test_a_unit_over_the_heading(above):
    (axis,) = read([("", "", above), HEADER, ("X", 15, 500)])
    assert float(axis.values["radial_n"]) == pytest.approx(500 * KGF)


@pytest.mark.parametrize(
    ("rows", "letter"),
    [
        ([("All loads in kgf",), HEADER, ("X", 15, 500)], "C"),
        ([HEADER, ("X", 15, 500), ("※荷重はkgf",)], "C"),
        ([(*HEADER, "Note"), ("X", 15, 500, "load in kgf")], "C"),
        ([("", "", "Loads [kgf]", ""), (*HEADER, "Thrust load"), ("X", 15, 1, 500)], "D"),
    ],
    ids=["title", "footnote", "remark", "group"],
)
def test_a_unit_that_stands_elsewhere_is_asked_about(rows, letter):
    with pytest.raises(UnmatchedError, match=rf"{letter}\d: \w+ mentions “kgf”"):
        read(rows)
    axis = read(rows, matching={letter: "thrust_n [kgf]"})[0]
    assert float(axis.values["thrust_n"]) == pytest.approx(500 * KGF)


def test_the_page_asks_beside_that_column(client):
    pasted = delimited([("All loads in kgf",), HEADER, ("X", 15, 500)])
    page = client.post("/en/batch/", {"pasted": pasted}, follow=True)
    assert "A1 mentions “kgf”" in text_of(submit(client, page))
    assert "Matched columns" not in text_of(submit(client, page, C_unit="N"))


def test_a_title_with_a_figure_or_a_model_states_no_unit():
    (axis,) = read([("500 kgf hoist with HG-KN23",), HEADER, ("X", 15, 500)])
    assert axis.values["radial_n"] == "500"


@pytest.mark.parametrize("between", [(*HEADER[:2], "Radial load [kgf]"), ("", "", "kgf")])
def test_rows_under_a_second_header_are_not_read_by_the_first(between):
    header = (*HEADER[:2], "Radial load [N]")
    first, _between, last = read([header, ("X", 15, 500), between, ("Y", 15, 500)])
    assert (first.errors, last.errors[0][:20]) == ([], "Row 3 starts a table")


def test_a_header_that_is_only_repeated_changes_nothing():
    assert read([HEADER, ("X", 15, 5), HEADER, ("Y", 15, 5)])[-1].errors == []


def test_a_list_on_another_sheet_is_named():
    def remarks(content):
        return list(remarks_on(axes_under(header_in(content, ""), {}, "")[1]))

    rows = [HEADER, ("X", 15, 5)]
    (remark,) = remarks(xlsx(rows, Second=rows, Cover=[("Customer", "Date", "Drawn by")]))
    assert remark.endswith("separately: Second")
    assert remarks(template_xlsx()) == []


def test_a_torque_under_the_motors_heading_is_not_taken_for_the_loads():
    rows = [
        ("", "", "モータ軸", ""),
        ("軸名", "減速比", "回転数", "加速トルク"),
        ("X", 15, 3000, 6),
    ]
    with pytest.raises(UnmatchedError, match="D2: The column “モータ軸 加速トルク” is unknown"):
        read(rows)
    assert read([("Motor selection",), *rows[1:]])[0].values["accel_nm"] == "6"


@pytest.mark.parametrize("load", ["5000", "約5000", "max. 5000"])
def test_a_column_with_one_load_far_down_is_not_ignored_by_default(client, load):
    rows = [(*HEADER[:2], "Belt pull"), *[("X", 15, "-")] * 250, ("Y", 15, load)]
    page = client.post("/en/batch/", {"pasted": delimited(rows)}, follow=True)
    assert load in text_of(page)
    assert "Match this column, or ignore it" in text_of(submit(client, page))


def test_a_number_merged_in_from_a_column_that_is_not_read():
    book = Workbook()
    for row in ((*HEADER[:2], "Note", HEADER[2]), ("X", 15, 5000)):
        book.active.append(row)
    book.active.merge_cells("C2:D2")
    assert read_axes(saved(book))[0].errors[0].startswith("D2: One number is merged")


def test_what_a_spreadsheet_makes_of_one_in_fifteen():
    fraction, day = read_axes(xlsx([HEADER, ("X", 1 / 15, 5), ("Y", date(2027, 1, 15), 5)]))
    assert fraction.values["ratio"] == "15"
    assert day.errors[0].startswith("B3: The spreadsheet has changed this ratio into a date")


def test_an_error_in_a_further_move_names_its_own_cell(catalog):
    rows = [
        ("axis", "mechanism", "mass_kg", "lead_mm", "move", "distance_mm", "move_s", "profile"),
        ("X", "ball_screw", 100, 10, 1, 100, 3, "cycloidal"),
        ("", "", "", "", 2, -100, 2, "cycloidal"),
        ("", "", "", "", 3, 100, -2, "cycloidal"),
    ]
    _inputs, errors = inputs_for(catalog, read(rows)[0])
    assert [error[:10] for error in errors] == ["F3: Move 2", "G4: Move 3"]


def test_a_cam_tables_unit_survives_a_dash_below_it_or_stands_in_its_format():
    assert columns_in(b"t [ms],x [cm]\n-,-\n0,0\n1,5\n")[1::2] == ("ms", "cm")
    assert columns_in(as_xlsx([("t", "x"), (0, 0), (1, 5)], '0" cm"')).position_unit == "cm"
