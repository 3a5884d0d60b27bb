"""Derives shades from the issuer's colour, and the stylesheet and icon that use them.

Text on each shade, and text in each shade, meets the contrast of WCAG 2 level AA.
"""

import re
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import lru_cache
from hashlib import sha256

from django.conf import settings

Rgb = tuple[int, ...]

COLOUR = re.compile(r"#[0-9a-f]{6}")
LEAST_CONTRAST = 4.5
WHITE, BLACK, INK = (255, 255, 255), (0, 0, 0), (0x16, 0x22, 0x2E)
# Darker than every background of a link: the page, a notice, and the palest shade of black.
DARKEST_GROUND = (0xE9, 0xE9, 0xE9)
WASH_SHARE, HOVER_SHARE = 0.08, 0.16


@dataclass(frozen=True)
class Palette:
    """Each colour is in the form `#rrggbb`."""

    # The masthead and table headers; the issuer's colour, darkened if text on it is unreadable.
    band: str
    band_text: str
    band_hover: str
    accent: str  # links, rules, and buttons with white text
    accent_hover: str
    accent_wash: str


@lru_cache(maxsize=16)
def palette_of(colour: str) -> Palette:
    """
    >>> yellow = palette_of("#ffff00")
    >>> yellow.band, yellow.band_text
    ('#ffff00', '#16222e')
    """
    rgb = tuple(bytes.fromhex(colour.removeprefix("#")))
    band, text = next(
        (shade, text) for shade in _darker(rgb) for text in (WHITE, INK) if _readable(text, shade)
    )
    accent = next(shade for shade in _darker(rgb) if _readable(shade, DARKEST_GROUND))
    wash = _mix(WHITE, accent, WASH_SHARE)
    shades = band, text, _hover(band, text), accent, _hover(accent, WHITE), wash
    return Palette(*(f"#{bytes(shade).hex()}" for shade in shades))


def _darker(rgb: Rgb) -> Iterator[Rgb]:
    """Yields the colour itself, then ever darker shades of the same hue, down to black."""
    return (_mix(rgb, BLACK, step / 100) for step in range(101))


def _hover(ground: Rgb, text: Rgb) -> Rgb:
    """The background under the pointer, moved towards the text's colour if that stays readable.

    That direction comes first, because black cannot get darker and white cannot get lighter.
    """
    nearer = _mix(ground, text, HOVER_SHARE)
    if _readable(text, nearer):
        return nearer
    return _mix(ground, BLACK if text == WHITE else WHITE, HOVER_SHARE)


def _mix(base: Rgb, other: Rgb, share: float) -> Rgb:
    return tuple(round(a + (b - a) * share) for a, b in zip(base, other, strict=True))


def _readable(text: Rgb, ground: Rgb) -> bool:
    darker, lighter = sorted(map(_luminance, (text, ground)))
    return (lighter + 0.05) / (darker + 0.05) >= LEAST_CONTRAST


def _luminance(rgb: Rgb) -> float:
    """The relative luminance of an sRGB colour, from 0 to 1, as WCAG 2 defines it.

    L = 0.2126 R + 0.7152 G + 0.0722 B, where R, G and B are the linearised channels.
    """
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in (value / 255 for value in rgb)
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


GEARFIT_BLUE = "#0b5cad"


def stylesheet(palette: Palette) -> str:
    """CSS variables. They contain only computed colours, so no typed text can reach the CSS."""
    variables = {
        **asdict(palette),
        "band_quiet_text": palette.band_text,
        "band_focus": palette.band_text,
        # Without an edge, a white masthead could not be told from the page.
        "band_edge": palette.accent,
        "rule": palette.accent,
    }
    lines = (f"  --{name.replace('_', '-')}: {value};\n" for name, value in variables.items())
    return f":root {{\n{''.join(lines)}}}\n"


def icon(palette: Palette) -> str:
    drawn = (settings.ASSET_DIR / "static/icon.svg").read_text(encoding="utf-8")
    return drawn.replace(GEARFIT_BLUE, palette.accent)


@lru_cache(maxsize=16)
def version_of(palette: Palette) -> str:
    """A digest for URLs. It changes when a release derives other shades from the same colour."""
    return sha256((stylesheet(palette) + icon(palette)).encode()).hexdigest()[:12]
