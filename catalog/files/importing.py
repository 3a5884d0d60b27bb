"""Loads files into the catalog. A row is updated if its key exists, and is added otherwise."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile
from typing import Any

from django.db.models import DateField, Field
from django.utils.translation import gettext as _

from catalog.files import series_sheet
from catalog.files.dates import year_first
from catalog.files.earlier_exports import without_filled_cells
from catalog.files.series_rows import SeriesWriter
from catalog.files.sheets import File, identify, is_prose, sheets_in, unpacked
from catalog.files.storing import Entry, TableWriter
from catalog.files.values import is_unit_of, sets_decimal_mark
from catalog.problems import Problem, RefusedError
from catalog.tables import TABLES, Table, columns_of
from common.spreadsheets import (
    Header,
    Numerals,
    Record,
    SheetError,
    Unreadable,
    column_letters,
    is_note_heading,
    is_total_label,
    require_size,
)


class Import:
    """An import reads its files once. It can be written twice: for the preview, and to apply it."""

    def __init__(
        self,
        files: Sequence[File],
        *,
        table: Table | None = None,
        encoding: str = "",
        decimal_mark: str = "",
    ) -> None:
        self.names = ", ".join(file.name for file in files)
        self.passed_over: list[str] = []  # the names of the sheets that were not read
        self.remarks: list[str] = []
        self._table, self._encoding, self._decimal_mark = table, encoding, decimal_mark
        self._entries: defaultdict[Table, list[Entry]] = defaultdict(list)
        self._series: list[Entry] = []
        self._headers: dict[str, Header] = {}
        self._problems: list[Problem] = []
        size = 0
        for file in files:
            try:
                members = unpacked(file)
                require_size(size := size + sum(len(member.content) for member in members))
                for member in members:
                    self._read_file(member)
            except SheetError as error:
                self._problems.append(Problem(str(error), file.name))

    @property
    def row_counts(self) -> Counter[str]:
        return Counter({table.name: len(rows) for table, rows in self._entries.items()})

    def write(self) -> None:
        """Call this in a transaction, because the valid rows are written even if it raises."""
        problems = list(self._problems)
        for table in filter(self._entries.__contains__, TABLES):
            writer = TableWriter(table)
            writer.write(self._entries[table])
            problems += map(self._as_in_file, writer.problems)
        if self._series:
            of_series = SeriesWriter()
            of_series.write(self._series)
            problems += map(self._as_in_file, of_series.problems)
            self.remarks += [remark for remark in of_series.remarks if remark not in self.remarks]
        if problems:
            raise RefusedError(*sorted(problems, key=lambda problem: (problem.sheet, problem.row)))

    def _read_file(self, file: File) -> None:
        place = file.name
        try:
            sheets = list(sheets_in(file, self._encoding))
        except SheetError as error:
            self._problems.append(Problem(str(error), place))
            return
        tables = [sheet for sheet in sheets if not is_prose(sheet)] if len(sheets) > 1 else []
        self.passed_over += [sheet.name for sheet in sheets if tables and sheet not in tables]
        for sheet in tables or sheets:
            place = f"{file.name} [{sheet.name}]" if sheet.name else file.name
            try:
                if not self._table and (header := series_sheet.header_in(sheet)):
                    self._series += self._read_sheet(
                        place, header, series_sheet.FIELDS, series_sheet.REQUIRED
                    )
                else:
                    self._read_table(place, *identify(sheet, file.name, self._table))
            except SheetError as error:
                self._problems.append(Problem(str(error), place))

    def _read_table(self, place: str, table: Table, header: Header) -> None:
        keys = (f for f in table.fields if f.name in table.key and not f.blank)
        required = [column for field in keys for column in columns_of(field)]
        if entries := list(
            self._read_sheet(place, header, {f.name: f for f in table.fields}, required)
        ):
            self._entries[table] += (without_filled_cells(table, entry) for entry in entries)

    def _read_sheet(
        self,
        place: str,
        header: Header,
        known: Mapping[str, "Field[Any, Any]"],
        required: Sequence[str],
    ) -> Iterator[Entry]:
        self._headers[place] = header
        notes = [index for index in header.unknown if is_note_heading(header.texts[index])]
        unknown = (index for index in header.unknown if index not in notes)
        wrong = [(_("Unknown column."), _named(header, index)) for index in unknown]
        missing = (column for column in required if column not in header.columns)
        wrong += [(_("This column is missing."), column) for column in missing]
        self._problems += [Problem(text, place, header.row, column) for text, column in wrong]
        if wrong:
            return
        if notes:
            named = "; ".join(_named(header, index) for index in notes)
            self.remarks.append(f"{place}: " + _("Columns not read: %s") % named)
        records = self._data_rows(place, header)
        for number, above in takewhile(lambda row: row[0] < header.row, header.sheet.rows()):
            if _looks_like_data(header, above):
                self._problems.append(
                    Problem(_("This row is above the header row."), place, number)
                )
        fields = {name: field for name, field in known.items() if name in header.columns}
        for name in (name for name, field in fields.items() if isinstance(field, DateField)):
            dates = year_first([record.cells[name] for record in records])
            for record, text in zip(records, dates, strict=True):
                record.cells[name] = text
        cells = ((f, record.cells[name]) for record in records for name, f in fields.items())
        numbers = (text for field, text in cells if sets_decimal_mark(field, text))
        numerals = Numerals(header.sheet, numbers, self._decimal_mark)
        for number, texts, stray in records:
            for name in (name for name, text in texts.items() if isinstance(text, Unreadable)):
                self._problems.append(self._as_in_file(Problem(texts[name], place, number, name)))
            if stray:
                message = _("Cell %s has no column header.") % stray
                self._problems.append(Problem(message, place, number))
            elif Unreadable not in map(type, texts.values()):
                yield Entry(place, number, texts, numerals, header.sheet.format)

    def _data_rows(self, place: str, header: Header) -> list[Record]:
        """Returns the rows, without a row of units at the top or a row of totals at the bottom."""
        records = list(header.records())
        first = (
            {n: text for n, text in records[0].cells.items() if text.strip("-– ")}
            if records
            else {}
        )
        if first and all(is_unit_of(name, text) for name, text in first.items()):
            del records[0]
        last = records[-1].cells.values() if records else ()
        words = [text for text in last if re.search(r"[^\W\d]", text)]
        if len(records) > 1 and len(words) == 1 and is_total_label(words[0]):
            self.remarks.append(
                f"{place}: " + _("These rows are totals, and were left out: %s") % records.pop().row
            )
        return records

    def _as_in_file(self, problem: Problem) -> Problem:
        header = self._headers[problem.sheet]
        named = (
            _named(header, header.columns[column]) if column in header.columns else column
            for column in problem.column.split(", ")
        )
        return problem._replace(column=", ".join(named))


def _looks_like_data(header: Header, cells: list[str]) -> bool:
    """A title is not data, as it fills only a cell or two.

    Nor are labels, as they have no numbers.
    """
    filled = [cell for cell in cells if cell.strip()]
    numbers = any(re.fullmatch(r"[\d.,]+", cell.strip()) for cell in filled)
    return numbers and len(filled) >= max(3, len(header.columns) / 2)


def _named(header: Header, index: int) -> str:
    return f"{column_letters(index)} ({header.texts[index].strip()[:60]})"
