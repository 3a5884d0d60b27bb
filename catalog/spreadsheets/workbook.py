"""XLSX workbooks, with each cell as the text that it stands for."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from catalog.spreadsheets.cells import StoredNumber
from catalog.spreadsheets.sheet import Row, Sheet, SheetError, TooLargeError

MAX_UNPACKED_BYTES = 100 * 2**20
# With the empty rows at the end of its sheets.
MAX_SCANNED_BYTES = 1000 * 2**20
# One formatted cell far to the right makes a row of thousands.
MOST_CELLS = 20_000_000
CHUNK_BYTES = 2**20
# A formula that a program wrote and no spreadsheet has calculated would read as an empty cell.
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f\b[^>]*(?:/>|>[^<]*</f>)(?:<v\s*/>|<v></v>)?</c>'
)
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]+(\d+)"')

# Styles and extensions that openpyxl drops do not matter to us.
warnings.filterwarnings("ignore", module="openpyxl")


def read_workbook(content: bytes) -> list[Sheet]:
    from openpyxl import load_workbook

    try:
        content = _without_empty_tails(content)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            _check_parts(archive)
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    except SheetError:
        raise
    except Exception as error:  # a damaged file can raise nearly anything
        raise _damaged() from error
    visible = (sheet for sheet in book.worksheets if sheet.sheet_state == "visible")
    return [
        Sheet(sheet.title, partial(_rows, sheet), "XLSX", merged=partial(_merged, content, sheet))
        for sheet in visible
    ]


def _merged(content: bytes, sheet: Any) -> list[tuple[int, int, int]]:
    """openpyxl does not give these for a sheet that it reads as a stream."""
    from openpyxl.utils import column_index_from_string

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        ranges = _MERGED.findall(archive.read(sheet._worksheet_path))
    return [(column_index_from_string(c.decode()) - 1, int(a), int(b)) for c, a, b in ranges]


def _damaged() -> SheetError:
    return SheetError(_("This file is damaged, or is not an XLSX workbook."))


def _too_large() -> TooLargeError:
    message = _("Unpacked, the workbook is larger than %d MB. Save the sheet as CSV.")
    return TooLargeError(message % (MAX_UNPACKED_BYTES // 2**20))


def _without_empty_tails(content: bytes) -> bytes:
    """A format that was filled down leaves a million empty rows, which take a minute to parse."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > MAX_SCANNED_BYTES:
            raise _too_large()
        ends = {part: _end_of_values(archive, part) for part in parts}
        if sum(ends.values()) > MAX_UNPACKED_BYTES:
            raise _too_large()
        if all(part.file_size - end <= CHUNK_BYTES for part, end in ends.items()):
            return content
        trimmed = io.BytesIO()
        with zipfile.ZipFile(trimmed, "w") as copy:
            for part, end in ends.items():
                with archive.open(part) as file:
                    xml = file.read(end + CHUNK_BYTES)
                    if part.file_size > len(xml):
                        file.seek(part.file_size - CHUNK_BYTES)
                        rest = file.read()
                        last_row = xml.index(b"</row>", end) + len(b"</row>")
                        xml = xml[:last_row] + rest[rest.index(b"</sheetData>") :]
                copy.writestr(part.filename, xml)
        return trimmed.getvalue()


def _end_of_values(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> int:
    """Where a sheet's last value or formula stands. Any other part counts to its end."""
    if part.file_size <= CHUNK_BYTES or not re.fullmatch(r"xl/worksheets/[^/]+", part.filename):
        return part.file_size
    end, offset, kept = 0, 0, b""
    with archive.open(part) as file:
        while chunk := file.read(CHUNK_BYTES):
            found = max(map((kept + chunk).rfind, (b"</v>", b"</is>", b"</f>")))
            if found >= 0:
                end = offset - len(kept) + found
            offset, kept = offset + len(chunk), chunk[-4:]
    return end or part.file_size


def _check_parts(archive: zipfile.ZipFile) -> None:
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise _too_large()
    for name in archive.namelist():
        if name.startswith("xl/worksheets/") and (
            found := _UNCALCULATED.search(archive.read(name))
        ):
            raise SheetError(
                _("This formula has no result. Open the file in a spreadsheet and save it again."),
                cell=found[1].decode(),
            )


def _rows(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state a wrong size, which would cut rows off
    count = 0
    try:
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if (count := count + (len(cells) or 1)) > MOST_CELLS:
                message = _(
                    "With its empty ones, the sheet has more than %s cells. Save it as CSV."
                )
                raise TooLargeError(message % f"{MOST_CELLS:,}")
            texts = [_text(cell) for cell in cells]
            if "".join(texts).strip():
                yield number, texts
    except SheetError:
        raise
    except Exception as error:
        raise _damaged() from error


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return f"0:00:{value.total_seconds():09.6f}"
    # Shown as 85 %, stored as 0.85. A quoted or escaped % is only a label.
    if "%" in cell.number_format and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format):
        return StoredNumber(f"{value * 100:.15g}%")
    return StoredNumber(f"{value:.15g}")
