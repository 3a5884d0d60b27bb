"""A duty typed as any number of segments."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from configurator.selection.axis.sources import SEGMENT_INPUTS
from configurator.selection.forms.declared import number_field
from configurator.selection.forms.fields import NumberField
from configurator.sizing.duty.segments import Duty, Segment

MAX_ROWS = 1000
# The keys are link parameters. Each is repeated once for every row.
COLUMNS = {spec.link: number_field(spec) for spec in SEGMENT_INPUTS}
EMPTY_ROW = ("",) * len(COLUMNS)


@dataclass
class Cell:
    name: str
    label: str
    text: str
    value: float | None = None
    error: str = ""


@dataclass
class Row:
    number: int
    cells: list[Cell] = field(default_factory=list)

    @property
    def error(self) -> str:
        return " ".join(f"{cell.label}: {cell.error}" for cell in self.cells if cell.error)


class SegmentTable:
    """Reads the rows as a formset would, at a fraction of its cost. Empty rows are skipped."""

    def __init__(self, rows: Sequence[Sequence[str]], units: str, *, demand_all: bool) -> None:
        self.columns = {name: copy(column) for name, column in COLUMNS.items()}
        for column in self.columns.values():
            column.units = units
        self.rows = [
            _read_row(self.columns, number, texts, demand_all)
            for number, texts in enumerate(rows or [EMPTY_ROW], 1)
        ]
        self._filled = [row for row in self.rows if any(cell.text.strip() for cell in row.cells)]
        self.error = ""
        if len(self._filled) > MAX_ROWS:
            self.error = gettext("This form takes up to %d segments.") % MAX_ROWS
        elif demand_all and not self._filled:
            self.error = gettext("Enter at least one segment.")

    def is_valid(self) -> bool:
        cells = [cell for row in self._filled for cell in row.cells]
        return bool(cells) and not self.error and all(cell.value is not None for cell in cells)

    def segments(self) -> tuple[Segment, ...]:
        return tuple(Segment(*(cell.value or 0 for cell in row.cells)) for row in self._filled)

    def duty(self) -> Duty:
        return Duty(self.segments())


def _read_row(
    columns: Mapping[str, NumberField], number: int, texts: Sequence[str], demand_all: bool
) -> Row:
    row = Row(number)
    started = any(text.strip() for text in texts)
    for (name, column), text in zip(columns.items(), texts, strict=True):
        cell = Cell(name, str(column.label), column.prepare_value(text))
        if text.strip() or (started and demand_all):
            try:
                cell.value = column.clean(text)
            except ValidationError as error:
                cell.error = error.messages[0]
        row.cells.append(cell)
    return row
