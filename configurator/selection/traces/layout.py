"""Where a trace's samples start, under its preamble, and what each column holds."""

import re
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.numbers import normalise
from catalog.spreadsheets import Row, Sheet, SheetError, clean, is_summary_label
from configurator.selection.traces.columns import ROLES, Column, read_column

HEAD_ROWS = 300
WIDEST = 500
ROWS_SHOWN = 5
# TwinCAT can write Windows file times, which count 100 ns from the year 1601.
_FILE_TIME = re.compile(r"1\d{17}")
_FIGURE = re.compile(r"[-+]?[.,]?\d")


class Layout(NamedTuple):
    sheet: Sheet
    columns: list[Column]
    first_rows: list[Row]  # of samples
    # Rows that hold numbers but are taken as preamble.
    passed_over: list[int]


def is_figure(cell: str) -> bool:
    """Meant as a number or a clock time, if perhaps mistyped."""
    return bool(_FIGURE.match(normalise(clean(cell))))


def is_label_row(cells: list[str], time_position: int | None) -> bool:
    """Such as a row of units, "Max, 200, 100" or "EOF"; but not a sample with a spoilt time."""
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
    return layout


def _roles(cells: list[str]) -> dict[str, int]:
    texts = ((at, cell) for at, cell in enumerate(cells) if cell.strip() and not is_figure(cell))
    found = [read_column(at, [cell]) for at, cell in texts]
    return {column.role: column.position for column in reversed(found) if column.role}


def _under_header(sheet: Sheet, head: list[Row]) -> Layout | None:
    # The first of the best rows, so that a header repeated further down is reported, not obeyed.
    def named(index: int) -> int:
        cells = head[index][1]
        return len(_roles(cells)) * 2 - any(map(is_figure, cells))

    at = max(range(len(head)), key=named)
    roles = _roles(head[at][1])
    if len(roles) < len(ROLES) - 1:
        return None
    below = range(at + 1, len(head))
    start = next((i for i in below if not is_label_row(head[i][1], roles.get("time"))), len(head))
    between = head[at + 1 : start]
    wordy = [cells for _number, cells in between if not any(map(is_figure, cells))]
    above = [
        cells for _number, cells in head[max(at - 1, 0) : at] if _same_span(cells, head[at][1])
    ]
    columns = _columns([*above, head[at][1], *wordy[:2]])
    passed_over = [number for number, cells in between if cells not in wordy]
    return Layout(sheet, columns, head[start:][:ROWS_SHOWN], passed_over)


def _same_span(upper: list[str], lower: list[str]) -> bool:
    """Whether a row names the columns of the one below it, as opposed to being a preamble."""
    filled = [[bool(cell.strip()) for cell in cells] for cells in (upper, lower)]
    covers = all(up or not low for up, low in zip_longest(*filled))
    return covers and not any(map(is_figure, upper))


def _unnamed(sheet: Sheet, head: list[Row]) -> Layout | None:
    numeric = [sum(map(is_figure, cells)) >= len(ROLES) for _number, cells in head]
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
    """TwinCAT Scope lists each channel's properties above it, named in its time column."""
    start = next((i for i, (_number, cells) in enumerate(head) if is_figure(cells[0])), len(head))
    listed = {cells[0].strip(): cells for _number, cells in head[:start]}
    names = listed.get("Name", [])
    if (
        start == len(head)
        or not names
        or ("SampleTime[ms]" not in listed and names.count("Name") < 2)
    ):
        return None

    def setting(name: str, position: int, default: str) -> str:
        return "".join(listed.get(name, [])[position:][:1]).strip().replace(",", ".") or default

    columns = []
    for at, name in enumerate(names):
        if name.strip() == "Name":
            file_time = _FILE_TIME.fullmatch(head[start][1][0].strip())
            columns.append(Column(at, _("Time"), "time", "100ns" if file_time else "ms"))
            continue
        column = read_column(at, [name, setting("Unit", at, "").replace("(None)", "")])
        scale, offset = setting("ScaleFactor", at, "1"), setting("Offset", at, "0")
        if not re.fullmatch(r"1(\.0*)? 0(\.0*)?", f"{scale} {offset}"):
            # The file does not say whether its values are already scaled.
            column = column._replace(title=f"{column.title} × {scale} + {offset}", unit="")
        columns.append(column)
    return Layout(sheet, columns, head[start:][:ROWS_SHOWN], [])
