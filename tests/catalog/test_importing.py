import io
import zipfile
from datetime import date, datetime

import pytest
from django.core.management import CommandError, call_command
from openpyxl import Workbook, load_workbook

from catalog import models
from catalog.changes.tracking import contents
from catalog.files import exporting
from catalog.problems import RefusedError
from catalog.revision import current_revision
from catalog.tables import TABLES, TABLES_BY_NAME
from tests.catalog.support import (
    FICTIONAL_SERIES,
    apply,
    example_price,
    example_rating,
    imported,
    previewed,
    submit,
    uploads,
)
from tests.support import example_url, pdf_text, saved, text_of, xlsx

pytestmark = pytest.mark.django_db
HEADER = "frame,ratio,motor_speed_rpm,motor_power_w,price_jpy\n"
PAGE = "/en/admin/tools/import/"


def places(contents):
    return [(p.sheet, p.row, p.column) for p in previewed(contents).problems]


def test_rows_are_added_or_updated_by_their_key():
    imported({"prices.csv": HEADER + "SA12,3,,,19800\npe30,15.0,3000,1500,75000\n"})
    assert models.Price.objects.count() == 138
    assert models.Price.objects.get(unit__frame__code="SA12").price_jpy == 19800
    assert (example_price().price_jpy, example_price().source.code) == (75000, "ib-pe")


def test_a_long_change_lists_its_first_rows_and_counts_the_rest(admin_client, monkeypatch):
    monkeypatch.setattr("catalog.admin.history.MOST_ON_A_PAGE", 1)
    done = imported({"prices.csv": HEADER + "SA12,3,,,900\nSA12,5,,,901\nSA32,15,,,902\n"})
    page = admin_client.get(done.get_absolute_url())
    assert page.text.count('<th scope="row">SA') == 1
    assert "not listed here: 2" in page.text


def test_every_error_is_named_by_sheet_row_and_column_and_nothing_is_stored():
    prices = (
        "SA12,3,,,19800\nSA99,3,,,dear\nSA12,4,,,cheap\nSA12,3,,,5\nSA12,5,,,0\nSA12,7,,,1,000\n"
    )
    ratings = [
        ("frame", "ratio", "input_speed_rpm", "peak_torque_nm"),
        ("PE30", 15, 3000, 27),
        ("PE30", 20, 3000, 240),
        ("PE30", 20, 4000, 240),
    ]
    sent = {"prices.csv": HEADER + prices, "new.xlsx": xlsx([], ratings=ratings)}
    assert set(places(sent)) == {
        ("prices.csv", 3, "A (frame), B (ratio)"),
        ("prices.csv", 3, "E (price_jpy)"),
        ("prices.csv", 4, "E (price_jpy)"),
        ("prices.csv", 5, ""),
        ("prices.csv", 6, "E (price_jpy)"),
        ("prices.csv", 7, ""),
        ("new.xlsx [ratings]", 2, "rated_torque_nm, D (peak_torque_nm)"),
        ("new.xlsx [ratings]", 4, "rated_torque_nm"),
    }
    before = contents()
    with pytest.raises(RefusedError):
        imported(sent)
    assert contents() == before


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("prices.csv", "frame,ratio,prize_jpy\nSA12,3,1\n", "C (prize_jpy): Unknown column"),
        ("prices.csv", "frame,price_jpy\nSA12,1\n", "ratio: This column is missing"),
        ("prices.csv", "frame,ratio,valid_from,price_jpy\nSA12,3,1/4/2027,9\n", "year first"),
        ("prices.csv", "frame,ratio,valid_from,price_jpy\nSA12,3,2027/2/30,9\n", "no such date"),
        ("prices.csv", "frame,ratio,valid_from,price_jpy\nSA12,3,2207/4/1,9\n", "1990 to 2100"),
        ("prices.csv", "frame,ratio,price_jpy\nSA12,3,$300\n", "Enter a number"),
        ("prices.csv", "frame,ratio,price_jpy\nSA12,3,300.5\n", "whole number"),
        ("prices.csv", "frame,ratio,motor_speed_rpm,price_jpy\nSA12,3,3.000,9\n", "two ways"),
        ("prices.csv", "", "empty"),
        ("sheet.csv", "frame,ratio\nSA12,3\n", "The table cannot be identified"),
        ("motors.csv", "model,successor\nHG-KR43,HG-KR43\n", "its own successor"),
        ("motors.csv", "model,retired\nHG-KR43,perhaps\n", "Enter yes or no"),
        ("adapters.csv", "frame,ratios,flange_code\nPE10,3,KA\n", "already covers"),
        ("series.csv", "code,pairing\nSA,fitments\n", "paired with motors by power"),
        ("catalog.zip", "not an archive", "damaged"),
    ],
)
def test_a_bad_file_says_why(name, text, message):
    assert message in "\n".join(map(str, previewed({name: text}).problems))


