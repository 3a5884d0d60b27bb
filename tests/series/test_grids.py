"""Printed tables, through the admin's page. Conversions are worked out beside each test."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import Workbook

from catalog.grids import units
from catalog.models import GearmotorRating, Maker, Motor, Price, Rating, Series, Unit
from catalog.models.figure_origins import by_figure
from tests.catalog.support import imported, submit
from tests.series import fictional, printed
from tests.series.printed import pasted
from tests.support import example_url, saved, text_of

ZP = {"maker": "Imaginary Gears", "series": "ZP"}
WHOLE = (printed.TORQUES, printed.SPEEDS, printed.INERTIAS)


class Pasting:
    """Keeps the texts, which a browser would send again."""

    def __init__(self, client, kind, /, *grids, **fields):
        self.client, self.page = client, client.get(f"/en/admin/tools/paste/?kind={kind}")
        self.texts = {f"g{number}-text": text for number, text in enumerate(grids, 1)}
        self.send(**{"g1-source": "Made-up catalog, p. 4"}, **fields)

    def send(self, **fields):
        self.page = submit(self.client, self.page, **self.texts | fields)
        grids = self.page.context.get("grids", ())
        self.texts = {grid["text"].html_name: grid["text"].value() or "" for grid in grids}
        return self

    def mean(self, label, value, grid=0):
        fields = self.page.context["grids"][grid].figures()
        return self.send(**{next(f for f in fields if f.label == label).html_name: value})

    @property
    def problems(self):
        return list(map(str, self.page.context["preview"].problems))

    @property
    def made(self):
        return dict(self.page.context["made"])

    def apply(self):
        assert self.problems == []
        assert (
            "The change has been applied." in self.send(_apply="1", reason="New catalog").page.text
        )


@pytest.fixture
def paste(admin_client):
    return lambda *arguments, **fields: Pasting(admin_client, *arguments, **fields)


@pytest.fixture
def series(paste):
    paste("series", *WHOLE, **ZP).apply()
    return Series.objects.get(code="ZP")


def rating(frame, ratio):
    return Rating.objects.get(unit__frame__code=frame, unit__ratio=ratio)


def test_three_grids_build_one_series(series):
    assert Unit.objects.filter(frame__series=series).count() == 8  # a dash is no unit
    found = rating("ZP090", 10)
    assert (found.rated_torque_nm, found.input_speed_rpm, found.radial_n) == (75, 3000, 2400)
    assert found.peak_torque_nm == pytest.approx(147.1, abs=0.001)  # 15 × 9.80665
    assert found.inertia_kgcm2 == 0.44  # 1.76 / 4
    unit = found.unit
    assert (unit.stages, unit.shaft_min_mm, unit.shaft_max_mm, unit.pilot_max_mm) == (1, 8, 19, 110)
    assert (rating("ZP060", 5).unit.shaft_min_mm, rating("ZP060", 5).unit.shaft_max_mm) == (
        None,
        14,
    )
    assert (rating("ZP120", 25).unit.stages, rating("ZP120", 25).input_speed_rpm) == (2, 2500)


def test_each_figure_keeps_its_source_until_it_is_changed(series, paste, client):
    backlash = pasted("Backlash (arcmin)\nStages | ZP090\n1 | ≤3\n2 | ≤5")
    paste("series", backlash, **ZP).send(**{"g1-source": "A letter"}).apply()
    assert [rating("ZP090", ratio).unit.backlash_arcmin for ratio in (5, 10, 25)] == [3, 3, 5]
    page = text_of(client.get("/en/catalog/units/ZP090/10/"))
    footnoted = "Rated torque (N·m): Made-up catalog, p. 4 (*1 At up to 1,000 cycles an hour.)"
    assert footnoted in page
    assert "Backlash (arcmin): A letter" in page
    result = text_of(client.get(example_url("select/result", ratio=10)))
    assert "Rated torque (N·m): *1 At up to 1,000 cycles an hour." in result
    Unit.objects.update(backlash_arcmin=1)
    assert "A letter" not in client.get("/en/catalog/units/ZP090/10/").text


def test_pasting_it_again_changes_nothing(series, paste):
    assert paste("series", *WHOLE, **ZP).page.context["preview"].changes == []


def test_frames_down_and_ratios_across(series, paste):
    grid = pasted("Mass (kg)\nFrame | 5 | 10\nZP060 | 1.3 | 1.4\nZP090 | 3.6 | 3.7")
    assert paste("series", grid, **ZP).made == {
        "ZP060 1/5": ["1.3"],
        "ZP060 1/10": ["1.4"],
        "ZP090 1/5": ["3.6"],
        "ZP090 1/10": ["3.7"],
    }


def test_what_the_admin_says_goes_before_our_guess(series, paste):
    pasting = paste("series", pasted("i | ZP060\n5 | 9\n10 | 8"), **ZP)
    assert pasting.problems == ["Grid 1: No cell was read. Choose what the cell values are."]
    pasting.mean("Cell values", "emergency_torque_nm kgf·m").send(**{"g1-r3": "unread"})
    assert pasting.made == {"ZP060 1/5": ["88.2599"]}  # 9 × 9.80665
    pasting.texts["g1-text"] = pasted("Mass (kg)\ni | ZP060\n5 | 9")
    assert pasting.send().made == {"ZP060 1/5": ["9"]}  # another table is guessed afresh


@pytest.mark.parametrize(
    "title", ["Rated torque", "Inertia", "Mass (stone)", "Inertia (×10⁻⁹ kg·m²)"]
)
def test_a_unit_is_never_guessed_where_it_matters(series, paste, title):
    problems = paste("series", pasted(f"{title}\nRatio | ZP060\n5 | 9"), **ZP).problems
    assert problems[0].startswith("Grid 1: Choose the unit of: ")


def test_every_wrong_cell_is_named_and_the_paste_is_kept(paste):
    torques = printed.TORQUES.replace("\t230", "\t2x0").replace("\t15\t", "\t1\t")
    speeds = (
        printed.SPEEDS.replace("2,500", "2.500")
        .replace("1.2", "1")
        .replace("2.4", "2")
        .replace("4.5", "4")
    )
    pasting = paste(
        "series", torques, speeds, pasted("Mass (kg)\nRatio | ZP060\nfive | 1\n10 | 1"), **ZP
    )
    pasting.send(**{"g3-c0": "ratio", "g3-r2": "frame"})
    assert [text.partition(":")[0] for text in pasting.problems] == [
        "Grid 1, row 4, G",
        "Grid 2, row 2, E",
        "Grid 3, row 3, A",
        "Grid 1, row 7, F",
        "Grid 1, row 7, F",
    ]
    assert "two ways" in pasting.problems[1]
    assert "The peak is below the rated torque. (Grid 1 F4)" in pasting.problems[3]
    assert pasting.texts["g1-text"] == torques
    assert not Series.objects.filter(code="ZP").exists()


def test_a_figure_that_no_grid_gives_is_named(paste):
    assert "ZP060 1/5, thickest motor shaft (mm): A new unit needs this figure." in (
        paste("series", printed.TORQUES, **ZP).problems
    )


def test_two_values_for_one_figure_are_refused(series, paste):
    grid = pasted("Mass (kg)\nRatio | ZP060\n5~10 | 1.3\n10 | 1.4")
    assert paste("series", grid, **ZP).problems == [
        "Grid 1, row 4, B: Grid 1 B3 has a different value for the same figure: mass (kg)."
    ]


def test_a_figure_for_no_unit_is_said_to_be_left_out(series, paste):
    pasting = paste("series", pasted("Mass (kg)\nRatio | ZP060\n5 | 1\n25 | 2"), **ZP)
    assert "no matching unit has a rated torque: Grid 1 B4" in pasting.page.text


def test_a_workbooks_merged_figure_holds_for_each_frame(series, paste):
    book = Workbook()
    for row in (["Efficiency (%)"], ["Ratio", "ZP060", "ZP090"], [5, 97], [10]):
        book.active.append(row)
    book.active.merge_cells("B3:C4")
    pasting = paste("series", file=SimpleUploadedFile("zp.xlsx", saved(book)), **ZP)
    assert list(pasting.made.values()) == [["0.97"]] * 4
    pasting.apply()
    assert rating("ZP090", 10).unit.efficiency == 0.97


def test_nothing_pasted_a_bad_file_and_no_source_each_get_a_message(paste):
    assert "Paste a table, or upload one." in paste("series", **ZP).page.text
    file = SimpleUploadedFile("zp.pdf", b"%PDF\x00\x01\x02")
    assert "zp.pdf: " in paste("series", file=file, **ZP).page.text
    pasting = paste("series", printed.TORQUES, **ZP).send(**{"g1-source": "", "g2-source": ""})
    assert "Enter the source of this table." in pasting.page.text
    assert "A grid can have up to 300 rows" in paste("series", "1\t2\n" * 301, **ZP).page.text


def test_a_price_grid(series, paste, client):
    paste("prices", printed.PRICES, series=series.pk).apply()
    prices = Price.objects.filter(unit__frame__code="ZP090")
    assert [price.price_jpy for price in prices] == [42000, 42000, 55000]
    later = pasted("定価（千円）\n減速比 | 090\n5 | 45")
    paste("prices", later, series=series.pk, valid_from="2099-04-01").apply()
    assert prices.get(valid_from="2099-04-01").price_jpy == 45000
    assert "(¥): Made-up catalog" in text_of(client.get("/en/catalog/units/ZP090/5/"))
    unknown = paste("prices", pasted("Ratio | ZP060\n25 | 9000"), series=series.pk)
    assert unknown.problems == [
        "Grid 1, row 2, B: ZP has no unit that matches this cell's headings."
    ]


def test_sa_prices_by_power_and_ratio(paste):
    grid = pasted("容量 | 1/3 | 1/15\n50W | 11,111 | 22,222\n1.5kW | - | 33,333")
    paste("prices", grid, series=Series.objects.get(code="SA").pk).apply()
    found = Price.objects.get(unit__frame__code="SA32", unit__ratio=15, motor_power_w=1500)
    assert found.price_jpy == 33333
    assert Price.objects.get(unit__frame__code="SA12", unit__ratio=3).price_jpy == 11111


def test_a_motor_data_sheet_adds_motors_only_for_a_maker(paste):
    pasting = paste("motors", printed.MOTORS, start="FAKE-")
    assert pasting.problems[0].startswith("FAKE-10: This motor is not in the catalog.")
    pasting.send(maker=Maker.objects.get(code="Yaskawa").pk).apply()
    motor = Motor.objects.get(model="FAKE-40")
    assert (motor.power_w, motor.rated_torque_nm, motor.rated_torque_from) == (
        400,
        1.27,
        "computed",
    )
    assert motor.peak_torque_nm == 3.92266  # 40 × 0.0980665
    assert (motor.rotor_inertia_kgcm2, motor.rotor_inertia_with_brake_kgcm2) == (0.4, 0.45)


def test_a_pasted_figure_does_not_take_over_the_shipped_figures_source(paste):
    before = by_figure(Motor.objects.get(model="HK-KT153W"))
    paste("motors", pasted("Model | hk kt153w\nBrake torque (N·m) | 7.7")).apply()
    motor = Motor.objects.get(model="HK-KT153W")
    cited = "Entered by this site's staff. Their source: Made-up catalog, p. 4."
    assert by_figure(motor) == before | {"brake_torque_nm": cited}
    assert cited in motor.figures_origin


def test_buddybox_ratings(paste):
    paste("gearmotors", printed.GEARMOTORS, kind="premium").apply()
    names = (
        "input_speed_rpm",
        "power_kw",
        "ratio",
        "output_torque_nm",
        "service_factor",
        "radial_n",
    )
    assert list(GearmotorRating.objects.filter(model="FAKE-39").values_list(*names)) == [
        (1450, 1.5, 39, 355, 1.1, 5883.99),  # 600 × 9.80665
        (1750, 1.5, 39, 294, 1.2, 5883.99),
    ]


@pytest.mark.parametrize(
    ("heading", "kgcm2"),
    [
        ("J (kg·cm²)", 1),
        ("慣性モーメント ×10-4kg・m2", 1),
        ("Inertia ×10⁻⁴ (kg·m²)", 1),
        ("J (GD²/4) [kg·m²]", 10_000),
        ("GD² (kgf·m²)", 2500),
        ("GD2 (kg·cm2)", 0.25),
        ("Inertia [10^-6 kg m^2]", 0.01),
        ("Inertia (kgf·cm·s²)", 980.665),
    ],
)
def test_units_of_inertia(heading, kgcm2):
    assert units.unit_of_heading(heading, units.INERTIA).factor == pytest.approx(kgcm2)


def test_the_headings_may_stand_to_the_right(series, paste):
    grid = pasted("Mass (kg)\nZP060 | ZP090 | Ratio\n2 | 4 | 5")
    assert paste("series", grid, **ZP).made == {"ZP060 1/5": ["2"], "ZP090 1/5": ["4"]}


def test_a_paste_cannot_make_an_order_code_that_another_series_has(paste):
    other = fictional.unit(series="ZQ", frame="ZQ90", order_code="zp090/5")
    imported({"series.csv": fictional.sheet(other)})
    (problem,) = paste("series", *WHOLE, **ZP).problems
    assert "ZQ90 1/15 and ZP090 1/5 cannot both have the order code ZP090-5." in problem
