"""The catalog as a release ships it, in a form that can be compared with the stored catalog."""

import csv
import io
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db.models import CharField, Field

from catalog.changes.tracking import cells_of
from catalog.files.exporting import as_cell, rows_by_id
from catalog.files.values import OWN_NUMERALS, folded, tidied, value_of
from catalog.tables import Table, columns_of
from common.spreadsheets import unescaped

Cells = dict[str, str]
Key = tuple[str, ...]

# The first release did not store its fixtures in the database, so they are kept in this file.
FIRST_RELEASE = Path(__file__).with_name("first_release.zip")


def fixture(table: Table) -> bytes:
    folder: Path = settings.CATALOG_FIXTURE_DIR
    return (folder / f"{table.name}.csv").read_bytes()


def first_fixture(table: Table) -> bytes:
    with zipfile.ZipFile(FIRST_RELEASE) as archive:
        return archive.read(f"{table.name}.csv")


def shipped_rows(table: Table, content: bytes) -> dict[Key, Cells]:
    """Returns the rows with the current columns, even if the fixture is from an earlier release."""
    fields = {column: field for field in table.fields for column in columns_of(field)}
    records = csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline=""), restval="")
    rows = [{c: _as_stored(f, record.get(c)) for c, f in fields.items()} for record in records]
    return _by_key(table, dict(enumerate(rows)))[0]


def stored_rows(table: Table) -> tuple[dict[Key, Cells], dict[Key, int]]:
    """Returns the rows and their ids, both by key."""
    return _by_key(table, {pk: cells_of(table, row) for pk, row in rows_by_id(table).items()})


def _by_key(table: Table, rows: Mapping[int, Cells]) -> tuple[dict[Key, Cells], dict[Key, int]]:
    columns = table.key_columns
    ids = {tuple(folded(row[column]) for column in columns): pk for pk, row in rows.items()}
    return {key: rows[pk] for key, pk in ids.items()}, ids


def _as_stored(field: "Field[Any, Any]", text: str | None) -> str:
    """Returns the text as the database would give it back, so that 2.00 in a file equals 2."""
    if field.is_relation:
        return text or ""
    value: Any = field.get_default()  # A migration gave this to a column that the file lacks.
    if text is not None:
        text = tidied(field, unescaped(text)) if isinstance(field, CharField) else text
        try:
            value = value_of(field, text, OWN_NUMERALS)
        except ValidationError:  # an older release allowed it
            return text
    cell = as_cell(value)
    return "" if cell is None else str(cell)
