"""One declaration gives an input its place in every entrance."""

import subprocess
import sys

import pytest

import gearfit as g
from common.spreadsheets import SheetError
from configurator.selection.batch.columns import FIELDS, column_named, heading
from configurator.selection.batch.sheet import read_axes
from configurator.selection.links.link import Link
from configurator.selection.models import StoredDuty
from configurator.sizing.duty.segments import Duty
from tests.servers import ROOT, environment_for
from tests.support import PE_SEGMENTS


def python(code, data_dir):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=ROOT,
        env=environment_for(data_dir),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_api_manuals_example_runs(tmp_path, migrated_sqlite):
    manual = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    printed = python(manual.split("```python")[1].partition("```")[0], tmp_path)
    # 800 kg × 9.817 m/s², against the PE catalog's rating.
    assert "ANFX-PE30W-7VLD-15 fail" in printed
    assert "thrust_load 7853 1320" in printed


def test_an_axis_needs_no_django(tmp_path):
    assert python("import gearfit, sys; print('django' in sys.modules)", tmp_path) == "False\n"


@pytest.mark.parametrize("name", FIELDS)
def test_each_column_is_found_by_its_heading(name):
    assert column_named(heading(name)) == name


@pytest.mark.parametrize(
    ("drive", "conditions", "field"),
    [
        (g.Servo("HK-KT153W"), g.Conditions(radial_n=-1), "conditions.radial_n"),
        (g.Servo("HK-KT153W"), g.Conditions(shock="mild"), "conditions.shock"),
        (g.Servo("HK-KT153W", 14), g.Conditions(), "ratio"),
        (g.Servo("HK-KT153W", 15, "PE10"), g.Conditions(), "frame"),
        (g.Servo("nothing"), g.Conditions(), "motor"),
        (g.Gearmotor(brake=g.Brake(model="X", torque_nm=1)), g.Conditions(), "brake.model"),
    ],
)
def test_a_program_is_told_which_input_is_wrong(db, drive, conditions, field):
    with pytest.raises(g.InputError) as refusal:
        g.select(g.Axis(drive, g.Segments(tuple(PE_SEGMENTS)), conditions))
    assert refusal.value.field == field


def test_a_links_query_stores_nothing(db):
    long = Link({"mode": "segments"}).with_rows([("1", "90", "90", str(nm)) for nm in range(99)])
    assert (long.query.count("nm="), StoredDuty.objects.count()) == (99, 0)
    assert long.short_query() == f"mode=segments&duty={StoredDuty.objects.get().token}"


def test_a_heavier_dutys_table_agrees_with_its_figures():
    heavier = Duty(PE_SEGMENTS).heavier_by(2).heavier_by(1.5)
    assert [segment.torque_nm for segment in heavier.segments] == [300, 90, -240, 0]
    assert heavier.running.torque_nm.tolist() == [300, 90, 240]
    assert heavier.rms_torque_nm == pytest.approx(Duty(heavier.segments).rms_torque_nm)
    assert heavier.slowed_by(2).peak_torque_nm == 300


def test_a_sheet_refuses_a_unit_for_its_segments():
    with pytest.raises(SheetError, match="cannot be read in “kgf·m”"):
        read_axes("Axis,Motor,Segments [kgf·m]\nX,HK-KT153W,1 0 90 30; 1 90 0 -30".encode())


def test_a_link_names_the_motor_as_the_catalog_does(db):
    link = g.to_link(g.Axis(g.Servo("hk kt153w b"), g.Segments(tuple(PE_SEGMENTS))))
    axis = g.from_link(link)
    assert (axis.drive.motor, axis.conditions.brake) == ("HK-KT153W", True)
