"""A motor's data sheet figures: stored, edited, audited, and shown with their origin."""

import zipfile

import pytest
from django.db import IntegrityError
from django.utils import translation

from catalog import models
from catalog.changes import tracking
from catalog.changes.undo import undo
from catalog.files.exporting import csv_files
from catalog.tables import TABLES_BY_NAME
from catalog.updates.shipped import FIRST_RELEASE
from tests.catalog.support import edit, imported, previewed
from tests.support import text_of

pytestmark = pytest.mark.django_db
J2_SUPER = "Taken from the maker's own document (Mitsubishi Electric, MELSERVO-J2-Super catalog)."


def motor(model="HC-KFS43"):
    return models.Motor.objects.get(model=model)


def sheet(model="HC-KFS43", **cells):
    return {
        "motors.csv": f"model,{','.join(cells)}\n{model},{','.join(map(str, cells.values()))}\n"
    }


def test_the_figures_are_those_of_the_data_sheets():
    one = motor()
    assert (one.peak_torque_nm, one.max_speed_rpm, one.rotor_inertia_kgcm2) == (3.8, 4500, 0.46)
    assert (one.rotor_inertia_with_brake_kgcm2, one.brake_torque_nm) == (0.51, 1.3)
    assert (one.allowed_inertia_ratio, one.peak_holds_to_rpm) == (22, 3300)
    assert (one.peak_at_max_speed_nm, one.continuous_at_max_speed_nm) == (2.6, 0.75)
    assert motor("R88M-G1K030").continuous_at_max_speed_nm == 0
    read_in = list(models.Motor.objects.values_list("figures_read_in", flat=True))
    assert (read_in.count("maker"), read_in.count("second-hand")) == (48 + 2, 42)  # HG-MR43, 73


def test_two_fanuc_motors_are_sure_of_their_power_at_6000_rpm_only():
    doubted = models.Motor.objects.exclude(sure_torque_nm=None)
    assert {one.model: one.sure_torque_nm for one in doubted} == pytest.approx(
        {"βis0.5/6000": 350 / 628.32, "βis1/6000": 500 / 628.32}, rel=1e-3
    )
    assert all("stall torque" in one.figures_note for one in doubted)


def test_every_assumption_is_shipped():
    names = models.MotorAssumption.objects.values_list("name", flat=True)
    assert set(names) == set(models.MotorAssumption.Name.values)


@pytest.mark.parametrize(
    ("column", "possible", "impossible"),
    [
        ("allowed_inertia_ratio", 0.1, 0),
        ("brake_torque_nm", 0.1, 0),
        ("sure_torque_nm", 0.1, 0),
        ("peak_holds_to_rpm", 1, None),
        ("peak_at_max_speed_nm", 0.75, 0.74),
        ("continuous_at_max_speed_nm", 0, -0.01),
        ("figures_source", "A letter", ""),
        ("figures_read_in", "second-hand", ""),
    ],
)
def test_the_database_refuses_what_is_impossible(column, possible, impossible):
    rows = models.Motor.objects.filter(model="HC-KFS43")
    rows.update(**{column: possible})
    with pytest.raises(IntegrityError):
        rows.update(**{column: impossible})


def test_an_import_names_the_columns_that_disagree():
    [problem] = previewed(sheet(continuous_at_max_speed_nm=3)).problems
    assert problem.column == "B (continuous_at_max_speed_nm), peak_at_max_speed_nm"


@pytest.mark.parametrize(
    "earlier", [{"rotor_inertia_kgcm2": 0.6}, {"max_speed_rpm": 3200}, {"peak_torque_nm": 2.5}]
)
def test_an_earlier_column_can_outrun_a_later_one_and_the_audit_says_so(earlier):
    preview = previewed(sheet(**earlier))
    assert not preview.problems
    assert preview.findings


def test_zero_is_imported_and_exported_as_a_figure():
    imported(sheet(continuous_at_max_speed_nm=0))
    assert motor().continuous_at_max_speed_nm == 0
    assert imported(csv_files([TABLES_BY_NAME["motors"]])) is None


def test_a_released_sheet_imports_and_leaves_the_new_columns():
    with zipfile.ZipFile(FIRST_RELEASE) as released:
        old = {"motors.csv": released.read("motors.csv")}
    assert "“Peak torque (N·m)” is not" in "\n".join(map(str, previewed(old).findings))
    changed = {column for change in imported(old).changes.all() for column in change.columns}
    assert changed == {"peak_torque_nm", "max_speed_rpm", "rotor_inertia_kgcm2"}
    assert (motor().allowed_inertia_ratio, motor().figures_read_in) == (22, "maker")


