"""Recognises a trace column's quantity and unit from its header."""

import re
import unicodedata
from typing import NamedTuple

from common.spreadsheets import column_letters, header_key, split_unit

ROLES = ("time", "speed", "torque")
# A position can replace the speed, and a current the torque. A part of the torque cannot.
POSITION, CURRENT, PART = "position", "current", "part"


class TraceUnit(NamedTuple):
    role: str
    label: str
    pint: str
    spellings: str  # separated by spaces, in the form that `header_key` returns
    factor: float = 1
    # The option that is needed to convert this unit to turns or to N·m.
    needs: str = ""


def _linear(label: str, spellings: str, mm: float) -> TraceUnit:
    return TraceUnit("speed", label, "", spellings, mm, "travel_mm_per_turn")


def _counted(label: str, spellings: str) -> TraceUnit:
    return TraceUnit("speed", label, "", spellings, 1, "counts_per_turn")


def _current(label: str, spellings: str, amperes: float) -> TraceUnit:
    return TraceUnit("torque", label, "", spellings, amperes, "torque_constant_nm_per_a")


UNITS = {
    "s": TraceUnit("time", "s", "s", "s sec secs second seconds 秒"),
    "ms": TraceUnit("time", "ms", "ms", "ms msec millisecond milliseconds ミリ秒"),
    "us": TraceUnit("time", "µs", "us", "us μs usec μsec microseconds マイクロ秒"),
    "100ns": TraceUnit("time", "100 ns", "ns", "100ns", 100),
    "ns": TraceUnit("time", "ns", "ns", "ns nsec nanoseconds ナノ秒"),
    "min": TraceUnit("time", "min", "minute", "min minutes 分"),
    "rpm": TraceUnit(
        "speed", "r/min", "rpm", "rpm r/min rmin min1 1/min /min rev/min u/min tr/min 回転/分"
    ),
    "krpm": TraceUnit("speed", "1000 r/min", "rpm", "krpm", 1000),
    "0.1rpm": TraceUnit("speed", "0.1 r/min", "rpm", "01rpm 01r/min", 0.1),
    "rad/s": TraceUnit("speed", "rad/s", "rad/s", "rad/s rads rad/sec rads1 radpers"),
    "deg/s": TraceUnit("speed", "°/s", "deg/s", "deg/s degs °/s deg/sec"),
    "rps": TraceUnit("speed", "r/s", "turn/s", "rps r/s rev/s"),
    "mm/s": _linear("mm/s", "mm/s mm/sec mms1", 1),
    "m/s": _linear("m/s", "m/s m/sec", 1000),
    "mm/min": _linear("mm/min", "mm/min", 1 / 60),
    "m/min": _linear("m/min", "m/min", 1000 / 60),
    "counts/s": _counted("counts/s", "counts/s count/s cts/s inc/s pulse/s pulses/s pps"),
    "counts": _counted("counts", "counts count cnt cts inc pulse pulses pls パルス カウント"),
    "deg": TraceUnit("speed", "°", "deg/s", "deg degree degrees ° 度"),
    "rad": TraceUnit("speed", "rad", "rad/s", "rad"),
    "rev": TraceUnit("speed", "rev", "turn/s", "rev revs turns"),
    "mm": _linear("mm", "mm", 1),
    "um": _linear("µm", "um μm", 0.001),
    "m": _linear("m", "m", 1000),
    "nm": TraceUnit("torque", "N·m", "N*m", "nm"),
    "knm": TraceUnit("torque", "kN·m", "kN*m", "knm"),
    "ncm": TraceUnit("torque", "N·cm", "N*cm", "ncm"),
    "mnm": TraceUnit("torque", "mN·m", "mN*m", "mnm nmm"),
    "kgfm": TraceUnit("torque", "kgf·m", "kgf*m", "kgfm kgm"),
    "kgfcm": TraceUnit("torque", "kgf·cm", "kgf*cm", "kgfcm kgcm"),
    "ozin": TraceUnit("torque", "ozf·in", "ozf*inch", "ozin ozfin inoz"),
    "lbfin": TraceUnit("torque", "lbf·in", "lbf*inch", "lbfin lbin inlb inlbf inlbs"),
    "lbfft": TraceUnit("torque", "lbf·ft", "lbf*ft", "lbfft lbft ftlb ftlbf ftlbs"),
    "percent": TraceUnit("torque", "%", "", "% pct percent %rated", 0.01),
    "permille": TraceUnit("torque", "0.1 %", "", "01% permille permillerated", 0.001),
    "a": _current("A", "a arms apk apeak amp amps", 1),
    "ma": _current("mA", "ma", 0.001),
}
POSITIONS = ("counts", "deg", "rad", "rev", "mm", "um", "m")
CURRENTS = ("a", "ma")
OF_RATED = ("percent", "permille")

