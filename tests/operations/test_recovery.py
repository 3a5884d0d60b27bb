"""Killed processes, backups, and the data that this release stores."""

import gzip
import re
import shutil
import socket
import sqlite3
from contextlib import closing
from functools import partial
from pathlib import Path
from urllib.request import Request, urlopen

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.servers import fetch_once_up, free_port, hidden_fields, manage, order_quote, serving
from tests.support import PE_CODE, example_url, pdf_text

RELEASED = Path(__file__).with_name("released")
SIGN_IN = """
from django.test import Client
client = Client()
admin = User.objects.create_superuser("boss")
client.force_login(admin)
print(client.session.session_key)
"""
ISSUE = """
from configurator.quotes import drafts, lifecycle
with drafts.locked(Quote.objects.get(status="draft").pk) as quote:
    quote.approved_version = quote.version
    lifecycle.issue(quote, None)
print(quote)
"""
OPEN_LINE = """
line = QuoteLine.objects.filter(quote__status="issued").first()
print(line.quote_id, line.pk)
"""
FIND = """
from configurator.quotes.finding import with_words
print(with_words(Quote.objects.all(), "{} pe30w"))
"""
ORDER = """
from tests.quotes.desk import order, signed_in
from django.test.utils import setup_test_environment
setup_test_environment()
PriceRule.objects.create(scope="series:PE", rate_percent=80)
Cost.objects.create(scope="series:PE", percent_of_list=60)
order(signed_in("Sales"), Quote.objects.get(status="accepted"))
assert Order.objects.get().documents.count() == 2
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
    url = request.getfixturevalue(f"migrated_{request.param.lower()}") or ""

    def run(*arguments, **options):
        return manage(tmp_path, *arguments, DATABASE_URL=url, **options)

    run.url = url
    run("demo")
    return run


def test_a_worker_killed_midway_leaves_nothing_half_done(run, tmp_path):
    address = f"http://127.0.0.1:{(port := free_port())}"
    cookies = f"sessionid={run('shell', '-v0', '-c', SIGN_IN).strip()}; csrftoken={'c' * 32}"

    quote, line = run("shell", "-v0", "-c", OPEN_LINE).split()

    def send(path, **form):
        headers = {"Cookie": cookies, "X-CSRFToken": "c" * 32, "Content-Type": MULTIPART_CONTENT}
        body = encode_multipart(BOUNDARY, form)
        return urlopen(Request(f"{address}/en/{path}", body, headers)).read().decode()

    send_import = partial(send, "admin/tools/import/")
    order = {"ordered_on": "2020-01-01", "promised_on": "2099-01-01", "channel": "fax"}
    order |= {"company": "A", "delivery_address": "B", f"line{line}-quantity": "1"}
    send_order = partial(send, f"desk/quotes/{quote}/order/", **order)

    settings = {"DJANGO_SETTINGS_MODULE": "tests.operations.dying", "DATABASE_URL": run.url}
    with serving(tmp_path, port, **settings):
        fetch_once_up(f"{address}/healthz")
        prices = SimpleUploadedFile("prices.csv", b"frame,ratio,price_jpy\nSA12,3,9\nSA12,4,9\n")
        preview = hidden_fields(send_import(file=prices))
        send_order(action="")  # the first visit to the desk is noted
        # By then each document has its number and its wording, and the import has written its rows.
        jobs = {
            "QuoteDocument": lambda: order_quote(
                address + example_url("quote/new", unit=PE_CODE), "A"
            ),
            "OrderDocument": lambda: send_order(action="acknowledge"),
            "ChangeSet": lambda: send_import(**dict(preview), reason="Notice", _apply="1"),
        }
        before = run("shell", "-v0", "-c", EVERYTHING)
        for model, job in jobs.items():
            (tmp_path / f"die-after-{model}").touch()
            with pytest.raises(ConnectionError):
                job()
        assert run("shell", "-v0", "-c", EVERYTHING) == before
        # Both workers may be new by now.
        assert "-00001" in fetch_once_up(jobs["QuoteDocument"]())
        assert re.search(r"SO-\d{4}-00001", jobs["OrderDocument"]())
        jobs["ChangeSet"]()
    assert run("shell", "-v0", "-c", "print(Price.objects.filter(price_jpy=9).count())") == "2\n"


def test_a_malformed_request_logs_no_token(tmp_path, migrated_sqlite):
    with serving(tmp_path, port := free_port()) as server:
        fetch_once_up(f"http://127.0.0.1:{port}/healthz")
        with socket.create_connection(("127.0.0.1", port)) as visitor:
            visitor.sendall(f"GET /en/quote/{'T' * 32}/\r\n\r\n".encode())
            assert b"400" in visitor.recv(100)
        server.terminate()
        assert "T" * 32 not in server.stdout.read()


def test_pdfs_resume_once_the_renderer_works_again(tmp_path, migrated_sqlite):
    broken = tmp_path / "broken" / "weasyprint.py"
    broken.parent.mkdir()
    # The real one takes its place once the file is gone.
    broken.write_text("raise OSError('cannot load library libpango')")
    with serving(tmp_path, port := free_port(), PYTHONPATH=str(broken.parent)):
        fetch_once_up(f"http://127.0.0.1:{port}/healthz")
        quote = order_quote(f"http://127.0.0.1:{port}{example_url('quote/new', unit=PE_CODE)}", "A")
        assert urlopen(f"{quote}ja.pdf").url == quote
        broken.unlink()
        assert "¥78,320" in pdf_text(urlopen(f"{quote}ja.pdf").read())


def test_a_backup_restores_on_either_database(
    run, tmp_path, postgresql, postgresql_template, sqlite_template
):
    pdf = (
        "from configurator.quotes.printing import quote_pdf; quote_pdf(Quote.objects.last(), 'ja')"
    )
    run("shell", "-c", f"{pdf}\n{ORDER}")
    run("backup", file := tmp_path / "backup.gz")
    saved = run("shell", "-v0", "-c", EVERYTHING)  # with the note that a backup was made
    assert "--replace" in run("restore", file, check=False)
    (tmp_path / "cut.gz").write_bytes(file.read_bytes()[:-2000])
    assert "Nothing was restored" in run("restore", tmp_path / "cut.gz", "--replace", check=False)
    assert run("shell", "-v0", "-c", EVERYTHING) == saved

    # The other kind of database is empty, and the same kind is past its first start.
    if not run.url:
        shutil.copytree(sqlite_template, tmp_path / "a")
    second = postgresql.new_database(postgresql_template) if run.url else postgresql.new_database()
    for name, url in (("a", ""), ("b", second)):

        def there(*arguments, name=name, url=url, **options):
            return manage(tmp_path / name, *arguments, DATABASE_URL=url, **options)

        there("restore", file)
        assert there("shell", "-v0", "-c", EVERYTHING) == saved
        assert there("shell", "-v0", "-c", ISSUE).strip().endswith("-00001")
        tampering = "Quote.objects.update(subject='x')"
        assert "cannot be changed" in there("shell", "-c", tampering, check=False)
        assert "issued order" in there("shell", "-c", "Order.objects.update(total=1)", check=False)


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
    found = manage(tmp_path, "shell", "-v0", "-c", FIND.format(quotes[0][1]))
    assert quotes[0][1] in found
    assert "Nothing to change" in manage(
        tmp_path, "catalog_import", RELEASED / saved.name.replace("sqlite3.gz", "prices.csv")
    )


def test_a_mail_server_that_never_answers_delays_no_page(tmp_path, migrated_sqlite):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        silent.settimeout(60)
        url = f"smtp://127.0.0.1:{silent.getsockname()[1]}"
        with serving(tmp_path, port := free_port(), GEARFIT_EMAIL_URL=url):
            fetch_once_up(f"http://127.0.0.1:{port}/healthz")
            form = b"company=A&email=a%40example.com&message=Hello"
            headers = {"Cookie": f"csrftoken={'c' * 32}", "X-CSRFToken": "c" * 32}
            page = urlopen(Request(f"http://127.0.0.1:{port}/en/enquiry/", form, headers))
            with silent.accept()[0] as sender:
                # The page has come, and the sender is still waiting for a greeting.
                sender.settimeout(0.1)
                with pytest.raises(TimeoutError):
                    sender.recv(1)
            assert page.url.endswith("/enquiry/sent/")
