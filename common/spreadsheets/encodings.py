"""Detects a text file's encoding. If the bytes fit several encodings, the user is asked."""

import codecs
import re

from django.utils.translation import gettext as _

from common.spreadsheets.sheet import SheetError

ENCODINGS = ("utf-8", "utf-16", "cp932", "cp1252", "euc-jp", "gbk", "cp949", "cp1251")
SAMPLED = 200_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Western text read as cp932 gives single Japanese characters inside Latin words. Real Japanese has
# runs of them, a kanji outside a Latin word, or the β and symbols that cp932 contains.
_JAPANESE = re.compile(
    r"[ぁ-ヿ一-鿿]{2}|[ｦ-ﾟ]{3}|(?<![A-Za-z])[一-鿿](?![A-Za-z])|[ぁ-ヿΑ-ω\u3000-〜！-～℃㈱①-⑳]"
)
# Chinese, Korean or Cyrillic read as cp932 gives meaningless half-width kana, or rare kanji.
_NO_JAPANESE = re.compile(
    r"(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|(?<![ｷｼﾁﾃﾆﾋﾌﾐﾘﾞﾟ])[ｬ-ｮ]|(?<![ｲｳｸｼﾁ-ﾄﾌﾞ])[ｧ-ｫ]|[｡｢｣､ｦ][ｦ-ﾟ]|[\ue000-\uf8ff]"
)
_NO_WESTERN = re.compile(r"[\xa1-\xff]{4}")
_STRAY = re.compile("[\udc80-\udcff]")


def decode(content: bytes, encoding: str) -> tuple[str, str]:
    """Returns the text, and the encoding in which it was read."""
    encoding = encoding or _marked_encoding(content)
    if encoding:
        try:
            return content.decode(encoding), encoding
        except UnicodeError as error:
            message = _("The file is not valid %s text.") % encoding.upper()
            raise SheetError(message, option="encoding") from error
    if (text := _decoded(content, "utf-8")) is not None:
        return text, "utf-8"
    japanese = _decoded(content, "cp932")
    if (text := _mended(content, plainly=japanese is not None)) is not None:
        return text, "utf-8"
    if japanese and _JAPANESE.search(japanese) and _is_japanese(japanese[:SAMPLED]):
        return japanese, "cp932"
    western = _decoded(content, "cp1252")
    if western and not _NO_WESTERN.search(western, 0, SAMPLED):
        return western, "cp1252"
    if japanese and not western and _is_japanese(japanese[:SAMPLED]):
        return japanese, "cp932"
    message = _("The file's encoding is unknown. Choose it, or save the file as UTF-8.")
    raise SheetError(message, option="encoding")


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeError:
        return None


def _is_japanese(text: str) -> bool:
    """Kana and common kanji start with a byte that Chinese, Korean and Cyrillic do not use."""
    wide = set(re.findall(r"[^\x00-\x7f｡-ﾟ]", text))
    if any(character.encode("cp932", "replace")[0] < 0x99 for character in wide):
        return True
    return not _NO_JAPANESE.search(text) and not (wide and re.search("[｡-ﾟ]|[一-鿿]{3}", text))


def _mended(content: bytes, *, plainly: bool) -> str | None:
    """Decodes UTF-8 into which an editor has put a few Western letters as single bytes."""
    text = content.decode("utf-8", "surrogateescape")
    strays = len(text) - len(text.encode("utf-8", "ignore").decode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - strays
    if sound < strays * (4 if plainly else 2) or re.search("[\udc80-\udcff]{2}", text):
        return None
    return _STRAY.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), text)


def _marked_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # In UTF-16 with no byte order mark, digits and delimiters make every second byte zero.
    even, odd = content[0:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) > min(len(content), 4000) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    return ""
