import csv
import zipfile
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from catalog import updates
from catalog.models import Motor, MotorAssumption
from catalog.models.figure_origins import FIGURES
from configurator.selection.models import StoredDuty, StoredTrace
from tests.compatibility.releases import FIRST


@pytest.fixture
def answers(request, client, db):
    """What a release answered, with the trace and the long duties that its links name."""
    recorded = request.param
    file = SimpleUploadedFile("trace.csv", recorded["trace"]["file"].encode())
    client.post("/api/v1/duties/trace", {"file": file, "store": "true"})
    StoredTrace.objects.update(token=recorded["trace"]["token"])
    StoredDuty.objects.bulk_create(StoredDuty(**row) for row in recorded["duties"])
    if recorded["commit"] == FIRST:
        put_back_motor_figures()
    return recorded


def put_back_motor_figures():
    """Those of the first release, so that what differs is the rules and not the data."""
    with zipfile.ZipFile(Path(updates.__file__).with_name("first_release.zip")) as shipped:
        motors, assumptions = (
            list(csv.DictReader(shipped.read(f"{name}.csv").decode("utf-8-sig").splitlines()))
            for name in ("motors", "motor_assumptions")
        )
    Motor.objects.update(**dict.fromkeys((*FIGURES, "sure_torque_nm")))
    for row in motors:
        if known := {name: row[name] for name in FIGURES if row.get(name)}:
            Motor.objects.filter(model=row["model"]).update(**known)
    for row in assumptions:
        MotorAssumption.objects.filter(name=row["name"]).update(value=row["value"])
