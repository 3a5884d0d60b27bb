"""Tells a file's format by its content, and holds it to the limits."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import Row, Sheet, SheetError, TooLargeError
from catalog.spreadsheets.text import read_text
from catalog.spreadsheets.workbook import read_workbook

MAX_BYTES = 50 * 2**20
MAX_ROWS = 1_000_000
# Room for a title, a header and a footer, beyond the rows of data.
SPARE_ROWS = 500


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise TooLargeError(_("The file is larger than %d MB.") % (MAX_BYTES // 2**20))


def read_sheets(content: bytes, *, encoding: str = "", max_rows: int = MAX_ROWS) -> list[Sheet]:
    require_size(len(content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise SheetError(
            _("This is an old or password-protected Excel file. Save it as XLSX or CSV.")
        )
    is_workbook = content.startswith(b"PK\x03\x04")
    sheets = read_workbook(content) if is_workbook else [read_text(content, encoding)]
    filled = [_limited(sheet, max_rows) for sheet in sheets if next(sheet.rows(), None)]
    if not filled:
        raise SheetError(_("The file is empty."))
    return filled


def _limited(sheet: Sheet, max_rows: int) -> Sheet:
    def rows() -> Iterator[Row]:
        for count, row in enumerate(sheet.rows()):
            if count >= max_rows + SPARE_ROWS:
                raise too_many_rows(max_rows)
            yield row

    return replace(sheet, rows=rows)


def too_many_rows(max_rows: int) -> TooLargeError:
    return TooLargeError(_("The sheet has more than %s rows.") % f"{max_rows:,}")
