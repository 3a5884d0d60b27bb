"""Converts a workbook's number to the text that it means under its number format."""

import re
from datetime import datetime, timedelta
from functools import lru_cache

from common.spreadsheets.cells import StoredNumber

PERCENT, DATE, CLOCK = "percent", "date", "clock"
# This prefix marks the words that a format shows after a plain number.
LABELLED = "labelled "
# A file refers to these formats only by number. 27 to 36 and 50 to 58 are Japanese Excel's.
BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15, 16, 17, 22, *range(27, 37), *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 46, 47), "h:mm:ss"),
}
_LABELS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard', re.IGNORECASE)
_PARTS = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|([0#?]|general|standard)|(.)', re.IGNORECASE)
_DAY_US = 86_400_000_000


@lru_cache(maxsize=256)
def meaning_of(code: str) -> str:
    """Returns PERCENT, DATE, CLOCK, a code's zeros, a label, or "" for a plain number.

    >>> [meaning_of(code) for code in ("0.0%", '0"%"', "[$-411]ge.m.d", "mm:ss.0", "000", "0 ")]
    ['percent', 'labelled %', 'date', 'clock', '000', '']
    """
    first = code.split(";")[0].replace("\\-", "-").replace('"-"', "-")
    if re.fullmatch(r"0[-0]{0,30}0", first):
        return first
    bare = _LABELS.sub("", code).lower()
    if "%" in bare:
        return PERCENT
    if re.search("[yd]", bare):
        return DATE
    return CLOCK if re.search("[hs]", bare) else DATE if "m" in bare else _labelled(first)


def _labelled(code: str) -> str:
    label = ""
    for quoted, escaped, digit, other in _PARTS.findall(code):
        label = "" if digit else label + quoted + escaped + other
    return LABELLED + label.strip() if re.search(r"[^\W\d]|[%°℃㎀-㏿]", label) else ""


def is_plain(meaning: str) -> bool:
    """Whether a number in this format is read as it is stored."""
    return not meaning or meaning.startswith(LABELLED)


def number_text(value: float, meaning: str, *, from_1904: bool = False) -> str:
    """
    >>> number_text(7, "000"), number_text(0.85, PERCENT), number_text(46478, DATE)
    ('007', '85%', '2027-04-01T00:00:00')
    """
    if meaning == PERCENT:
        return StoredNumber(f"{value * 100:.15g}%")
    if meaning in (DATE, CLOCK) and 0 <= value < 2_900_000:
        elapsed = round(value * _DAY_US)
        if meaning == CLOCK:
            minutes, microseconds = divmod(elapsed, 60_000_000)
            return f"{minutes // 60}:{minutes % 60:02}:{microseconds / 1e6:09.6f}"
        epoch = datetime.fromisoformat("1904-01-01" if from_1904 else "1899-12-30")
        return (epoch + timedelta(microseconds=elapsed)).isoformat()
    if meaning.startswith("0") and 0 <= value < 10 ** meaning.count("0") and value % 1 == 0:
        digits = iter(f"{value:0{meaning.count('0')}.0f}")
        code = "".join(next(digits) if mark == "0" else mark for mark in meaning)
        return code if "-" in code else StoredNumber(code)
    number = StoredNumber(f"{value:.15g}")
    if meaning.startswith(LABELLED):
        number.label = meaning.removeprefix(LABELLED)
    return number
