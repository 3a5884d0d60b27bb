"""Headers and numbers in cells."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache, reduce

import numpy as np
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from common.numbers import NumberError, normalise, parse_number
from common.spreadsheets.sheet import Sheet, SheetError

_BRACKETED = re.compile(r"[(\[{<【〔]([^()\[\]{}<>【】〔〕]*)[)\]}>】〕]\s*$")
_SPACES = str.maketrans("", "", "\u200b\u200e\u200f\u2060\ufeff")
_SUMMARY = re.compile(
    "(grand|sub)?total|sum|summe|min(imum)?|max(imum)?|mean|average|avg|rms|peak"
    "|(合計|小計|総計|計|最大|最小|平均|実効)値?"
)
_WITH_UNIT = re.compile(
    r"([-+−－]?[\d.,．][\d.,．，\s]{0,40}?(?:[eE][-+]?\d+)?)\s*(?![eE][-+]?\d)((?:[^\W\d]|[°℃%％㎀-㏿]).{0,15})"
)
_MINUS_AFTER = re.compile(r"([\d.,][\d., ]*)-")
_IN_BRACKETS = re.compile(r"\(([\d.,][\d., ]*)\)")
_NOT_PLAIN = re.compile(r"[^-+0-9.eE \n]")


class StoredNumber(str):
    """A value that a workbook stores as a number, so its decimal mark is certain."""

    # This is the text that the number format shows after the number, such as a unit.
    label = ""


class Unreadable(str):
    """Represents a cell whose value is not known. Its text gives the reason."""


def uncalculated() -> Unreadable:
    return Unreadable(
        _("This formula has no result. Open the file in a spreadsheet and save it again.")
    )


@lru_cache(maxsize=1024)
def column_position(letters: str) -> int:
    """
    >>> column_position("A"), column_position("ab")
    (0, 27)
    """
    return reduce(lambda total, letter: total * 26 + ord(letter) - 64, letters.upper(), 0) - 1


def cell_name(row: int, column: int) -> str:
    """
    >>> cell_name(7, 0), cell_name(2, 27)
    ('A7', 'AB2')
    """
    return f"{column_letters(column)}{row}"


def column_letters(column: int) -> str:
    letters = ""
    column += 1
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


def header_key(text: str) -> str:
    """A header or a unit without case, width, spaces or punctuation.

    >>> header_key("Ｎ・ｍ"), header_key("min⁻¹"), header_key(" Rated_Torque ")
    ('nm', 'min1', 'ratedtorque')
    """
    folded = unicodedata.normalize("NFKC", text).casefold()
    return re.sub(r"[^\w%°/]|_", "", folded)


def is_summary_label(cell: str) -> bool:
    """Whether a row that starts with this cell is a summary of the other rows."""
    return bool(_SUMMARY.fullmatch(header_key(cell)))


def is_total_label(cell: str) -> bool:
    return bool(re.fullmatch("(grand|sub)?totals?|sum|summe|合計|小計|総計|計", header_key(cell)))


def is_note_heading(cell: str) -> bool:
    """Whether this heading is for the author's own notes, which need not be read."""
    words = r"(notes?|remarks?|comments?|memo|備考|メモ|注記)\d*|no|番号"
    return bool(re.fullmatch(words, header_key(cell)))


def split_number(cell: str) -> tuple[str, str]:
    """Splits a cell into its number and the unit that is typed after it.

    >>> split_number("1,200 N·m"), split_number("2e3"), split_number("５秒")
    (('1,200', 'N·m'), ('2e3', ''), ('5', '秒'))
    """
    found = None if isinstance(cell, StoredNumber) else _WITH_UNIT.fullmatch(clean(cell))
    return (normalise(found[1]), normalise(found[2])) if found else (cell, "")


def split_unit(header: str) -> tuple[str, str]:
    """
    >>> split_unit("速度（r/min）"), split_unit("Time")
    (('速度', 'r/min'), ('Time', ''))
    """
    text = unicodedata.normalize("NFKC", header).translate(_SPACES).strip()
    found = _BRACKETED.search(text)
    return (text[: found.start()].strip(), found[1].strip()) if found else (text, "")


def clean(cell: str) -> str:
    """Removes the marks that spreadsheets put around a number to keep it as text."""
    text = cell.translate(_SPACES).strip()
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def _proof_of(mark: str) -> re.Pattern[str]:
    """Matches a line in which `mark` must be the decimal mark: 0,5 or 12,25, but not 1,234."""
    ours, other = re.escape(mark), re.escape("." if mark == "," else ",")
    return re.compile(
        rf"^ *[-+]?(?:(?![1-9]\d{{0,2}}{ours}\d{{3}} *%? *$)[\d ']*{ours}\d+(?:[eE][-+]?\d+)?"
        rf"|\d{{1,3}}(?:{other}\d{{3}})+{ours}\d*|\d{{1,3}}(?:{other}\d{{3}}){{2,}}) *%? *$",
        re.MULTILINE,
    )


