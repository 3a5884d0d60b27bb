"""A later release's catalog, merged into one that an admin has kept."""

import io
import shutil

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog import models
from catalog.changes import tracking
from catalog.changes.undo import undo
from catalog.installation import after_migrate, seed
from catalog.problems import RefusedError
from catalog.tables import TABLES, TABLES_BY_NAME
from catalog.updates.conflicts import conflicts_of
from catalog.updates.shipped import fixture, shipped_rows, stored_rows
from tests.catalog.support import imported
from tests.support import at_once, text_of

pytestmark = pytest.mark.django_db
SA12_3 = {"unit__frame__code": "SA12", "unit__ratio": 3}


@pytest.fixture
def ship(settings, tmp_path):
    """Changes a fixture as a later release would: replaces a text, or adds a line."""
    settings.CATALOG_FIXTURE_DIR = shutil.copytree(settings.CATALOG_FIXTURE_DIR, tmp_path / "next")

    def ship(table, old, new):
        path = settings.CATALOG_FIXTURE_DIR / f"{table}.csv"
        text = path.read_text(encoding="utf-8")
        assert not old or text.count(old) == 1
        path.write_text(text.replace(old, new) if old else f"{text}{new}\n", encoding="utf-8")

    return ship


def cam():
    return models.DriveFactor.objects.filter(drive="cam")


def ship_cam(ship, new):
    line = next(
        x
        for x in fixture(TABLES_BY_NAME["drive_factors"]).decode().splitlines(True)
        if x.startswith("SA,cam,")
    )
    ship("drive_factors", line, new and f"{new}\n")


def undone(entry):
    return tracking.apply(lambda: undo(entry), by=None, kind="undo", undoes=entry)


def causes(update):
    return [(conflict["label"], conflict["cause"]) for conflict in update.conflicts]


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_a_fixture_reads_as_what_it_loaded(table):
    """Or an untouched cell would pass for an admin's edit."""
    assert shipped_rows(table, fixture(table)) == stored_rows(table)[0]


def test_a_fresh_install_has_no_history_and_a_restart_reads_no_table():
    with CaptureQueriesContext(connection) as queries:
        seed()
    assert len([query for query in queries if "SAVEPOINT" not in query["sql"]]) == 2
    assert not models.ChangeSet.objects.exists()


def test_cells_are_merged_one_by_one(ship):
    cam().update(note_en="Ours")
    ship_cam(ship, "SA,cam,2.9,sa,,")
    ship("brakes", "", "FB-NEW,100,buddybox,,")
    update = seed()
    assert (cam().get().factor, cam().get().note_en) == (2.9, "Ours")
    assert models.Brake.objects.get(code="FB-NEW").work_j_per_min == 100
    assert (update.changes.count(), update.conflicts) == (2, [])
    assert list(models.ChangeSet.objects.all()) == [update]


def test_an_edit_is_kept_and_listed_even_if_nothing_else_changes(ship, admin_client):
    ship_cam(ship, "SA,cam,2.9,sa,,")
    cam().update(factor=2.1)
    after_migrate("default", stdout=(said := io.StringIO()))
    assert cam().get().factor == 2.1
    assert "Factor: yours “2.1”, the release's “2.9”" in said.getvalue()
    address = models.ChangeSet.objects.get().get_absolute_url()
    assert "Factor Kept: 2.1 · In the release: 2.9" in text_of(admin_client.get(address))
    assert "新しいリリースのカタログ" in admin_client.get(address.replace("/en/", "/ja/")).text


def test_an_edit_that_the_release_agrees_with_is_no_conflict(ship):
    ship_cam(ship, "SA,cam,2.90,sa,,")
    cam().update(factor=2.9)
    assert seed() is None


def test_a_text_is_kept_in_both_languages(ship):
    ship_cam(ship, "SA,cam,2.9,sa,Theirs,先方")
    cam().update(note_en="Ours")
    assert causes(seed()) == [("SA cam", "edited")]
    assert cam().values_list("factor", "note_en", "note_ja").get() == (2.9, "Ours", "")


def test_a_deleted_row_stays_deleted(ship):
    ship_cam(ship, "SA,cam,2.9,sa,,")
    models.DriveFactor.objects.all().delete()
    assert causes(seed()) == [("SA cam", "deleted")]
    assert not models.DriveFactor.objects.exists()


@pytest.mark.parametrize(("edit", "left"), [({}, 0), ({"factor": 2.1}, 1)])
def test_a_withdrawn_row_goes_unless_it_was_edited(ship, edit, left):
    ship_cam(ship, "")
    cam().update(**edit)
    assert len(seed().conflicts) == cam().count() == left


