"""Reads a cam table from pasted text or from a file."""

import re
from functools import lru_cache
from typing import NamedTuple

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from common.numbers import normalise
from common.spreadsheets import (
    Numerals,
    Row,
    Sheet,
    SheetError,
    StoredNumber,
    cell_name,
    clean,
    header_key,
    is_summary_label,
    read_sheets,
    split_number,
    split_unit,
    too_many_rows,
)
from configurator.selection.axis.declaring import number_text
from configurator.selection.axis.errors import InputError
from configurator.sizing import bounds
from configurator.sizing.motion.cam_table import MAX_CAM_ROWS, CamTable

BY_HEADER, MASTER = "header", "master"
_DEGREES = dict.fromkeys(("deg", "degree", "degrees", "°", "度"), "deg")
# Each spelling of a unit, with our name for it.
_UNITS = {
    **dict.fromkeys(("s", "sec", "second", "seconds", "秒"), "s"),
    **dict.fromkeys(("ms", "msec", "ミリ秒"), "ms"),
    **{unit: unit for unit in ("mm", "cm", "m", "rad")},
    **dict.fromkeys(("in", "inch"), "in"),
    **dict.fromkeys(("radian", "radians"), "rad"),
    **dict.fromkeys(("rev", "revs", "revolutions", "turn", "turns"), "rev"),
    **dict.fromkeys(("inches",), "in"),
    **dict.fromkeys(("metres", "meters"), "m"),
    **_DEGREES,
}
# A header with one of these words is not a position or a time in a unit that we can read.
_UNREADABLE = {
    *("%", "percent", "pulse", "pulses", "count", "counts", "inc", "increments", "um", "us", "min"),
    *("speed", "velocity", "vel", "rpm", "acceleration", "acc", "accel", "jerk", "torque", "force"),
}
_MILLIMETRES, _ANGLES = (
    {"mm": 1, "cm": 10, "m": 1000, "in": 25.4},
    {"deg": 1, "rad": 57.29577951308, "rev": 360},
)
_TIME = re.compile(r"^t$|time|時間|時刻|zeit")
_MASTER = re.compile(r"master|cam|phase|input|主軸|カム|位相|マスタ|入力")
_POSITION = re.compile(
    r"^[sxy]$|pos|slave|follower|disp|lift|stroke|位置|変位|従動|リフト|ストローク"
)
_NUMBER = re.compile(r"[-+(]?[.,]?\d[\d.,' ]*([eE][-+]?\d+)?\)?")
_NO_VALUE = re.compile(r"|#\S+|nan|-?inf|n/?a", re.IGNORECASE)


class Columns(NamedTuple):
    """A table's two columns, not yet converted. A unit is empty if the table does not name it."""

    clock: tuple[float, ...]
    clock_unit: str  # s, ms or MASTER
    position: tuple[float, ...]
    position_unit: str

    @property
    def text(self) -> str:
        """The columns as text that `columns_in` can read back."""
        clock = {"": "time", MASTER: "master [deg]"}.get(self.clock_unit)
        position = f"position [{self.position_unit}]" if self.position_unit else "position"
        head = f"{clock or f'time [{self.clock_unit}]'}\t{position}"
        return f"{head}\n{table_text(self.clock, self.position)}"


def table_text(clock: tuple[float, ...], position: tuple[float, ...]) -> str:
    return "\n".join(
        f"{number_text(a)}\t{number_text(b)}" for a, b in zip(clock, position, strict=False)
    )


