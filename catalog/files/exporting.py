"""Tables as a file's rows, and as files."""

import io
import zipfile
from collections.abc import Iterator, Sequence

from django.db import transaction

from catalog.revision import lock_catalog
from catalog.tables import NATURAL_KEYS, Table
from common.spreadsheets import Value, write_csv, write_xlsx


def _lookups(table: Table) -> Iterator[str]:
    for field in table.fields:
        if isinstance(field.related_model, type):
            yield from (f"{field.name}__{key}" for key in NATURAL_KEYS[field.related_model])
        else:
            yield field.name


def rows_by_id(table: Table) -> dict[int, list[Value]]:
    stored = table.model._default_manager.values_list("pk", *_lookups(table))
    return {pk: [as_cell(value) for value in values] for pk, *values in stored}


def as_cell(value: Value) -> Value:
    if isinstance(value, bool):
        return "yes" if value else None
    return int(value) if isinstance(value, float) and value.is_integer() else value


@transaction.atomic
def _sheets(tables: Sequence[Table]) -> dict[str, list[Sequence[Value]]]:
    lock_catalog()  # All tables must come from the same revision.
    return {table.name: [table.columns, *rows_by_id(table).values()] for table in tables}


def csv_files(tables: Sequence[Table]) -> dict[str, bytes]:
    return {f"{name}.csv": write_csv(rows) for name, rows in _sheets(tables).items()}


def csv_archive(tables: Sequence[Table]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, file in csv_files(tables).items():
            archive.writestr(name, file)
    return content.getvalue()


def workbook(tables: Sequence[Table]) -> bytes:
    return write_xlsx(_sheets(tables))