@pytest.mark.parametrize(
    ("cells", "finding"),
    [
        ({"rotor_inertia_with_brake_kgcm2": 5.1}, "is 5.1. The usual range is 0.46 to 1.15"),
        ({"allowed_inertia_ratio": 220}, "Allowed inertia ratio is 220"),
        ({"allowed_inertia_ratio": 2.2}, "Allowed inertia ratio is 2.2"),
        ({"brake_torque_nm": 13}, "Holding brake torque (N·m) is 13"),
        ({"peak_holds_to_rpm": 330}, "is 330. The usual range is 1,500 to 7,500"),
        ({"continuous_at_max_speed_nm": 0.075}, "is 0.075. The usual range"),
        ({"continuous_at_max_speed_nm": 1.4}, "is 1.4. The usual range"),
        ({"sure_torque_nm": 5}, "Certain continuous torque (N·m) is 5"),
        ({"max_speed_rpm": ""}, "is given, but “Maximum speed (r/min)” is not"),
        # 0.046e-4 kg·m² × 314 rad/s ÷ 1.3 N·m
        ({"rotor_inertia_kgcm2": 0.046}, "time to rated speed (ms) is 1.1"),
    ],
)
def test_the_audit_finds_a_slip(cells, finding):
    assert finding in "\n".join(map(str, previewed(sheet(**cells)).findings))


def test_the_audit_finds_assumptions_out_of_order():
    seen = previewed({"motor_assumptions.csv": "name,value\ninertia_ratio_large_motor,12\n"})
    assert "This figure is above “Inertia ratio that passes on a small motor”" in str(
        seen.findings[0]
    )


def test_the_origin_says_whether_it_is_a_copy_and_keeps_the_credit():
    assert motor().figures_origin == J2_SUPER
    assert "a third party's copy" in motor("HG-KR43").figures_origin
    assert "AxisPilot" in motor("HG-KR43").figures_origin
    assert motor("βis1/6000").figures_origin == ""
    assert models.Motor(model="HC-KFS43", peak_torque_nm=3.8).figures_origin == ""
    with translation.override("ja"):
        assert "第三者の転載に基づく値です（AxisPilot に掲載" in motor("HG-KR43").figures_origin


def test_a_changed_figure_is_no_longer_the_makers():
    first = imported(sheet(peak_torque_nm=4))
    imported(sheet(brake_torque_nm=1.5))
    assert "staff: peak torque (N·m), holding brake torque (N·m). The" in motor().figures_origin
    tracking.apply(lambda: undo(first), by=None, kind="undo", undoes=first)
    assert motor().figures_origin == (
        f"Entered by this site's staff: holding brake torque (N·m). The other figures: {J2_SUPER}"
    )
    imported(sheet("βis1/6000", peak_torque_nm=5))
    assert motor("βis1/6000").figures_origin == "Entered by this site's staff."


def test_an_admin_edits_a_figure_and_cites_a_source(admin_client):
    edit(admin_client, motor(), allowed_inertia_ratio="20", figures_source="Notice 12")
    assert motor().allowed_inertia_ratio == 20
    assert motor().figures_origin == "Entered by this site's staff. Their source: Notice 12."
    with translation.override("ja"):
        assert "Notice 12" in motor().figures_origin


def test_an_admin_is_told_of_half_a_curve(admin_client):
    assert "Enter both the highest speed" in text_of(
        edit(admin_client, motor(), peak_holds_to_rpm="")
    )


def test_the_motor_page_gives_each_figure_its_origin(client):
    imported(sheet("R88M-G1K030", peak_torque_nm=9))
    page = text_of(client.get("/en/catalog/motors/R88M-G1K030/"))
    assert "Peak torque (N·m) 9 [2] Maximum speed (r/min) 5,000 [3]" in page
    assert "Continuous torque at maximum speed (N·m) 0 [3]" in page
    assert (
        "Entered by this site's staff. Taken from the maker's own document (Omron, G-Series" in page
    )


@pytest.mark.parametrize(
    ("address", "shown"),
    [
        ("/en/catalog/series/PE/", "fit an oil pan"),
        ("/ja/catalog/series/PE/", "出力軸のキーを使わない場合"),
        ("/en/catalog/units/SA24/81/", "pilot depth of 22.5 mm may mean another dimension"),
    ],
)
def test_cautions_and_doubts_are_shown(client, address, shown):
    assert shown in text_of(client.get(address))
