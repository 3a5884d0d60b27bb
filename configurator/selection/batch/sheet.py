"""Reads a sheet with one axis to a row. A bad cell spoils its row only."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NotRequired, TypedDict

from django.utils.translation import gettext as _

from catalog.ratios import Ratio
from common.numbers import NumberError, normalise
from common.spreadsheets import (
    Header,
    Numerals,
    Record,
    SheetError,
    Unreadable,
    cell_name,
    header_key,
    is_summary_label,
    is_total_label,
    read_sheets,
    split_number,
    split_unit,
    too_many_rows,
)
from configurator.selection.batch.columns import (
    FIELDS,
    choices_of,
    column_named,
    heading,
    labels_of,
)
from configurator.selection.batch.matching import OwnHeader, UnmatchedError, matched, own_header
from configurator.selection.batch.units import is_other_unit, known_unit, units_mentioned
from configurator.selection.forms.fields import NumberField
from configurator.selection.forms.moves import LONGEST_TEXT, MOVE_FIELDS, join_moves
from configurator.selection.units import Unit

MAX_AXES = 5000
# More than a cell of Excel holds. A text that is cut here has too many segments, and is refused.
LONGEST_SEGMENTS = 100_000
_OF_A_MOVE = {*MOVE_FIELDS, "profile"}
_UNIT_NOTE = re.compile(r"(単位|units?\b).*(kgf|kg[·・ ]?c?m|lb|inch|kN|\bms)", re.IGNORECASE)
_CONTROLS = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f]")
_DATE = re.compile(r"\d{4}[-/]0?1[-/]\d|0?1月\d+日|\d+-Jan|Jan-\d")


@dataclass
class AxisRow:
    row: int
    name: str
    # Link parameters, in SI, and the cell of every column. A further move's go by "2.move_s".
    values: dict[str, str]
    cells: dict[str, str]
    errors: list[str] = field(default_factory=list)


class Reading(TypedDict):
    """How a sheet was read, where that is not plain. It is stored, and so is in no language."""

    matched: list[tuple[str, str]]  # the sheet's column, and ours
    ignored: list[str]
    totals: list[int]
    sheets: NotRequired[list[str]]  # other lists in the workbook


def read_axes(
    content: bytes,
    *,
    encoding: str = "",
    decimal_mark: str = "",
    matching: Mapping[str, str] | None = None,
) -> list[AxisRow]:
    return axes_under(header_in(content, encoding), matching or {}, decimal_mark)[0]


def header_in(content: bytes, encoding: str) -> OwnHeader:
    return own_header(read_sheets(content, encoding=encoding, max_rows=MAX_AXES, by_cell=True))


def axes_under(
    own: OwnHeader, matching: Mapping[str, str], decimal_mark: str
) -> tuple[list[AxisRow], Reading]:
    header = matched(own, matching)
    _require_no_units_above(header)
    every = list(header.records())
    records = [record for record in every if not _is_total(record)]
    numeric = [name for name in header.columns if isinstance(FIELDS[name], NumberField)]
    unit_row = records.pop(0).cells if records and _is_unit_row(records[0], numeric) else {}
    if not records:
        raise SheetError(_("The sheet has no axes under its header."))
    if len(records) > MAX_AXES:
        raise too_many_rows(MAX_AXES)
    for name in header.columns.keys() & {"segments", "further_moves", "cam"}:
        _require_no_unit(header, name, unit_row.get(name, ""))
    units = {name: _unit(header, name, unit_row.get(name, "")) for name in numeric}
    unsaid = [n for n in numeric if units[n] == Unit("") and any(r.cells[n] for r in records)]
    _require_no_unit_elsewhere(header, own, unsaid)
    cells = (record.cells[name] for record in records for name in numeric)
    numerals = Numerals(header.sheet, cells, decimal_mark)
    rows = [_axis(header, record, numerals, units) for record in records]
    if start := next((r.row for r in records if _starts_another_table(header, r, units)), None):
        message = _(
            "Row %d starts a table with different columns or units. Upload that table separately."
        )
        for row in rows:
            row.errors[:0] = [message % start] * (row.row >= start)
    axes = list(_with_their_moves(rows))
    return axes, _reading(own, header, [record.row for record in every if _is_total(record)])


def _reading(own: OwnHeader, header: Header, totals: list[int]) -> Reading:
    names = {position: name for name, position in header.columns.items()}
    reading = Reading(matched=[], ignored=[], totals=totals)
    if own.other_sheets:
        reading["sheets"] = [name.replace("\0", "")[:60] for name in own.other_sheets[:20]]
    for column in own.columns:
        label, name = f"{column.letters} “{column.title[:60]}”", names.get(column.position)
        if not name:
            reading["ignored"].append(label.replace("\0", ""))
        elif header_key(column.title) not in {header_key(name), *labels_of(name)}:
            reading["matched"].append((label.replace("\0", ""), name))
    return reading


def remarks_on(reading: Reading | None) -> Iterator[str]:
    if reading is None:
        return
    if pairs := [f"{own} → {heading(name)}" for own, name in reading["matched"] if name in FIELDS]:
        yield _("Matched columns: %s") % "; ".join(pairs)
    if reading["ignored"]:
        yield _("Columns not read: %s") % "; ".join(reading["ignored"])
    if sheets := reading.get("sheets"):
        yield _("Only one sheet was read. Upload each of these separately: %s") % ", ".join(sheets)
    if reading["totals"]:
        yield _("These rows are totals, and were left out: %s") % ", ".join(
            map(str, reading["totals"][:20])
        )


def _is_total(record: Record) -> bool:
    """Its only word says so. One that names a motor may be an axis after all."""
    words = [text for text in record.cells.values() if re.search(r"[^\W\d]", text)]
    return len(words) == 1 and is_total_label(words[0])


def _starts_another_table(header: Header, record: Record, units: dict[str, Unit]) -> bool:
    """With a header or a row of units of its own. The rows below it would be misread."""
    if _is_unit_row(record, list(units)):
        named = {n: known_unit(n, record.cells[n]) for n in units if header_key(record.cells[n])}
        return any(unit and unit.scale != units[n].scale for n, unit in named.items())
    words = {n: text for n in units if not re.match(r"[-+.\d]|$", text := record.cells[n].strip())}
    own = {n: header_key(header.texts[header.columns[n]]) for n in words}
    return any(column_named(text) and header_key(text) != own[n] for n, text in words.items())


def _with_their_moves(rows: list[AxisRow]) -> Iterator[AxisRow]:
    """Joins each row that is a further move to the axis above it."""
    axes: list[list[AxisRow]] = []
    for row in rows:
        number = row.values.pop("move", "1")
        if number != "1" and axes:
            axes[-1].append(row)
        else:
            axes.append([row])
        if number != str(len(axes[-1])):
            row.errors.append(
                f"{row.cells['move']}: "
                + _("Number the moves of each axis in order, starting at 1.")
            )
    for axis, *further in axes:
        for place, row in enumerate(further, 2):
            axis.errors += [*row.errors, *_not_of_a_move(axis, row)]
            own_cells = row.cells.keys() & {*_OF_A_MOVE, "move"}
            axis.cells |= {f"{place}.{name}": row.cells[name] for name in own_cells}
        if further:
            own = ({n: v for n, v in row.values.items() if n in _OF_A_MOVE} for row in further)
            axis.values["further_moves"] = join_moves(own)
            axis.cells["further_moves"] = f"{further[0].cells['move']}:{further[-1].cells['move']}"
        yield axis


def _not_of_a_move(axis: AxisRow, row: AxisRow) -> Iterator[str]:
    """A further move may repeat its axis's cells, and no more."""
    others = [n for n, v in row.values.items() if n not in _OF_A_MOVE and v != axis.values.get(n)]
    others += ["axis"] * (row.name not in ("", axis.name)) + ["move"] * (
        "further_moves" in axis.values
    )
    for name in others:
        yield f"{row.cells[name]}: " + _("This differs from the first row of its axis.")


