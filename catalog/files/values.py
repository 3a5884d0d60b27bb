"""Converts a cell's text to a field's value, in whichever way a spreadsheet has written it."""

import math
import re
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import BooleanField, CharField, DateField, DecimalField, Field, FloatField
from django.utils.translation import gettext as _

from catalog.files.dates import parse_date as parse_date
from catalog.ratios import Ratio, bare_ratio
from common.numbers import NumberError, normalise
from common.spreadsheets import Numerals, Sheet, StoredNumber, clean, header_key, split_number

# These read the numbers in cells that the catalog wrote itself.
OWN_NUMERALS = Numerals(Sheet("", lambda: iter(()), "", ","), (), ".")
_YES, _NO = ("yes", "true", "1", "はい", "○", "〇"), ("no", "false", "0", "いいえ", "×", "")
# In cp932 the yen sign is the backslash.
_YEN = re.compile(r"^(?:[¥\\]|JPY)\s*|\s*(?:円|JPY|¥|-)$", re.IGNORECASE)
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(\1\d{3})*")
_UNIT_SPELLINGS = {
    "r/min": "rpm",
    "min1": "rpm",
    "円": "jpy",
    "yen": "jpy",
    "°c": "c",
    "秒": "s",
    "ω": "ohm",
}
_HALF_WIDTH = {0x3000: " ", **{code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}}


def folded(text: str) -> str:
    """Returns a code in the form in which codes are compared.

    A spreadsheet may change a code's case or width, and may write 3 as 3.0.
    """
    return re.sub(r"^(\d+)[.,]0+$", r"\1", normalise(clean(text)).casefold())


def tidied(field: "Field[Any, Any]", text: str) -> str:
    """Converts a code or a choice to the catalog's spelling. Prose stays as it was typed."""
    if field.name.endswith(("_en", "_ja")):
        return text.strip()
    for value, label in field.flatchoices:
        if header_key(text) in (header_key(value), header_key(str(label))):
            return str(value)
    code = " ".join(clean(text).translate(_HALF_WIDTH).split())
    return re.sub(r"^(\d+)[.,]0+$", r"\1", code)


def lost_in_saving(text: str, stored: str, encoding: str) -> bool:
    """Whether `text` equals `stored`, except for characters that the file's encoding lacks."""
    if not encoding.startswith("CP") or len(text) != len(stored):
        return False
    return all(
        ours == theirs or ours.encode(encoding, "replace").decode(encoding) != ours
        for ours, theirs in zip(stored, text, strict=True)
    )


def is_unit_of(column: str, text: str) -> bool:
    """Whether the text is the column's unit. A column's name ends in its unit.

    >>> is_unit_of("motor_speed_rpm", "r/min"), is_unit_of("motor_power_w", "kW")
    (True, False)
    """
    key = "jpy" if normalise(text).strip("()[]") in ("¥", "\\") else header_key(text)
    has_unit = "_" in column or column == "ohm"
    return has_unit and _UNIT_SPELLINGS.get(key, key) == column.rpartition("_")[2]


def ratio_key(text: str) -> str:
    """One spelling for each ratio, by which a row's unit is found. Other text is only folded.

    >>> ratio_key("015"), ratio_key("1.5e+01"), ratio_key("1/15"), ratio_key("PE20")
    ('15', '15', '15', 'pe20')
    """
    number = folded(bare_ratio(text))
    try:
        return str(Ratio.parse(number))
    except ValueError:
        return number


def sets_decimal_mark(field: "Field[Any, Any]", text: str) -> bool:
    """Whether a cell can show the file's decimal mark. 36,000 yen and 3,000 r/min cannot."""
    if isinstance(field, CharField | BooleanField | DateField | DecimalField) or field.is_relation:
        return False
    return isinstance(field, FloatField) or not re.fullmatch(r"\d+,\d{3}", normalise(text))


def value_of(field: "Field[Any, Any]", text: str, numerals: Numerals) -> object:
    try:
        return field.clean(_typed(field, text, numerals), None)
    except NumberError as error:
        raise ValidationError(f"“{text[:40]}”: {error}") from error


def same(first: object, second: object) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-14)  # a workbook keeps 15 digits
    return first == second


def _typed(field: "Field[Any, Any]", text: str, numerals: Numerals) -> object:
    if isinstance(field, CharField):
        if re.search(r"[\x00-\x08\x0e-\x1f]", text):
            raise ValidationError(_("This cell contains a control character."))
        return text
    if field.name == "ratio":
        text = bare_ratio(text)
    typed = normalise(clean(text))
    if isinstance(field, BooleanField):
        if typed.lower() not in (*_YES, *_NO):
            raise ValidationError(_("Enter yes or no."))
        return typed.lower() in _YES
    if not typed:
        if not field.null:
            raise ValidationError(_("This cell is empty."))
        return None
    if isinstance(field, DateField):
        return parse_date(typed)
    number_only, unit = split_number(text)
    if unit and is_unit_of(field.name, unit):
        text, typed = number_only, number_only
    if isinstance(field, DecimalField) and not isinstance(text, StoredNumber):
        text = _YEN.sub("", typed)
        if _THOUSANDS.fullmatch(text):  # the yen has no decimals
            text = re.sub(r"\D", "", text)
    elif (
        not isinstance(field, FloatField)
        and not isinstance(text, StoredNumber)
        and re.fullmatch(r"[1-9]\d{0,2}\.000", numerals.plain(text))
    ):
        raise ValidationError(_("“%s” can be read in two ways. Write it without the point.") % text)
    number = numerals.number(text)
    if isinstance(field, FloatField):
        return number
    if not number.is_integer():
        raise ValidationError(_("Enter a whole number."))
    return int(number)
