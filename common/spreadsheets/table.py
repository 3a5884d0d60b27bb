"""A sheet with named columns: finds the header under any title, and the cells under it."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from common.spreadsheets.cells import Unreadable, cell_name
from common.spreadsheets.sheet import Row, Sheet, SheetError

HEADER_SEARCH_ROWS = 50


class Record(NamedTuple):
    row: int
    cells: dict[str, str]
    # This names a filled cell with no header above it. The row's cells may have shifted sideways.
    stray: str


class Header(NamedTuple):
    sheet: Sheet
    row: int
    texts: list[str]
    columns: dict[str, int]  # by the names that `recognise` gave
    unknown: list[int]

    def cell(self, row: int, name: str) -> str:
        return cell_name(row, self.columns[name]) if name in self.columns else ""

    def records(self) -> Iterator[Record]:
        headed = {index for index, text in enumerate(self.texts) if text.strip()}
        for number, cells in self._rows_below():
            strays = (i for i, cell in enumerate(cells) if i not in headed and cell.strip())
            stray = next((cell_name(number, index) for index in strays), "")
            yield Record(number, {name: cells[i] for name, i in self.columns.items()}, stray)

    def _rows_below(self) -> Iterator[Row]:
        """A cell merged over several rows applies to each. Read as empty, a load would be lost."""
        read = set(self.columns.values())
        merges = (merge for merge in self.sheet.merged() if merge.first_row > self.row)
        waiting = sorted(merges, key=lambda merge: -merge.first_row)
        held: dict[int, tuple[int, str]] = {}  # by column: the last row, and the text
        for number, cells in self.sheet.rows():
            if number <= self.row:
                continue
            cells = cells + [""] * (len(self.texts) - len(cells))
            while waiting and waiting[-1].first_row <= number:
                left, top, bottom, right = waiting.pop()
                if top == number and left < len(cells) and cells[left].strip():
                    held[left] = bottom, cells[left]
                    # In a column that is not read, a text such as "1. Line A" is only a heading.
                    if re.match(r"[-+.]?\d" if left in read else r"[-+\d.,]+$", cells[left]):
                        why = _(
                            "One number is merged across several columns. "
                            "Enter a number in each column."
                        )
                        held |= {i: (bottom, Unreadable(why)) for i in read if left < i <= right}
            for column, (bottom, text) in held.items():
                if number <= bottom and column < len(cells):
                    cells[column] = text
            yield number, cells


def header_rows(sheet: Sheet) -> list[Row]:
    """Returns the rows that may be a header. A heading merged down is copied to its last row."""
    rows = {number: list(cells) for number, cells in islice(sheet.rows(), HEADER_SEARCH_ROWS)}
    for column, top, bottom, right in sheet.merged():
        if top < bottom and column == right and column < len(rows.get(top, ())) and bottom in rows:
            rows[bottom] += [""] * (column + 1 - len(rows[bottom]))
            rows[bottom][column] = rows[top][column]
    return list(rows.items())


def find_header(
    sheets: list[Sheet], recognise: Callable[[str], str | None], *, fewest: int = 2
) -> Header | None:
    """Finds the row, in any sheet, in which `recognise` knows the most columns.

    `recognise` returns a column's name, None for an unknown column, or "" for one to ignore.
    """
    best, most = None, fewest - 1
    for sheet in sheets:
        for number, cells in header_rows(sheet):
            names = [recognise(cell) if cell.strip() else "" for cell in cells]
            if (known := len(set(filter(None, names)))) > most:
                best, most = (sheet, number, cells, names), known
    if best is None:
        return None
    return header_of(*best)


def header_of(sheet: Sheet, number: int, cells: list[str], names: list[str | None]) -> Header:
    columns: dict[str, int] = {}
    for index, name in enumerate(names):
        if name and columns.setdefault(name, index) != index:
            message = _("This column repeats %s.") % cell_name(number, columns[name])
            raise SheetError(message, cell=cell_name(number, index))
    return Header(sheet, number, cells, columns, [i for i, n in enumerate(names) if n is None])
