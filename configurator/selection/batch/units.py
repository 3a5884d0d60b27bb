"""The units that a list of axes may give its figures in."""

import re

from common.numbers import normalise
from common.spreadsheets import header_key
from configurator.selection.batch.columns import FIELDS
from configurator.selection.forms.fields import NumberField
from configurator.selection.units import SYSTEM_NAMES, Unit, unit_in

_KGF, _LBF = 9.80665, 4.4482216152605
_SPELLINGS = {
    **dict.fromkeys(("rpm", "min1", "回転/分"), "r/min"),
    **dict.fromkeys(("sec", "秒"), "s"),
    **dict.fromkeys(("msec", "ミリ秒"), "ms"),
    **dict.fromkeys(("hr", "hrs", "hours", "時間"), "h"),
    **dict.fromkeys(("deg", "度"), "°"),
    **dict.fromkeys(("lbin", "inlb", "inlbf", "inlbs"), "lbfin"),
    **dict.fromkeys(("lbft", "ftlb", "ftlbf", "ftlbs"), "lbfft"),
    "kgm": "kgfm",
    "kgcm": "kgfcm",
    "inch": "in",
    "lbs": "lb",
    "円": "",
}
# Beyond the pages' systems of units: by our unit, how many of it each is.
_OTHERS: dict[str, dict[str, float]] = {
    "s": {"ms": 0.001, "分": 60},  # "Dwell (min)" may be the minimum
    "N": {"kN": 1000, "kg": _KGF, "lb": _LBF},
    "N·m": {"kN·m": 1000, "N·cm": 0.01, "kgf·cm": _KGF / 100, "lbf·ft": _LBF * 0.3048},
    "kg": {"g": 0.001, "t": 1000},
    "mm": {"cm": 10, "m": 1000},
    "m/s": {"mm/s": 0.001, "m/min": 1 / 60, "mm/min": 1 / 60_000},
    "kg·m²": {"kg·cm²": 1e-4},
    "kW": {"W": 0.001},
    "W": {"kW": 1000},
}
# Not as part of a word, a model or a figure: "HG-KN23" and "a 500 kgf hoist" state no unit.
_MENTIONED = re.compile(
    r"(?<![A-Za-z\d-])(?<!\d )"
    r"((?:[kK]gf|kN|lbf?)(?:[·・.\- ]?(?:c?m|in|ft))?|kg[·・.\-]c?m|ms(?:ec)?|inch)"
    r"(?![A-Za-z\d])"
)


def known_unit(name: str, text: str) -> Unit | None:
    """None if the column `name` cannot be read in it."""
    spec = FIELDS[name]
    assert isinstance(spec, NumberField)
    key = header_key(text)
    key = _SPELLINGS.get(key, key)
    if not key or key == header_key(spec.si_unit):
        return Unit(spec.si_unit)
    for label, size in _OTHERS.get(str(spec.si_unit), {}).items():
        if header_key(label) == key:
            return Unit(label, 1 / size)
    others = (unit_in(system, spec.si_unit) for system in SYSTEM_NAMES)
    return next((unit for unit in others if header_key(unit.label) == key), None)


def is_other_unit(name: str, text: str) -> bool:
    """One that the column `name` can be read in, and that is not ours."""
    unit = known_unit(name, text)
    return unit is not None and not unit.is_si


def units_mentioned(text: str) -> list[str]:
    """
    >>> units_mentioned("※トルクはkgf・m表記"), units_mentioned("HG-KN23, for 500 kgf")
    (['kgf・m'], [])
    """
    return _MENTIONED.findall(normalise(text))
