"""Reads a printed cell: its footnote marks, and whether it contains a figure."""

import re

from catalog.files.series_rows import is_none
from catalog.grids.units import is_unit
from common.numbers import normalise
from common.spreadsheets import clean, split_number

_SIGN = r"[*＊※†‡]{1,4}+(?: ?[0-9０-９])?|[(（] ?(?:注|note|[*＊※]) ?\d{0,2}[)）]|注[0-9０-９]"
# One mark or several: *1, ※1※2, *1,2.
_ONE_MARK = re.compile(rf"{_SIGN}|(?<=[,、])\d|(?<=, )\d", re.IGNORECASE)
_MARK = re.compile(
    rf"(?:{_SIGN})(?:(?:[,、] ?| )?(?:{_SIGN})|(?<=\d)[,、] ?\d){{0,4}}$", re.IGNORECASE
)
# After a number, a superscript is a footnote mark. After a unit, it is an exponent.
_AFTER_NUMBER = re.compile(r"(?<=\d)(?<![×x]10)(?<![×x] 10)\s*(⁽?[¹²³⁴-⁹]⁾?| \d\))\s*$")
_LEADING = re.compile(r"\s*([*＊※†‡]+)\s*")
_FOOTNOTE = re.compile(rf"\s*({_SIGN}|⁽?[¹²³⁴-⁹]⁾?|\d\))[\s:：.)]*(\D.*)", re.IGNORECASE)
# "Up to" and "about" are dropped, because such a figure is a limit or a typical value anyway.
_QUALIFIER = re.compile(
    r"^(?:[≤≦<≥≧>]=?|約|approx\.?|[øφϕ⌀¥\\])\s*|\s*(?:以下|以上|or less)$", re.IGNORECASE
)
_FIGURE = re.compile(r"[\d.,][\d.,' ]*(?:e[-+]?\d+)?(?: ?[-~〜] ?[øφ]?[\d.,]+)?", re.IGNORECASE)


def without_mark(cell: str) -> tuple[str, str]:
    """Returns the cell's text and its footnote marks. Several marks are separated by spaces.

    >>> without_mark("9 ※1※2"), without_mark("9 *1,3"), without_mark("N ×10³")
    (('9', '※1 ※2'), ('9', '*1 *3'), ('N ×10³', ''))
    >>> without_mark("120 *1"), without_mark("45²"), without_mark("※80"), without_mark("kg·m²")
    (('120', '*1'), ('45', '2'), ('80', '※'), ('kg·m²', ''))
    """
    text = " ".join(clean(cell).split())
    if found := _MARK.search(text):
        keys = [_key(mark) for mark in _ONE_MARK.findall(found[0])]
        sign = keys[0].rstrip("0123456789")
        return text[: found.start()].rstrip(), " ".join(sign * k.isdigit() + k for k in keys)
    if found := _AFTER_NUMBER.search(text):
        return text[: found.start()], _key(found[1])
    found = _LEADING.match(text)
    return (text[found.end() :], _key(found[1])) if found else (text, "")


def wording(text: str) -> str:
    """Returns the text in the form in which words are looked up.

    `normalise` alone would turn the ー of モータ into a minus.

    >>> wording("ﾓｰﾀ ＳＦ 3ー5")
    'モータ sf 3-5'
    """
    return re.sub("(?<=[ァ-ヶ])-", "ー", normalise(text)).casefold()


def footnote_in(line: str) -> tuple[str, str] | None:
    """
    >>> footnote_in("*1 At 2,000 r/min.")
    ('*1', 'At 2,000 r/min.')
    """
    found = _FOOTNOTE.fullmatch(" ".join(line.split()))
    return (_key(found[1]), found[2]) if found else None


def _key(mark: str) -> str:
    return re.sub(r"[\s()]", "", normalise(mark))


def unqualified(text: str) -> str:
    """
    >>> unqualified("≦ 3"), unqualified("φ14以下"), unqualified("￥36,000")
    ('3', '14', '36,000')
    """
    return _QUALIFIER.sub("", _QUALIFIER.sub("", text.replace("￥", "¥").replace("＜", "<")))


def is_figure(cell: str) -> bool:
    """A range, and the dash that means no value, are also figures here."""
    text = normalise(unqualified(without_mark(cell)[0]))
    number, unit = split_number(text)
    if unit and is_unit(unit):
        text = number
    return bool(text) and (is_none(text) or bool(_FIGURE.fullmatch(text)))
