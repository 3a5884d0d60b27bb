"""Turns each cell of a grid into a fact: a figure in the catalog's unit, and what it describes."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.files.series_rows import is_none
from catalog.grids import units
from catalog.grids.cells import footnote_in, unqualified, without_mark, wording
from catalog.grids.grid import Grid
from catalog.grids.guessing import Meaning
from catalog.grids.kinds import Role
from catalog.grids.layout import Cell, Heading, titles_of
from catalog.problems import Problem
from catalog.ratios import bare_ratio
from common.numbers import NumberError, normalise
from common.spreadsheets import Numerals, cell_name, column_letters, proven_mark, split_number

# These are a four-pole motor's speeds, as the Buddybox tables use them.
RPM_AT_HZ = {50: 1450, 60: 1750}
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_ENDS = (r"\bmin(?:imum)?\b|smallest|thinnest|最小", r"\bmax|largest|thickest|最大")
_IN_THOUSANDS = (units.SPEED, units.FORCE, units.YEN, units.TORQUE, units.WATTS)


class Numbers(NamedTuple):
    """A heading such as "5", "3, 4, 5" or "15–100", as ranges. No range means any number."""

    ranges: tuple[tuple[float, float], ...] = ()

    def cover(self, number: float) -> bool:
        return not self.ranges or any(low <= number <= high for low, high in self.ranges)

    @property
    def named(self) -> list[float]:
        """The numbers that are printed singly, and not as part of a range."""
        return [low for low, high in self.ranges if low == high]


class Fact(NamedTuple):
    column: str  # the catalog's column
    value: float
    name: str  # the name of a frame or a model
    ratios: Numbers
    stages: Numbers
    power_w: float | None
    speed_rpm: float | None
    document: str
    footnote: str
    grid: str
    row: int
    at: int

    @property
    def place(self) -> str:
        return f"{self.grid} {cell_name(self.row, self.at)}"

    def problem(self, message: str) -> Problem:
        return Problem(message, self.grid, self.row, column_letters(self.at))


class _HeadingError(ValueError):
    def __init__(self, message: str, heading: Heading) -> None:
        super().__init__(message)
        self.heading = heading


class Reading:
    """A reading has `facts` for the readable cells, and a problem for each of the other cells."""

    def __init__(
        self,
        title: str,
        grid: Grid,
        cells: list[Cell],
        meanings: Mapping[str, Meaning | None],
        document: str,
        decimal_mark: str = "",
    ) -> None:
        self._title, self._grid, self._document = title, grid, document
        read = [(cell, meaning) for cell in cells if (meaning := meanings[cell.label])]
        # In a row of shafts, "14,19" may be a list, so it does not prove a decimal comma.
        proofs = (c for c, meaning in read if not (meaning.figure.is_range and "," in c.text))
        texts = (unqualified(without_mark(cell.text)[0]) for cell in proofs)
        titles = titles_of(grid, cells)
        self._caption = " ".join(titles)
        self._title_marks = [without_mark(text)[1] for text in titles if not footnote_in(text)]
        self._mark = decimal_mark or proven_mark(texts)
        self._numerals, self._footnotes = (
            Numerals(grid.sheet, (), self._mark or "."),
            grid.footnotes,
        )
        self.facts: list[Fact] = []
        self.marked: list[str] = []
        problems = (
            []
            if read
            else [Problem(_("No cell was read. Choose what the cell values are."), title)]
        )
        for cell, meaning in read:
            try:
                self.facts += self._facts(cell, meaning)
            except _HeadingError as error:
                at = error.heading
                problems.append(Problem(str(error), title, at.row, column_letters(at.column)))
            except NumberError as error:
                message = f"“{cell.text[:40]}”: {error}"
                problems.append(Problem(message, title, cell.row, column_letters(cell.column)))
        problems += [
            Problem(_("Choose the unit of: %s") % meaning.figure.title, title)
            for meaning in meanings.values()
            if meaning and not meaning.unit
        ]
        self.problems = list(dict.fromkeys(problems))

    def _facts(self, cell: Cell, meaning: Meaning) -> Iterator[Fact]:
        text, mark = without_mark(cell.text)
        if is_none(text) or meaning.unit is None:
            return
        keys = {heading.role: heading for heading in cell.headings}
        about = (
            "".join(cell.texts(Role.FRAME) + cell.texts(Role.MODEL)),
            self._numbers(keys.get(Role.RATIO)),
            self._numbers(keys.get(Role.STAGES)),
            self._power_w(keys.get(Role.POWER)),
            self._speed_rpm(keys.get(Role.SPEED)),
        )
        every = (mark, *(one.mark for one in cell.headings), *self._title_marks)
        marks = list(dict.fromkeys(" ".join(every).split()))
        self.marked += [f"{self._title} {cell_name(cell.row, cell.column)}"] * bool(marks)
        notes = "; ".join(f"{m} {self._footnotes.get(m, '')}".strip() for m in marks)
        document = f"{self._document} ({notes})"[:500] if notes else self._document
        for column, part in _parts(text, meaning, cell.label or self._caption):
            value = self._number(part, meaning.unit, meaning.figure.quantity)
            yield Fact(column, value, *about, document, notes, self._title, cell.row, cell.column)

    def _number(self, text: str, unit: units.Printed, quantity: units.Quantity) -> float:
        number, own = split_number(unqualified(text))
        if own and units.unit_in(own, quantity) is not unit:
            raise NumberError(_("This is not a figure in the chosen unit."))
        either = None if self._mark else _EITHER_WAY.fullmatch(normalise(number))
        large = any(quantity is one for one in _IN_THOUSANDS) and unit.factor < 100
        if either and (either[1] == ".") == large:
            raise NumberError(_("This number can be read in two ways. Choose the decimal mark."))
        value = self._numerals.number(number) * unit.factor
        return value if unit.factor == 1 else float(f"{value:.6g}")

    def _numbers(self, heading: Heading | None) -> Numbers:
        text = (
            re.sub(r"[ -]?(stages?|段)", "", normalise(heading.text).casefold()) if heading else ""
        )
        if heading is None or text in ("all", "全て", "すべて", "全減速比"):
            return Numbers()
        # Here "3,5" may be a list or a decimal number. The decimal mark decides.
        parts = re.split(r"[,、;] ?" if self._mark != "," else r", |[、;] ?", text)
        try:
            ends = [
                [
                    self._numerals.number(bare_ratio(end))
                    for end in re.split(r" ?[-~〜] ?", part, maxsplit=1)
                ]
                for part in parts
            ]
        except NumberError as error:
            message = _("“%s” is not a number, a list or a range.") % heading.text[:40]
            raise _HeadingError(message, heading) from error
        return Numbers(tuple((min(both), max(both)) for both in ends))

    def _power_w(self, heading: Heading | None) -> float | None:
        if heading is None:
            return None
        number, own = split_number(heading.text)
        rows = self._grid.rows
        above = [rows[n][heading.column] for n in rows if n < heading.row]
        hints = [own] if own else [*above, *rows[heading.row][: heading.column]]
        unit = next(filter(None, (units.unit_of_heading(h, units.WATTS) for h in hints)), None)
        try:
            if unit:
                return round(self._numerals.number(number) * unit.factor, 6)
        except NumberError:
            pass
        raise _HeadingError(_("“%s” is not a power in W or kW.") % heading.text[:40], heading)

    def _speed_rpm(self, heading: Heading | None) -> float | None:
        if heading is None:
            return None
        text = normalise(heading.text).casefold()
        if found := re.search(
            r"(?<![\d,])(\d[\d,]{0,8}) ?(?:r/min|rpm|min-1)|^(\d[\d,]{0,8})$", text
        ):
            speed = int((found[1] or found[2]).replace(",", ""))
            return RPM_AT_HZ.get(speed, speed)
        if found := re.fullmatch(r"([56]0) ?hz", text):
            return RPM_AT_HZ[int(found[1])]
        raise _HeadingError(
            _("“%s” is not a speed in r/min, 50 Hz or 60 Hz.") % heading.text[:40], heading
        )


def _parts(text: str, meaning: Meaning, heading: str) -> list[tuple[str, str]]:
    """Returns the catalog's columns that a cell fills, each with its text."""
    name = meaning.figure.name
    if not meaning.figure.is_range:
        return [(name, text)]
    ends = re.split(r" ?[-~〜] ?", normalise(text), maxsplit=1)
    least, most = ends[0], ends[-1]
    is_least, is_most = (bool(re.search(words, wording(heading))) for words in _ENDS)
    if len(ends) == 1 and (re.search("[≥≧>]|以上", most) or (is_least and not is_most)):
        least, most = most, ""
    elif len(ends) == 1 and (name == "shaft" or is_most or re.search("[≤≦<]|以下|or less", most)):
        least = ""
    return [(f"{name}_{end}_mm", part) for end, part in (("min", least), ("max", most)) if part]
