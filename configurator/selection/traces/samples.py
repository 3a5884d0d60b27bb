"""Reads the numbers in a trace's columns.

Every row is read, or is named in an error or a warning.
"""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from common import progress
from common.numbers import normalise
from common.spreadsheets import (
    MAX_ROWS,
    NUMBER,
    TEXT,
    WHOLE,
    Block,
    Numerals,
    Row,
    SheetError,
    StoredNumber,
    Wanted,
    cell_name,
    clean,
    proven_mark,
    split_number,
    too_many_rows,
)
from configurator.selection.traces.clocks import Clock
from configurator.selection.traces.clocks import is_clock as is_clock
from configurator.selection.traces.columns import OF_RATED, Column, unit_spelt
from configurator.selection.traces.exports import TWINCAT
from configurator.selection.traces.layout import Layout, is_figure, is_label_row
from configurator.sizing.duty.segments import Floats

# Used as the time column's position if there is no such column, only a fixed sample period.
COUNTED = -1
_DIGITS = frozenset("0123456789")
# A time stamp with more digits than a float can represent.
_STAMP = re.compile(r"[1-8][0-9]{15,18}")

Numbers = NDArray[np.int64]


class BackwardsError(SheetError):
    pass


class Channel(NamedTuple):
    time: Column
    value: Column


class Series(NamedTuple):
    """A channel's samples, in the file's own units."""

    rows: Numbers
    times: Floats
    values: Floats


class OneAxis(NamedTuple):
    """Selects the rows that have this name in this column."""

    position: int
    name: str


def read_series(
    layout: Layout, channels: list[Channel], decimal_mark: str, axis: OneAxis | None = None
) -> tuple[list[Series], list[int]]:
    """Returns each channel's samples, and the numbers of the skipped rows below them."""
    reading = _Reading(layout, channels, decimal_mark, axis)
    for block in layout.sheet.blocks(reading.wanted):
        if isinstance(block, Block):
            reading.add_numbers(block)
        else:
            reading.add_texts(block)
    return reading.series(), reading.footer


