"""The units that makers print, and the factors that convert them to the catalog's units."""

import math
import re
from typing import NamedTuple

from common.numbers import normalise

G = 9.80665
_LBF_N = 0.45359237 * G


class Printed(NamedTuple):
    label: str
    factor: float
    # The pattern is matched against a text without case, spaces or dots. It is empty for a unit
    # that is only written as another unit with a power of ten.
    pattern: str = ""


Quantity = tuple[Printed, ...]  # the catalog's own unit first

TORQUE = (
    Printed("N·m", 1, "nm"),
    Printed("kgf·m", G, "kgf?m"),
    Printed("kgf·cm", G / 100, "kgf?cm"),
    Printed("N·cm", 0.01, "ncm"),
    Printed("kN·m", 1000, "knm"),
    Printed("lbf·in", _LBF_N * 0.0254, "lbf?in|inlbf?s?"),
    Printed("lbf·ft", _LBF_N * 0.3048, "lbf?ft|ftlbf?s?"),
)
# GD² in kgf·m² is four times the inertia in kg·m².
INERTIA = (
    Printed("kg·cm², ×10⁻⁴ kg·m²", 1, "kgcm2"),
    Printed("kg·m²", 1e4, "kgm2"),
    Printed("×10⁻³ kg·m²", 10),
    Printed("×10⁻⁵ kg·m²", 0.1),
    Printed("kg·mm², ×10⁻⁶ kg·m²", 0.01, "kgmm2"),
    Printed("g·cm²", 0.001, "gcm2"),
    Printed("kgf·cm·s²", G * 100, "kgf?cms(?:ec)?2"),
    Printed("GD², kgf·m²", 2500, "kgfm2"),
    Printed("GD², kgf·cm², ×10⁻⁴ kgf·m²", 0.25, "kgfcm2"),
)
FORCE = (
    Printed("N", 1, "n"),
    Printed("kN", 1000, "kn"),
    Printed("kgf", G, "kgf?"),
    Printed("lbf", _LBF_N, "lbf?s?"),
)
STIFFNESS = (
    Printed("N·m/arcmin", 1, "nm/(?:arc)?min|nm/分"),
    Printed("kgf·m/arcmin", G, "kgf?m/(?:arc)?min|kgf?m/分"),
    Printed("N·m/rad", math.pi / 10_800, "nm/rad"),
    Printed("×10⁴ N·m/rad", math.pi / 1.08),
)
SPEED = (Printed("r/min", 1, "r/min|rpm|min1|1/min"),)
WATTS = (Printed("W", 1, "w"), Printed("kW", 1000, "kw"))
KILOWATTS = (Printed("kW", 1, "kw"), Printed("W", 0.001, "w"))
LENGTH = (Printed("mm", 1, "mm"), Printed("in", 25.4, "in(?:ch)?"))
MASS = (Printed("kg", 1, "kg"), Printed("g", 0.001, "g"), Printed("lb", 0.45359237, "lbs?"))
ANGLE = (
    Printed("arcmin", 1, "arcmin|min|分|′"),
    Printed("°", 60, "°|deg|度"),
    Printed("arcsec", 1 / 60, "arcsec|秒"),
)
SHARE = (Printed("0–1", 1), Printed("%", 0.01, "%"))
YEN = (
    Printed("¥", 1, r"円|¥|jpy|yen"),
    Printed("×1,000 ¥", 1000, "千円"),
    Printed("×10,000 ¥", 1e4, "万円"),
)
COUNT = (Printed("", 1, "倍|times|段"),)

_EVERY = (TORQUE, INERTIA, FORCE, STIFFNESS, SPEED, WATTS, LENGTH, MASS, ANGLE, SHARE, YEN, COUNT)
# If a table prints no unit for one of these quantities, the catalog's unit is assumed.
TAKEN_AS_READ = (SPEED, LENGTH, MASS, ANGLE, SHARE, YEN, COUNT)
_POWER_OF_TEN = re.compile(r"[x×]? ?(?<!\d)10\^?(-\d|(?<=\^)\d)(?!\d)|[x×] ?10(\d)(?![\d,])")
# X1000 is a name and not a multiplier, unless it follows an opening bracket.
_TIMES = re.compile(
    r"(?:(?<![A-Za-z\d-])x|(?<=[(\[])X|×) ?(0\.0*1|10,?000|1,?000|100?)(?![\d,.^]| ?- ?\d)"
)
_THOUSANDS = re.compile(r"thousands?(?: of)?|(?<![\d,.])1,?000(?= ?(?:yen|jpy|¥|円))")
_BRACKETED = re.compile(r"([^\s()\[\]【】]*) ?[(\[【]([^()\[\]【】]*)[)\]】]")
# Before a unit, these words change its scale.
_SCALING_WORD = re.compile(r"[(\[【]?(?:[x×]?[\d.,]+|da|[cdkmμ]|milli|kilo|millions?)")


