"""The binary workbooks of Excel 97 to 2003."""

import io
import struct
from collections.abc import Iterator
from functools import partial
from typing import Any

from common.spreadsheets.cells import uncalculated
from common.spreadsheets.formats import BUILT_IN, meaning_of, number_text
from common.spreadsheets.sheet import Merge, Row, Sheet

_FORMULA, _END = 0x06, 0x0A
# Records that start with a cell's row and column, and two that end with their last column.
_CELLS, _RUNS = {_FORMULA, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}, {0xBD, 0xBE}
_MERGES = 0xE5
# A formula's result: 0, or an empty text.
_BLANK_RESULTS = (bytes(8), b"\x03\0\0\0\0\0\xff\xff")


class XlsBook:
    def __init__(self, content: bytes) -> None:
        import xlrd

        self._book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            logfile=io.StringIO(),
        )
        # Programs that cannot calculate formulas do not write this stream either.
        self._by_a_spreadsheet = "SummaryInformation".encode("utf-16-le") in content
        self._blank_formulas: dict[int, set[tuple[int, int]]] = {}
        self._merges: dict[int, list[Merge]] = {}
        self._unread = len(content)
        # Count the cells, including empty ones, before xlrd allocates memory for them.
        self.cells = sum(map(self._survey, range(self._book.nsheets)))

    def _records(self, index: int) -> Iterator[tuple[int, bytes]]:
        stream, at, kind = self._book.mem, self._book._sh_abs_posn[index], 0
        while kind != _END:
            kind, size = struct.unpack_from("<HH", stream, at)
            yield kind, stream[at + 4 : at + 4 + size]
            at += 4 + size
            self._unread -= 4 + size
            if self._unread < 0:
                raise ValueError("The sheets overlap.")

    def _survey(self, index: int) -> int:
        """Counts a sheet's cells and finds its blank formulas, which xlrd takes for values."""
        widths: dict[int, int] = {}
        blank, pending, merges = set(), set(), []
        calculated = self._by_a_spreadsheet
        for kind, data in self._records(index):
            if kind in _CELLS or kind in _RUNS:
                row, column = struct.unpack_from("<HH", data)
                last = int.from_bytes(data[-2:], "little") if kind in _RUNS else column
                widths[row] = max(widths.get(row, 0), last + 1)
                if kind == _FORMULA and data[6:14] in _BLANK_RESULTS:
                    blank.add((row, column))
                    if data[14] & 2 and not self._by_a_spreadsheet:  # "calculate on load"
                        pending.add((row, column))
                elif kind == _FORMULA:
                    calculated = True
            elif kind == _MERGES:
                ranges = struct.iter_unpack("<4H", data[2:])
                merges += [Merge(left, top + 1, end + 1, right) for top, end, left, right in ranges]
        self._blank_formulas[index], self._merges[index] = pending if calculated else blank, merges
        return sum(widths.values())

    def sheets(self) -> list[Sheet]:
        hidden = self._book._sheet_visibility
        return [
            Sheet(name, partial(self._rows, index), "XLS", merged=self._merges[index].copy)
            for index, name in enumerate(self._book.sheet_names())
            if not hidden[index]
        ]

    def _rows(self, index: int) -> Iterator[Row]:
        sheet, blank = self._book.sheet_by_index(index), self._blank_formulas[index]
        for row in range(sheet.nrows):
            yield (
                row + 1,
                [
                    uncalculated() if (row, column) in blank else self._text(cell)
                    for column, cell in enumerate(sheet.row(row))
                ],
            )

    def _text(self, cell: Any) -> str:
        import xlrd

        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            key = self._book.xf_list[cell.xf_index].format_key
            code = BUILT_IN.get(key) or self._book.format_map[key].format_str or ""
            return number_text(cell.value, meaning_of(code), from_1904=bool(self._book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        return str(cell.value)
