"""Numbers as people type them."""

import math
import re
import unicodedata

from django.utils.translation import gettext as _

# What a Japanese input method gives for the minus, full stop and comma keys; ▲ is a minus.
_LOOKALIKES = str.maketrans("−‐‑–—ー▲△。、", "--------.,")
_PLAIN = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([, ][0-9]{3})+(\.[0-9]*)?")
_DECIMAL_COMMA = re.compile(r"[+-]?[0-9]*,[0-9]+")
LONGEST_NUMBER = 40


class NumberError(ValueError):
    """The error's text says what is wrong, in the active language."""


def normalise(text: str) -> str:
    """Returns the text in half-width characters, without the space around it."""
    return unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip()


def parse_number(text: str) -> float:
    """
    >>> parse_number("１２．５"), parse_number("1,200"), parse_number("−3e2")
    (12.5, 1200.0, -300.0)
    """
    # Normalising would turn 10² into 102.
    if len(text) > LONGEST_NUMBER or any(unicodedata.category(c) == "No" for c in text):
        raise NumberError(_("Enter a number, such as 12.5."))
    typed = normalise(text)
    if _GROUPED.fullmatch(typed):
        typed = typed.replace(",", "").replace(" ", "")
    elif _DECIMAL_COMMA.fullmatch(typed):
        raise NumberError(
            _("Do you mean %(number)s? Use a point for decimals.")
            % {"number": typed.replace(",", ".")}
        )
    if not _PLAIN.fullmatch(typed):
        raise NumberError(_("Enter a number, such as 12.5."))
    if not math.isfinite(number := float(typed)):
        raise NumberError(_("This number is too large."))
    return number + 0.0  # turns −0 into 0
