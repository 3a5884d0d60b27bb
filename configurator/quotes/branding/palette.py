"""Shades of any one colour, such that text on them and in them meets WCAG 2 level AA."""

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
# Darker than every ground that a link stands on: the page, a notice, and the wash of black.
DARKEST_GROUND = (0xE9, 0xE9, 0xE9)
WASH_SHARE, HOVER_SHARE = 0.08, 0.16


@dataclass(frozen=True)
class Palette:
    """Each as `#rrggbb`."""

    band: str  # the masthead and a table's head: the colour itself, wherever that can carry text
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
    """The colour itself, then step by step to black, in the same hue."""
    return (_mix(rgb, BLACK, step / 100) for step in range(101))


def _hover(ground: Rgb, text: Rgb) -> Rgb:
    """Towards the text, as black can get no darker nor white lighter; else away from it."""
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
    """WCAG 2's relative luminance of an sRGB colour."""
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in (value / 255 for value in rgb)
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


GEARFIT_BLUE = "#0b5cad"


def stylesheet(palette: Palette) -> str:
    """Made of computed colours alone, so nothing that was typed gets into it."""
    variables = {
        **asdict(palette),
        "band_quiet_text": palette.band_text,
        "band_focus": palette.band_text,
        # A white band would otherwise run into the page.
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
    """Changes when a release derives other shades from the same colour."""
    return sha256((stylesheet(palette) + icon(palette)).encode()).hexdigest()[:12]