_BY_SPELLING = {word: key for key, unit in UNITS.items() for word in unit.spellings.split()}
_WORDS = {
    "torque": re.compile(r"torq|trq|effort|トルク|drehmoment"),
    "speed": re.compile(r"speed|velo|(act|cmd|set)vel|spd|速度|回転数|drehzahl"),
    "time": re.compile(r"time|elapsed|時間|時刻|zeit|^stamp"),
}
# A column of limits, averages, errors or durations is not the time, the speed or the torque.
_SOMETHING_ELSE = re.compile(
    r"accel|limit|error|deviation|rms|effective|average|peak|max|^rated|regen|position|duration"
    r"|interval|period|加速|制限|偏差|誤差|実効|平均|ピーク|最大|最高|^定格|回生|位置|運転時間|所要|区間|周期"
    r"|限制|限幅|误差|^额定|grenz"
)
# Components that an amplifier adds up to the torque or the speed, or derives from it.
_PART = re.compile(
    r"feed.?f(or)?w|\bf?ffw?d?\b|\b[tv]ff\b|pre.?control|frict|disturb|observ|gravit|compens|offset"
    r"|additi|\bbias|cogging|inertia|integra|proportional|ripple|extern|estim.*load|load.*estim"
    r"|フィードフォワード|前置|摩擦|外乱|オブザーバ|重力|補償|補正|オフセット|加算|バイアス|コギング|慣性|積分"
    r"|モデル|\bmodel\b|比例|推定負荷|負荷推定|vorsteuer|reib|stör|zusatz"
    r"|前馈|扰动|补偿|偏置|惯性|积分|마찰|외란|보상|피드 ?포워드"
    r"|frott|fricc|attrito|anticip|perturb|\bext\b|\bloss(es)?\b|損失|\bstd\b|\bstdev\b"
)
# In a torque's header "min" means minimum. In a speed's header it is part of the unit.
_PART_OF_TORQUE = re.compile(r"\bmin(imum)?\b|最小|\bd axis\b|d軸")
_POSITION = re.compile(r"posi|pos\b|\bpos|angle|encoder|位置|角度|パルス|winkel")
_CURRENT = re.compile(r"current|\bcurr?\b|\bi ?q\b|電流|strom")
# Only the q-axis current produces torque.
_OTHER_CURRENT = re.compile(r"phase|\b(i ?)?[duvw]\b|\bdc\b|bus|supply|flux|field|相|d軸|母線|励磁")
_NO_POSITION = re.compile(r"\blag\b|diff|\berr\b|target|droop|溜り|目標")
_FACTOR = re.compile(r"[×x*/]\s*\d|\d\s*[×x*^]|[(\[][\d.]+[)\]]")
_MOTOR = re.compile(r"motor|input|モータ|入力")
_OUTPUT = re.compile(r"output|load|abtrieb|出力|負荷|機械")


class Column(NamedTuple):
    position: int
    title: str
    role: str = ""
    unit: str = ""  # a key of UNITS, or empty if the unit is unknown
    kind: str = ""  # POSITION, CURRENT or PART

    @property
    def names_motor(self) -> bool:
        return bool(_MOTOR.search(header_key(self.title)))

    @property
    def shaft(self) -> str:
        """The shaft that the header implies: "motor", "output", or empty."""
        if self.names_motor or self.unit in (*OF_RATED, *CURRENTS):
            return "motor"
        return "output" if _OUTPUT.search(header_key(self.title)) else ""


