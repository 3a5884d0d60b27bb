"""Finds the first row of samples below a trace's preamble, and identifies the columns."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, pairwise, takewhile, zip_longest
from types import MappingProxyType
from typing import NamedTuple

from django.utils.translation import gettext as _

from common.numbers import normalise
from common.spreadsheets import Row, Sheet, SheetError, clean, is_summary_label
from configurator.selection.traces import exports, preamble
from configurator.selection.traces.columns import (
    CURRENT,
    PART,
    POSITION,
    ROLES,
    Column,
    read_column,
)

HEAD_ROWS = 300
WIDEST = 500
ROWS_SHOWN = 5
_ROLE_OF = {POSITION: "speed", CURRENT: "torque", PART: "torque"}
_FIGURE = re.compile(r"[-+(]?[.,]?\d")


class Layout(NamedTuple):
    sheet: Sheet
    columns: list[Column]
    first_rows: list[Row]  # the first few rows of samples
    # Rows that contain numbers but are treated as preamble.
    passed_over: list[int]
    # More rows of samples, which help to identify a column.
    head: Sequence[Row] = ()
    program: str = ""  # the program that wrote the file, if it is a known one
    period_ms: float | None = None
    # The scale factors that the preamble states, by column.
    scales: Mapping[int, str] = MappingProxyType({})

    def first_cell(self, position: int) -> str:
        return "".join(self.first_rows[0][1][position:][:1])

    def cells(self, position: int) -> list[str]:
        return ["".join(cells[position:][:1]) for _number, cells in self.head]

    @property
    def titles(self) -> list[str]:
        """The file's own titles. Our translated title for a TwinCAT clock is left out."""
        return ["" if self.program and c.role == "time" else c.title for c in self.columns]


def is_figure(cell: str) -> bool:
    """Whether the cell starts like a number or a clock time, even if it is mistyped."""
    return bool(_FIGURE.match(normalise(clean(cell))))


def is_label_row(cells: list[str], time_position: int | None) -> bool:
    """Whether the row is a label: units, "Max, 200, 100" or "EOF".

    A sample with a bad time is not.
    """
    if time_position is not None and any(map(is_figure, cells[time_position:][:1])):
        return False
    label = next(cell for cell in cells if cell.strip())
    if time_position is None:
        return not is_figure(label)
    return label.startswith("# ") or is_summary_label(label) or not any(map(is_figure, cells))


def find_layout(sheet: Sheet) -> Layout:
    head = [(number, cells[:WIDEST]) for number, cells in islice(sheet.rows(), HEAD_ROWS)]
    layout = _twincat(sheet, head) or _under_header(sheet, head) or _unnamed(sheet, head)
    if layout is None or not layout.first_rows:
        raise SheetError(_("No rows of time, speed and torque were found."))
    first = layout.first_rows[0][0]
    above, samples = [r for r in head if r[0] < first], [r for r in head if r[0] >= first]
    if not layout.program and (export := exports.omron(above, layout.columns, samples)):
        layout = layout._replace(program=export.program, columns=export.columns)
    figures = takewhile(lambda row: any(map(is_figure, row[1])), samples)
    layout = layout._replace(head=list(figures), period_ms=preamble.sample_period_ms(above))
    if not layout.program:
        layout = layout._replace(scales=preamble.scales(above))
    return _lined_up(layout) if sheet.delimiter == "\t" else layout


def _lined_up(layout: Layout) -> Layout:
    """Matches the samples to their headings in a file that repeats tabs to align its text."""
    patterns = {
        tuple(at for at, cell in enumerate(cells) if cell.strip()) for _number, cells in layout.head
    }
    titled = [column for column in layout.columns if column.title]
    if {len(pattern) for pattern in patterns} != {len(titled)}:
        return layout
    filled = patterns.pop()
    if patterns:  # the number of tabs varies with each cell's width, so treat them as spaces

        def rows() -> Iterator[Row]:
            return ((n, list(filter(str.strip, cells))) for n, cells in layout.sheet.rows())

        return find_layout(replace(layout.sheet, rows=rows, delimiter=" ", compiled=None))
    moved = {at: column._replace(position=at) for at, column in zip(filled, titled, strict=True)}
    return layout._replace(columns=[moved.get(at, Column(at, "")) for at in range(filled[-1] + 1)])


def _roles(cells: list[str]) -> dict[str, int]:
    texts = ((at, cell) for at, cell in enumerate(cells) if cell.strip() and not is_figure(cell))
    found = [read_column(at, [cell]) for at, cell in texts]
    roles = ((column.role or _ROLE_OF.get(column.kind), column.position) for column in found[::-1])
    return {role: position for role, position in roles if role}


def _under_header(sheet: Sheet, head: list[Row]) -> Layout | None:
    # Take the first of the best rows, so that a header repeated further down is reported as an
    # error.
    def named(index: int) -> int:
        cells = head[index][1]
        return len(_roles(cells)) * 2 - any(map(is_figure, cells))

    at = max(range(len(head)), key=named)
    roles = _roles(head[at][1])
    if len(roles) < len(ROLES) - 1:
        return None
    below = range(at + 1, len(head))
    key = roles.get("time", roles.get("speed"))
    start = next((i for i in below if not is_label_row(head[i][1], key)), len(head))
    between = head[at + 1 : start]
    wordy = [cells for _number, cells in between if not any(map(is_figure, cells))]
    above = [
        cells for _number, cells in head[max(at - 1, 0) : at] if _same_span(cells, head[at][1])
    ]
    columns = _columns([*above, head[at][1], *wordy[:2]])
    passed_over = [number for number, cells in between if cells not in wordy]
    return Layout(sheet, columns, head[start:][:ROWS_SHOWN], passed_over)


def _same_span(upper: list[str], lower: list[str]) -> bool:
    """Whether the upper row names the columns of the lower row, and so is not preamble."""
    filled = [[bool(cell.strip()) for cell in cells] for cells in (upper, lower)]
    covers = all(up or not low for up, low in zip_longest(*filled))
    return covers and not any(map(is_figure, upper))


def _unnamed(sheet: Sheet, head: list[Row]) -> Layout | None:
    counts = [sum(map(is_figure, cells)) for _number, cells in head]
    # Two columns are enough: speed and torque, with a sample period.
    numeric = [count >= (len(ROLES) if max(counts) >= len(ROLES) else 2) for count in counts]
    start = next((i for i, both in enumerate(pairwise(numeric)) if all(both)), None)
    if start is None:
        return None
    first = head[start][1]
    titles = [
        cells for _number, cells in head[max(start - 1, 0) : start] if _same_span(cells, first)
    ]
    return Layout(sheet, _columns([[""] * len(first), *titles]), head[start:][:ROWS_SHOWN], [])


def _columns(rows: list[list[str]]) -> list[Column]:
    stacks = enumerate(zip_longest(*rows, fillvalue=""))
    return [read_column(at, list(texts)) for at, texts in stacks]


def _twincat(sheet: Sheet, head: list[Row]) -> Layout | None:
    start = next((i for i, (_number, cells) in enumerate(head) if is_figure(cells[0])), None)
    if start is None or not (export := exports.twincat(head[:start], head[start][1])):
        return None
    return Layout(sheet, export.columns, head[start:][:ROWS_SHOWN], [], program=export.program)
