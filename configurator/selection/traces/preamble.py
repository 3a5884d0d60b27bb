"""Reads the sample period and the channels' scale factors from the lines above the header."""

import re

from common.numbers import normalise
from common.spreadsheets import Row, header_key

_LABEL = re.compile(
    r"sampl(?:e|ing)[ _]?(?:period|interval|time|rate|freq(?:uency)?|cycle)|time[ _]?step|\bdt\b"
    r"|delta[ _]?t\b|サンプ(?:リング|ル)(?:周期|間隔|時間|周波数|レート)"
    r"|(?:測定|記録|収集)(?:周期|間隔)|abtast(?:zeit|rate|intervall)",
    re.IGNORECASE,
)
# The unit may precede or follow the number. A number such as 1,000 is ambiguous and is not read.
_VALUE = re.compile(
    r"[\s:=]*(?:[(\[]([^)\]]*)[)\]])?[\s:=]*(?![1-9]\d{0,2},\d{3}\b)"
    r"(\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?)(?![\d.,])\s*[(\[]?([^\s)\]]*)"
)
_MILLISECONDS = {
    **dict.fromkeys(("s", "sec", "秒"), 1000.0),
    **dict.fromkeys(("ms", "msec", "ミリ秒"), 1.0),
    **dict.fromkeys(("us", "μs", "usec", "μsec"), 1e-3),
    "ns": 1e-6,
}
_HERTZ = {"hz": 1, "khz": 1000}
# A file that kept only every nth sample may state its period from before or after that.
_THINNED = re.compile(
    r"(?:decimat|down.?sampl|prescal|間引|untersetz)\D{0,20}(?:[2-9]|1\d)", re.IGNORECASE
)
_SCALE = re.compile(
    r"(scale|scaling|conversion)?factor|scal(e|ing)|multiplier|倍率|(換算)?係数|スケール"
)


def sample_period_ms(above: list[Row]) -> float | None:
    """The sample period.

    None unless it has a unit and all the lines that state it agree.

    >>> [sample_period_ms([(1, row)]) for row in (["Sample rate: 2 kHz"], ["dt [s]", "0,02"])]
    [0.5, 20.0]
    """
    periods = set()
    for _number, cells in above:
        line = normalise(" ".join(cells))
        if _THINNED.search(line):
            return None
        for label in _LABEL.finditer(line):
            if value := _VALUE.match(line, label.end()):
                number, unit = float(value[2].replace(",", ".")), header_key(value[1] or value[3])
                if unit in _MILLISECONDS:
                    periods.add(round(number * _MILLISECONDS[unit], 9))
                elif unit in _HERTZ and number:
                    periods.add(round(1000 / number / _HERTZ[unit], 9))
    return periods.pop() if len(periods) == 1 else None


def scales(above: list[Row]) -> dict[int, str]:
    """The scale factors other than 1, by column.

    No file says whether they are already applied.

    >>> scales([(1, ["Scale", "1.0", "10"])])
    {2: 'Scale 10'}
    """
    return {
        at: f"{cells[0].strip()} {cell.strip()}"[:60]
        for _number, cells in above
        if _SCALE.fullmatch(header_key(cells[0]))
        for at, cell in enumerate(cells)
        if at and re.search(r"\d", cell) and not re.fullmatch(r"1([.,]0*)?", cell.strip())
    }
