import csv
import zipfile
from pathlib import Path

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog import updates
from catalog.models import Motor, MotorAssumption, Series
from catalog.models.figure_origins import BODY_FIGURES, FIGURES
from configurator.selection.models import StoredDuty, StoredTrace
from tests.compatibility.releases import FIRST, FOLDERS


@pytest.fixture
def answers(request, client, db):
    """What a release answered, with the trace and the long duties that its links name."""
    recorded = request.param
    file = SimpleUploadedFile("trace.csv", recorded["trace"]["file"].encode())
    client.post("/api/v1/duties/trace", {"file": file, "store": "true"})
    StoredTrace.objects.update(token=recorded["trace"]["token"])
    StoredDuty.objects.bulk_create(StoredDuty(**row) for row in recorded["duties"])
    put_back_motor_figures(recorded["commit"])
    return recorded


def put_back_motor_figures(commit):
    """Those of that release, so that what differs is the rules and not the data."""
    motors, assumptions = released_tables(commit, "motors", "motor_assumptions")
    figures = (*FIGURES, "sure_torque_nm")
    unknown = dict.fromkeys((*figures, *BODY_FIGURES, "amplifier")) | {"model_with_brake": ""}
    Motor.objects.update(**unknown)
    Series.objects.update(max_altitude_m=None, longest_run_min=None)
    for row in motors:
        if known := {name: row[name] for name in figures if row.get(name) not in (None, "")}:
            Motor.objects.filter(model=row["model"]).update(**known)
    for row in assumptions:
        MotorAssumption.objects.filter(name=row["name"]).update(value=row["value"])


def released_tables(commit, *names):
    if commit == FIRST:
        with zipfile.ZipFile(Path(updates.__file__).with_name("first_release.zip")) as shipped:
            texts = [shipped.read(f"{name}.csv").decode("utf-8-sig") for name in names]
        return [list(csv.DictReader(text.splitlines())) for text in texts]
    book = openpyxl.load_workbook(FOLDERS[commit] / "catalog.xlsx")
    sheets = [list(book[name].values) for name in names]
    return [[dict(zip(header, row, strict=True)) for row in rows] for header, *rows in sheets]
