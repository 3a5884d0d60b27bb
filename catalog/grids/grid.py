"""A table's cells, pasted or from a file."""

import csv
import io
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.grids.cells import footnote_in, is_figure
from common.spreadsheets import Sheet, SheetError, read_sheets

MOST_ROWS, MOST_COLUMNS = 300, 60


class Grid(NamedTuple):
    # The rows are numbered from 1. They all have the same length, and none is empty.
    rows: dict[int, list[str]]
    sheet: Sheet

    @property
    def width(self) -> int:
        return len(next(iter(self.rows.values())))

    @property
    def footnotes(self) -> dict[str, str]:
        """The footnotes' texts, by their marks."""
        lines = (
            " ".join(cells) for cells in self.rows.values() if not any(map(is_figure, cells[1:]))
        )
        return dict(filter(None, map(footnote_in, lines)))

    def as_text(self) -> str:
        """Returns the grid as pasted text, with every cell in its original position."""
        text = io.StringIO()
        lines = (self.rows.get(number, ()) for number in range(1, max(self.rows) + 1))
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(lines)
        return text.getvalue()


def grids_in(content: bytes) -> list[Grid]:
    """Returns a grid for each sheet."""
    return [_grid(sheet) for sheet in read_sheets(content, max_rows=MOST_ROWS)]


def _grid(sheet: Sheet) -> Grid:
    rows = {number: [cell.strip() for cell in cells] for number, cells in sheet.rows()}
    width = max(
        (at + 1 for cells in rows.values() for at, cell in enumerate(cells) if cell), default=0
    )
    if not width:
        raise SheetError(_("The file is empty."))
    if max(rows) > MOST_ROWS or width > MOST_COLUMNS:
        message = _("A grid can have up to %(rows)d rows and %(columns)d columns. Split this one.")
        raise SheetError(message % {"rows": MOST_ROWS, "columns": MOST_COLUMNS})
    rows = {number: (cells + [""] * width)[:width] for number, cells in rows.items()}
    # A figure that spans several frames applies to each. Merged headings are left to the layout.
    for left, top, bottom, right in sheet.merged():
        if top in rows and left < width and is_figure(text := rows[top][left]):
            for cells in (cells for number, cells in rows.items() if top <= number <= bottom):
                cells[left : right + 1] = [text] * len(cells[left : right + 1])
    return Grid(rows, sheet)
