"""The numbers under a trace's columns. Every row is read, or named in an error or a remark."""

import re
from collections.abc import Iterable
from datetime import date
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from catalog.numbers import normalise
from catalog.spreadsheets import MAX_ROWS, Numerals, SheetError, cell_name, clean, too_many_rows
from configurator.selection.traces.columns import OF_RATED, Column
from configurator.selection.traces.layout import Layout, is_figure, is_label_row
from configurator.sizing.duty import Floats

# Two fields need a fraction: 9:01 could be hours or minutes.
_CLOCK = re.compile(
    r"(?:(\d{4})[-/](\d\d?)[-/](\d\d?)[T ]+)?(?:(\d+):|(?=\d+:\d+[.,]))"
    r"(\d+):(\d+(?:[.,]\d+)?)(?:Z|[-+]\d\d:\d\d)?"
)
_DIGITS = frozenset("0123456789")


class Channel(NamedTuple):
    time: Column
    value: Column


class Series(NamedTuple):
    """A channel's samples, in the file's own units."""

    rows: list[int]
    times: Floats
    values: Floats


def is_clock(cell: str) -> bool:
    return bool(_CLOCK.fullmatch(normalise(clean(cell))))


def read_series(
    layout: Layout, channels: list[Channel], decimal_mark: str
) -> tuple[list[Series], list[int]]:
    """Each channel's samples, and the rows below them that were passed over."""
    columns = {column.position: column for channel in channels for column in channel}
    rows, cells, footer = _cells(layout, list(columns), channels[0].time.position)
    for position, column in columns.items():
        if column.unit in OF_RATED and "%" in normalise("".join(cells[position])):
            cells[position] = [_without_percent(cell) for cell in cells[position]]
    numerals = Numerals(layout.sheet, chain(*cells.values()), decimal_mark)

    series = []
    for time, value in channels:
        used, times, values = rows, cells[time.position], cells[value.position]
        if len({channel.time for channel in channels}) > 1:
            # A channel with its own, slower clock runs out of samples first.
            filled = [
                i for i, pair in enumerate(zip(times, values, strict=True)) if "".join(pair).strip()
            ]
            used, times, values = (
                [rows[i] for i in filled],
                [times[i] for i in filled],
                [values[i] for i in filled],
            )
        if len(used) < 2:
            raise SheetError(_("A trace needs at least two samples."))
        if is_clock(times[0]):
            seconds = _clock_seconds(times, used, time.position)
        else:
            seconds = numerals.column(times, used, time.position)
        series.append(Series(used, seconds, numerals.column(values, used, value.position)))
        _require_rising(series[-1], time.position)
    return series, footer


def _without_percent(cell: str) -> str:
    return type(cell)(cell.strip().rstrip("%％"))


def _cells(
    layout: Layout, positions: list[int], time_position: int
) -> tuple[list[int], dict[int, list[str]], list[int]]:
    start, width = layout.first_rows[0][0], len(layout.columns)
    while (
        width > max(positions) + 1
        and layout.columns[0].title
        and not layout.columns[width - 1].title
    ):
        width -= 1
    pick = itemgetter(*positions)
    rows: list[int] = []
    picked: list[str] = []
    footer: list[int] = []
    for number, cells in layout.sheet.rows():
        if number < start:
            continue
        if len(cells) != width:
            _require_within(cells, width, number)
            if layout.sheet.delimiter == " " and any(map(is_figure, cells)) and len(cells) < width:
                raise SheetError(_("This row is short of a cell."), cell=cell_name(number, 0))
            cells += [""] * (width - len(cells))
        if cells[time_position][:1] not in _DIGITS and is_label_row(cells, time_position):
            if not cells[0].startswith("# "):
                footer.append(number)
            continue
        if footer:
            message = _("This row is no sample, but more samples follow it.")
            raise SheetError(message, cell=cell_name(footer[0], time_position))
        rows.append(number)
        picked += pick(cells)
    if len(rows) > MAX_ROWS:
        raise too_many_rows(MAX_ROWS)
    return rows, {at: picked[i :: len(positions)] for i, at in enumerate(positions)}, footer


def _require_within(cells: list[str], width: int, row: int) -> None:
    for position in range(width, len(cells)):
        if cells[position].strip() and not is_label_row(cells, None):
            raise SheetError(
                _("This cell has no column header. Is a comma both delimiter and decimal mark?"),
                cell=cell_name(row, position),
            )


def _clock_seconds(cells: Iterable[str], rows: list[int], position: int) -> Floats:
    seconds, first_day = [], None
    for cell, row in zip(cells, rows, strict=True):
        found = _CLOCK.fullmatch(cell) or _CLOCK.fullmatch(normalise(clean(cell)))
        try:
            if found is None:
                raise ValueError
            year, month, day, hours, minutes, rest = found.groups("0")
            today = date(int(year), int(month), int(day)).toordinal() if found[1] else 0
            first_day = today if first_day is None else first_day
            whole_minutes = ((today - first_day) * 24 + int(hours)) * 60 + int(minutes)
            seconds.append(float(whole_minutes) * 60 + float(rest.replace(",", ".")))
        except (ValueError, OverflowError) as error:
            message = _("“%s” is not a time.") % cell[:40]
            raise SheetError(message, cell=cell_name(row, position)) from error
    return np.array(seconds)


def _require_rising(series: Series, position: int) -> None:
    rows, times, values = series
    falls, stands = times[1:] < times[:-1], times[2:] == times[:-2]
    if falls.any():
        message = _("The time goes backwards here. Is this one recording, sorted by time?")
        raise SheetError(message, cell=cell_name(rows[falls.argmax() + 1], position))
    # Corner points repeat a time to make a step, and hold their value from one step to the next.
    repeats, changes = times[1:] == times[:-1], values[1:] != values[:-1]
    if repeats.sum() > max(len(times) / 4, 10) and changes[~repeats].mean() > 0.9:
        message = _("Most times come twice. Does the file hold two axes, or too few decimals?")
        raise SheetError(message, cell=cell_name(rows[repeats.argmax() + 1], position))
    if stands.any() or times[0] == times[-1]:
        message = _("The time stands still here. Was it saved with too few decimals?")
        row = rows[stands.argmax() + 2] if stands.any() else rows[-1]
        raise SheetError(message, cell=cell_name(row, position))
