"""Order codes: how a series' pattern makes them, and when two are the same code."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from catalog.ratios import Ratio
from common.numbers import normalise

PARTS = ("frame", "flange", "ratio", "ratio2", "power3", "maker")
_PLACEHOLDER = re.compile(r"\{(" + "|".join(PARTS) + r")\}")


def order_code(
    pattern: str, *, frame: str, flange: str, ratio: float, power_w: int, maker: str
) -> str:
    """
    >>> order_code("{frame}S{ratio2}H{power3}{maker}",
    ...            frame="SA12", flange="", ratio=3, power_w=50, maker="M")
    'SA12S03H005M'
    """
    number = str(Ratio(ratio))
    values = (frame, flange, number, number.zfill(2), f"{power_w // 10:03}", maker)
    return _PLACEHOLDER.sub(lambda match: values[PARTS.index(match[1])], pattern)


def key_of(code: str) -> str:
    """Two codes with the same key are the same code, for import and for look-up alike.

    The key ignores case, width, spaces and separators. It keeps a point, so 5.5 is not 55.

    >>> key_of("ＺＰ９０ー１５"), key_of("zp90/15"), key_of("ZP90-1.5")
    ('zp9015', 'zp9015', 'zp901.5')
    """
    return re.sub(r"[^\w.*]|_", "", normalise(code).casefold())


def validate_pattern(pattern: str) -> None:
    if set("{}") & set(_PLACEHOLDER.sub("", pattern)):
        names = " ".join(f"{{{part}}}" for part in PARTS)
        raise ValidationError(_("Only these names are allowed in braces: %s") % names)
    if "{frame}" not in pattern or not re.search(r"\{ratio2?\}", pattern):
        raise ValidationError(
            _("The pattern needs {frame} and {ratio}, so that each unit has its own code.")
        )
