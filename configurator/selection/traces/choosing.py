"""Chooses the columns, units and rows that make up the trace.

An unclear choice raises a `SheetError`, whose message is a question to the user.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from common.numbers import NumberError, parse_number
from common.spreadsheets import SheetError, column_letters, header_key, split_number
from configurator.selection.traces.clocks import is_clock
from configurator.selection.traces.columns import (
    CURRENT,
    PART,
    POSITION,
    UNITS,
    Column,
    describe,
    unit_spelt,
)
from configurator.selection.traces.exports import TWINCAT, USUAL_UNITS
from configurator.selection.traces.layout import Layout, is_figure
from configurator.selection.traces.options import TraceOptionsForm
from configurator.selection.traces.samples import COUNTED, OneAxis

MOST_AXES = 64
_STANDS_IN = {"speed": POSITION, "torque": CURRENT}
_ACTUAL = re.compile(r"act|feedback|fb|motorspeed|実|フィードバック|帰還")
_AXIS = re.compile(r"(axis|joint|motor|drive|servo|軸)(name|id|no|名|番号)?|name|名前|名称")


def value_column(layout: Layout, role: str, options: Mapping[str, Any]) -> Column:
    """The column of the speed or of the torque, with its unit."""
    found = _lettered(layout, role, options)
    if found is None:
        found = _candidates(layout, role)
        parts = [column for column in layout.columns if role == "torque" and column.kind == PART]
        chose_current = options["torque_constant_nm_per_a"] and found
        if parts and all(c.kind == CURRENT for c in found) and not chose_current:
            question = _(
                "%(part)s is only a part of the torque. "
                "Which column contains the total torque, or the current? %(columns)s"
            )
            details = {"part": describe(parts[0]), "columns": _listed(found or layout.columns)}
            raise SheetError(question % details, option="torque_column")
    return _with_unit(layout, _only(layout, role, found), role, options)


def time_column(layout: Layout, value: Column, options: Mapping[str, Any]) -> Column:
    """The time column that belongs to the column `value`."""
    found = _lettered(layout, "time", options)
    if options["sample_period_ms"]:
        return Column(COUNTED, "", "time", "ms")
    if found is None:
        found = _candidates(layout, "time")
        if len(found) > 1 and (layout.program == TWINCAT or _one_clock_each(layout)):
            found = [column for column in found if column.position < value.position][-1:]
        elif len(found) > 1:
            found = [column for column in found if _runs_on(layout, column)] or found
        elif not found and layout.period_ms:
            return Column(COUNTED, "", "time", "ms")
        elif not found:
            question = _("Which column is the time? If there is none, enter the sample period. %s")
            raise SheetError(question % _listed(layout.columns), option="time_column")
    return _with_unit(layout, _only(layout, "time", found), "time", options)


def _candidates(layout: Layout, role: str) -> list[Column]:
    named = [column for column in layout.columns if column.role == role]
    # A column in r/min or N·m is preferred to one that needs a constant to convert it.
    direct = [column for column in named if not (column.unit and UNITS[column.unit].needs)]
    named = direct if direct and all(column.unit for column in direct) else named
    return named or [column for column in layout.columns if column.kind == _STANDS_IN.get(role)]


def _lettered(layout: Layout, role: str, options: Mapping[str, Any]) -> list[Column] | None:
    letters = (options[f"{role}_column"] or "").upper()
    return [c for c in layout.columns if column_letters(c.position) == letters] if letters else None


def _listed(columns: list[Column]) -> str:
    return "; ".join(map(describe, columns[:12]))


def _only(layout: Layout, role: str, found: list[Column]) -> Column:
    if len(found) != 1:
        option = f"{role}_column"
        what = TraceOptionsForm.base_fields[option].label
        details = {"what": what, "columns": _listed(found or layout.columns)}
        raise SheetError(_("%(what)s: which is it? %(columns)s") % details, option=option)
    return found[0]


def _with_unit(layout: Layout, column: Column, role: str, options: Mapping[str, Any]) -> Column:
    """The column with its unit.

    The unit stays empty if neither the file nor the options state it.
    """
    first = layout.first_cell(column.position)
    if role == "time" and is_clock(first):
        return column._replace(role=role, unit="s")
    typed = "percent" if "%" in first else unit_spelt(split_number(first)[1])
    known = (unit for unit in (column.unit, typed) if unit in UNITS and UNITS[unit].role == role)
    unit = next(known, "")
    # If the cell's number format shows a unit, that unit must agree.
    cells = layout.first_rows[0][1][column.position :][:1]
    shown = unit_spelt("".join(getattr(cell, "label", "") for cell in cells))
    if shown and UNITS[shown].role == role:
        unit = shown if unit in ("", shown) else ""
    return column._replace(role=role, unit=options[f"{role}_unit"] or unit)


def _one_clock_each(layout: Layout) -> bool:
    """Whether time and value columns alternate."""
    titled = [column for column in layout.columns if column.title]
    return all((column.role == "time") == (i % 2 == 0) for i, column in enumerate(titled))


def _runs_on(layout: Layout, column: Column) -> bool:
    """Whether the values rise as a clock's do.

    A timer or a setting may also have "time" in its name.
    """
    with suppress(NumberError):
        times = [parse_number(cell) for cell in layout.cells(column.position) if is_figure(cell)]
        return len(set(times)) > 1 and times == sorted(times)
    return True


def axis_column(layout: Layout, time: Column, *, asked: bool) -> tuple[int, list[str]] | None:
    """The column that names each row's axis, and the names in its first rows."""
    times = layout.cells(time.position) if time.position != COUNTED else []
    repeated = sum(a == b for a, b in pairwise(times)) > len(times) / 3
    columns = [column for column in layout.columns if not column.role and not column.kind]
    for column in sorted(columns, key=lambda c: not _AXIS.fullmatch(header_key(c.title))):
        cells = [cell.strip() for cell in layout.cells(column.position)]
        names = list(dict.fromkeys(filter(None, cells)))
        turns = sum(a != b for a, b in pairwise(cells)) > len(cells) / 2
        several = 1 < len(names) <= min(len(cells) / 2, MOST_AXES)
        if _AXIS.fullmatch(header_key(column.title)):
            # A "name" that changes only now and then names a step of the program, not an axis.
            stacked = several and len(set(times)) < len(times) * 0.6
            if asked or stacked or (several and turns):
                return column.position, names[:MOST_AXES]
        elif several and turns and repeated and not any(map(is_figure, names)):
            return column.position, names
    return None


