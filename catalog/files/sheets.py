"""Finds the catalog's tables in files: which sheet is which table, and where its header is."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import PurePosixPath
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.tables import FORMER_LABELS, TABLES, TABLES_BY_NAME, Table
from common.languages import by_language
from common.spreadsheets import (
    Header,
    Sheet,
    SheetError,
    find_header,
    header_key,
    read_sheets,
    require_size,
)

MOST_ROWS = 100_000
SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


class File(NamedTuple):
    name: str
    content: bytes


def is_table_file(path: PurePosixPath) -> bool:
    """Excludes the lock files and resource files that Excel and macOS leave beside a table."""
    return path.suffix.lower() in SUFFIXES and not path.name.startswith(("~$", "."))


def unpacked(file: File) -> list[File]:
    """Returns the tables in a ZIP archive, or the file itself if it is not an archive."""
    if not file.name.lower().endswith(".zip"):
        return [file]
    try:
        with zipfile.ZipFile(io.BytesIO(file.content)) as archive:
            parts = [p for p in archive.infolist() if is_table_file(PurePosixPath(p.filename))]
            require_size(sum(part.file_size for part in parts))
            files = [File(PurePosixPath(p.filename).name, archive.read(p)) for p in parts]
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
        raise SheetError(_("This ZIP file is damaged, or has a password.")) from error
    if not files:
        raise SheetError(_("There is no CSV or XLSX file here."))
    return files


def sheets_in(file: File, encoding: str) -> Iterator[Sheet]:
    """Parses each sheet only once, because it is then searched for every table's header."""
    for sheet in read_sheets(file.content, encoding=encoding, max_rows=MOST_ROWS, by_cell=True):
        rows = list(sheet.rows())
        yield replace(sheet, rows=rows.__iter__, merged=sheet.merged().copy)


def identify(sheet: Sheet, filename: str, table: Table | None) -> tuple[Table, Header]:
    """Finds the table by the name of the sheet or the file, or else by the columns."""
    names = map(header_key, (sheet.name, PurePosixPath(filename).stem))
    table = table or next(filter(None, map(_tables_by_title().get, names)), None)
    headers = {one: _header(sheet, one) for one in ([table] if table else TABLES)}
    found = {one: header for one, header in headers.items() if header}
    most = max((len(header.columns) for header in found.values()), default=0)
    best = [(one, header) for one, header in found.items() if len(header.columns) == most]
    whole = [(one, header) for one, header in best if len(one.columns) == most]
    if len(best := whole or best) == 1 and (table or most > 1):
        return best[0]
    if table:
        message = _("No header row was found. The columns are: %s")
        raise SheetError(message % ", ".join(table.columns))
    message = _(
        "The table cannot be identified. Name the sheet or the file after one of these tables: %s"
    )
    raise SheetError(message % ", ".join(one.name for one in [*dict(best)] or TABLES))


def is_prose(sheet: Sheet) -> bool:
    """Whether a sheet is only text, such as a "Read me".

    Such a sheet has no table's name, and fewer than two columns of any table.
    """
    headers = (_header(sheet, table) for table in TABLES)
    named = header_key(sheet.name) in _tables_by_title()
    return not named and all(header is None or len(header.columns) < 2 for header in headers)


def _header(sheet: Sheet, table: Table) -> Header | None:
    known = _columns_by_label(table.name)
    return find_header([sheet], lambda text: known.get(header_key(text)), fewest=1)


@cache
def _tables_by_title() -> dict[str, Table]:
    translated = by_language(lambda: [(table.title, table) for table in TABLES]).values()
    titles = {header_key(title): table for own in translated for title, table in own}
    return titles | {header_key(table.name): table for table in TABLES}


@cache
def _columns_by_label(name: str) -> dict[str, str]:
    table = TABLES_BY_NAME[name]
    translated = by_language(lambda: table.labels).values()
    labels = {header_key(label): column for own in translated for column, label in own.items()}
    labels |= {header_key(text): c for c, text in FORMER_LABELS.items() if c in table.columns}
    return labels | {header_key(column): column for column in table.columns}