class _Reading:
    def __init__(
        self, layout: Layout, channels: list[Channel], mark: str, axis: OneAxis | None
    ) -> None:
        self.layout, self.channels, self.axis = layout, channels, axis
        self.columns = {c.position: c for pair in channels for c in pair if c.position != COUNTED}
        # A row is a sample if it has a number in this column.
        self.key = next(iter(self.columns))
        clocks = {channel.time.position for channel in channels}
        self.own_clocks = len(clocks) > 1 or (layout.program == TWINCAT and COUNTED not in clocks)
        self.clock, self.origin = Clock(), 0
        kinds = {at: self._kind(column) for at, column in self.columns.items()}
        kinds |= {axis.position: TEXT} if axis else {}
        width = len(layout.columns)
        while (
            width > max(kinds) + 1
            and any(column.title for column in layout.columns[:2])
            and not layout.columns[width - 1].title
        ):
            width -= 1
        self.wanted = Wanted(kinds, layout.first_rows[0][0], width, mark)
        self.footer: list[int] = []
        self._in_another_table = False
        self._count, self._latest = 0, self.wanted.first_row
        # Row numbers and cells. Numbers are kept as text until a block shows the decimal mark.
        self._blocks: list[tuple[Numbers, dict[int, Any]]] = []
        self._waiting: list[tuple[Numbers, dict[int, Any]]] = []

    def _kind(self, column: Column) -> str:
        first = clean(self.layout.first_cell(column.position))
        if column.role == "time" and is_clock(first):
            return TEXT
        if column.role == "time" and _STAMP.fullmatch(first):
            self.origin = self.origin or int(first)
            return WHOLE
        return NUMBER

    def add_numbers(self, block: Block) -> None:
        self._require_no_footer()
        rows, columns = block
        self._latest = int(rows[-1])
        if self.axis:
            names = [name.strip() for name in columns.pop(self.axis.position)]
            if "" in names:
                cell = cell_name(rows[names.index("")], self.axis.position)
                raise SheetError(_("This cell is empty."), cell=cell)
            ours = np.array([name == self.axis.name for name in names])
            rows, columns = rows[ours], {at: column[ours] for at, column in columns.items()}
        for at, column in columns.items():
            if self.wanted.kinds[at] == TEXT:
                columns[at] = self.clock.seconds(column, rows.tolist(), at)
            elif self.wanted.kinds[at] == WHOLE:
                columns[at] = (column - self.origin).astype(np.float64)
        self._keep(rows, columns)

    def add_texts(self, block: list[Row]) -> None:
        samples = [row for row in block if row[0] >= self.wanted.first_row and self._is_ours(*row)]
        rows = np.array([number for number, _cells in samples], np.int64)
        columns: dict[int, Any] = {at: [row[at] for _n, row in samples] for at in self.columns}
        self._keep(rows, columns)
        self._waiting.append((rows, columns))
        for at, cells in columns.items():
            if self.wanted.kinds[at] == TEXT:
                used = self._filled(columns, at)
                columns[at] = np.full(len(rows), np.nan)
                columns[at][used] = self.clock.seconds(_at(cells, used), rows[used].tolist(), at)
            elif self.wanted.kinds[at] == WHOLE:
                columns[at] = [self._since_origin(cell) for cell in cells]
            elif re.search(r"[^-+0-9.,eE ]", "".join(cells)):
                columns[at] = [_without_unit(cell, self.columns[at].unit) for cell in cells]
        if not self.wanted.decimal_mark:
            typed = self._typed(-1)
            self.wanted.decimal_mark = proven_mark(typed)
            in_doubt = len(self._waiting) > 1 or re.search("[.,]", normalise("".join(typed)))
            if in_doubt and not self.wanted.decimal_mark:
                return
        self._convert()

    def _since_origin(self, cell: str) -> str:
        return str(int(clean(cell)) - self.origin) if _STAMP.fullmatch(clean(cell)) else cell

    def _keep(self, rows: Numbers, columns: dict[int, Any]) -> None:
        self._blocks.append((rows, columns))
        self._count += len(rows)
        progress.report(_("Rows read: %s") % f"{self._count:,}")
        if self._count > MAX_ROWS:
            raise too_many_rows(MAX_ROWS)

    def _typed(self, since: int) -> list[str]:
        columns = (column for _rows, block in self._waiting[since:] for column in block.values())
        cells = chain(*(column for column in columns if isinstance(column, list)))
        return [cell for cell in cells if not isinstance(cell, StoredNumber)]

    def _filled(self, columns: dict[int, Any], at: int) -> NDArray[np.intp]:
        """The rows that have a sample.

        A channel with its own, slower clock has fewer than the others.
        """
        if not self.own_clocks:
            return np.arange(len(columns[at]))
        pair = next(c for c in self.channels if at in (c.time.position, c.value.position))
        return np.flatnonzero(np.logical_or(*(_has_value(columns[c.position]) for c in pair)))

    def _convert(self) -> None:
        mark = self.wanted.decimal_mark
        numerals = Numerals(self.layout.sheet, () if mark else self._typed(0), mark)
        for rows, columns in self._waiting:
            for at, cells in columns.items():
                if isinstance(cells, list):
                    used, numbers = self._filled(columns, at), np.full(len(rows), np.nan)
                    if len(used):
                        numbers[used] = numerals.column(_at(cells, used), rows[used].tolist(), at)
                    columns[at] = numbers
        self._waiting = []

    def _is_ours(self, number: int, cells: list[str]) -> bool:
        width, key = self.wanted.width, self.key
        short, after_a_gap, self._latest = len(cells) < width, number > self._latest + 1, number
        cells += [""] * (width - len(cells))
        if self.footer or cells[key][:1] not in _DIGITS:
            if cells[0].startswith("# "):
                return False
            if self._is_below_the_samples(cells, after_a_gap=after_a_gap):
                self.footer.append(number)
                return False
            self._require_no_footer()
        if len(cells) > width:
            _require_within(cells, width, number)
        if short and self.layout.sheet.delimiter == " ":
            raise SheetError(_("A cell is missing from this row."), cell=cell_name(number, 0))
        if self.axis and not cells[self.axis.position].strip():
            raise SheetError(_("This cell is empty."), cell=cell_name(number, self.axis.position))
        return not self.axis or cells[self.axis.position].strip() == self.axis.name

    def _is_below_the_samples(self, cells: list[str], *, after_a_gap: bool) -> bool:
        """Whether the row is a summary, or a parameter below a heading or an empty row."""
        if is_label_row(cells, self.key):
            self._in_another_table |= not any(map(is_figure, cells))
            return True
        figures = [is_figure(cells[at]) for at in self.columns]
        worded = any(cells[at].strip() and not is_figure(cells[at]) for at in self.columns)
        self._in_another_table |= after_a_gap and worded and not all(figures[1:])
        return self._in_another_table and (worded or not any(figures[1:]))

    def _require_no_footer(self) -> None:
        if self.footer:
            message = _("This row is not a sample, but more samples follow it.")
            raise SheetError(message, cell=cell_name(self.footer[0], self.key))

    def series(self) -> list[Series]:
        self._convert()
        rows = np.concatenate([rows for rows, _columns in self._blocks])
        whole = {at: np.concatenate([c.pop(at) for _r, c in self._blocks]) for at in self.columns}
        whole[COUNTED] = np.arange(len(rows), dtype=np.float64)
        found = []
        for time, value in self.channels:
            one = Series(rows, whole[time.position], whole[value.position])
            if self.own_clocks:
                used = ~np.isnan(one.times)
                one = Series(rows[used], one.times[used], one.values[used])
            if len(one.rows) < 2:
                raise SheetError(_("A trace needs at least two samples."))
            found.append(_rising(one, time.position))
        return found


