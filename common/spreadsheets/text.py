"""Delimited text: its delimiter and its rows."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

import numpy as np
from django.utils.translation import gettext as _

from common.spreadsheets.blocks import (
    BLOCK_BYTES,
    FIRST_BLOCK_BYTES,
    NUMBER,
    WHOLE,
    Block,
    Wanted,
    in_blocks,
)
from common.spreadsheets.encodings import ENCODINGS as ENCODINGS
from common.spreadsheets.encodings import decode
from common.spreadsheets.sheet import Row, Sheet, SheetError

# A comma may be a decimal mark, so it is tried after those that cannot be.
DELIMITERS = ("\t", ";", "|", ",")
LINES_SAMPLED = 400
LONGEST_ROW = 100_000

_LINE_END = re.compile(rb"\r\n?|\n")
_SWAPPED = bytes.maketrans(b",.", b".,")
# Rockwell's trends write 09:15:20;250.
_MILLISECONDS = re.compile(r"(?<=\d:\d\d:\d\d);(?=\d{3}(?:[,\t]|$))")
_COLONS = re.compile(r"[-+\d.,eE]+(:[-+\d.,eE]*){2,}")
_FENCE = re.compile(r"\s*```\w*(?=[\r\n])")
_RULE = re.compile(r"^[ |]*:?---+:? *\|[-:| ]*(?=\r?$)", re.MULTILINE)
_SPACED = re.compile(r"[-+\d.,eE]+( +[-+\d.eE][-+\d.,eE]*){2,}")
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x19]")


def read_text(content: bytes, encoding: str) -> Sheet:
    text, encoding = decode(content, encoding)
    # Ctrl+Z ends files from some older programs.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:  # fixed-width exports pad their texts
        text = re.sub(r'(?<=[^\0])\0+(?=[,;\t"\r\n])', "", text)
    if _NOT_TEXT.search(text, 0, 10_000):
        raise SheetError(_("This is not a CSV, TSV, XLSX, XLS or ODS file."))
    # A table that is copied from a chat or a wiki may include Markdown.
    if fence := _FENCE.match(text):
        text = "\n" * fence[0].count("\n") + text[fence.end() :].rstrip().removesuffix("```")
    if rule := _RULE.search(text, 0, 10_000):
        text = text[: rule.start()] + text[rule.end() :]
    if declared := re.match(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter(text)
    encoded = text.encode("utf-8", "replace")  # a quarter of the memory that StringIO takes
    rows, blocks = partial(_rows, encoded, delimiter), partial(_blocks, encoded, delimiter)
    return Sheet("", rows, encoding.upper(), delimiter, compiled=blocks)


def _delimiter(text: str) -> str:
    """Returns the first delimiter that splits nearly as many lines as the best one does.

    If none of them fits, the delimiter is a space, or a comma for a single column.
    """
    lines = [line for line in text[:200_000].splitlines() if line.strip()][:LINES_SAMPLED]
    unquoted = [re.sub(r'"[^"]*"', "", line) for line in lines]
    if _parted_by_colons(lines):
        return ":"
    if not any(";" in _MILLISECONDS.sub("", line) for line in unquoted[len(lines) // 2 :]):
        unquoted = [_MILLISECONDS.sub("", line) for line in unquoted]
    splits = {mark: sum(mark in line.strip(" ") for line in unquoted) for mark in DELIMITERS}
    most = max(splits.values())
    spaced = sum(", " not in line and bool(_SPACED.fullmatch(line.strip())) for line in lines)
    if not most or spaced > len(lines) / 2:
        return " " if spaced else ","
    return next(mark for mark in DELIMITERS if splits[mark] > most * 0.6)


def _parted_by_colons(lines: list[str]) -> bool:
    """Whether colons separate numbers, under a header with as many colons.

    Clock times have no such header.
    """
    numeric = [line.count(":") for line in lines if _COLONS.fullmatch(line.strip())]
    worded = {line.count(":") for line in lines if re.match(r"[^\W\d][^\t;]*$", line)}
    return len(numeric) > 1 and numeric[0] in worded


def _blocks(encoded: bytes, delimiter: str, wanted: Wanted) -> Iterator[Block | list[Row]]:
    start = above = 0
    while start < len(encoded):
        end = _LINE_END.search(encoded, start + (BLOCK_BYTES if start else FIRST_BLOCK_BYTES))
        chunk = encoded[start : end.end() if end else None]
        if above >= wanted.first_row and (block := _regular(chunk, delimiter, above, wanted)):
            yield block
            above += len(block.rows)
        elif b'"' in chunk and any(line.count(b'"') % 2 for line in chunk.splitlines()):
            # A cell may span several lines, so the end of a line may not be the end of a row.
            yield from in_blocks(_rows(encoded[start:], delimiter, above))
            return
        else:
            yield list(_rows(chunk, delimiter, above))
            above += len(chunk.splitlines())
        start += len(chunk)


def _regular(chunk: bytes, delimiter: str, above: int, wanted: Wanted) -> Block | None:
    """Returns None unless every line has as many cells as the first, and plain numbers.

    Only the columns that are wanted as numbers need to be plain.
    """
    swapped = wanted.decimal_mark == ","
    if swapped:
        chunk, delimiter = chunk.translate(_SWAPPED), delimiter.replace(",", ".")
    text = chunk.decode()
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    lines = text.removesuffix("\n").split("\n")
    if max(map(len, lines)) >= LONGEST_ROW or ('"' in text and lines[-1].count('"') % 2):
        return None
    spaced = delimiter == " "
    count = len(
        lines[0].split() if spaced else next(csv.reader(lines[:1], delimiter=delimiter), ())
    )
    if count <= max(wanted.kinds) or (spaced and (count != wanted.width or "\t" in text)):
        return None
    number = NUMBER if wanted.decimal_mark else WHOLE
    kinds = [wanted.kinds.get(at, "U1").replace(NUMBER, number) for at in range(count)]
    try:
        table = np.loadtxt(
            lines,
            np.dtype([(str(at), kind) for at, kind in enumerate(kinds)]),
            delimiter=None if spaced else delimiter,
            quotechar='"',
            comments=None,
            ndmin=1,
        )
    except (ValueError, TypeError):
        return None
    if len(table) != len(lines) or any(table[str(at)].any() for at in range(wanted.width, count)):
        return None
    columns = {at: table[str(at)].astype(kind) for at, kind in wanted.kinds.items()}
    for at, column in columns.items():
        if column.dtype == object and swapped:
            columns[at] = np.array(
                [c.encode().translate(_SWAPPED).decode() for c in column], object
            )
        elif column.dtype != object and not np.isfinite(column).all():
            return None
    return Block(np.arange(len(lines)) + above + 1, columns)


def _rows(encoded: bytes, delimiter: str, above: int = 0) -> Iterator[Row]:
    lines = io.TextIOWrapper(io.BytesIO(encoded), encoding="utf-8", newline="")
    line = row_length = 0

    def bounded_lines() -> Iterator[str]:
        """Limits a row's length. A whole row is kept in memory, at about 25 bytes for each byte."""
        nonlocal row_length
        for text in lines:
            row_length += len(text)
            if row_length > LONGEST_ROW:
                raise csv.Error
            yield text

    reader = csv.reader(bounded_lines(), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(reader, above + 1):
            # A quotation mark that is never closed would put all the following rows into one cell.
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
        raise SheetError(message % (above + line + 1)) from error


def _holds_rows(cell: str, delimiter: str) -> bool:
    return any(line.count(delimiter) >= 2 for line in islice(cell.splitlines(), 1, 3))
