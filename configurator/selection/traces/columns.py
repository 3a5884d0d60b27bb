"""What a trace's header says that a column holds, and in which unit."""

import re
from typing import NamedTuple

from catalog.spreadsheets import header_key, split_unit

ROLES = ("time", "speed", "torque")


class TraceUnit(NamedTuple):
    role: str
    label: str
    pint: str
    spellings: str  # as `header_key` gives them
    factor: float = 1


UNITS = {
    "s": TraceUnit("time", "s", "s", "s sec secs second seconds 秒"),
    "ms": TraceUnit("time", "ms", "ms", "ms msec millisecond milliseconds ミリ秒"),
    "us": TraceUnit("time", "µs", "us", "us μs usec μsec microseconds マイクロ秒"),
    "100ns": TraceUnit("time", "100 ns", "ns", "100ns", 100),
    "min": TraceUnit("time", "min", "minute", "min minutes 分"),
    "rpm": TraceUnit(
        "speed", "r/min", "rpm", "rpm r/min rmin min1 1/min /min rev/min u/min 回転/分"
    ),
    "rad/s": TraceUnit("speed", "rad/s", "rad/s", "rad/s rads rad/sec rads1 radpers"),
    "deg/s": TraceUnit("speed", "°/s", "deg/s", "deg/s degs °/s deg/sec"),
    "rps": TraceUnit("speed", "r/s", "turn/s", "rps r/s rev/s"),
    "nm": TraceUnit("torque", "N·m", "N*m", "nm"),
    "mnm": TraceUnit("torque", "mN·m", "mN*m", "mnm nmm"),
    "kgfm": TraceUnit("torque", "kgf·m", "kgf*m", "kgfm kgm"),
    "kgfcm": TraceUnit("torque", "kgf·cm", "kgf*cm", "kgfcm kgcm"),
    "ozin": TraceUnit("torque", "ozf·in", "ozf*inch", "ozin ozfin inoz"),
    "lbfin": TraceUnit("torque", "lbf·in", "lbf*inch", "lbfin lbin inlb inlbf"),
    "lbfft": TraceUnit("torque", "lbf·ft", "lbf*ft", "lbfft lbft ftlb ftlbf"),
    "percent": TraceUnit("torque", "%", "", "% pct percent %rated", 0.01),
    "permille": TraceUnit("torque", "0.1 %", "", "01%", 0.001),
}
OF_RATED = ("percent", "permille")

_BY_SPELLING = {word: key for key, unit in UNITS.items() for word in unit.spellings.split()}
_WORDS = {
    "torque": re.compile(r"torq|trq|トルク|drehmoment"),
    "speed": re.compile(r"speed|velo|spd|速度|回転数|drehzahl"),
    "time": re.compile(r"time|elapsed|時間|時刻|zeit"),
}
# A limit, an average, an error or a duration is not the thing itself, whatever its unit.
_SOMETHING_ELSE = re.compile(
    r"accel|limit|error|deviation|rms|effective|average|peak|max|^rated|regen|position|duration"
    r"|interval|period|加速|制限|偏差|誤差|実効|平均|ピーク|最大|最高|^定格|回生|位置|運転時間|所要|区間|周期"
)
_FACTOR = re.compile(r"[×x*/]\s*\d|\d\s*[×x*^]|[(\[][\d.]+[)\]]")
_MOTOR = re.compile(r"motor|input|モータ|入力")


class Column(NamedTuple):
    position: int
    title: str
    role: str = ""
    unit: str = ""  # a key of UNITS, or nothing if none is known

    @property
    def names_motor(self) -> bool:
        return bool(_MOTOR.search(header_key(self.title)))


def read_column(position: int, texts: list[str]) -> Column:
    """`texts` are the cells above the column's data, such as a name and a unit.

    >>> read_column(0, ["Speed_rad_s"])[2:], read_column(0, ["トルク", "[%]"])[2:]
    (('speed', 'rad/s'), ('torque', 'percent'))
    """
    title = " ".join(text.strip() for text in texts if text.strip())
    key = header_key(title)
    named = [role for role, words in _WORDS.items() if words.search(key)]
    units = {unit for text in texts if (unit := _unit_in(text))}
    # Two units that disagree, or one behind a factor that we cannot read, are no unit.
    unit = units.pop() if len(units) == 1 and not _FACTOR.search(title) else ""
    role = UNITS[unit].role if unit else ""
    if _SOMETHING_ELSE.search(key):
        return Column(position, title, "", unit)
    if role in named or (role and not named and unit not in OF_RATED and unit != "min"):
        return Column(position, title, role, unit)
    return Column(position, title, named[0] if named else "", "" if named else unit)


def _unit_in(text: str) -> str:
    name, bracketed = split_unit(text)
    if bracketed:
        return _BY_SPELLING.get(header_key(bracketed), "")
    starts = [0, *(gap.end() for gap in re.finditer(r"[\s_/,:]+|(?<=[ぁ-鿿])(?=[ -~])", name))]
    for start in starts:
        # In "speed mm/s" or "torque 0.01 Nm", the tail is only part of the unit.
        partial = re.search(r"(\d|\b[cm]?m|\bin)[\s_/]*$", name[:start].replace("_", " "))
        said_in = re.search(r"\bin\s+$", name[:start])
        if (unit := _BY_SPELLING.get(header_key(name[start:]))) and (said_in or not partial):
            return unit
    return ""
