import fcntl
import gc
import hashlib
import os
import shutil
import sys
from pathlib import Path

import hypothesis
import pytest
from django.db import connection, transaction
from django.test import TransactionTestCase
from django.utils import timezone, translation

from catalog.models import Revision
from catalog.revision import current_revision
from configurator.quotes.guards import install_guards, remove_guards
from configurator.selection.stock import snapshot
from configurator.selection.stock.snapshot import current_catalog
from tests.servers import ROOT, manage
from tests.shortcuts import pytest_runtest_protocol, shortcuts  # noqa: F401
from tests.subsets import QUICK, concerns_the_database, is_among

MIGRATE_READS = (
    *(f"{package}/**/*.py" for package in ("catalog", "common", "configurator")),
    "fixtures/*.*",
    "requirements.txt",
)

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
hypothesis.settings.load_profile("seeded")

# At the default of 700, a sixth of the time goes on walking catalog rows that are still in use.
gc.set_threshold(50_000)

_shipped = {}


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers(config):
    """No workers for a single file, as each would collect and migrate again.

    Otherwise there is one more than there are cores, as many tests wait for a server or a browser.
    """
    paths = {Path(config.invocation_params.dir, arg.partition("::")[0]) for arg in config.args}
    return 0 if len(paths) == 1 and paths.pop().is_file() else (os.cpu_count() or 1) + 1


@pytest.hookimpl(tryfirst=True)  # before `-m` and xdist read the markers
def pytest_collection_modifyitems(items):
    for item in items:
        if is_among(QUICK, item):
            item.add_marker("quick")
        if concerns_the_database(item):
            item.add_marker("database")
        if item.nodeid.startswith("tests/operations/"):
            # One worker starts on these, the longest, and makes their databases once.
            item.add_marker(pytest.mark.xdist_group("operations"))


def pytest_collection_finish():
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings, request):
    """On SQLite the worker's database is a copy of the one that its servers start from."""
    if connection.vendor == "sqlite":
        template = request.getfixturevalue("sqlite_template")
        shutil.copy(template / "gearfit.sqlite3", connection.settings_dict["TEST"]["NAME"])


@pytest.fixture(scope="session")
def django_db_keepdb(django_db_keepdb):
    return django_db_keepdb or connection.vendor == "sqlite"


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """After a test that commits, the rows that `migrate` left are put back.

    Django would empty the tables, and the catalog would be imported again under other ids.
    """
    with django_db_blocker.unblock():
        migrated, _shipped["stamp"] = all_rows(), current_revision()[1]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TransactionTestCase, "_fixture_teardown", lambda _: put_back(migrated))
        yield


def all_rows():
    tables = connection.introspection.django_table_names(only_existing=True)
    found = {}
    with connection.cursor() as cursor:
        # The revision goes last, so that no trigger moves it and a cached catalog still holds.
        for table in sorted(tables, key=lambda table: table == Revision._meta.db_table):
            cursor.execute(f'SELECT * FROM "{table}"')
            found[table] = cursor.fetchall()
    return found


@transaction.atomic
def put_back(tables):
    remove_guards("default")
    with connection.cursor() as cursor:
        for table in tables:
            cursor.execute(f'DELETE FROM "{table}"')
        for table, rows in tables.items():
            if rows:
                places = ", ".join(["%s"] * len(rows[0]))
                cursor.executemany(f'INSERT INTO "{table}" VALUES ({places})', rows)
    connection.check_constraints()  # PostgreSQL makes no trigger while checks are pending
    install_guards("default")


@pytest.fixture(autouse=True)
def shipped_catalog():
    """A test's changes are undone, so the next one can have the copy that was made before them."""
    yield
    if snapshot._cached and snapshot._cached.stamp == _shipped.get("stamp"):
        _shipped["copy"] = snapshot._cached
    snapshot._cached = _shipped.get("copy")


@pytest.fixture(autouse=True)
def english():
    """A request leaves its language active in the thread."""
    with translation.override("en"):
        yield


@pytest.fixture
def catalog(db):
    return current_catalog()


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory, pytestconfig):
    """Migrated once for all workers, and for later runs on the same day and the same source."""
    cache, folder = getattr(pytestconfig, "cache", None), tmp_path_factory.mktemp("template")
    kept = cache.mkdir("migrated") if cache else tmp_path_factory.mktemp("migrated")
    with (kept / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if (saved := kept / digest_of_source()).exists():
            shutil.copytree(saved, folder, dirs_exist_ok=True)
        else:
            manage(folder, "migrate")
            for old in filter(Path.is_dir, list(kept.iterdir())):
                shutil.rmtree(old)
            shutil.copytree(folder, kept / "unfinished").rename(saved)
    return folder


def digest_of_source():
    digest = hashlib.sha256(f"{timezone.localdate()} {sys.version}".encode())
    for pattern in MIGRATE_READS:
        for path in sorted(ROOT.glob(pattern)):
            digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()


@pytest.fixture
def migrated_sqlite(sqlite_template, tmp_path):
    """Makes `tmp_path` a data folder that is past its first start."""
    shutil.copytree(sqlite_template, tmp_path, dirs_exist_ok=True)
