"""Reads workbooks of any format within the size limits, and gives each cell as text."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from django.utils.translation import gettext as _

from common.spreadsheets.blocks import Block, Wanted
from common.spreadsheets.ods import ods_sheets
from common.spreadsheets.sheet import Merge, Row, Sheet, SheetError, TooLargeError
from common.spreadsheets.xls import XlsBook
from common.spreadsheets.xlsx import xlsx_sheets

MAX_UNPACKED_BYTES = 100 * 2**20
# This limit includes the empty rows at the end of the sheets.
MAX_SCANNED_BYTES = 1000 * 2**20
# One formatted cell far to the right gives a row thousands of cells.
MOST_CELLS = 20_000_000
CHUNK_BYTES = 2**20
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _COMPOUND))


def read_workbook(content: bytes) -> list[Sheet]:
    with _as_damage():
        sheets = _binary(content) if content.startswith(_COMPOUND) else _zipped(content)
    _require_cells(sum(sheet.cell_count for sheet in sheets))
    return list(map(_guarded, sheets))


def _binary(content: bytes) -> list[Sheet]:
    try:
        book = XlsBook(content)
    except Exception as error:
        message = _(
            "This is a damaged, very old or password-protected Excel file. Save it as XLSX or CSV."
        )
        raise SheetError(message) from error
    _require_cells(book.cells)
    return book.sheets()


def _zipped(content: bytes) -> list[Sheet]:
    archive = zipfile.ZipFile(io.BytesIO(content))
    parts = archive.infolist()
    size = sum(part.file_size for part in parts)
    if MAX_UNPACKED_BYTES < size <= MAX_SCANNED_BYTES:
        size = sum(_end_of_values(archive, part) for part in parts)
    if size > MAX_UNPACKED_BYTES:
        message = _("The workbook is larger than %d MB when unpacked. Save the sheet as CSV.")
        raise TooLargeError(message % (MAX_UNPACKED_BYTES // 2**20))
    return ods_sheets(archive) if "content.xml" in archive.namelist() else xlsx_sheets(archive)


def _end_of_values(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> int:
    """Returns the offset of a sheet's last value or formula, or the size of any other part."""
    if part.file_size <= CHUNK_BYTES or not re.fullmatch(r"xl/worksheets/[^/]+", part.filename):
        return part.file_size
    end, offset, kept = 0, 0, b""
    with archive.open(part) as file:
        while end <= MAX_UNPACKED_BYTES and (chunk := file.read(CHUNK_BYTES)):
            found = max(map((kept + chunk).rfind, (b"</v>", b"</is>", b"</f>", b":v>", b":is>")))
            if found >= 0:
                end = offset - len(kept) + found
            offset, kept = offset + len(chunk), chunk[-4:]
    return end or part.file_size


@contextmanager
def _as_damage() -> Iterator[None]:
    try:
        yield
    except SheetError:
        raise
    except Exception as error:  # a damaged file can raise nearly anything
        raise SheetError(_("This file is damaged, or is not an XLSX, XLS or ODS file.")) from error


def _require_cells(count: int) -> None:
    if count > MOST_CELLS:
        message = _("The sheet has more than %s cells, including empty ones. Save it as CSV.")
        raise TooLargeError(message % f"{MOST_CELLS:,}")


def _guarded(sheet: Sheet) -> Sheet:
    """Returns the sheet without its empty rows. Any error in it is raised as a `SheetError`."""

    def rows() -> Iterator[Row]:
        count = 0
        with _as_damage():
            for number, cells in sheet.rows():
                _require_cells(count := count + (len(cells) or 1))
                if any(map(str.strip, filter(None, cells))):
                    yield number, cells

    def compiled(wanted: Wanted) -> Iterator[Block | list[Row]]:
        count = 0
        with _as_damage():
            for block in sheet.blocks(wanted):
                if isinstance(block, list):
                    _require_cells(count := count + sum(len(cells) for _number, cells in block))
                    block = [row for row in block if "".join(row[1]).strip()]
                yield block

    def merged() -> list[Merge]:
        with _as_damage():
            return sheet.merged()

    return replace(sheet, rows=rows, merged=merged, compiled=sheet.compiled and compiled)
