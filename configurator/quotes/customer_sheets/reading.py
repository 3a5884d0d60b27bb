"""Reads a file's rows into validated values, and reports its errors by cell."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.problems import Problem
from common.languages import by_language
from common.numbers import normalise
from common.spreadsheets import (
    Header,
    Numerals,
    Record,
    SheetError,
    StoredNumber,
    Unreadable,
    clean,
    column_letters,
    find_header,
    header_key,
    is_note_heading,
    is_total_label,
    read_sheets,
    split_unit,
    too_many_rows,
    unescaped,
)
from configurator.quotes import fields
from configurator.quotes.pricing.forms import RateForm, ScopeField

MOST_ROWS = 5000
FIELDS: dict[str, forms.Field] = {
    "code": fields.LineField(_("Customer code"), 30),
    "name": fields.AddresseeField(_("Company")),
    "language": fields.LineField(_("Language")),
    "discount_percent": fields.DecimalField(_("Usual discount"), "%", fields.PERCENT),
    "address": fields.LineField(_("Place of delivery")),
    "notes": fields.TextField(_("Internal notes")),
    "person": fields.AddresseeField(_("Contact person")),
    "email": fields.EmailField(),
    "phone": fields.LineField(_("Telephone"), 30),
    **RateForm.base_fields,
    # Alternatives to the column "Applies to".
    "maker": ScopeField(),
    "series": ScopeField(),
}
NUMBERS = ("discount_percent", "from_quantity", "rate_percent")
_OTHER_WORDS = {
    "code": "得意先コード 取引先コード 顧客コード 得意先cd コード customerno accountno",
    "name": "得意先名 得意先 取引先名 取引先 顧客名 顧客 社名 customer customername companyname",
    "discount_percent": "値引率 discount",
    "address": "住所 納入先 納品先 deliveryaddress",
    "person": "担当者 担当者名 ご担当者 氏名 contact contactname",
    "email": "メール メールアドレス eメール mail emailaddress",
    "phone": "電話 電話番号 tel",
    "from_quantity": "数量 最低数量 最小数量 quantity minquantity minimumquantity",
    "rate_percent": "掛率 掛け率 販売掛率",
    "maker": "メーカー メーカ メーカー名",
    "series": "シリーズ",
}
_LANGUAGES = {"japanese": "ja", "jp": "ja", "英語": "en"}


@cache
def _columns() -> dict[str, str]:
    names = {word: name for name, words in _OTHER_WORDS.items() for word in words.split()}
    for name, field in reversed(FIELDS.items()):
        labels = by_language(lambda field=field: header_key(str(field.label)))  # type: ignore[misc]
        names |= dict.fromkeys([header_key(name), *labels.values()], name)
    return names


def _column_named(text: str) -> str | None:
    return _columns().get(header_key(split_unit(text)[0].rstrip("%")))


@dataclass
class Entry:
    """One row of the sheet. `values` omits empty cells, so they do not change stored data."""

    header: Header
    row: int
    values: dict[str, Any]

    def problem(self, name: str, message: str) -> Problem:
        header, index = self.header, self.header.columns.get(name)
        column = str(FIELDS[name].label) if index is None else _named(header, index)
        return Problem(message, header.sheet.name, self.row, column)


def _named(header: Header, index: int) -> str:
    return f"{column_letters(index)} ({header.texts[index].strip()[:60]})"


class CustomerFile:
    def __init__(self, content: bytes, decimal_mark: str = "", encoding: str = "") -> None:
        self.entries: list[Entry] = []
        self.problems: list[Problem] = []
        self.remarks: list[str] = []
        try:
            for sheet in read_sheets(content, encoding=encoding, max_rows=MOST_ROWS, by_cell=True):
                if header := find_header([sheet], _column_named, fewest=1):
                    self._read(header, decimal_mark)
                elif sheet.name:
                    self.remarks.append(gettext("Sheet not read: %s") % sheet.name)
                if len(self.entries) > MOST_ROWS:
                    raise too_many_rows(MOST_ROWS)
        except SheetError as error:
            self.problems.append(Problem(str(error)))
        if not (self.entries or self.problems):
            message = gettext("No rows were found under a header such as “Company”.")
            self.problems.append(Problem(message))

    def _read(self, header: Header, decimal_mark: str) -> None:
        place, unread = header.sheet.name, []
        for index in header.unknown:
            # If a misspelt "Series" column were ignored, its rates would apply to all units.
            if "rate_percent" in header.columns and not is_note_heading(header.texts[index]):
                message = gettext("Unknown column.")
                self.problems.append(Problem(message, place, header.row, _named(header, index)))
            else:
                unread.append(_named(header, index))
        if unread:
            self.remarks.append(gettext("Columns not read: %s") % "; ".join(unread))
        records = [record for record in header.records() if not _is_no_data(record)]
        if records and any(is_total_label(records[-1].cells.get(n, "")) for n in ("name", "code")):
            self.remarks.append(
                gettext("These rows are totals, and were left out: %s") % records.pop().row
            )
        cells = (
            r.cells.get(name, "") for r in records for name in ("discount_percent", "rate_percent")
        )
        numerals = Numerals(header.sheet, cells, decimal_mark)
        for record in records:
            entry = Entry(header, record.row, {})
            problems = list(_fill(entry, record, numerals))
            self.problems += problems
            self.entries += [] if problems else [entry]


def _is_no_data(record: Record) -> bool:
    """Whether the row only contains units, or repeats the header."""
    filled = {name: clean(text) for name, text in record.cells.items() if clean(text)}
    if record.stray:
        return False
    return all(
        name in NUMBERS and header_key(text) in ("%", "pcs", "台", "個")
        for name, text in filled.items()
    ) or all(_column_named(text) == name for name, text in filled.items())


def _fill(entry: Entry, record: Record, numerals: Numerals) -> Iterator[Problem]:
    if record.stray:
        message = gettext("Cell %s has no column header.") % record.stray
        yield Problem(message, entry.header.sheet.name, entry.row)
    for name, cell in record.cells.items():
        try:
            if isinstance(cell, Unreadable):
                raise forms.ValidationError(str(cell))
            if clean(cell).strip("-–— "):
                entry.values[name] = _value(name, cell, numerals)
        except forms.ValidationError as error:
            yield entry.problem(name, " ".join(error.messages))


def _value(name: str, cell: str, numerals: Numerals) -> Any:
    text = unescaped(cell)
    if name in ("code", "phone", "email", "language"):
        text = re.sub(r"^(\d+)\.0+$", r"\1", normalise(clean(text)))
    if name == "phone" and isinstance(cell, StoredNumber) and not text.startswith("0"):
        message = gettext(
            "This cell was saved as a number, and has lost its leading zero. Format it as text."
        )
        raise forms.ValidationError(message)
    if name == "from_quantity":
        text = re.sub(r"\s*(pcs|台|個)?\s*(以上|\+|~|〜)?$", "", normalise(clean(text)))
    if name in NUMBERS and not (name == "from_quantity" and re.fullmatch(r"\d+,\d{3}", text)):
        text = numerals.plain(cell if isinstance(cell, StoredNumber) else text)
    if name != "language":
        return FIELDS[name].clean(text)
    known = {header_key(word): code for code, label in settings.LANGUAGES for word in (code, label)}
    if language := {**known, **_LANGUAGES}.get(header_key(text)):
        return language
    raise forms.ValidationError(gettext("Enter ja or en."))