def test_a_withdrawn_row_stays_if_rows_or_links_name_it(ship):
    ship("makers", "", "Gone,")
    ship("makers", "", "Used,")
    ship("motors", "", motor := "X1,FANUC,,,400,3000,1.27,computed")
    seed()
    imported({"maker_letters.csv": "series,maker,letter\nSA,Used,U\n"})
    ship("makers", "Gone,\nUsed,\n", "")
    ship("motors", f"{motor}\n", "")
    assert causes(seed()) == [("Used", "dropped"), ("X1", "dropped")]
    assert not models.Maker.objects.filter(code="Gone").exists()


@pytest.mark.parametrize(("price", "source"), [(9000, "sa"), (8000, None)])
def test_a_row_that_both_added_is_filled_in_only_if_it_agrees(ship, price, source):
    imported({"prices.csv": f"frame,ratio,price_jpy\nSA12,3,{price}\n"})
    ship("prices", "", "SA12,3,,,,9000,sa,,")
    assert causes(seed()) == ([] if source else [("SA12 1/3", "added")])
    stored = models.Price.objects.filter(**SA12_3).values_list("price_jpy", "source__code")
    assert stored.get() == (price, source)


def test_a_row_that_would_break_a_rule_is_kept_and_the_others_are_merged(ship):
    ship("motors", ",4.5,6000,0.371,", ",1.4,6000,0.371,")
    ship("motors", ",2.2,6000,0.221,", ",2.3,6000,0.221,")
    models.Motor.objects.filter(model="HG-KR43").update(rated_torque_nm=1.5)
    [conflict] = conflicts_of(seed())
    assert "HG-KR43: Does not match this site's data (The peak is below the rated" in str(conflict)
    peaks = dict(models.Motor.objects.values_list("model", "peak_torque_nm"))
    assert (peaks["HG-KR43"], peaks["HG-KR23"]) == (4.5, 2.3)


def test_a_new_row_that_overlaps_an_admins_or_lacks_its_parent_is_left_out(ship):
    imported({"adapters.csv": "frame,ratios,motor_power_w\nSA12,3 4,750\n"})
    ship("adapters", "", "SA12,4 5,,750")
    ship("makers", "", "Gone,")
    assert causes(seed()) == [("SA12 (4 5) 750 W", "refused")]
    assert models.Adapter.objects.filter(frame__code="SA12", motor_power_w=750).count() == 1
    models.Maker.objects.filter(code="Gone").delete()
    ship("maker_letters", "", "SA,Gone,G,sa,,")
    assert causes(seed()) == [("SA Gone", "refused")]


def test_an_undone_update_stays_undone_and_the_next_one_still_comes(ship):
    before = tracking.contents()
    ship_cam(ship, "SA,cam,2.9,sa,,")
    ship("brakes", "", "FB-NEW,100,buddybox,,")
    undone(seed())
    assert seed() is None
    assert tracking.contents() == before
    ship("brakes", "", "FB-NEWER,200,buddybox,,")
    assert [change.label for change in seed().changes.all()] == ["FB-NEWER"]


def test_an_update_that_fails_stops_no_start_and_is_tried_again(ship, settings, caplog):
    before = tracking.contents()
    ship_cam(ship, "SA,cam,2.9,sa,,")
    brakes = settings.CATALOG_FIXTURE_DIR / "brakes.csv"
    whole = brakes.read_bytes()
    brakes.write_bytes(b"\xff")
    after_migrate("default")
    assert "The catalog was not updated" in caplog.text
    assert tracking.contents() == before
    brakes.write_bytes(whole)
    assert seed().changes.count() == 1


def test_an_old_entry_does_not_take_a_newer_columns_edit_with_it():
    row = "OWN-1,FANUC,400,3000,1.27,computed"
    columns = "model,maker,power_w,rated_speed_rpm,rated_torque_nm,rated_torque_from"
    added = imported({"motors.csv": f"{columns}\n{row}\n"})
    change = added.changes.get()
    del change.after["brake_torque_nm"]
    change.save()
    imported({"motors.csv": "model,brake_torque_nm\nOWN-1,1.3\n"})
    with pytest.raises(RefusedError, match="A later change set this value"):
        undone(added)


@pytest.mark.django_db(transaction=True)
def test_instances_that_start_together_make_one_entry(ship):
    ship("brakes", "", "FB-NEW,100,buddybox,,")
    at_once(seed, seed)
    assert models.ChangeSet.objects.get().changes.count() == 1
