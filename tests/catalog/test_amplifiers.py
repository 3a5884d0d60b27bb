"""Amplifiers, braking resistors and a motor's mass and sizes: shipped, edited, audited, shown."""

import gzip
import sqlite3
from contextlib import closing
from dataclasses import MISSING, fields

import pytest

from catalog import models
from catalog.changes import tracking
from catalog.changes.undo import delete_rows, undo
from catalog.problems import RefusedError
from configurator.sizing.equipment import MotorAssumptions
from tests.catalog.support import admin_url, edit, imported, previewed
from tests.compatibility.releases import FOLDERS
from tests.servers import manage
from tests.support import text_of

pytestmark = pytest.mark.django_db

FICTIONAL = {
    "amplifiers.csv": "model,maker,power_w,built_in_resistor_w,min_external_ohm\n"
    "ZA-4,Fuji,400,0,40\n",
    "resistors.csv": "model,maker,continuous_w,ohm,amplifiers\nZR-1,Fuji,60,47,ZA-4\n",
    "motors.csv": "model,amplifier\nHG-MR43,za-4\n",
}


def motor(model="HG-KR43"):
    return models.Motor.objects.get(model=model)


def said(table, text):
    seen = previewed({f"{table}.csv": text})
    return "\n".join(map(str, [*seen.problems, *seen.findings]))


def test_the_figures_are_those_of_the_sources():
    one = motor("SGM7J-04A")
    assert (one.mass_kg, one.mass_with_brake_kg) == (1.1, 1.7)
    assert (one.shaft_length_mm, one.flange_mm, one.model_with_brake) == (30, 60, "SGM7J-04A□A2C")
    drive = one.amplifier
    assert (drive.model, drive.power_w, drive.min_external_ohm) == ("SGD7S-2R8A", 400, 40)
    assert (drive.built_in_resistor_w, drive.capacitor_j) == (0, 31.7)
    resistor = models.Resistor.objects.get(model="MR-RB32")
    assert (resistor.continuous_w, resistor.ohm) == (300, 40)
    assert resistor.amplifier_models == ("MR-J4-70B", "MR-J4-100B")
    assert motor("HG-MR73").brake_torque_nm == 2.4
    assert models.Motor.objects.exclude(amplifier=None).count() == 21 + 12 + 13


def test_what_no_source_gives_is_unknown():
    assert motor("SGM7J-08A").amplifier.capacitor_j is None
    assert (motor("HG-MR43").amplifier, motor().flange_mm) == (None, None)
    assert not models.Motor.objects.exclude(ambient_max_c=None, altitude_max_m=None).exists()
    limits = models.Series.objects.values_list("code", "max_altitude_m", "longest_run_min")
    assert list(limits) == [("PE", 1000, 20), ("SA", None, None)]


def test_sizing_has_the_shipped_assumptions_as_its_defaults():
    shipped = dict(models.MotorAssumption.objects.values_list("name", "value"))
    no_default = [field.name for field in fields(MotorAssumptions) if field.default is MISSING]
    assert vars(MotorAssumptions(*(shipped[name] for name in no_default))) == shipped


def test_one_import_adds_an_amplifier_with_its_resistor_and_motor_and_is_undone():
    before = tracking.contents()
    done = imported(FICTIONAL)
    assert motor("HG-MR43").amplifier.model == "ZA-4"
    tracking.apply(lambda: undo(done), by=None, kind="undo", undoes=done)
    assert tracking.contents() == before


def test_a_cell_may_repeat_its_columns_unit():
    imported({"resistors.csv": "model,continuous_w,ohm\nMR-RB32,310 W,47 Ω\n"})
    imported({"amplifiers.csv": "model,capacitor_j,min_external_ohm\nMR-J4-70B,19 J,41Ω\n"})
    assert models.Resistor.objects.filter(continuous_w=310, ohm=47).exists()
    assert models.Amplifier.objects.filter(capacitor_j=19, min_external_ohm=41).exists()


@pytest.mark.parametrize(
    ("table", "text", "expected"),
    [
        (
            "resistors",
            "model,amplifiers\nMR-RB32,MR-J4-70B MR-J4-99\n",
            "B (amplifiers): “MR-J4-99”",
        ),
        ("resistors", 'model,amplifiers\nMR-RB32,"MR-J4-70B,MR-J4-100B"\n', "models by spaces"),
        ("resistors", "model,ohm\nMR-RB32,0\n", "B (ohm): Enter a"),
        ("resistors", "model,ohm\nMR-RB32,39\n", "39 Ω, but MR-J4-70B needs at least 40 Ω"),
        ("resistors", "model,continuous_w\nMR-RB32,3000\n", "Continuous power (W) is 3,000"),
        ("amplifiers", "model,maker,power_w\nZA 4,Fuji,400\n", "without spaces"),
        ("amplifiers", "model,built_in_resistor_w\nMR-J4-40B,-1\n", "Enter zero or more"),
        (
            "amplifiers",
            "model,built_in_resistor_w\nMR-J4-40B,100\n",
            "resistor (W) is 100. The usual range",
        ),
        ("amplifiers", "model,capacitor_j\nSGD7S-5R5A,1100\n", "(J) is 1,100. The usual range"),
        ("motors", "model,amplifier\nHG-KR43,MR-J4-99\n", "“MR-J4-99” is not in the catalog"),
        (
            "motors",
            "model,amplifier\nHG-KR43,MR-J4-20B\n",
            "power (W) is 200. The usual range is 400 to",
        ),
        ("motors", "model,amplifier\nHG-KR43,SGD7S-2R8A\n", "is from another maker"),
        ("motors", "model,mass_with_brake_kg\nHG-KR43,1.3\n", "below the mass without"),
        ("motors", "model,flange_mm\nHG-KR43,600\n", "Flange square (mm) is 600"),
        ("motors", "model,altitude_max_m\nHG-KR43,2\n", "(m) is 2. The usual range is 1,000 to"),
        ("series", "code,max_altitude_m\nSA,10000\n", "10000 is outside the usual range"),
        ("motor_assumptions", "name,value\nstandstill_share,70\n", "outside the usual range"),
    ],
)
def test_a_mistake_is_refused_or_reported(table, text, expected):
    assert expected in said(table, text)


