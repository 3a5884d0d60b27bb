"""The recipes of docs/development.md are followed in a copy of the source, and then used."""

import re
import shutil
import subprocess
import sys

from tests.servers import ROOT, environment_for

START = """
import gearfit as g
from dataclasses import replace

torques = dict(speed_rpm=99, accel_s=1, accel_nm=30, run_s=2, run_nm=10, brake_s=1, brake_nm=10)
axis = g.Axis(g.Servo("HK-KT153W", 15), g.KnownTorques(**torques))
g.to_link(axis)
from django.core.management import call_command
from django.test import Client
from catalog.models import Series
from configurator.selection.batch.outcomes import inputs_for, outcome_for
from configurator.selection.batch.rows import row_of
from configurator.selection.batch.sheet import read_axes
from configurator.selection.batch.workbooks import line_of
from configurator.selection.stock.snapshot import current_catalog

client = Client(SERVER_NAME="localhost")
"""
THE_INPUT = """
typed = replace(axis, conditions=g.Conditions(coupling_nm=25))
link, row = g.to_link(typed), row_of(typed)
header = ",".join(row).replace("coupling_nm", "Coupling rating [N·m]")
sheet = header + "\\n" + ",".join(row.values())
(row,) = read_axes(sheet.encode())
inputs, errors = inputs_for(current_catalog(), row)
assert g.from_link(link) == g.from_json(g.to_json(typed)) == inputs.axis == typed
assert inputs.request.conditions.coupling_nm == 25
assert 'name="coupling_nm" value="25"' in client.get(link.replace("result", "duty")).text
assert "<dt>Couplingrating</dt><dd>25N·m</dd>" in "".join(client.get(link).text.split())
assert "coupling_nm" in client.get("/api/v1/openapi.json").text
"""
THE_CHECK = """
(check,) = [c for c in g.select(typed).candidates[0].checks if c.id == "coupling_torque"]
assert (check.status, check.required, check.allowed, check.unit) == ("fail", 30, 25, "N·m")
assert line_of(outcome_for(current_catalog(), row)).governing == "Coupling torque 120 %"
page = client.get(g.to_link(axis)).text
assert "T is the largest torque in the cycle." in page
assert "What peak torque does your coupling allow?" in page
"""
THE_PROCEDURE = """
call_command("makemigrations", "--check", "--dry-run")
series = Series.objects.get(code="PE")
series.procedure = "by_rms"
series.full_clean()
series.save()
assert series.get_procedure_display() == "By RMS torque"
(unit,) = [c for c in g.select(axis).candidates if c.series == "PE"]
# √((1 × 30² + 2 × 10² + 1 × 10²) / 4)
assert round(unit.checks[0].required, 2) == 17.32
assert "peak_torque" not in [check.id for check in unit.checks]
link = g.to_link(axis) + "&unit=" + unit.order_code
search = g.to_link(replace(axis, drive=g.Servo()))
for url in (link, link.replace("result/", "calculation.pdf"), search):
    assert client.get(url, follow=True).status_code == 200
"""


def recipes():
    """By heading: each file that the recipe names, with the code to add to it."""
    manual = (ROOT / "docs/development.md").read_text(encoding="utf-8")
    sections = (part.partition("\n") for part in manual.split("\n### ")[1:])
    return {
        heading: re.findall(r"```python\n# (\S+)\n(.*?)```", text, re.DOTALL)
        for heading, _, text in sections
    }


def test_a_new_check_touches_at_most_three_source_files():
    assert 0 < len(recipes()["Adding a check"]) <= 3


def test_each_recipe_works_as_written(tmp_path, migrated_sqlite):
    copy = tmp_path / "source"
    shutil.copytree(ROOT / "configurator", copy / "configurator")
    for name in ("catalog", "common", "fixtures", "gearfit", "static", "templates"):
        (copy / name).symlink_to(ROOT / name)
    for blocks in recipes().values():
        for path, code in blocks:
            with (copy / path).open("a", encoding="utf-8") as file:
                file.write(code)
    program = [sys.executable, "-c", START + THE_INPUT + THE_CHECK + THE_PROCEDURE]
    done = subprocess.run(
        program, cwd=copy, env=environment_for(tmp_path), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