def _is_unit_row(record: Record, numeric: list[str]) -> bool:
    """It names no axis, and has only words under the numbers' headers."""
    filled = {name: normalise(text) for name, text in record.cells.items() if text.strip("-– ")}
    label = header_key(filled.pop("axis", ""))
    wordy = (name in numeric and not text[0].isdigit() for name, text in filled.items())
    if Unreadable in map(type, record.cells.values()):
        return False
    return bool(filled) and all(wordy) and label in ("", "unit", "units", "単位")


def _unit(header: Header, name: str, below: str) -> Unit:
    cell, above = header.cell(header.row, name), split_unit(header.texts[header.columns[name]])[1]
    units = {text: known_unit(name, text) for text in (above, below.strip("-– ")) if text}
    for text, unit in units.items():
        if unit is None:
            raise SheetError(
                _("This column cannot be read in “%s”.") % text[:30], cell=cell, option="match"
            )
    if len(set(units.values())) > 1:
        raise SheetError(_("The header and the row below it name different units."), cell=cell)
    return next(iter(units.values()), None) or Unit("")


def _require_no_unit(header: Header, name: str, below: str) -> None:
    if text := split_unit(header.texts[header.columns[name]])[1] or below.strip("-– "):
        message = _("This column cannot be read in “%s”.") % text[:30]
        raise SheetError(message, cell=header.cell(header.row, name))


