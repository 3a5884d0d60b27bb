"""Every pair of text and ground that the stylesheets make, in any colour."""

import re
from itertools import product

import pytest
from django.conf import settings

from configurator.quotes.branding.palette import palette_of, stylesheet
from tests.branding.issuers import HARD_COLOURS, contrast

BASE = (settings.ASSET_DIR / "static/css/base.css").read_text()
NOTICES, TONES = re.findall(r"--wash: (#\w+)", BASE), re.findall(r"--tone: (#\w+)", BASE)
PAIRS = [
    *product(("band-text", "band-quiet-text", "band-focus"), ("band", "band-hover")),
    *product(["#fff"], ("accent", "accent-hover")),
    *product(["accent"], ("paper", "ground", "accent-wash", *NOTICES)),
    *product(("ink", "muted", *TONES), ["accent-wash"]),
]


def variables(css):
    return dict(re.findall(r"--([\w-]+): (#\w+)", css))


def test_the_measure_gives_the_well_known_ratios():
    assert contrast("#000", "#fff") == pytest.approx(21)
    # The lightest grey that passes on white, and the next.
    assert [round(contrast(grey, "#fff"), 2) for grey in ("#767676", "#777")] == [4.54, 4.48]
    assert len(NOTICES) == len(TONES) == 3


def test_text_is_readable_in_any_colour():
    cube = ["#" + bytes(rgb).hex() for rgb in product(range(0, 256, 17), repeat=3)]
    greys = ["#" + f"{level:02x}" * 3 for level in range(256)]
    standard = variables(BASE)
    for colour in (*HARD_COLOURS, *cube, *greys):
        shades = standard | variables(stylesheet(palette_of(colour)))
        for pair in PAIRS:
            assert contrast(*(shades.get(name, name) for name in pair)) >= 4.5, (colour, pair)


@pytest.mark.parametrize("colour", ["#ffff00", "#ffffff", "#050505", "#c8102e", "#ff6600"])
def test_the_masthead_has_the_very_colour_where_it_can(colour):
    palette = palette_of(colour)
    assert palette.band == colour != palette.band_hover


def test_a_dark_colour_is_used_as_it_is():
    assert palette_of("#004080").accent == "#004080"
