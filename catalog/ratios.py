"""A reduction ratio, and the ways in which people write one. This module is plain Python."""

import math
import re
import unicodedata

_NOTATION = re.compile(r"(?:1 ?[/:] ?|[iI] ?= ?)([\d.,]+)|([\d.,]+) ?: ?1")
_NUMBER = re.compile(r"\+?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
# A Japanese input method gives these for the full stop and the comma.
_PUNCTUATION = str.maketrans("。、", ".,")


class Ratio(float):
    """Input speed ÷ output speed. It equals the plain number, and has the same hash.

    >>> ratio = Ratio.parse("15:1")
    >>> str(ratio), ratio.label, ratio.number, f"{Ratio(5.5)}"
    ('15', '1/15', 15, '5.5')
    """

    __slots__ = ()

    @classmethod
    def parse(cls, text: str) -> "Ratio":
        """Reads 15, 15.0, 1/15, 15:1, 1:15, i=15 or 5.5. Raises ValueError for anything else."""
        number = _half_width(bare_ratio(text))
        if not _NUMBER.fullmatch(number) or not 0 < float(number) < math.inf:
            raise ValueError(f"{text[:40]!r} is not a ratio.")
        return cls(number)

    @property
    def number(self) -> int | float:
        """The plain number, for JSON: an int if the ratio is whole."""
        return int(self) if self.is_integer() else float(self)

    @property
    def label(self) -> str:
        """The ratio as the catalogs print it."""
        return f"1/{self}"

    def __str__(self) -> str:
        return str(self.number)

    def __format__(self, spec: str) -> str:
        return format(self.number, spec)


def bare_ratio(text: str) -> str:
    """The number in a ratio's notation, for a reader that knows its file's decimal mark.

    Any other text is returned as it is.

    >>> bare_ratio("1/15"), bare_ratio("5,5:1"), bare_ratio("i=７"), bare_ratio("2/3")
    ('15', '5,5', '7', '2/3')
    """
    # A spreadsheet writes '1/15 or ="1/15", so that the cell is not read as a date.
    found = _NOTATION.fullmatch(re.sub(r"""^'|^="(.*)"$""", r"\1", _half_width(text)).strip())
    return found[1] or found[2] if found else text


def _half_width(text: str) -> str:
    # Superscripts are left alone, because normalising would turn 10² into 102.
    kept = (
        c if unicodedata.category(c) == "No" else unicodedata.normalize("NFKC", c) for c in text
    )
    visible = (c for c in kept if unicodedata.category(c[0]) != "Cf")
    return "".join(visible).translate(_PUNCTUATION).strip()
