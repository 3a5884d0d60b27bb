"""A series from one sheet: import, errors, export and undo."""

import io

import pytest
from django.core.management import CommandError, call_command

from catalog.audit import audit, gaps
from catalog.changes import tracking
from catalog.changes.undo import undo
from catalog.files import series_sheet
from catalog.files.importing import Import
from catalog.models import Fitment, Frame, Price, Rating, Series, Unit
from tests.catalog.support import files, imported, previewed
from tests.series.fictional import MAKER, many_series, sheet, unit

pytestmark = pytest.mark.django_db


def problems(*units):
    return [str(problem) for problem in previewed({"zp.csv": sheet(*units)}).problems]


def test_it_makes_every_row_and_types_no_combination():
    before = Fitment.objects.count()
    imported({"series.csv": sheet(unit(), unit(ratio="1/5", price_jpy="–", order_code="ZP-X"))})
    series = Series.objects.get(code="ZP")
    assert (series.maker.code, series.procedure, series.pairing) == (MAKER, "cyclic", "dimensions")
    rating = Rating.objects.get(unit__frame__code="ZP90", unit__ratio=15)
    assert (rating.input_speed_rpm, rating.rated_torque_nm, rating.peak_torque_nm) == (
        3000,
        50,
        120,
    )
    assert (rating.unit.shaft_max_mm, rating.unit.stages, rating.radial_n) == (19, None, None)
    assert [p.price_jpy for p in Price.objects.filter(unit__frame__series=series)] == [43000]
    assert Unit.objects.get(order_code="ZP-X").ratio == 5
    assert Fitment.objects.count() == before
    assert not [finding for finding in audit() if "ZP" in finding.subject]


def test_every_error_is_named_by_its_cell_and_nothing_is_kept():
    found = problems(
        unit(rated_torque_nm="fifty", efficiency=95, price_jpy="12.5"),
        unit(ratio=5, peak_torque_nm=10),
        unit(ratio=7, shaft_max_mm="", shaft_min_mm="x", rated_input_speed_rpm="fast"),
        unit(ratio=5.5),
        unit(ratio=9, max_input_speed_rpm=2000),
        unit(ratio=9),
        unit(frame=""),
    )
    assert [text.partition(": ")[0].removeprefix("zp.csv, ") for text in found] == [
        "row 2, Q (efficiency)",
        "row 2, E (rated_torque_nm)",
        "row 2, J (price_jpy)",
        "row 3, E (rated_torque_nm), F (peak_torque_nm)",
        "row 4, L (shaft_max_mm)",
        "row 4, K (shaft_min_mm)",
        "row 4, H (rated_input_speed_rpm)",
        "row 5, D (ratio)",
        "row 6, H (rated_input_speed_rpm), I (max_input_speed_rpm)",
        "row 7",
        "row 8, C (frame)",
    ]
    assert not Series.objects.filter(code="ZP").exists()


def test_a_missing_or_unknown_column_is_named():
    row = unit(colour="red")
    del row["shaft_max_mm"]
    assert problems(row) == [
        "zp.csv, row 1, P (colour): Unknown column.",
        "zp.csv, row 1, shaft_max_mm: This column is missing.",
    ]


def test_it_takes_over_no_other_series():
    assert "is not paired with motors by dimensions" in problems(unit(series="pe"))[0]
    imported({"zp.csv": sheet(unit())})
    assert "is already a series of Imaginary Gears" in problems(unit(maker="Somebody Else"))[0]


def test_two_units_cannot_share_an_order_code():
    found = problems(unit(), unit(ratio=5, order_code="zp90 15"))
    assert len(found) == 2
    assert all("cannot both have the order code" in text for text in found)


def test_a_frame_that_another_series_has_gets_a_longer_name():
    content = {"two.csv": sheet(unit(frame="060"), unit(series="Made up ZQ", frame="060"))}
    job = Import(files(content))
    tracking.apply(job.write, by=None, kind="import", reason="test")
    assert job.remarks == ["ZP already has a frame 060, so this frame is named Made-up-ZQ-060."]
    assert Frame.objects.get(code="060").series.code == "ZP"
    assert previewed(content).changes == []


def test_a_second_import_changes_the_rows_that_are_there():
    imported({"zp.csv": sheet(unit())})
    done = imported({"zp.csv": sheet(unit(rated_input_speed_rpm=3500, price_jpy="¥45000"))})
    assert [(c.action, c.columns) for c in done.changes.all()] == [
        ("change", ["input_speed_rpm"]),
        ("change", ["price_jpy"]),
    ]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_importing_an_export_changes_nothing(tmp_path, suffix):
    imported({"z.csv": many_series(1, 3)})
    call_command("catalog_export", tmp_path, series="z00", format=suffix, stdout=io.StringIO())
    call_command(
        "catalog_import", tmp_path / f"series-Z00.{suffix}", stdout=(said := io.StringIO())
    )
    assert "Nothing to change." in said.getvalue()


def test_an_export_holds_the_whole_series(admin_client):
    done = imported({"z.csv": many_series(1, 3)})
    made = sorted(sorted(change.after.items()) for change in done.changes.all())
    exported = admin_client.get("/en/admin/tools/export/series-Z00.csv").getvalue()
    tracking.apply(lambda: undo(done), by=None, kind="undo", reason="test")
    assert not Series.objects.filter(code="Z00").exists()
    assert (
        sorted(sorted(change.after.items()) for change in previewed({"z.csv": exported}).changes)
        == made
    )


def test_only_a_series_by_dimensions_is_exported_so(tmp_path, admin_client):
    with pytest.raises(CommandError, match="PE is no series that pairs by dimensions"):
        call_command("catalog_export", tmp_path, series="PE")
    assert admin_client.get("/en/admin/tools/export/series-PE.csv").status_code == 404


def test_the_template_imports_and_is_not_shipped():
    seen = previewed({"new.xlsx": series_sheet.file_of(series_sheet.template(), "xlsx")})
    assert not seen.problems
    assert {change.action for change in seen.changes} == {"add"}


def test_the_audit_finds_a_slipped_point_and_lists_the_gaps():
    rows = [unit(ratio=ratio, pilot_min_mm="") for ratio in (3, 5, 7, 10)]
    rows[1] |= {"rated_torque_nm": 5}
    assert "Rated torque (N·m) is 5" in str(previewed({"zp.csv": sheet(*rows)}).findings[0])
    imported({"zp.csv": sheet(*rows)})
    own = {gap.need.key: len(gap.row_ids) for gap in gaps() if gap.series == "ZP"}
    assert own["pilot_min_mm"] == 4
    assert not {"adapter", "price", "pilot_max_mm"} & own.keys()


def test_a_makers_name_may_break_over_lines():
    imported({"zp.csv": sheet(unit(maker='"Imaginary\nGears"'), unit(ratio=5))})
    assert Unit.objects.filter(frame__series__maker__code=MAKER).count() == 2


def test_over_a_thousand_priced_units_are_previewed():
    seen = previewed({"many.csv": many_series(20)})
    assert not seen.problems
    assert sum(change.table == "prices" for change in seen.changes) > 1000