_PROOFS = {mark: _proof_of(mark) for mark in ".,"}
_EITHER = re.compile(r"^ *[-+]?[1-9]\d{0,2}([.,])\d{3} *%? *$", re.MULTILINE)


class Numerals:
    """Reads a sheet's numbers, with one decimal mark for all of them."""

    def __init__(self, sheet: Sheet, cells: Iterable[str], mark: str = "") -> None:
        """`cells` are all the cells that should be numbers. Raises if the mark is ambiguous."""
        typed = cells if sheet.delimiter else (c for c in cells if not isinstance(c, StoredNumber))
        self._mixed = not sheet.delimiter
        self.mark = mark or _decimal_mark(_bare_numbers(typed), sheet.delimiter)

    def plain(self, cell: str) -> str:
        """The cell with a point for its decimal mark."""
        if self.mark == "." or isinstance(cell, StoredNumber):
            return clean(cell)
        return normalise(clean(cell)).translate({ord(","): ".", ord("."): ","})

    def number(self, cell: str) -> float:
        text = self.plain(cell)
        signed = _MINUS_AFTER.fullmatch(normalise(text))
        return parse_number(f"-{signed[1]}" if signed else text)

    def column(self, cells: Sequence[str], rows: Sequence[int], column: int) -> NDArray[np.float64]:
        """Reads a whole column at once. The error names any cell that is not a number."""
        joined = "\n".join(cells)
        swapped = self.mark == ","
        if not (swapped and (self._mixed or "." in joined)):
            joined = joined.replace(",", ".") if swapped else joined
            if not _NOT_PLAIN.search(joined):
                try:
                    numbers = np.array(joined.split("\n"), dtype=np.float64)
                    if len(numbers) == len(cells) and np.isfinite(numbers).all():
                        return numbers
                except ValueError:
                    pass  # read one by one below, to find the cell
        return np.array(
            [self._at(cell, row, column) for cell, row in zip(cells, rows, strict=True)]
        )

    def _at(self, cell: str, row: int, column: int) -> float:
        # In a column of samples, brackets mean a negative number, not a reference value.
        negative = _IN_BRACKETS.fullmatch(normalise(cell))
        try:
            return -self.number(negative[1]) if negative else self.number(cell)
        except NumberError as error:
            message = (
                _("“%s” is not a number.") % cell[:40] if cell.strip() else _("This cell is empty.")
            )
            raise SheetError(message, cell=cell_name(row, column)) from error


def _bare_numbers(cells: Iterable[str]) -> str:
    """Returns the numbers one to a line, without any sign or unit that follows them."""
    text = normalise("\n".join(cells))
    if not re.search(r"[^-+0-9.,\n]|-$", text, re.MULTILINE):
        return text
    return re.sub(r"(?m)^ *\(|(?<=\d)(?:[-)]| ?(?![eE][-+]?\d)(?:[^\W\d]|°).*) *$", "", text)


def proven_mark(cells: Iterable[str]) -> str:
    """The decimal mark that most of these typed numbers prove, if any does."""
    numbers = _bare_numbers(cell for cell in cells if not isinstance(cell, StoredNumber))
    points, commas = (_PROOFS[mark].search(numbers) for mark in ".,")
    if points and commas:
        return _decimal_mark(numbers, "")
    return "." if points else "," if commas else ""


def _decimal_mark(numbers: str, delimiter: str) -> str:
    if "," not in numbers and delimiter not in (";", "\t"):
        return "."
    point, comma = (_PROOFS[mark].search(numbers) for mark in ".,")
    if point and comma:
        # One of the marks is a mistake. The cell that has the rarer mark is reported when it is
        # read.
        points, commas = (len(_PROOFS[mark].findall(numbers)) for mark in ".,")
        if commas > points and (doubt := _EITHER.search(numbers)):
            raise _ask(doubt[0])
        return "," if commas > points else "."
    if point or comma:
        return "." if point else ","
    # If commas separate the cells, the file comes from a country that writes a decimal point.
    if delimiter != "," and (doubt := _EITHER.search(numbers)):
        raise _ask(doubt[0])
    return "."


def _ask(number: str) -> SheetError:
    number = number.strip()
    message = _(
        "Is “%(number)s” %(small)s or %(large)s? Choose the decimal mark that the file uses."
    )
    readings = {"small": number.replace(",", "."), "large": re.sub("[.,]", "", number)}
    return SheetError(message % {"number": number, **readings}, option="decimal_mark")
