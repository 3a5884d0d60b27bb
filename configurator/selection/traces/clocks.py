"""Converts clock times, such as 12:00:01.250, to seconds."""

import re
from collections.abc import Iterable
from datetime import date

import numpy as np
from django.utils.translation import gettext as _

from common.numbers import normalise
from common.spreadsheets import SheetError, cell_name, clean
from configurator.sizing.duty.segments import Floats

# A time of two fields needs a fraction, because 9:01 could be hours:minutes or minutes:seconds.
_CLOCK = re.compile(
    r"(?:(\d{1,4}[-/.]\d\d?[-/.]\d{1,4})[-T_, ]+)?(?:(\d{1,9}):|(?=\d+:\d+[.,]))"
    r"(\d{1,9}):(\d{1,9})(?:[.,](\d+)|[;:](\d{3}))? ?([AaPp][Mm])?(?:Z|[-+]\d\d:?\d\d)?"
)
HOUR_S, DAY_S = 3600, 86_400


def is_clock(cell: str) -> bool:
    return bool(_CLOCK.fullmatch(normalise(clean(cell))))


class Clock:
    """Counts seconds from the first whole second that it reads, so that floats lose no digits."""

    def __init__(self) -> None:
        self._origin: int | None = None
        self._days: dict[str | None, int] = {}
        self._latest = self._turned = 0

    def seconds(self, cells: Iterable[str], rows: Iterable[int], position: int) -> Floats:
        seconds = []
        for cell, row in zip(cells, rows, strict=True):
            try:
                seconds.append(self._read(cell))
            except ValueError as error:
                message = _("“%s” is not a time.") % cell[:40]
                raise SheetError(message, cell=cell_name(row, position)) from error
        return np.array(seconds)

    def _read(self, cell: str) -> float:
        found = _CLOCK.fullmatch(cell) or _CLOCK.fullmatch(normalise(clean(cell)))
        if found is None:
            raise ValueError
        day, hours, minutes, seconds, fraction, thousandths, half = found.groups()
        hour = int(hours or 0)
        if half:
            hour = hour % 12 + 12 * (half.lower() == "pm")
        if day not in self._days:
            self._days[day] = self._number_of(day)
        whole = self._days[day] * DAY_S + hour * HOUR_S + int(minutes) * 60 + int(seconds)
        # A clock with no date wraps at midnight, and a clock with no hours wraps at the full hour.
        turn = DAY_S if hours else HOUR_S
        if not day and turn - 60 <= self._latest - whole < turn:
            self._turned += turn
        self._latest = whole
        self._origin = whole if self._origin is None else self._origin
        return whole + self._turned - self._origin + float(f"0.{fraction or thousandths or 0}")

    def _number_of(self, day: str | None) -> int:
        if day and re.match(r"\d{4}", day):
            return date(*map(int, re.split(r"[-/.]", day))).toordinal()
        # The order of day and month is unknown, so each new date is taken as the next day.
        return len(self._days)
