"""A cell means the same in XLSX, XLS and ODS, and none of them can take a worker's memory."""

import io
import zipfile
from datetime import date

import pytest
import xlwt
from openpyxl import Workbook

from common.spreadsheets import SheetError, TooLargeError, find_header, read_sheets
from tests.files.support import case
from tests.support import saved, xlsx


def cells(content, **options):
    return [row for _number, row in read_sheets(content, **options)[0].rows()]


def as_xlsx(value, code):
    book = Workbook()
    book.active.cell(1, 1, value).number_format = code
    return saved(book)


def as_xls(value, code):
    book = xlwt.Workbook()
    book.add_sheet("S").write(0, 0, value, xlwt.easyxf(num_format_str=code))
    return saved(book)


def ods(rows):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", f'<o:d><t:table t:name="S">{rows}</t:table></o:d>')
    return content.getvalue()


def ods_row(*texts, repeats=1):
    return f'<t:table-row t:number-rows-repeated="{repeats}">{"".join(texts)}</t:table-row>'


def ods_cell(shown="", more=""):
    return f"<t:table-cell {more}><x:p>{shown}</x:p></t:table-cell>"


def edited(content, part, old, new):
    source, copy = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(copy, "w") as archive:
        for name in source.namelist():
            xml = source.read(name)
            assert part not in name or old in xml
            archive.writestr(name, xml.replace(old, new) if part in name else xml)
    return copy.getvalue()


@pytest.mark.parametrize("write", [as_xlsx, as_xls])
@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (7, "000", "007"),
        (7.5, "000", "7.5"),
        (120034, "000-0000", "012-0034"),
        (0.85, "0.0%", "85%"),
        (85, '0"%"', "85"),
        (1200, '#,##0"mm"', "1200"),
        (1e-5, "0.00E+00", "1e-05"),
        (date(2027, 4, 1), '[$-411]ggge"年"m"月"d"日"', "2027-04-01T00:00:00"),
        (36_000.0005 / 86_400, "hh:mm:ss.000", "10:00:00.000500"),
    ],
)
def test_a_number_is_what_its_format_makes_it(write, value, code, text):
    assert cells(write(value, code)) == [[text]]


def test_japanese_excels_own_date_formats():
    assert {row[4] for row in cells(case("prices-japanese-date.xlsx"))[1:]} == {
        "2027-04-01T00:00:00"
    }


def test_the_cells_of_an_ods():
    row = ods_row(
        ods_cell("007", 'o:value-type="float" o:value="7"'),
        ods_cell("1,23", 'o:value-type="float" o:value="1.2345" t:number-columns-repeated="2"'),
        ods_cell("85 %", 'o:value-type="percentage" o:value="0.85"'),
        ods_cell("1.4.27", 'o:value-type="date" o:date-value="2027-04-01"'),
        ods_cell("#DIV/0!", 't:formula="of:=1/0" o:value-type="float" o:value="0"'),
        "<t:table-cell><o:annotation><x:p>why</x:p></o:annotation><x:p>a<x:s/>b</x:p></t:table-cell>",
        ods_cell(more='t:number-columns-repeated="16000"'),
    )
    assert cells(ods(row + ods_row(ods_cell(), repeats=1_048_000))) == [
        ["007", "1.2345", "1.2345", "85%", "2027-04-01", "#DIV/0!", "a b"]
    ]


def test_an_error_is_never_an_empty_cell():
    book = xlwt.Workbook()
    book.add_sheet("S").row(0).set_cell_error(0, "#REF!")
    assert cells(saved(book)) == cells(xlsx([("#REF!",)])) == [["#REF!"]]


def test_the_reading_beside_japanese_text_is_left_out():
    content = edited(
        xlsx([("軸",)]), "sheet1", b"</t>", '</t><rPh sb="0" eb="1"><t>ジク</t></rPh>'.encode()
    )
    assert cells(content) == [["軸"]]


