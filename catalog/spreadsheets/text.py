"""Delimited text: its encoding, its delimiter and its rows."""

import codecs
import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import Row, Sheet, SheetError

ENCODINGS = ("utf-8", "utf-16", "cp932", "cp1252")
# A comma may be a decimal mark, so it is tried after those that cannot be.
DELIMITERS = ("\t", ";", "|", ",")
LINES_SAMPLED = 400
LONGEST_ROW = 100_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Western text read as cp932 gives stray single characters inside Latin words. Real Japanese has
# runs of them, a kanji that stands apart, or the β and symbols that cp932 holds.
_JAPANESE = re.compile(
    r"[ぁ-ヿ一-鿿]{2}|[ｦ-ﾟ]{3}|(?<![A-Za-z])[一-鿿](?![A-Za-z])|[ぁ-ヿΑ-ω\u3000-〜！-～℃㈱①-⑳]"
)
_SPACED = re.compile(r"[-+\d.,eE]+( +[-+\d.eE][-+\d.,eE]*){2,}")
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x19]")


def read_text(content: bytes, encoding: str) -> Sheet:
    text, encoding = _decode(content, encoding)
    # Ctrl+Z ends files from some older programs.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if _NOT_TEXT.search(text, 0, 10_000):
        raise SheetError(_("This is not a CSV, TSV or XLSX file."))
    if declared := re.match(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    encoded = text.encode("utf-8", "replace")  # a quarter of the memory that StringIO takes
    return Sheet("", lambda: _rows(encoded, delimiter), encoding.upper(), delimiter)


def _decode(content: bytes, encoding: str) -> tuple[str, str]:
    encoding = encoding or _marked_encoding(content)
    if encoding:
        try:
            return content.decode(encoding), encoding
        except UnicodeError as error:
            message = _("The file is not valid %s text.") % encoding.upper()
            raise SheetError(message, option="encoding") from error
    readings = {}
    for candidate in ("utf-8", "cp932", "cp1252"):
        try:
            readings[candidate] = content.decode(candidate)
        except UnicodeError:
            continue
        if candidate == "utf-8" or _JAPANESE.search(readings[candidate]):
            break
    if not readings:
        raise SheetError(_("The file's encoding is unknown. Save it as UTF-8."), option="encoding")
    encoding, text = readings.popitem()
    return text, encoding


def _marked_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # UTF-16 with no mark: digits and delimiters leave every other byte zero.
    even, odd = content[0:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) > min(len(content), 4000) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""


def _delimiter(text: str) -> str:
    """The first that splits about as many lines as any does; failing all, spaces."""
    lines = [line for line in text[:200_000].splitlines() if line.strip()][:LINES_SAMPLED]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    splits = {mark: sum(mark in line.strip(" ") for line in unquoted) for mark in DELIMITERS}
    most = max(splits.values())
    spaced = sum(", " not in line and bool(_SPACED.fullmatch(line.strip())) for line in lines)
    if not most or spaced > len(lines) / 2:
        return " " if spaced else ","
    return next(mark for mark in DELIMITERS if splits[mark] > most * 0.6)


def _rows(encoded: bytes, delimiter: str) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(encoded), encoding="utf-8", newline="")
    line = row_length = 0

    def bounded_lines() -> Iterator[str]:
        """A row is held whole, at some 25 bytes for each of its own."""
        nonlocal row_length
        for text in lines:
            row_length += len(text)
            if row_length > LONGEST_ROW:
                raise csv.Error
            yield text

    reader = csv.reader(bounded_lines(), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, 1):
            # A quote that is never closed swallows the rows after it.
            if reader.line_num - line > 1 and any(_holds_rows(c, delimiter) for c in cells):
                raise csv.Error
            line, row_length = reader.line_num, 0
            if "".join(cells).strip():
                yield number, cells
    except csv.Error as error:
        message = _(
            "A quotation mark near line %d is never closed, or the row is longer than 100,000 "
            "characters."
        )
        raise SheetError(message % (line + 1)) from error


def _holds_rows(cell: str, delimiter: str) -> bool:
    return any(line.count(delimiter) >= 2 for line in islice(cell.splitlines(), 1, 3))
