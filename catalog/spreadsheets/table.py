"""A sheet with named columns: finds the header under any title, and the cells under it."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.spreadsheets.cells import cell_name
from catalog.spreadsheets.sheet import Sheet, SheetError

HEADER_SEARCH_ROWS = 50


class Record(NamedTuple):
    row: int
    cells: dict[str, str]
    # A filled cell with no header over it. The row's cells may have slipped sideways.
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
        for number, cells in self.sheet.rows():
            if number > self.row:
                cells += [""] * (len(self.texts) - len(cells))
                strays = (i for i, cell in enumerate(cells) if i not in headed and cell.strip())
                stray = next((cell_name(number, index) for index in strays), "")
                yield Record(number, {name: cells[i] for name, i in self.columns.items()}, stray)


def find_header(
    sheets: list[Sheet], recognise: Callable[[str], str | None], *, fewest: int = 2
) -> Header | None:
    """The row, in any sheet, in which `recognise` knows the most columns.

    It gives a column's name, None for an unknown one, or "" for one to pass over.
    """
    best, most = None, fewest - 1
    for sheet in sheets:
        for number, cells in islice(sheet.rows(), HEADER_SEARCH_ROWS):
            names = [recognise(cell) if cell.strip() else "" for cell in cells]
            if (known := len(set(filter(None, names)))) > most:
                best, most = (sheet, number, cells, names), known
    if best is None:
        return None
    sheet, number, cells, names = best
    columns: dict[str, int] = {}
    for index, name in enumerate(names):
        if name and columns.setdefault(name, index) != index:
            message = _("This column repeats %s.") % cell_name(number, columns[name])
            raise SheetError(message, cell=cell_name(number, index))
    return Header(sheet, number, cells, columns, [i for i, n in enumerate(names) if n is None])