def axes_further_down(layout: Layout) -> list[str]:
    """The axis names in a file that lists one axis after another. This reads the whole file."""
    named = (c.position for c in layout.columns if _AXIS.fullmatch(header_key(c.title)))
    names: dict[str, None] = {}
    if (at := next(named, None)) is not None:
        for number, cells in layout.sheet.rows():
            if number >= layout.first_rows[0][0] and at < len(cells) and cells[at].strip():
                names[cells[at].strip()] = None
            if len(names) > MOST_AXES:
                return []
    return list(names)


def one_axis(found: tuple[int, list[str]] | None, name: str) -> OneAxis | None:
    if found is None:
        if name:
            raise SheetError(_("No column of this file names an axis."), option="axis")
        return None
    position, names = found
    if name not in names:
        raise which_axis(names)
    return OneAxis(position, name)


def which_axis(names: list[str]) -> SheetError:
    question = _("The rows belong to several axes. Which axis do you want? %s")
    return SheetError(question % ", ".join(name[:40] for name in names), option="axis")


def proposals(layout: Layout) -> dict[str, str]:
    """Proposed options for what a known program's file does not state.

    The user must confirm them.
    """
    proposed = {}
    for role in _STANDS_IN if layout.program else ():
        found = _candidates(layout, role)
        actual = [column for column in found if _ACTUAL.search(header_key(column.title))]
        if len(found) > 1 and len(found := actual) == 1:
            proposed[f"{role}_column"] = column_letters(found[0].position)
        # The usual unit is not proposed if the title has a factor or a unit that we cannot read.
        if len(found) == 1 and not found[0].unit and not re.search(r"×|\[", found[0].title):
            proposed[f"{role}_unit"] = USUAL_UNITS[layout.program].get(found[0].kind or role, "")
    return {name: value for name, value in proposed.items() if value}