@pytest.mark.parametrize(
    ("model", "user"),
    [("SGD7S-2R8A", "motor SGM7"), ("SGD7S-470A", "braking resistor JUSP-RA04-E")],
)
def test_an_amplifier_in_use_cannot_be_deleted(model, user):
    with pytest.raises(RefusedError, match=user):
        delete_rows(models.Amplifier.objects.filter(model=model))


def test_an_admin_edits_them_and_the_history_has_it(admin_client):
    amplifier = models.Amplifier.objects.get(model="SGD7S-5R5A")
    edit(admin_client, amplifier, capacitor_j="40")
    assert models.ChangeSet.objects.get().changes.get().after["capacitor_j"] == "40"
    resistor = models.Resistor.objects.get(model="MR-RB32")
    assert (
        "“nothing” is not in the table" in edit(admin_client, resistor, amplifiers="nothing").text
    )
    listed = admin_client.get(admin_url(resistor, "changelist"), {"q": "MR-J4-70B"})
    assert listed.context["cl"].result_count == 3


def test_the_motor_page_shows_them_with_their_sources(client):
    page = client.get("/en/catalog/motors/HG-KR43/")
    notes = {text: number for text, number in page.context["footnotes"].items() if ".json" in text}
    body, amplifier, resistors = notes.values()
    assert all("AxisPilot" in text and "(second-hand)" in text for text in notes)
    assert f"Model with brake HG-KR43B [{body}] Mass (kg) 1.4 [{body}]" in text_of(page)
    assert f"Standard amplifier MR-J4-40B [{amplifier}]" in text_of(page)
    assert f"MR-RB032 30 W · 40 Ω [{resistors}] MR-RB12 100 W · 40 Ω" in text_of(page)
    assert "Standard amplifier unknown" in text_of(client.get("/en/catalog/motors/HG-MR43/"))


@pytest.mark.parametrize(
    ("cells", "origin"),
    [
        ("mass_kg\nHG-KR43,1.5", "Entered by this site's staff."),
        (
            "mass_kg,body_source\nHG-KR43,1.5,hg-mr",
            "Entered by this site's staff. Their source: Mitsu",
        ),
    ],
)
def test_an_edited_mass_is_not_credited_to_the_shipped_source(client, cells, origin):
    imported({"motors.csv": f"model,{cells}\n"})
    page = client.get("/en/catalog/motors/HG-KR43/").context
    (number,) = next(notes for label, _text, notes in page["body"] if label == "Mass (kg)")
    assert list(page["footnotes"])[number - 1].startswith(origin)


def test_only_an_earlier_releases_export_keeps_a_figure_that_was_filled_since():
    earlier = "model,brake_torque_nm,figures_note_ja\nHG-MR13,{},\n"
    assert not previewed({"motors.csv": earlier.format("")}).changes
    assert previewed({"motors.csv": earlier.format("0.4")}).changes
    assert previewed({"motors.csv": "model,brake_torque_nm\nHG-MR13,\n"}).changes


def test_an_installation_gets_them_by_its_upgrade_and_keeps_its_edits(tmp_path):
    database = tmp_path / "gearfit.sqlite3"
    database.write_bytes(gzip.decompress((FOLDERS["4da46da"] / "database.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(database)) as old, old:
        old.execute("UPDATE catalog_motor SET brake_torque_nm = 0.4 WHERE model = 'HG-MR13'")
        old.execute("UPDATE catalog_motor SET peak_torque_nm = 4.4 WHERE model = 'HG-KR43'")
    assert "yours “0.4”, the release's “0.32”" in manage(tmp_path, "migrate", "-v0")
    script = (
        "motors = Motor.objects.in_bulk(field_name='model');"
        "print(Resistor.objects.count(), motors['HG-KR43'].amplifier,"
        " motors['HG-KR43'].peak_torque_nm, motors['HG-MR13'].model_with_brake)"
    )
    assert manage(tmp_path, "shell", "-v0", "-c", script) == "17 MR-J4-40B 4.4 HG-MR13B\n"
