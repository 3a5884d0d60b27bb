"""Reads OpenDocument. A row or a cell can repeat a million times, so it is expanded only later."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from common.spreadsheets.cells import StoredNumber, split_number, uncalculated
from common.spreadsheets.formats import LABELLED, PERCENT, number_text
from common.spreadsheets.sheet import Merge, Row, Sheet

LAST_COLUMN = 16_384
LONGEST_SPACE = 100
_CELLS = ("table-cell", "covered-table-cell")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")

# A run of equal cells: its first column, how often the cell is repeated, and its text.
Run = tuple[int, int, str]


@dataclass
class _Table:
    name: str
    # Each filled row has its number, how often it is repeated, and its cells.
    filled: list[tuple[int, int, list[Run]]] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)

    def sheet(self) -> Sheet:
        rows = sum(repeats for _first, repeats, _runs in self.filled)
        cells = sum(repeats * sum(runs[-1][:2]) for _first, repeats, runs in self.filled)
        return Sheet(
            self.name, self.rows, "ODS", merged=self.merges.copy, row_count=rows, cell_count=cells
        )

    def rows(self) -> Iterator[Row]:
        for first, repeats, runs in self.filled:
            cells: list[str] = []
            for column, count, text in runs:
                cells += [""] * (column - len(cells)) + [text] * count
            for number in range(first, first + repeats):
                yield number, list(cells)


def ods_sheets(archive: zipfile.ZipFile) -> list[Sheet]:
    content, parser = _Content(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = content.start, content.end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = content.characters, _refuse
    with archive.open("content.xml") as file:
        parser.ParseFile(file)
    if not content.calculated and not _saved_by_a_spreadsheet(archive):
        for runs, at in content.zeros:
            runs[at] = (*runs[at][:2], uncalculated())
    return [table.sheet() for table in content.tables]


def _refuse(*declared: object) -> None:
    raise ValueError("No spreadsheet declares a document type.")


def _saved_by_a_spreadsheet(archive: zipfile.ZipFile) -> bool:
    if "meta.xml" not in archive.namelist():
        return False
    with archive.open("meta.xml") as file:
        return bool(re.search(rb"generator>[^<]*Office", file.read(2**16)))


class _Content:
    def __init__(self) -> None:
        self.tables: list[_Table] = []
        # Formulas that gave 0 or nothing, and whether any gave something else.
        self.zeros: list[tuple[list[Run], int]] = []
        self.calculated = False
        self._table, self._style, self._hidden = _Table(""), "", set[str]()
        self._row = self._repeats = self._column = self._depth = self._aside = 0
        self._runs: list[Run] = []
        self._cell: dict[str, str] | None = None
        self._shown: list[str] = []
        self._in_paragraph = False

    def start(self, name: str, given: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        self._depth += 1
        if self._depth > 100:
            raise ValueError("No spreadsheet nests so deep.")
        if self._aside:
            return
        if self._cell is not None:
            self._within_cell(name, tag, given)
        elif tag in _CELLS:
            self._cell, self._shown = _local(given), []
        elif tag == "table-row":
            self._repeats = _count(_local(given), "number-rows-repeated")
            self._runs, self._column = [], 0
        elif tag == "table":
            self._table, self._row = _Table(_local(given).get("name", "")), 1
            self.tables += [self._table] * (_local(given).get("style-name") not in self._hidden)
        elif tag == "style":
            self._style = _local(given).get("name", "")
        elif tag == "table-properties" and _local(given).get("display") == "false":
            self._hidden.add(self._style)
        elif tag in ("shapes", "tracked-changes", "dde-links"):
            self._aside = self._depth

    def _within_cell(self, name: str, tag: str, given: dict[str, str]) -> None:
        if tag in ("annotation", "ruby-text") or name.startswith("draw:"):
            self._aside = self._depth
        elif tag == "p":
            self._shown += ["\n"] * bool(self._shown)
            self._in_paragraph = True
        elif tag == "s":
            self._shown.append(" " * min(_count(_local(given), "c"), LONGEST_SPACE))
        elif tag in ("tab", "line-break"):
            self._shown.append("\t" if tag == "tab" else "\n")

    def characters(self, text: str) -> None:
        if self._in_paragraph and not self._aside:
            self._shown.append(text)

    def end(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        if self._aside:
            self._aside *= self._aside != self._depth
        elif tag == "p":
            self._in_paragraph = False
        elif tag in _CELLS and self._cell is not None:
            self._end_cell(self._cell, covered=tag != "table-cell")
            self._cell = None
        elif tag == "table-row":
            if self._runs:
                self._table.filled.append((self._row, self._repeats, self._runs))
            self._row += self._repeats
        self._depth -= 1

    def _end_cell(self, cell: dict[str, str], *, covered: bool) -> None:
        column, count = self._column, _count(cell, "number-columns-repeated")
        self._column += count
        down, across = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
        if down * across > 1:
            merge = Merge(column, self._row, self._row + down - 1, column + across - 1)
            self._table.merges.append(merge)
        text = "" if covered else _text(cell, "".join(self._shown))
        if "formula" in cell and not covered:
            if text in ("", "0", "0%"):
                self.zeros.append((self._runs, len(self._runs)))
            else:
                self.calculated = True
        elif not text.strip():
            return
        if self._column > LAST_COLUMN:
            raise ValueError("The row is wider than any sheet.")
        self._runs.append((column, count, text))


def _local(given: dict[str, str]) -> dict[str, str]:
    """Drops the namespaces. LibreOffice's own `value-type` comes last, and so takes priority.

    Only that attribute distinguishes an error from a number.
    """
    return {name.rpartition(":")[2]: value for name, value in given.items()}


def _count(given: dict[str, str], name: str) -> int:
    return max(int(given[name]), 1) if name in given else 1


def _text(cell: dict[str, str], shown: str) -> str:
    kind = cell.get("value-type")
    if kind == "error" or shown.startswith(("#", "Err:")):
        return shown or "#N/A"
    if kind in ("float", "currency", "percentage") and cell.get("value"):
        value = float(cell["value"])
        if re.fullmatch(r"0[0-9]+", shown) and float(shown) == value:
            return StoredNumber(shown)
        label = split_number(shown)[1] if kind == "float" and not shown[-1:].isdigit() else ""
        return number_text(value, PERCENT if kind == "percentage" else label and LABELLED + label)
    if kind == "time" and (parts := _DURATION.fullmatch(cell.get("time-value", ""))):
        return ":".join(parts.groups())
    if kind == "boolean":
        return cell.get("boolean-value", shown).upper()
    return cell.get("date-value") or shown or cell.get("string-value", "")