JAPANESE = "2027年度 価格表,,,\r\n,,,\r\n枠番,減速比,適用開始日,price_jpy\r\nＳＡ１２,３,{},{}\r\n"


@pytest.mark.parametrize("day", ["2027/4/1", "2027年4月1日", "２０２７／０４／０１", "R9.4.1"])
@pytest.mark.parametrize("price", ['"\\36,000"', '"￥３６，０００"', '"36,000円"', "36000.0"])
def test_a_file_from_japanese_excel(day, price):
    text = JAPANESE.format(day, price) + ",,,\r\n" * 1000
    (change,) = previewed({"価格表.csv": text.encode("cp932")}).changes
    assert (change.label, change.after["price_jpy"]) == ("SA12 1/3 (2027-04-01–)", "36000")


@pytest.mark.parametrize("cell", ["¥36,000", "36.000", "36 000"])
def test_yen_have_no_decimals(cell):
    (change,) = previewed({"prices.csv": f"frame;ratio;price_jpy\nSA12;3;{cell}\n"}).changes
    assert change.after["price_jpy"] == "36000"


def test_a_workbook_with_real_dates_and_a_million_formatted_empty_rows():
    rows = [
        ("frame", "ratio", "valid_from", "price_jpy"),
        ("SA12", 3.0, datetime.fromisoformat("2027-04-01"), 9),
    ]
    row = b'<row r="%d" s="0" customFormat="1">' + b'<c s="0"/>' * 8 + b"</row>"
    padded = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(xlsx(rows))) as book,
        zipfile.ZipFile(padded, "w", 8, compresslevel=1) as copy,
    ):
        for name in book.namelist():
            tail = b"".join(row % n for n in range(3, 2**20 + 1)) if "sheet1" in name else b""
            copy.writestr(name, book.read(name).replace(b"</sheetData>", tail + b"</sheetData>"))
    imported({"Book1.xlsx": padded.getvalue()})
    assert models.Price.objects.get(price_jpy=9).valid_from == date(2027, 4, 1)


def test_a_csv_with_a_million_empty_rows():
    assert len(previewed({"prices.csv": HEADER + "SA12,3,,,9\n" + ",,,,\n" * 2**20}).changes) == 1


def test_a_successor_may_stand_later_in_the_file():
    columns = (
        "model,maker,power_w,rated_speed_rpm,rated_torque_nm,rated_torque_from,retired,successor"
    )
    rows = "OLD-1,fuji,400,3000,1.27,Computed,TRUE,NEW-1\nNEW-1,Fuji,400,3000,1.27,computed,,\n"
    imported({"motors.csv": f"{columns}\n{rows}"})
    old = models.Motor.objects.get(model="OLD-1")
    assert (old.retired, old.successor.model) == (True, "NEW-1")