def cam_table(text: str, clock: str, cycles_per_min: float | None, *, linear: bool) -> CamTable:
    """`clock` says what the first column is, if no header does. Raises `InputError`."""
    try:
        columns = _pasted(text, get_language())
    except SheetError as error:
        raise InputError("cam", str(error)) from error
    if clock == BY_HEADER and not columns.clock_unit:
        raise InputError("cam_by", _("No header says what the first column is. Choose it here."))
    if clock != BY_HEADER and columns.clock_unit not in ("", clock):
        raise InputError("cam_by", _("The table's header has a different unit."))
    clock, unit = columns.clock_unit or clock, columns.position_unit or ("mm" if linear else "deg")
    scale = {**_MILLIMETRES, **_ANGLES}[unit]
    position = tuple(_scaled(value, scale) for value in columns.position)
    times = tuple(_scaled(value, 0.001 if clock == "ms" else 1) for value in columns.clock)
    return CamTable(
        time_s=None if clock == MASTER else times,
        master_deg=times if clock == MASTER else None,
        cycles_per_min=cycles_per_min,
        position_mm=position if unit in _MILLIMETRES else None,
        position_deg=position if unit in _ANGLES else None,
    )


def _scaled(value: float, scale: float) -> float:
    return value if scale == 1 else float(f"{value * scale:.13g}")


@lru_cache(maxsize=8)
def _pasted(text: str, language: str | None) -> Columns:
    """In a table that was typed by hand, the cells may be separated by spaces only."""
    if "\t" not in text and re.search(r"\d[ \u3000]+[-+.\d]\S*\s*$", text):
        text = re.sub(r"(?<=\S)[ \u3000]+(?=[^\s(\[])", "\t", text)
    return columns_in(text.encode())


def columns_in(content: bytes) -> Columns:
    """Reads the first sheet that contains a table. Raises `SheetError`."""
    for sheet in read_sheets(content, max_rows=MAX_CAM_ROWS):
        rows = list(sheet.rows())
        first = next((place for place, row in enumerate(rows) if len(_numbers(row)) > 1), None)
        if first is not None:
            filled = _numbers(rows[first])
            while first and _is_spoilt(rows[:first], filled):
                first -= 1
            return _read(sheet, rows[max(first - 2, 0) : first], rows[first:], filled)
    raise SheetError(_("No table was found. It needs two columns of numbers."))


def _numbers(row: Row) -> list[int]:
    return [
        at
        for at, cell in enumerate(row[1])
        if _NUMBER.fullmatch(normalise(clean(_parted(cell)[0])))
    ]


def _parted(cell: str) -> tuple[str, str]:
    """Splits a cell into its number and the unit that is typed or displayed after it."""
    number, unit = split_number(cell)
    unit = unit or getattr(cell, "label", "")
    return (number, _UNITS[header_key(unit)]) if header_key(unit) in _UNITS else (cell, "")


def _is_spoilt(above: list[Row], filled: list[int]) -> bool:
    """Whether the last row of `above` is a point with a bad cell, and so is not a title."""
    numbers = set(_numbers(above[-1])) & set(filled)
    if not numbers:
        return False
    headed = any(not _numbers(row) and sum(map(bool, row[1])) > 1 for row in above[-4:-1])
    label = "".join(above[-1][1][filled[0] :][:1]).strip()
    return headed or filled[0] in numbers or bool(_NO_VALUE.fullmatch(label))


def _without_units(cells: list[str], unit: str) -> tuple[list[str], str]:
    """Removes the unit from each cell.

    The unit is the header's, or else the first that a cell has. A different unit stays in its cell,
    which is then refused as not a number.
    """
    unit = unit or next(filter(None, (_parted(cell)[1] for cell in cells)), "")
    ours = _UNITS.get(header_key(unit))
    return [_parted(cell)[0] if _parted(cell)[1] == ours else cell for cell in cells], unit


def _numerals(sheet: Sheet, columns: list[list[str]]) -> Numerals:
    try:
        return Numerals(sheet, [*columns[0], *columns[1]])
    except SheetError as error:
        # If most cells have a mark, it is a decimal mark: a curve is not given in whole thousands.
        # If only a few have one, it may be a thousands separator.
        for cells in columns:
            marked = [c for c in cells if re.search("[.,]", c) and not isinstance(c, StoredNumber)]
            if marked and len(marked) * 2 < len(cells) - cells.count("0"):
                message = _(
                    "“%s” can be read in two ways. "
                    "Remove the thousands separator, or add a decimal place."
                )
                raise SheetError(message % marked[0].strip()[:40]) from error
        return Numerals(sheet, (), "," if "," in "".join(columns[0] + columns[1]) else ".")


