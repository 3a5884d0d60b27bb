"""The project's one spreadsheet reader and writer: CSV, TSV and XLSX, as people save them."""

from catalog.spreadsheets.cells import (
    Numerals,
    StoredNumber,
    cell_name,
    clean,
    column_letters,
    header_key,
    is_summary_label,
    split_unit,
)
from catalog.spreadsheets.reading import (
    MAX_BYTES,
    MAX_ROWS,
    read_sheets,
    require_size,
    too_many_rows,
)
from catalog.spreadsheets.sheet import Row, Sheet, SheetError, TooLargeError
from catalog.spreadsheets.table import Header, Record, find_header
from catalog.spreadsheets.text import ENCODINGS
from catalog.spreadsheets.writing import (
    XLSX_TYPE,
    Hyperlink,
    Value,
    text_width,
    unescaped,
    write_csv,
    write_xlsx,
)

__all__ = [
    "ENCODINGS",
    "MAX_BYTES",
    "MAX_ROWS",
    "XLSX_TYPE",
    "Header",
    "Hyperlink",
    "Numerals",
    "Record",
    "Row",
    "Sheet",
    "SheetError",
    "StoredNumber",
    "TooLargeError",
    "Value",
    "cell_name",
    "clean",
    "column_letters",
    "find_header",
    "header_key",
    "is_summary_label",
    "read_sheets",
    "require_size",
    "split_unit",
    "text_width",
    "too_many_rows",
    "unescaped",
    "write_csv",
    "write_xlsx",
]