def _at(cells: Sequence[str], places: NDArray[np.intp]) -> Sequence[str]:
    return cells if len(places) == len(cells) else [cells[place] for place in places]


def _has_value(column: list[str] | Floats) -> NDArray[np.bool_]:
    if isinstance(column, list):
        return np.array([bool(cell.strip()) for cell in column], bool)
    return ~np.isnan(column)


def _without_unit(cell: str, unit: str) -> str:
    """Removes the column's unit from a cell.

    A different unit stays, so that the cell is refused.
    """
    if unit in OF_RATED and cell.rstrip().endswith(("%", "％")):
        return type(cell)(cell.strip().rstrip("%％"))
    number, typed = split_number(cell)
    return number if typed and unit_spelt(typed) == unit else cell


def _require_within(cells: list[str], width: int, row: int) -> None:
    for position in range(width, len(cells)):
        if cells[position].strip():
            raise SheetError(
                _("This cell has no column header. Is a comma both delimiter and decimal mark?"),
                cell=cell_name(row, position),
            )


def _rising(series: Series, position: int) -> Series:
    rows, times, values = series
    if (times[1:] < times[:-1]).any():
        # Times that a spreadsheet has summed can be wrong in their last digit, which is tolerated.
        falls = times[1:] < times[:-1] - np.abs(times[:-1]) * 1e-14
        if falls.any():
            message = _("The time goes backwards here. Is this one recording, sorted by time?")
            raise BackwardsError(message, cell=cell_name(rows[falls.argmax() + 1], position))
        times = np.maximum.accumulate(times)
    # A table of corner points also repeats times, to make steps. But its value stays constant
    # between the steps.
    repeats, changes = times[1:] == times[:-1], values[1:] != values[:-1]
    if max(len(times) / 4, 10) < repeats.sum() < len(repeats) and changes[~repeats].mean() > 0.9:
        message = _(
            "Most time values appear twice. "
            "Does the file contain two axes, or does the time have too few decimals?"
        )
        raise SheetError(message, cell=cell_name(rows[repeats.argmax() + 1], position))
    stands = times[2:] == times[:-2]
    if stands.any() or times[0] == times[-1]:
        message = _("The time does not advance here. Was it saved with too few decimals?")
        row = rows[stands.argmax() + 2] if stands.any() else rows[-1]
        raise SheetError(message, cell=cell_name(row, position), option="sample_period_ms")
    return Series(rows, times, values)
