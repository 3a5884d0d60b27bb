"""Order codes, from the pattern that each series holds."""

import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

PARTS = ("frame", "flange", "ratio", "ratio2", "power3", "maker")
_PLACEHOLDER = re.compile(r"\{(" + "|".join(PARTS) + r")\}")


def order_code(
    pattern: str, *, frame: str, flange: str, ratio: int, power_w: int, maker: str
) -> str:
    """
    >>> order_code("{frame}S{ratio2}H{power3}{maker}",
    ...            frame="SA12", flange="", ratio=3, power_w=50, maker="M")
    'SA12S03H005M'
    """
    values = (frame, flange, str(ratio), f"{ratio:02}", f"{power_w // 10:03}", maker)
    return _PLACEHOLDER.sub(lambda match: values[PARTS.index(match[1])], pattern)


def validate_pattern(pattern: str) -> None:
    if set("{}") & set(_PLACEHOLDER.sub("", pattern)):
        names = " ".join(f"{{{part}}}" for part in PARTS)
        raise ValidationError(_("Only these names are allowed in braces: %s") % names)
    if "{frame}" not in pattern or not re.search(r"\{ratio2?\}", pattern):
        raise ValidationError(
            _("The pattern needs {frame} and {ratio}, so that each unit has its own code.")
        )