def read_column(position: int, texts: list[str]) -> Column:
    """`texts` are the cells above the column's data, such as a name and a unit.

    >>> read_column(0, ["Speed_rad_s"])[2:4], read_column(0, ["トルク", "[%]"])[2:4]
    (('speed', 'rad/s'), ('torque', 'percent'))
    """
    title = " ".join(text.strip() for text in texts if text.strip())
    key = header_key(title)
    named = [role for role, words in _WORDS.items() if words.search(key)]
    units = {unit for text in texts if (unit := _unit_in(text))}
    # The unit is unknown if two units disagree, or if the title has a factor that we cannot read.
    unit = units.pop() if len(units) == 1 and not _FACTOR.search(title) else ""
    role = UNITS[unit].role if unit else ""
    words = _words_of(title)
    if (
        (_PART.search(words) or (role == "torque" and _PART_OF_TORQUE.search(words)))
        and "time" not in named
        and (named or role in ("speed", "torque") or _CURRENT.search(words))
    ):
        of_torque = "torque" in (*named, role) or _CURRENT.search(words)
        return Column(position, title, "", unit, PART if of_torque else "")
    if not named and (kind := _stand_in(words, unit)):
        return Column(position, title, "", unit, kind)
    if _SOMETHING_ELSE.search(key) or (not named and unit in (*POSITIONS, *CURRENTS)):
        return Column(position, title, "", unit)
    if "speed" in named and unit in POSITIONS:  # a speed in "mm" lacks its unit of time
        return Column(position, title, "speed")
    if role in named or (role and not named and unit not in OF_RATED and unit != "min"):
        return Column(position, title, role, unit)
    return Column(position, title, named[0] if named else "", "" if named else unit)


def describe(column: Column) -> str:
    letters = column_letters(column.position)
    return f"{letters} “{column.title[:60]}”" if column.title else letters


def unit_spelt(text: str) -> str:
    """The key of UNITS that the text spells, or an empty string."""
    return _BY_SPELLING.get(header_key(text), "")


def _words_of(title: str) -> str:
    """
    >>> _words_of("Axis1.TrqFF_out")
    'axis trq ff out'
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", title))
    parted = re.sub(r"(?<=[ぁ-鿿])(?=[A-Za-z]{2})|(?<=[A-Za-z]{2})(?=[ぁ-鿿])", " ", parted)
    return " ".join(re.findall(r"[^\W\d_]+", parted.casefold()))


def _stand_in(words: str, unit: str) -> str:
    if _SOMETHING_ELSE.search(re.sub(r"position|位置|\ba ?(rms|peak)\b", "", words)):
        return ""
    if _POSITION.search(words):
        return POSITION if unit in ("", *POSITIONS) and not _NO_POSITION.search(words) else ""
    fits = unit in ("", *CURRENTS) and not _OTHER_CURRENT.search(words)
    return CURRENT if fits and _CURRENT.search(words) else ""


def _unit_in(text: str) -> str:
    name, bracketed = split_unit(text)
    if bracketed:
        return unit_spelt(bracketed)
    starts = [0, *(gap.end() for gap in re.finditer(r"[\s_/,:]+|(?<=[ぁ-鿿])(?=[ -~])", name))]
    for start in starts:
        # In "speed mm/s" or "torque 0.01 Nm", the last word is only a part of the unit.
        partial = re.search(r"(\d|\b[cm]?m|\bin)[\s_/]*$", name[:start].replace("_", " "))
        said_in = re.search(r"\bin\s+$", name[:start])
        # In "Motor A" or "Torque M", the letter is a name and not a unit.
        lettered = header_key(name[start:]) in ("a", "m") and name[start - 1 : start] not in "_/"
        if (unit := unit_spelt(name[start:])) and (said_in or not partial) and not lettered:
            return unit
    return ""