def _spelt_alike(text: str) -> str:
    """Returns the text in lower case, with each multiplier written as a power of ten.

    >>> [_spelt_alike(text) for text in ("10³ N", "x0.1", "E-4", "10 -4", "1,000 yen")]
    ['10^3 n', '×10^-1', '×10^-4', '10-4', '×10^3 yen']
    """
    text = normalise(re.sub("10(?=[¹²³⁴-⁹])", "10^", text))
    text = _TIMES.sub(lambda by: f"×10^{round(math.log10(float(by[1].replace(',', ''))))}", text)
    text = re.sub(r"10 ?- ?(?=\d\b)", "10-", text.casefold())
    text = re.sub(r"(?:[x×] ?)?\b1?e(?:\+|(-))0?(\d)\b", r"×10^\1\2", text)
    return _THOUSANDS.sub("×10^3", text)


def has_multiplier(text: str) -> bool:
    return bool(_POWER_OF_TEN.search(_spelt_alike(text)))


def unit_in(text: str, quantity: Quantity, *, gd2: bool = False) -> Printed | None:
    """Returns the unit, if the whole text is one.

    >>> unit_in("×10⁻⁴ kg・m²", INERTIA).factor, unit_in("kg·m²", INERTIA, gd2=True).factor
    (1, 2500)
    >>> unit_in("kgf-m", TORQUE).factor, unit_in("kg·m²", TORQUE)
    (9.80665, None)
    """
    text = _spelt_alike(text)
    power = _POWER_OF_TEN.search(text)
    bare = re.sub(r"[\s·・･⋅∙.*^()\[\]-]|gd2", "", _POWER_OF_TEN.sub("", text))
    base = next((u for u in quantity if u.pattern and re.fullmatch(u.pattern, bare)), None)
    if base is None:
        return None
    factor = base.factor * 10 ** int(power[1] or power[2] if power else 0)
    if quantity is INERTIA and (gd2 or "gd2" in text) and not base.label.startswith("GD"):
        factor /= 4
    return next((unit for unit in quantity if math.isclose(unit.factor, factor)), None)


def is_unit(text: str) -> bool:
    return any(unit_in(text, quantity) for quantity in _EVERY)


def unit_of_heading(heading: str, quantity: Quantity) -> Printed | None:
    """Finds the unit in a heading's brackets or at its end.

    Returns None if the heading has no unit, two units, or an unknown unit.

    >>> unit_of_heading("Inertia J (×10⁻⁴ kg·m²)", INERTIA).factor
    1
    >>> unit_of_heading("GD² ×10⁻⁴ kgf·m²", INERTIA).factor, unit_of_heading("Torque", TORQUE)
    (0.25, None)
    """
    text = _spelt_alike(heading)
    gd2 = bool(re.search(r"gd\^?2(?! ?/ ?4)", text))
    if re.search(r"gd\^?2 ?/ ?4", text):  # GD²/4 is the inertia itself, in kg or kgf.
        text = text.replace("kgf", "kg")
    # A power of ten may be printed apart from its unit, and must never be lost.
    power = _POWER_OF_TEN.search(text)
    text = _POWER_OF_TEN.sub(" ", text)
    parts = [
        part
        for before, inside in _BRACKETED.findall(text)
        if unit_in(inside, quantity)
        for part in (inside, before)
    ]
    words = re.split(r"[\s:：]+", text.strip())
    for start in range(len(words)):
        if unit_in(end := " ".join(words[start:]), quantity):
            if not parts and start and _SCALING_WORD.fullmatch(words[start - 1]):
                return None
            parts += [end] if not parts or end[-1] not in ")]】" else []
            break
    named = {
        unit_in(f"{power[0]} {part}" if power else part, quantity, gd2=gd2)
        for part in parts
        if unit_in(part, quantity)
    }
    return named.pop() if len(named) == 1 else None
