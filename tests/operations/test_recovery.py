"""Killed processes, backups, and the data that this release stores."""

import gzip
import os
import shutil
import signal
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from tests.servers import fetch_once_up, free_port, manage, serving, workers_of

RELEASED = Path(__file__).with_name("released")
DIE = "import os, signal; die = lambda *a, **k: os.kill(os.getpid(), signal.SIGKILL)\n"
ISSUE = """
from configurator.quotes import drafts, lifecycle
with drafts.locked(Quote.objects.get(status="draft").pk) as quote:
    quote.approved_version = quote.version
    lifecycle.issue(quote, None)
print(quote)
"""
# Every row, as a digest for each table that has any.
EVERYTHING = """
import hashlib
from django.apps import apps
from django.core.serializers import serialize
import json
for model in apps.get_models():
    rows = json.loads(serialize("json", model._base_manager.order_by("pk")))
    text = json.dumps(rows, sort_keys=True).replace(".000Z", "Z")
    if rows and model is not Revision:
        print(model.__name__, len(rows), hashlib.sha256(text.encode()).hexdigest())
"""


@pytest.fixture(params=["SQLite", "PostgreSQL"])
def run(request, tmp_path):
    url = request.getfixturevalue("postgresql").new_database() if request.param != "SQLite" else ""

    def run(*arguments, **options):
        return manage(tmp_path, *arguments, DATABASE_URL=url, **options)

    run("migrate")
    run("demo")
    return run


def test_a_process_killed_midway_leaves_nothing_half_done(run, tmp_path):
    before = run("shell", "-v0", "-c", EVERYTHING)
    # By then the quote has its number and its wording, and the import has written its rows.
    dying = DIE + "from configurator.quotes import lifecycle; lifecycle._step = die\n" + ISSUE
    assert run("shell", "-v0", "-c", dying, check=False) == ""
    (tmp_path / "prices.csv").write_text("frame,ratio,price_jpy\nSA12,3,9\nSA12,4,9\n")
    dying = DIE + (
        "from django.core.management import call_command; ChangeSet.save = die\n"
        f"call_command('catalog_import', {str(tmp_path / 'prices.csv')!r})"
    )
    assert "Applied" not in run("shell", "-v0", "-c", dying, check=False)
    assert run("shell", "-v0", "-c", EVERYTHING) == before
    assert run("shell", "-v0", "-c", ISSUE).strip().endswith("-00001")
    assert "Applied" in run("catalog_import", tmp_path / "prices.csv")


def test_killed_workers_are_replaced(tmp_path):
    with serving(tmp_path, port := free_port()) as server:
        fetch_once_up(f"http://127.0.0.1:{port}/healthz")
        workers = workers_of(server)
        assert workers
        for worker in workers:
            os.kill(worker, signal.SIGKILL)
        assert fetch_once_up(f"http://127.0.0.1:{port}/healthz") == "ok"


def test_a_backup_restores_on_either_database(run, tmp_path, postgresql):
    pdf = (
        "from configurator.quotes.printing import quote_pdf; quote_pdf(Quote.objects.last(), 'ja')"
    )
    run("shell", "-c", pdf)
    saved, file = run("shell", "-v0", "-c", EVERYTHING), tmp_path / "backup.gz"
    run("backup", file)
    assert "--replace" in run("restore", file, check=False)
    (tmp_path / "cut.gz").write_bytes(file.read_bytes()[:-2000])
    assert "Nothing was restored" in run("restore", tmp_path / "cut.gz", "--replace", check=False)
    assert run("shell", "-v0", "-c", EVERYTHING) == saved

    for name, url in (("a", ""), ("b", postgresql.new_database())):

        def there(*arguments, name=name, url=url, **options):
            return manage(tmp_path / name, *arguments, DATABASE_URL=url, **options)

        there("restore", file)
        assert there("shell", "-v0", "-c", EVERYTHING) == saved
        assert there("shell", "-v0", "-c", ISSUE).strip().endswith("-00001")
        tampering = "Quote.objects.update(subject='x')"
        assert "cannot be changed" in there("shell", "-c", tampering, check=False)


@pytest.mark.parametrize("saved", sorted(RELEASED.glob("*.sqlite3.gz")), ids=lambda path: path.name)
def test_what_a_release_stored_opens_whole(saved, tmp_path):
    with gzip.open(saved) as packed, (tmp_path / "gearfit.sqlite3").open("wb") as file:
        shutil.copyfileobj(packed, file)
    with closing(sqlite3.connect(tmp_path / "gearfit.sqlite3")) as database:
        quotes = database.execute(
            "SELECT token, number FROM quotes_quote WHERE status <> 'draft'"
        ).fetchall()
        selections = database.execute(
            "SELECT selection, order_code FROM quotes_quoteline WHERE selection <> ''"
        ).fetchall()
    assert quotes
    with serving(tmp_path, port := free_port()):
        for token, number in quotes:
            assert number in fetch_once_up(f"http://127.0.0.1:{port}/en/quote/{token}/")
        for query, code in selections:
            assert code in fetch_once_up(f"http://127.0.0.1:{port}/en/select/result/?{query}")
    assert "Nothing to change" in manage(
        tmp_path, "catalog_import", RELEASED / saved.name.replace("sqlite3.gz", "prices.csv")
    )