def awkward_texts():
    models.Motor.objects.filter(model="HG-KR43").update(
        note_en='=HYPERLINK("x")', note_ja='\'=髙①, "㈱"', printed_as="007", rated_torque_nm=4 / 3.1
    )
    models.Unit.objects.filter(ratio=81).update(retired=True, successor=example_price().unit)
    imported({"prices.csv": "frame,ratio,valid_from,price_jpy\nSA12,3,2027-04-01,9\n"})


@pytest.mark.parametrize("name", ["catalog.xlsx", "catalog.zip"])
def test_export_then_import_changes_nothing(admin_client, name):
    awkward_texts()
    exported = admin_client.get(f"/en/admin/tools/export/{name}").getvalue()
    revision = current_revision()
    assert imported({name: exported}) is None
    assert current_revision() == revision


def test_an_export_rebuilds_an_empty_catalog():
    awkward_texts()
    exported = exporting.csv_files(TABLES)
    models.Unit.objects.update(successor=None)
    for table in reversed(TABLES):
        table.model.objects.all().delete()
    imported(exported)
    assert exporting.csv_files(TABLES) == exported
    assert models.Fitment.objects.filter(flange_code="0V").exists()


def test_an_export_saved_again_as_cp932_changes_nothing():
    exported = exporting.csv_files(TABLES)
    saved = {n: c.decode("utf-8-sig").encode("cp932", "replace") for n, c in exported.items()}
    assert b"N?m" in saved["motors.csv"]
    seen = previewed(saved)
    assert (seen.problems, [(c.label, c.columns) for c in seen.changes]) == ([], [])


def test_no_exported_cell_runs_as_a_formula(admin_client):
    awkward_texts()
    csv = admin_client.get("/en/admin/tools/export/motors.csv").getvalue()
    assert csv.startswith(b"\xef\xbb\xbf")
    assert b"\"'=HYPERLINK" in csv
    book = load_workbook(
        io.BytesIO(admin_client.get("/en/admin/tools/export/motors.xlsx").getvalue())
    )
    cells = {cell.value: cell.data_type for row in book["motors"] for cell in row}
    assert (cells['=HYPERLINK("x")'], cells["007"], cells[400]) == ("s", "s", "n")


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_the_fixtures_are_in_the_export_format(settings, table):
    fixture = (settings.CATALOG_FIXTURE_DIR / f"{table.name}.csv").read_text(encoding="utf-8")
    assert fixture.splitlines()[0].split(",") == table.columns


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_a_renamed_export_is_known_by_its_columns(table):
    (content,) = exporting.csv_files([table]).values()
    seen = previewed({"Copy (2).csv": content})
    assert (seen.problems, seen.changes) == ([], [])


def test_a_sheet_of_remarks_is_passed_over_and_named(admin_client):
    book = xlsx([("Ask sales first",)], New=[("frame", "ratio", "price_jpy"), ("SA12", 3, 9)])
    page = submit(admin_client, admin_client.get(PAGE), file=uploads({"prices.xlsx": book}))
    assert "contain no table, and were not read: Sheet" in text_of(page)
    assert "Added 1" in text_of(page)


def test_the_table_can_be_named():
    seen = previewed({"x.csv": "frame,ratio\nSA12,3\n"}, table=TABLES_BY_NAME["units"])
    assert not seen.problems


def test_the_page_previews_then_applies(admin_client):
    rows = "PE30,15,3000,1500,75000\nPE20,3,2000,1000,55200\nSA12,3,,,19800\n"
    page = submit(admin_client, admin_client.get(PAGE), file=uploads({"p.csv": HEADER + rows}))
    assert "Added 1 Changed 1 Unchanged 1" in text_of(page)
    assert example_price().price_jpy == 71200
    assert "The change has been applied." in text_of(apply(admin_client, page))
    assert example_price().price_jpy == 75000
    assert models.ChangeSet.objects.get().files == "p.csv"
    assert not models.UploadedFile.objects.exists()


