"""XLSX and CSV output in which text is always text, and never runs as a formula."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
WIDEST_COLUMN = 60
LONGEST_CODE = 50
_FORMULA_START = re.compile(r"'*([\t\r]|\s*[-=+@＝＋－＠])")
_ILLEGAL_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class Hyperlink(NamedTuple):
    text: str
    url: str


Value = str | float | Decimal | date | Hyperlink | None


def write_csv(rows: Iterable[Sequence[Value]]) -> bytes:
    """The file starts with a byte order mark, which Excel needs to recognise UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _csv_cell(value: Value) -> Value:
    if isinstance(value, Decimal):
        return f"{value.normalize():f}"
    if isinstance(value, str) and _FORMULA_START.match(value):
        return f"'{value}"
    return value


def unescaped(cell: str) -> str:
    """Removes the escape with which `write_csv` kept a text from running as a formula.

    >>> unescaped("'+0.012"), unescaped("'tis")
    ('+0.012', "'tis")
    """
    return cell.removeprefix("'") if _FORMULA_START.match(cell) else cell


def write_xlsx(sheets: Mapping[str, Sequence[Sequence[Value]]]) -> bytes:
    """Each sheet's first row is its header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        widths: dict[int, int] = {}
        for row, values in enumerate(rows, 1):
            for column, value in enumerate(values, 1):
                cell = sheet.cell(row, column)
                if isinstance(value, Hyperlink):
                    cell.hyperlink, cell.style, value = value.url, "Hyperlink", value.text
                if isinstance(value, str):
                    cell.value = _ILLEGAL_IN_XML.sub("", value) or None
                    cell.data_type = "s"
                    if len(value) < LONGEST_CODE:
                        # Otherwise Excel turns a retyped code into a date.
                        cell.number_format = "@"
                else:
                    cell.value = value
                widths[column] = max(
                    widths.get(column, 8), text_width(str(value or "")[:WIDEST_COLUMN]) + 2
                )
        for cell in sheet[1]:
            cell.font = Font(bold=True)
        for column, width in widths.items():
            sheet.column_dimensions[get_column_letter(column)].width = min(width, WIDEST_COLUMN)
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def text_width(text: str) -> int:
    """Returns the text's width in columns of a fixed-width font."""
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
