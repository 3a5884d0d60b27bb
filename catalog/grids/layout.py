"""The roles of a grid's rows and columns, which give each cell its headings."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from catalog.files.series_rows import is_none
from catalog.grids.cells import without_mark
from catalog.grids.grid import Grid
from catalog.grids.kinds import Role

_NO_HEADING = (Role.CELLS, Role.UNREAD)


class Layout(NamedTuple):
    rows: Mapping[int, Role]
    columns: Sequence[Role]


class Heading(NamedTuple):
    role: Role
    text: str
    mark: str
    row: int
    column: int


class Cell(NamedTuple):
    row: int
    column: int
    text: str
    headings: list[Heading]

    @property
    def label(self) -> str:
        """The name and the unit of the cell's figure, as printed."""
        return " ".join(self.texts(Role.FIGURE) + self.texts(Role.UNIT))

    def texts(self, role: Role) -> list[str]:
        return [heading.text for heading in self.headings if heading.role is role]


def cells_of(grid: Grid, layout: Layout) -> Iterator[Cell]:
    """Yields the filled cells. Heading rows apply down to the next heading rows."""
    places = [at for at, role in enumerate(layout.columns) if role is Role.CELLS]
    sides = [(at, role) for at, role in enumerate(layout.columns) if role not in _NO_HEADING]
    read = (number for number in grid.rows if layout.rows[number] is not Role.UNREAD)
    above: list[list[Heading]] = [[] for _place in places]
    for is_body, block in groupby(read, lambda number: layout.rows[number] is Role.CELLS):
        numbers = list(block)
        if not is_body:
            lines = ([_heading(grid, layout.rows[n], n, at) for n in numbers] for at in places)
            above = list(_carried_on([_once(line) for line in lines]))
            continue
        beside = _carried_on([[_heading(grid, role, n, at) for at, role in sides] for n in numbers])
        for number, own in zip(numbers, beside, strict=True):
            for at, over in zip(places, above, strict=True):
                if text := grid.rows[number][at]:
                    yield Cell(number, at, text, [*over, *own])


def titles_of(grid: Grid, cells: list[Cell]) -> list[str]:
    """Returns the texts above the values that are not headings of any value."""
    top = min((cell.row for cell in cells), default=0)
    headings = {(one.row, one.column) for cell in cells for one in cell.headings}
    return [
        text
        for number, row in grid.rows.items()
        if number < top
        for at, text in enumerate(row)
        if text and (number, at) not in headings
    ]


def _heading(grid: Grid, role: Role, row: int, column: int) -> Heading:
    return Heading(role, *without_mark(grid.rows[row][column]), row, column)


def _once(line: list[Heading]) -> list[Heading]:
    """Removes repeats, because a heading that is merged down may appear in each of its rows."""
    repeats = [place and one.text == line[place - 1].text for place, one in enumerate(line)]
    return [
        one._replace(text="") if again else one for one, again in zip(line, repeats, strict=True)
    ]


def _carried_on(lines: list[list[Heading]]) -> Iterator[list[Heading]]:
    """Repeats each merged heading, which arrives as its text followed by blank cells.

    A heading ends where an outer heading changes. A unit ends where its figure changes.
    """
    held: dict[int, Heading] = {}
    for line in lines:
        new = [
            place
            for place, one in enumerate(line)
            if one.text and (place not in held or held[place].text != one.text)
        ]
        names = [place for place, one in enumerate(line) if one.role is Role.FIGURE]
        for place, one in enumerate(line):
            outer = names[:1] if one.role is Role.UNIT else range(place)
            ended = any(at in outer and line[at].role is not Role.UNIT for at in new)
            if one.text:
                held[place] = one
            elif ended:
                held.pop(place, None)
        yield [held[place] for place in sorted(held) if not is_none(held[place].text)]