ZEROS = case("axes-uncalculated-formula.xlsx")
UNFLAGGED = edited(ZEROS, "xl/workbook.xml", b' fullCalcOnLoad="1"', b"")


@pytest.mark.parametrize(
    "content",
    [
        ZEROS,
        UNFLAGGED,
        as_xls(xlwt.Formula("1000*9.8"), "General"),
        ods(ods_row(ods_cell("0", 't:formula="of:=9" o:value-type="float" o:value="0"'))),
        ods(ods_row(ods_cell(more='t:formula="of:=9"'))),
    ],
    ids=range(5),
)
def test_a_formula_that_was_never_calculated(content):
    with pytest.raises(SheetError, match="formula has no result"):
        cells(content)


def test_a_formula_that_really_gives_zero():
    assert cells(edited(UNFLAGGED, "sheet1", b"2</f><v>0", b"2</f><v>400"))[2][11] == "0"


def merged_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, column, text in ((0, 0, "a"), (0, 1, "b"), (1, 0, "x"), (2, 0, "y")):
        sheet.write(row, column, text)
    sheet.write_merge(1, 2, 1, 1, 9800)
    return saved(book)


MERGED_ODS = ods(
    ods_row(ods_cell("a"), ods_cell("b"))
    + ods_row(ods_cell("x"), ods_cell("9800", 't:number-rows-spanned="2"'))
    + ods_row(ods_cell("y"), "<t:covered-table-cell/>")
)


@pytest.mark.parametrize("content", [merged_xls(), MERGED_ODS], ids=["xls", "ods"])
def test_a_merged_cell_holds_for_each_row(content):
    header = find_header(read_sheets(content), str)
    assert [record.cells["b"] for record in header.records()] == ["9800", "9800"]


def test_an_ods_that_repeats_itself_without_end():
    wide = ods_cell("1", 't:number-columns-repeated="16000"')
    with pytest.raises(TooLargeError, match="20,000,000 cells"):
        sum(1 for _row in read_sheets(ods(ods_row(wide, repeats=10**9)))[0].rows())
    with pytest.raises(TooLargeError, match="50 rows"):
        cells(ods(ods_row(ods_cell("1"), repeats=10**6)), max_rows=50)


def test_a_cell_in_the_far_corner():
    book = Workbook()
    book.active["A1"], book.active["XFD1048576"] = "a", "z"
    assert [len(row) for row in cells(saved(book))] == [1, 16_384]


@pytest.mark.parametrize("name", ["axes-legacy.xls", "axes-opendocument.ods"])
def test_damage_is_never_a_crash(name):
    whole = case(name)
    for at in range(0, len(whole), 23):
        try:
            cells(whole[:at] + b"\xff\x7f" + whole[at + 2 :])
        except SheetError:
            continue


@pytest.mark.parametrize(
    ("name", "encoding"), [("后疆柄槽", "gbk"), ("이송축 모터", "cp949"), ("Подача", "cp1251")]
)
def test_another_code_page_is_asked_for(name, encoding):
    content = f"axis,ratio\n{name},15\n".encode(encoding)
    with pytest.raises(SheetError, match="encoding is unknown"):
        cells(content)
    assert cells(content, encoding=encoding)[1] == [name, "15"]


@pytest.mark.parametrize("name", ["ｺﾝﾍﾞｱ", "ﾃｰﾌﾞﾙ", "ｲﾝﾃﾞｯｸｽ", "ﾌｨｰﾀﾞ", "昇降軸", "ﾁｬｯｸ軸", "攪拌"])
def test_japanese_is_not_asked_for(name):
    assert cells(f"axis,ratio\n{name},15\n".encode("cp932"))[1] == [name, "15"]


@pytest.mark.parametrize(
    "text", ["```csv\na,b\n1,2\n```\n", "a|b\n---|---\n1|2\n", "a,b\n1\0\0,2\n"]
)
def test_text_with_something_around_it(text):
    assert cells(text.encode()) == [["a", "b"], ["1", "2"]]
