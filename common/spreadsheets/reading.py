"""Detects a file's format from its content, and enforces the size limits."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext as _

from common.spreadsheets.blocks import Block, Wanted
from common.spreadsheets.cells import Unreadable, cell_name
from common.spreadsheets.sheet import Row, Sheet, SheetError, TooLargeError
from common.spreadsheets.text import read_text
from common.spreadsheets.workbook import is_workbook, read_workbook

MAX_BYTES = 50 * 2**20
MAX_ROWS = 1_000_000
# Room for a title, a header and a footer, beyond the rows of data.
SPARE_ROWS = 500


def require_size(size: int) -> None:
    if size > MAX_BYTES:
        raise TooLargeError(_("The file is larger than %d MB.") % (MAX_BYTES // 2**20))


def read_sheets(
    content: bytes, *, encoding: str = "", max_rows: int = MAX_ROWS, by_cell: bool = False
) -> list[Sheet]:
    """An `Unreadable` cell raises an error, unless the caller reports such cells `by_cell`."""
    require_size(len(content))
    sheets = read_workbook(content) if is_workbook(content) else [read_text(content, encoding)]
    filled = [_limited(sheet, max_rows, by_cell) for sheet in sheets if next(sheet.rows(), None)]
    if not filled:
        raise SheetError(_("The file is empty."))
    return filled


def _limited(sheet: Sheet, max_rows: int, by_cell: bool) -> Sheet:
    checked = not (by_cell or sheet.delimiter)

    def rows() -> Iterator[Row]:
        if sheet.row_count > max_rows + SPARE_ROWS:
            raise too_many_rows(max_rows)
        for count, row in enumerate(sheet.rows()):
            if count >= max_rows + SPARE_ROWS:
                raise too_many_rows(max_rows)
            if checked:
                _require_readable(row)
            yield row

    def compiled(wanted: Wanted) -> Iterator[Block | list[Row]]:
        count = 0
        for block in sheet.blocks(wanted):
            count += len(block if isinstance(block, list) else block.rows)
            if count > max_rows + SPARE_ROWS:
                raise too_many_rows(max_rows)
            for row in block if checked and isinstance(block, list) else ():
                _require_readable(row)
            yield block

    return replace(sheet, rows=rows, compiled=compiled)


def _require_readable(row: Row) -> None:
    number, cells = row
    if Unreadable in (kinds := list(map(type, cells))):
        at = kinds.index(Unreadable)
        raise SheetError(cells[at], cell=cell_name(number, at))


def too_many_rows(max_rows: int) -> TooLargeError:
    return TooLargeError(_("The sheet has more than %s rows.") % f"{max_rows:,}")
