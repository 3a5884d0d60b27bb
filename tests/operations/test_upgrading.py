"""What the released code wrote, started or restored with today's, on both databases.

`released/edited.backup.gz` is b8efd65's backup of its own catalog after eight edits: HG-KR43's peak
to 4.4, HC-KFS43's rotor to 0.6, HG-KR23's maximum speed to 6000, the peak factor to 2.5, a Cyclo
inertia and a caution deleted, a note on an adapter, and a motor added.
"""

import gzip
import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tests.servers import ROOT, manage

RECORDED = ROOT / "tests/compatibility/recorded/b8efd65"
EDITED = Path(__file__).with_name("released") / "edited.backup.gz"
STATE = """
import hashlib
from django.db import connection
with connection.cursor() as cursor:
    for table in connection.introspection.table_names():
        cursor.execute(f"SELECT * FROM {table} ORDER BY 1")
        rows = [[bytes(v) if isinstance(v, memoryview) else v for v in row] for row in cursor]
        print(table, hashlib.sha256(repr(rows).encode()).hexdigest())
"""
# Each step fails the script if it does not hold.
AFTER_EDITS = """
from django.test import Client
from catalog import changes
from catalog.installation import seed
from catalog.undo import undo

def figures(model):
    return Motor.objects.values_list("peak_torque_nm", "allowed_inertia_ratio").get(model=model)
def undone(entry):
    return changes.apply(lambda: undo(entry), by=None, kind="undo", undoes=entry)

assert figures("HG-KR43") == (4.4, 25) and figures("HG-KR23") == (2.2, 26)
assert figures("HC-KFS43") == (3.8, 22)
assumed = dict(MotorAssumption.objects.values_list("name", "value"))
assert (assumed["peak_torque_factor"], assumed["rotor_run_up_s"]) == (2.5, 0.11)
assert set(assumed) == set(MotorAssumption.Name.values)
assert not Caution.objects.filter(series__code="PE", position=10).exists()
assert Caution.objects.filter(text_en__contains="oil pan").exists()

client = Client(SERVER_NAME="localhost")
client.force_login(User.objects.create_superuser("boss"))
update, *edits = ChangeSet.objects.all()
assert (update.kind, len(update.conflicts), len(edits)) == ("update", 5, 8)
for entry in edits:
    assert entry.reason in client.get(entry.get_absolute_url()).text
    undone(entry)
assert figures("HG-KR43") == (None, 25) and not Motor.objects.filter(model="OWN-1").exists()
undone(update)
assert seed() is None and Motor.objects.exclude(peak_torque_nm=None).count() == 13
"""
WITH_QUOTES = """
from django.db import IntegrityError
print(Quote.objects.count(), QuoteDocument.objects.count(), QuoteText.objects.count())
print(Motor.objects.exclude(peak_torque_nm=None).count(), ChangeSet.objects.get().conflicts)
try:
    Quote.objects.update(subject="x")
except IntegrityError:
    print("guarded")
"""


@pytest.fixture(params=["SQLite", "PostgreSQL"])
def run(request, tmp_path):
    """On an empty database, unless the test is given a migrated one."""
    if request.param.startswith("migrated_"):
        url = request.getfixturevalue(request.param) or ""
    elif request.param == "PostgreSQL":
        url = request.getfixturevalue("postgresql").new_database()
    else:
        url = ""
    return lambda *arguments, **options: manage(tmp_path, *arguments, DATABASE_URL=url, **options)


def rewritten(backup, path, change):
    header, *rows = map(json.loads, gzip.decompress(backup.read_bytes()).splitlines())
    lines = (json.dumps(line) + "\n" for line in change(header, rows))
    path.write_bytes(gzip.compress("".join(lines).encode(), 1))
    return path


def test_an_edited_catalog_is_restored_merged_and_undone(run):
    said = run("restore", EDITED)
    assert "Conflicts, kept as you have them: 5 row(s)" in said
    assert "Peak torque (N·m): yours “4.4”, the release's “4.5”" in said
    run("shell", "-c", AFTER_EDITS)


@pytest.mark.parametrize("run", ["migrated_sqlite", "migrated_postgresql"], indirect=True)
def test_a_data_migration_runs_on_the_restored_rows(run, tmp_path):
    def before_the_search_texts(header, rows):
        header["migrations"].remove("quotes.0002_searching")
        return [header, *(row for row in rows if row["model"] != "quotes.quotetext")]

    run("restore", rewritten(RECORDED / "backup.gz", tmp_path / "a.gz", before_the_search_texts))
    assert run("shell", "-v0", "-c", WITH_QUOTES) == "8 12 8\n90 []\nguarded\n"


def test_a_bad_backup_leaves_the_database_as_it_was(run, tmp_path):
    def newer(header, rows):
        return [header | {"migrations": [*header["migrations"], "catalog.9999_later"]}, *rows]

    def without_makers(header, rows):
        return [header, *(row for row in rows if row["model"] != "catalog.maker")]

    run("restore", RECORDED / "backup.gz")
    before = run("shell", "-v0", "-c", STATE)
    (tmp_path / "cut.gz").write_bytes(EDITED.read_bytes()[:-4])
    for file, why in (
        (tmp_path / "cut.gz", "cannot be read"),
        (rewritten(EDITED, tmp_path / "a.gz", without_makers), "maker"),
        (rewritten(EDITED, tmp_path / "b.gz", newer), "a newer release made this"),
        (rewritten(EDITED, tmp_path / "c.gz", lambda header, rows: rows), "not a Gearfit backup"),
    ):
        said = run("restore", file, "--replace", check=False)
        assert said.startswith("CommandError: Nothing was restored")
        assert why in said
    assert run("shell", "-v0", "-c", STATE) == before
    assert run("shell", "-v0", "-c", WITH_QUOTES) == "8 12 8\n90 []\nguarded\n"


def test_two_instances_upgrade_one_database_together(tmp_path):
    packed = RECORDED / "database.sqlite3.gz"
    with gzip.open(packed) as old, (tmp_path / "gearfit.sqlite3").open("wb") as file:
        shutil.copyfileobj(old, file)
    with ThreadPoolExecutor() as pool:
        said = sorted(pool.map(lambda _: manage(tmp_path, "migrate", "-v0"), range(2)))
    # 90 + 2 motors, 14 + 2 assumptions, 3 cautions, 7 adapters, a Cyclo inertia, 75 backlashes;
    # then 55 amplifiers, 17 resistors, 11 sources, a maker, 16 assumptions, PE, HG-MR43 and 73.
    assert [text[:35] for text in said] == ["", "The catalog is updated: 297 row(s)."]
    assert manage(tmp_path, "shell", "-v0", "-c", WITH_QUOTES) == "8 12 8\n90 []\nguarded\n"


def test_two_instances_migrate_postgresql_together(tmp_path, postgresql):
    url = postgresql.new_database()
    with ThreadPoolExecutor() as pool:
        said = pool.map(lambda _: manage(tmp_path, "migrate", DATABASE_URL=url), range(2))
    assert sorted("No migrations to apply" in text for text in said) == [False, True]