def _require_no_units_above(header: Header) -> None:
    """A note such as "Units: kgf·m" does not say which columns it means."""
    for number, cells in takewhile(lambda row: row[0] < header.row, header.sheet.rows()):
        if _UNIT_NOTE.search(normalise(" ".join(cells))):
            message = _(
                "Put each unit in its column's header, such as [kgf·m], and remove this note."
            )
            raise SheetError(message, cell=cell_name(number, 0))


def _require_no_unit_elsewhere(header: Header, own: OwnHeader, unsaid: list[str]) -> None:
    """A column with no unit is read in ours, unless a title or a note speaks of another."""
    read = {at for name, at in header.columns.items() if name != "axis"}
    taken = {column.position for column in own.columns if column.unit}
    seen: dict[str, str] = {}
    for number, cells in header.sheet.rows() if unsaid else ():
        alone = sum(map(bool, cells)) == 1
        for at, cell in enumerate(cells):
            aside = number < header.row or (number > header.row and (alone or at not in read))
            # A group's heading gave its first column a unit, and may span the next ones too.
            spans = not (at in taken and number == header.row - 1) or not any(cells[at + 1 :][:1])
            for unit in units_mentioned(cell[:500]) if cell and aside and spans else ():
                seen.setdefault(unit, cell_name(number, at))
    for name in unsaid:
        for unit, place in seen.items():
            if is_other_unit(name, unit):
                message = _("%(cell)s mentions “%(unit)s”. Choose the unit of this column.")
                message %= {"cell": place, "unit": unit}
                raise UnmatchedError(message, cell=header.cell(header.row, name), option="match")


def _with_its_unit(name: str, text: str, of_column: Unit) -> tuple[str, Unit]:
    """A unit typed in the cell, or shown by its format, counts unless the header names another."""
    if (shown := getattr(text, "label", "")) and getattr(FIELDS[name], "si_unit", ""):
        unit = known_unit(name, shown)
        if unit is None or of_column not in (unit, Unit("")):
            message = _("This cell's format shows “%s”, which is not the column's unit.")
            raise NumberError(message % shown[:30])
        return text, unit
    number, typed = split_number(text)
    unit = known_unit(name, typed) if header_key(typed) else None
    return (number, unit) if unit and of_column in (unit, Unit("")) else (text, of_column)


def _ratio(text: str) -> str:
    """
    >>> {_ratio(text) for text in ("1/15", "15:1", "15.0", "015", "1.5E+01", f"{1 / 15}")}
    {'15'}
    """
    try:
        ratio = Ratio.parse(re.sub(r",(?=0+$)", ".", text))
    except ValueError:
        return normalise(text)[:60]
    # Below 1 it is =1/15, or a cell that is formatted as a fraction.
    return str(ratio) if ratio >= 1 else f"{1 / ratio:.6g}"


def _axis(header: Header, record: Record, numerals: Numerals, units: dict[str, Unit]) -> AxisRow:
    cells = {name: header.cell(record.row, name) for name in header.columns}
    title = record.cells.get("axis", "")
    title = "" if isinstance(title, Unreadable) else _CONTROLS.sub("", title).strip()[:100]
    axis = AxisRow(record.row, title, {}, cells)
    if is_summary_label(axis.name):
        axis.errors.append(_("%s: This looks like a row of totals, not an axis.") % cells["axis"])
    if record.stray:
        axis.errors.append(_("Cell %s has no column header.") % record.stray)
    for name, text in record.cells.items():
        if name == "axis" or not text.strip("-–ー \t\u3000"):
            continue
        if isinstance(text, Unreadable):
            axis.errors.append(f"{cells[name]}: {text}")
        elif name in units:
            try:
                if getattr(FIELDS[name], "si_unit", "") == "%":
                    text = type(text)(text.strip().rstrip("%％"))
                text, unit = _with_its_unit(name, text, units[name])
                axis.values[name] = f"{unit.in_si(numerals.number(text)):.12g}"
            except NumberError as error:
                axis.errors.append(f"{cells[name]}: {error}")
        elif name in ("segments", "further_moves", "cam"):
            axis.values[name] = normalise(text)[
                : LONGEST_SEGMENTS if name == "segments" else LONGEST_TEXT + 1
            ]
        elif name == "ratio" and _DATE.match(normalise(text)):
            message = _("The spreadsheet has changed this ratio into a date. Type 15 for 1/15.")
            axis.errors.append(f"{cells[name]}: {message}")
        elif name == "ratio":
            axis.values[name] = _ratio(text)
        else:
            axis.values[name] = choices_of(name).get(header_key(text), text.strip()[:100])
    axis.values = {name: value.replace("\0", "") for name, value in axis.values.items()}
    return axis
