"""Form fields for the issuer's logo and colour."""

import io
import re
import struct
import unicodedata
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

LOGO_PIXELS = (900, 300)
LARGEST_LOGO_BYTES, LARGEST_LOGO_SIDE = 5 * 2**20, 4000


class ColourField(forms.CharField):
    """A text field, because a browser's colour picker cannot be left empty.

    >>> [ColourField().to_python(typed) for typed in ("C8102E", "＃Ｆ６０", "")]
    ['#c8102e', '#ff6600', '']
    """

    def to_python(self, value: Any) -> str:
        typed = unicodedata.normalize("NFKC", super().to_python(value) or "")
        digits = typed.lower().removeprefix("#")
        if re.fullmatch(r"[0-9a-f]{3}", digits):
            digits = "".join(2 * digit for digit in digits)
        return typed and f"#{digits}"


def logo_png(file: Any) -> bytes:
    """Re-encodes the logo as a PNG, upright and no larger than it is printed.

    Only its pixels are kept, so nothing else in the file reaches a page or a PDF.
    """
    png = io.BytesIO()
    too_large = forms.ValidationError(
        _("A logo can be up to 5 MB, and up to 4,000 pixels on each side.")
    )
    try:
        with Image.open(file, formats=("PNG", "JPEG")) as image:
            if file.size > LARGEST_LOGO_BYTES or max(image.size) > LARGEST_LOGO_SIDE:
                raise too_large
            upright = ImageOps.exif_transpose(image).convert("RGBA")
        upright.thumbnail(LOGO_PIXELS)
        upright.info.clear()
        upright.save(png, "PNG")
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, SyntaxError, ValueError, struct.error) as error:
        raise forms.ValidationError(_("This is not a PNG or JPEG picture.")) from error
    return png.getvalue()
