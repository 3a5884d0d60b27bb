"""Grids that could pass for something else. Every name and figure is made up."""

import pytest

from catalog.models import Price, Unit
from tests.series.printed import pasted
from tests.series.test_grids import ZP, paste, rating, series

__all__ = ["paste", "series"]
pytestmark = pytest.mark.usefixtures("series")


def one_figure(paste, heading, value):
    return paste("series", pasted(f"Item | Ratio | ZP060\n{heading} | 5 | {value}"), **ZP)


def test_a_multiplier_is_never_lost(paste):
    for heading, printed, made in (
        ("Radial load (×1000 N)", "2", "2,000"),
        ("Radial load (10³ N)", "2", "2,000"),
        ("Radial load (N) ×10³", "2", "2,000"),
        ("Stiffness (N·m/rad) ×10⁴", "2", "5.81776"),  # 20,000 × π / 10,800
        ("Inertia (E-4 kg·m²)", "2", "2"),
        ("Inertia (×10 -4 kg·m²)", "2", "2"),
        ("Inertia GD²/4 (×10⁻⁴ kgf·m²)", "2", "2"),  # quartered already
        ("Backlash arcsec", "90", "1.5"),
        ("Price (×1,000 ¥)", "36", "36,000"),
        ("Price (thousand yen)", "36", "36,000"),
    ):
        assert one_figure(paste, heading, printed).made == {"ZP060 1/5": [made]}, heading


def test_a_unit_in_doubt_is_asked_for(paste):
    for heading in (
        "Rated torque (×0.1 N·m)",
        "Rated torque (da N·m)",
        "Rated torque N·m (kgf·m)",
        "Max. input speed ×1000 rpm",
    ):
        assert "Choose the unit of" in one_figure(paste, heading, 4).problems[0], heading


def test_a_range_of_ratios_is_no_power_of_ten(paste):
    grid = pasted("Inertia (kg·m²)\nFrame | 5 | 10-30\nZP060 | 0.0002 | 0.0001")
    assert paste("series", grid, **ZP).made == {"ZP060 1/5": ["2"], "ZP060 1/10": ["1"]}


def test_a_name_is_no_multiplier(paste):
    for title in ("X1000", "ZX 10-3 series"):
        grid = pasted(f"{title}\nRadial load (N)\nRatio | ZP060\n5 | 900")
        assert paste("series", grid, **ZP).made == {"ZP060 1/5": ["900"]}, title


def test_a_maximum_for_continuous_running_is_the_rated_figure(paste):
    grid = "Item | ZP060\nMax. continuous torque (N·m) | 21\nMax. continuous speed (rpm) | 2200"
    paste("series", pasted(grid), **ZP).apply()
    found = rating("ZP060", 5)
    assert (found.rated_torque_nm, found.input_speed_rpm) == (21, 2200)


def test_each_end_of_a_range_may_have_its_own_row(paste):
    grid = "Item | ZP060\nMin. motor shaft | 6\nMin. pilot | 22\nMax. pilot | 55"
    paste("series", pasted(grid), **ZP).apply()
    unit = Unit.objects.get(frame__code="ZP060", ratio=5)
    assert (unit.shaft_min_mm, unit.shaft_max_mm) == (6, 14)
    assert (unit.pilot_min_mm, unit.pilot_max_mm) == (22, 55)


def test_a_list_of_shafts_is_no_decimal(paste):
    assert "“14,19”" in one_figure(paste, "Motor shaft (mm)", "14,19").problems[0]


def test_a_table_goes_on_under_further_frames(paste):
    grid = pasted(
        "Item | Ratio | Frame\n | | ZP060\nMass (kg) | 5 | 1\n"
        "Item | Ratio | Frame\n | | ZP090\nMass (kg) | 10 | 4"
    )
    assert paste("series", grid, **ZP).made == {"ZP060 1/5": ["1"], "ZP090 1/10": ["4"]}


def test_a_second_table_does_not_pass_for_the_first(paste):
    grid = pasted("Rated torque (N·m)\nRatio | ZP060\n5 | 20\nPeak torque (N·m)\n10 | 40")
    assert paste("series", grid, **ZP).problems == [
        "Grid 1, row 4: Another table begins here. Paste it into a separate grid."
    ]


def test_ratios_need_no_heading(paste):
    grid = pasted("Size | | ZP090\nMass (kg) | 5-10 | 3\n | 25 | 4")
    assert list(paste("series", grid, **ZP).made.values()) == [["3"], ["3"], ["4"]]


def test_every_footnote_is_kept(paste):
    grid = "Rated torque (N·m) ※1\nRatio | ZP060\n5 | 20※2※3\n※1 Cyclic.\n※2 Cool.\n※3 Level."
    paste("series", pasted(grid), **ZP).apply()
    note = Unit.objects.get(frame__code="ZP060", ratio=5).note_en
    assert note == "Rated torque (N·m): ※2 Cool.; ※3 Level.; ※1 Cyclic."


def test_a_price_lists_unit_may_stand_below_it(paste, series):
    paste("prices", pasted("減速比 | ZP060\n5 | 36\n（単位：千円）"), series=series.pk).apply()
    assert Price.objects.get(unit__frame__code="ZP060").price_jpy == 36_000


def test_prices_with_tax_are_not_read(paste, series):
    grid = pasted("枠番 | 減速比 | 税抜価格 | 税込価格\nZP060 | 5 | 30000 | 33000")
    paste("prices", grid, series=series.pk).apply()
    assert Price.objects.get(unit__frame__code="ZP060").price_jpy == 30_000


def test_a_word_among_prices_does_not_hide_its_column(paste, series):
    grid = pasted("Ratio | ZP060 | ZP090\n5 | 30000 | 40000\n10 | 30000 | Ask")
    assert paste("prices", grid, series=series.pk).problems[0].startswith("Grid 1, row 3, C: “Ask”")


def test_a_motors_figures_in_a_makers_words(paste):
    grid = pasted(
        "Model | HK-KT153W\nRotor inertia w/ brake (kg·cm²) | 9\nInertia ratio | 12 times or less"
    )
    pasting = paste("motors", grid)
    assert (pasting.problems, sorted(pasting.made["HK-KT153W"])) == ([], ["12", "9"])
