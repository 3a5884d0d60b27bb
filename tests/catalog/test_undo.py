from datetime import date
from decimal import Decimal

import pytest
from django.db import DatabaseError

from catalog import models
from catalog.changes import tracking
from catalog.changes.undo import undo
from catalog.editing.pricing import change_prices
from catalog.files.importing import Import
from catalog.problems import RefusedError
from tests.catalog.support import FICTIONAL_SERIES, example_rating, files, imported
from tests.support import at_once

pytestmark = pytest.mark.django_db


def undone(change_set):
    return tracking.apply(lambda: undo(change_set), by=None, kind="undo", undoes=change_set)


def set_rating(column, value):
    return imported(
        {"ratings.csv": f"frame,ratio,input_speed_rpm,{column}\nPE30,15,3000,{value}\n"}
    )


def test_an_import_is_undone_whole_and_the_undoing_too():
    before = tracking.contents()
    retiring = "frame,ratio,retired,successor_frame,successor_ratio\nPE30,15,yes,ZZ1,15\n"
    done = imported({**FICTIONAL_SERIES, "retire.csv": retiring})
    after = tracking.contents()
    back = undone(done)
    assert tracking.contents() == before != after
    undone(back)
    assert tracking.contents() == after


def test_a_deletion_is_undone_with_its_figures_exact():
    models.Rating.objects.filter(pk=example_rating().pk).update(radial_n=1000 / 3, note_en="'=x")
    before = tracking.contents()
    undone(tracking.apply(example_rating().delete, by=None))
    assert tracking.contents() == before


def test_a_later_change_to_another_cell_is_kept():
    first = set_rating("peak_torque_nm", 260)
    set_rating("radial_n", 2300)
    undone(first)
    assert (example_rating().peak_torque_nm, example_rating().radial_n) == (270, 2300)


def test_a_later_change_to_the_same_cell_blocks_it():
    first, second = set_rating("peak_torque_nm", 260), set_rating("peak_torque_nm", 250)
    with pytest.raises(RefusedError, match="later change set this value to “250”"):
        undone(first)
    undone(second)
    undone(first)
    assert example_rating().peak_torque_nm == 270
    with pytest.raises(RefusedError, match="already been undone"):
        undone(first)


def test_it_cannot_leave_an_impossible_row():
    first = set_rating("peak_torque_nm", 400)
    set_rating("rated_torque_nm", 300)
    with pytest.raises(RefusedError, match="The peak is below the rated torque"):
        undone(first)


def test_it_does_not_take_rows_added_later_with_it():
    done = imported(FICTIONAL_SERIES)
    imported({"prices.csv": "frame,ratio,valid_from,price_jpy\nZZ1,15,2099-01-01,13000\n"})
    before = tracking.contents()
    with pytest.raises(RefusedError, match="list price ZZ1 1/15"):
        undone(done)
    assert tracking.contents() == before


def test_a_failure_midway_leaves_nothing():
    def write():
        Import(files(FICTIONAL_SERIES)).write()
        raise DatabaseError

    with pytest.raises(DatabaseError):
        tracking.apply(write, by=None)
    assert not models.Series.objects.filter(code="ZZ").exists()


@pytest.mark.django_db(transaction=True)
def test_one_preview_applied_twice_at_once_counts_once():
    write = Import(files(FICTIONAL_SERIES)).write
    token = tracking.preview(write).token

    def attempt():
        try:
            return bool(tracking.apply(write, by=None, token=token))
        except tracking.StaleError:
            return False

    assert sorted(at_once(attempt, attempt, attempt)) == [False, False, True]
    assert models.ChangeSet.objects.count() == 1


def test_an_added_row_that_has_been_replaced_since_blocks_it():
    added = imported({"prices.csv": "frame,ratio,price_jpy\nSA12,3,9\n"})
    tracking.apply(models.Price.objects.get(price_jpy=9).delete, by=None)
    with pytest.raises(RefusedError, match="deleted by a later change"):
        undone(added)


def test_a_price_rise_that_a_later_one_builds_on_is_undone_after_it():
    def rise(day):
        terms = models.Unit.objects.all(), Decimal(5), 100, "ROUND_HALF_UP", date(2099, day, 1)
        return tracking.apply(lambda: change_prices(*terms), by=None, kind="prices")

    first, second = rise(4), rise(10)
    for step in (lambda: undone(first), lambda: rise(2)):
        with pytest.raises(RefusedError, match="Undo that"):
            step()
    undone(second)
    undone(first)
    assert models.Price.objects.count() == 137
