"""Dates as spreadsheets and people write them."""

import re
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from common.numbers import normalise

_MIDNIGHT = r"(?:[T ]0?0:00(?::00)?)?"
_DATE = re.compile(
    r"(?:(\d{4})|(?:令和|R)(\d{1,2}))\s*[-/.年]\s*(\d\d?)\s*[-/.月]\s*(\d\d?)日?" + _MIDNIGHT
)
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})" + _MIDNIGHT)
_MONTH_NAMED = re.compile(r"(?:(\d\d?)[-. ]+)?([a-z]{3,9})[-. ]+(?:(\d\d?),? +)?(\d{4})")
_MONTHS = "january february march april may june july august september october november december"
_YEARS = range(1990, 2101)
_REIWA_FROM = 2018
_SERIAL_FROM = date(1899, 12, 30)


def year_first(column: list[str]) -> list[str]:
    """Rewrites the dates with the year first, if the column shows the order of day and month.

    A date that is written with points has the day first.

    >>> year_first(["1/4/2027", "15/4/2027"]), year_first(["1/4/2027"]), year_first(["1.4.2027"])
    (['2027/4/1', '2027/4/15'], ['1/4/2027'], ['2027/4/1'])
    """
    found = [_YEAR_LAST.fullmatch(normalise(text)) for text in column]
    days_first = any(one and (int(one[1]) > 12 or one[2] == ".") for one in found)
    months_first = any(one and int(one[3]) > 12 for one in found)

    def turned(one: re.Match[str] | None, text: str) -> str:
        if one is None or (days_first == months_first and int(one[1]) != int(one[3])):
            return text
        day, month = (one[1], one[3]) if days_first else (one[3], one[1])
        return f"{one[4]}/{month}/{day}"

    return list(map(turned, found, column))


def parse_date(text: str) -> date:
    """Refuses a date such as 1/4/2027, which can mean January or April.

    >>> written = "2027/4/1", "2027年4月1日", "令和9年4月1日", "1 Apr 2027", "April 1, 2027"
    >>> {str(parse_date(text)) for text in (*written, "20270401", "46478")}
    {'2027-04-01'}
    """
    if parts := _parts(normalise(text)):
        if parts[0] not in _YEARS:
            raise ValidationError(
                _("“%(date)s”: the year must be from %(first)s to %(last)s.")
                % {"date": text, "first": _YEARS[0], "last": _YEARS[-1]}
            )
        try:
            return date(*parts)
        except ValueError:
            raise ValidationError(_("There is no such date as “%s”.") % text) from None
    raise ValidationError(
        _("“%s”: write a date with the year first, such as 2027/4/1.") % text[:40]
    )


def _parts(text: str) -> tuple[int, int, int] | None:
    if found := _DATE.fullmatch(text):
        year = int(found[1]) if found[1] else _REIWA_FROM + int(found[2])
        return year, int(found[3]), int(found[4])
    if found := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        return int(found[1]), int(found[2]), int(found[3])
    if found := re.fullmatch(r"(\d{5})(?:\.0+)?", text):  # a date cell that lost its format
        day = _SERIAL_FROM + timedelta(int(found[1]))
        return day.year, day.month, day.day
    found = _MONTH_NAMED.fullmatch(text.lower())
    if found and bool(found[1]) != bool(found[3]):
        for month, name in enumerate(_MONTHS.split(), 1):
            if name.startswith(found[2]):
                return int(found[4]), month, int(found[1] or found[3])
    return None