def _read(sheet: Sheet, above: list[Row], rows: list[Row], filled: list[int]) -> Columns:
    headers = {at: _header(at, [cells for _row, cells in above]) for at in filled}
    clock, position = _roles(headers)
    rows = [
        (number, cells + [""] * (max(filled) + 1 - len(cells)))
        for number, cells in rows
        if not is_summary_label(next(filter(str.strip, cells), ""))
    ]
    if len(rows) > MAX_CAM_ROWS:
        raise too_many_rows(MAX_CAM_ROWS)
    (times, clock_unit), (positions, position_unit) = (
        _without_units([row[at] for _number, row in rows], headers[at][1])
        for at in (clock, position)
    )
    cells = [times, positions]
    numerals = _numerals(sheet, cells)
    numbers = [number for number, _cells in rows]
    read = [numerals.column(c, numbers, at) for c, at in zip(cells, (clock, position), strict=True)]
    if max(abs(column).max() for column in read) > bounds.DISTANCE_MM.highest:
        raise SheetError(_("The table has a number that is far too large."))
    place = above[-1][0] if above else 1
    return Columns(
        tuple(read[0].tolist()),
        _clock_unit(clock_unit, cell_name(place, clock)),
        tuple(read[1].tolist()),
        _unit(position_unit, {**_MILLIMETRES, **_ANGLES}, cell_name(place, position)),
    )


def _header(at: int, above: list[list[str]]) -> tuple[str, str]:
    """A column's name and unit. The unit may follow an underscore, or be in a separate row."""
    texts = [cells[at] for cells in above if len(cells) > max(at, 1) and cells[at].strip("-– ")]
    if not texts:
        return "", ""
    name, unit = split_unit(texts[-1])
    if (not name or header_key(name) in _UNITS) and len(texts) > 1:
        name, unit = texts[0], unit or name
    words = re.findall(r"[a-z]+|%|°", name.casefold())
    # A header that is just "s" or "m" is a symbol, not a unit.
    units = [
        w
        for w in words
        if w in _UNREADABLE or (w in _UNITS and (len(w) > 1 or name.casefold() != w))
    ]
    units += re.findall("速度|回転数|トルク|パルス", name)
    return header_key(name), unit or next(reversed(units), "")


def _roles(headers: dict[int, tuple[str, str]]) -> tuple[int, int]:
    def named(words: re.Pattern[str]) -> list[int]:
        return [at for at, (name, _unit) in headers.items() if words.search(name)]

    clocks = named(_TIME) or [at for at in named(_MASTER) if at not in named(_POSITION)]
    clocks = clocks or named(_MASTER)[:1]
    positions = [at for at in named(_POSITION) if at not in clocks]
    if len(headers) == 2:
        first, second = headers
        return (second, first) if clocks == [second] or positions == [first] else (first, second)
    clocks = clocks or named(re.compile("angle|角度"))
    if len(clocks) == len(positions) == 1 and clocks != positions:
        return clocks[0], positions[0]
    raise SheetError(
        _("The table has %d columns. Keep only two: the time or master angle, and the position.")
        % len(headers)
    )


def _clock_unit(text: str, cell: str) -> str:
    unit = _unit(text, {"s": 1, "ms": 1, "deg": 1}, cell)
    return MASTER if unit == "deg" else unit


def _unit(text: str, allowed: dict[str, float], cell: str) -> str:
    unit = _UNITS.get(header_key(text), text)
    if unit and unit not in allowed:
        raise SheetError(_("This column cannot be read in “%s”.") % text[:30], cell=cell)
    return unit
