import pytest

from catalog import models
from catalog.importing import CatalogImportError, import_tables
from catalog.tables import TABLES

PRICES = next(table for table in TABLES if table.name == "prices")
HEADER = "frame,ratio,motor_speed_rpm,motor_power_w,price_jpy,source,note_en,note_ja\n"


@pytest.fixture
def load(db, tmp_path):
    def load(text, table=PRICES):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        import_tables({table: tmp_path / "table.csv"})

    return load


def test_rows_are_added_or_updated_by_their_key(load):
    load(HEADER + "SA12,3,,,19800,,,\npe30,15.0,3000,1500,75000,,,\n")
    assert models.Price.objects.count() == 138
    assert models.Price.objects.get(unit__frame__code="SA12").price_jpy == 19800
    assert models.Price.objects.filter(price_jpy=75000).count() == 1


def test_every_error_is_named_and_nothing_is_stored(load):
    rows = "SA12,3,,,19800,,,\nSA99,3,,,1,,,\nSA12,4,,,cheap,,,\nSA12,3,,,5,,,\nSA12,5,,,0,,,\n"
    with pytest.raises(CatalogImportError) as caught:
        load(HEADER + rows)
    places = [(problem.row, problem.column) for problem in caught.value.problems]
    assert places == [(3, "frame"), (4, "price_jpy"), (5, ""), (6, "price_jpy")]
    assert models.Price.objects.count() == 137


def test_a_broken_constraint_names_its_row(load):
    with pytest.raises(CatalogImportError, match="prices, row 3: Enter a figure above zero"):
        load(HEADER + "SA12,3,,,19800,,,\nSA12,4,0,,19800,,,\n")


def test_a_misspelt_column_is_refused(load):
    with pytest.raises(CatalogImportError, match="prize_jpy: Unknown column"):
        load(HEADER.replace("price", "prize") + "SA12,3,,,19800,,,\n")