def test_it_is_refused_if_the_catalog_changed_since_the_preview(admin_client):
    sent = uploads({"p.csv": HEADER + "PE30,15,3000,1500,75000\n"})
    page = submit(admin_client, admin_client.get(PAGE), file=sent)
    models.Motor.objects.filter(model="HG-KR43").update(printed_as="KR43")
    again = apply(admin_client, page)
    assert "has changed since the preview" in text_of(again)
    assert example_price().price_jpy == 71200
    apply(admin_client, again)
    assert example_price().price_jpy == 75000


def test_the_commands(tmp_path, capsys):
    call_command("catalog_export", tmp_path / "out")
    assert {path.stem for path in (tmp_path / "out").iterdir()} == set(TABLES_BY_NAME)
    ratings = tmp_path / "out" / "ratings.csv"
    ratings.write_bytes(
        ratings.read_bytes().replace(b"PE30,15,3000,,91,270", b"PE30,15,3000,,9.1,270")
    )

    call_command("catalog_import", tmp_path / "out", "--dry-run")
    printed = capsys.readouterr().out
    assert "ratings: 0 added, 1 changed, 225 unchanged" in printed
    assert "Warning: Rating PE30 1/15 3000 r/min: Rated torque (N·m) is 9.1" in printed
    assert example_rating().rated_torque_nm == 91

    call_command("catalog_import", ratings)
    assert example_rating().rated_torque_nm == 9.1
    ratings.write_text("frame,ratio,input_speed_rpm,radial_n\nPE30,15,3000,lots\n")
    with pytest.raises(CommandError, match=r"ratings.csv, row 2, D \(radial_n\)"):
        call_command("catalog_import", ratings)
    with pytest.raises(CommandError, match="Cannot read"):
        call_command("catalog_import", tmp_path / "nothing.csv")


def test_a_new_series_is_selected_and_quoted_with_no_code(client):
    assert not previewed(FICTIONAL_SERIES).findings
    imported(FICTIONAL_SERIES)
    shown = text_of(client.get(example_url("select/result")))
    # The PE catalog's example needs 39.6 N·m, and the fictional unit is rated 50.
    assert all(part in shown for part in ("ZZ1-F1-15", "¥12,300"))
    assert "79 %" in shown
    order = {"action": "quote", "company": "Example Machines", "0-quantity": 2}
    form = client.get(example_url("quote/new", unit="ZZ1-F1-15"))
    quote = submit(client, form, **order).context["quote"]
    assert quote.total == 27060
    assert "ZZ1-F1-15" in pdf_text(client.get(f"{quote.customer_url}en.pdf").getvalue())
    assert "ZZ1 1/15" in text_of(client.get("/en/catalog/series/ZZ/"))


def test_a_merged_cell_holds_for_each_of_its_rows():
    book = Workbook()
    for row in (
        ("frame", "ratio", "valid_from", "price_jpy"),
        ("SA12", 3, "2099/4/1", 9),
        (None, 4, None, 9),
    ):
        book.active.append(row)
    for cells in ("A2:A3", "C2:C3"):
        book.active.merge_cells(cells)
    labels = [change.label for change in previewed({"prices.xlsx": saved(book)}).changes]
    assert labels == ["SA12 1/3 (2099-04-01–)", "SA12 1/4 (2099-04-01–)"]


def test_a_row_above_the_header_is_not_taken_for_a_title():
    assert places({"prices.csv": "SA12,3,9\nframe,ratio,price_jpy\nSA12,4,9\n"}) == [
        ("prices.csv", 1, "")
    ]


def test_a_rating_for_the_motors_power_goes_before_a_general_one(client):
    own = "frame,ratio,input_speed_rpm,motor_power_w,rated_torque_nm\nPE30,15,3000,1500,30\n"
    imported({"ratings.csv": own})
    assert "39.6 / 30.0" in text_of(client.get(example_url("select/result")))
