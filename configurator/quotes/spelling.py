"""Normalises the different spellings of a name, for searching and comparing."""

import re
import unicodedata
from itertools import accumulate

_SHORT_FORMS = {"(株)": "株式会社", "(有)": "有限会社", "(同)": "合同会社", "(資)": "合資会社"}
_JAPANESE_FORM = re.compile("(?:株式|有限|合同|合資|合名)会社")
_OTHER_FORM = re.compile(
    r"(?:[\s,]+(?:co|company|corp|corporation|inc|ltd|limited|llc|k\.?k|gmbh|ag|pte|pvt)\b\.?)+$"
)
_ALIKE = {
    **{code: chr(code + 0x60) for code in range(ord("ぁ"), ord("ゖ") + 1)},
    # Small kana, as in キャノン and キヤノン, and old forms of kanji that are still used in names.
    **dict(zip(map(ord, "ァィゥェォャュョッヵヶ"), "アイウエオヤユヨツカケ", strict=True)),
    **dict(zip(map(ord, "ぁぃぅぇぉゃゅょっゕゖ"), "アイウエオヤユヨツカケ", strict=True)),
    **dict(
        zip(
            map(ord, "髙﨑嵜澤邊邉齋齊斉國廣濱鐵鉃藝"),
            "高崎崎沢辺辺斎斎斎国広浜鉄鉄芸",
            strict=True,
        )
    ),
}
_ACCENT = re.compile("[\u0300-\u036f]")


def _plain(text: str) -> str:
    bare = _ACCENT.sub("", unicodedata.normalize("NFKD", text))
    plain = unicodedata.normalize("NFC", bare).casefold().translate(_ALIKE)
    for short, full in _SHORT_FORMS.items():
        plain = plain.replace(short, full)
    return plain


def _squeezed(text: str) -> str:
    # ー is removed like a hyphen: people type a hyphen for it, and write モーター as モータ too.
    return "".join(c for c in text if c != "ー" and unicodedata.category(c)[0] in "LMN")


def searchable(*texts: str) -> str:
    """
    >>> searchable("ﾐﾎﾝ㈱", "テスト 精機", "ＰＥ３０-15 Müller").split()
    ['ミホン株式会社', 'テスト精機', 'pe3015muller']
    """
    return "\n".join(_squeezed(_plain(text)) for text in texts)


def search_words(typed: str) -> list[str]:
    """Leaves out the legal form, because people forget whether it precedes or follows the name.

    >>> search_words("㈱みほん 機械"), search_words("株式会社"), search_words("%")
    (['ミホン', '機械'], ['株式会社'], ['%'])
    """
    for text in (_JAPANESE_FORM.sub(" ", _OTHER_FORM.sub("", _plain(typed))), _plain(typed)):
        if words := [word for word in map(_squeezed, text.split()) if word]:
            return words
    return typed.split()


def company_key(name: str) -> str:
    """A key that is equal for two names that probably mean the same company.

    >>> company_key("ミホン機械 (株)"), company_key("Example Machines Co., Ltd.")
    ('ミホン機械', 'examplemachines')
    """
    return "".join(search_words(name))


def is_same_company(name: str, addressee: str) -> bool:
    """The addressee may add a factory or a department after the company's name.

    >>> [is_same_company("㈱ミホン", a) for a in ("ミホン㈱九州工場", "ミホン販売")]
    [True, False]
    """
    return company_key(name) in accumulate(search_words(addressee))
