"""Records what a release answers, offers to import, and stores.

git archive COMMIT | tar -x -C FOLDER
python tests/compatibility/record.py FOLDER COMMIT
"""

import ast
import gzip
import importlib
import inspect
import json
import os
import sqlite3
import sys
import tempfile
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path

HERE = Path(__file__).resolve().parent
PACKAGES = ("catalog", "common", "configurator", "gearfit")
TRACE = "time_s,speed_rpm,torque_nm\n0,0,100\n0.2,200,30\n5.2,200,-80\n5.4,0,0\n8.4,0,0\n"


def parameters(thing):
    try:
        return list(inspect.signature(thing).parameters)
    except (TypeError, ValueError):
        return None


def defined_in(body):
    for node in body:
        targets = getattr(node, "targets", None) or [getattr(node, "target", None)]
        for target in targets if isinstance(node, ast.Assign | ast.AnnAssign) else ():
            names = (part.id for part in ast.walk(target) if isinstance(part, ast.Name))
            yield from ((name, node) for name in names if not name.startswith("_"))
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
            yield node.name, node


def public_names(root):
    """By module: each name that it defines, with the parameters of those that are called."""
    modules = {}
    for path in sorted(path for package in PACKAGES for path in root.glob(f"{package}/**/*.py")):
        dotted = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
        if ".migrations" in dotted or dotted.endswith("step_writer"):  # the latter is a program
            continue
        module, names = importlib.import_module(dotted), {}
        for name, node in defined_in(ast.parse(path.read_bytes()).body):
            thing, called = getattr(module, name), not isinstance(node, ast.Assign | ast.AnnAssign)
            names[name] = parameters(thing) if called else None
            for member, inner in defined_in(node.body) if isinstance(node, ast.ClassDef) else ():
                if hasattr(thing, member):
                    method = isinstance(inner, ast.FunctionDef)
                    names[f"{name}.{member}"] = (
                        parameters(getattr(thing, member)) if method else None
                    )
        modules[dotted] = names
    return modules


def sheet_words():
    """By column of a sheet of axes: its headings, and the words for its choices."""
    from catalog.languages import by_language

    from configurator.selection.batch.columns import FIELDS, choices_of, heading

    headings = by_language(lambda: {name: str(heading(name)) for name in FIELDS}).values()
    return {name: [[each[name] for each in headings], choices_of(name)] for name in FIELDS}


def after_a_walk(client, cases, query):
    """The link after some clicks on tabs, with segments edited on the way."""
    from tests.catalog.support import submit

    page = client.get(f"/en/select/duty/?{query}")
    for mode in ["segments", *cases.choice([[], ["segments"], ["mechanism", "segments"]])]:
        inputs, typed = page.context["inputs"], {}
        if inputs.mode == "segments" and inputs.link.rows:
            columns = map(list, zip(*inputs.link.rows, strict=True))
            typed = dict(zip(("t", "n0", "n1", "nm"), columns, strict=True))
            column, factor = cases.choice((("t", 2), ("nm", 3), ("nm", 0.5)))
            typed[column] = [f"{float(text) * factor:.6g}" for text in typed[column]]
        elif inputs.mode == "mechanism" and mode == "segments" and inputs.link.rows:
            typed = cases.maybe(0.5, mass_kg=("33",))
        page = submit(client, page, action=f"mode:{mode}", **typed)
    return page.wsgi_request.META["QUERY_STRING"]


def every_kind_of_axis(trace):
    """A link and an API body for each drive with each source of duty."""
    import gearfit
    from tests.axis.axes import EVERY_KIND, Axes

    for kind in EVERY_KIND:
        axis = Axes(kind, trace).axis(*kind)
        try:
            query = gearfit.to_link(axis).partition("?")[2]
        except gearfit.InputError:
            continue
        if kind[0] == "gearmotor":
            yield query, ("gearmotor-selections", gearfit.to_json(axis))
        else:
            yield query, ("selections", gearfit.to_json(axis) | {"limit": 4})


def sheets():
    """The files that users download, fill in and send back."""
    from django.conf import settings
    from django.utils.translation import override

    from catalog.files.exporting import workbook
    from catalog.tables import TABLES
    from configurator.selection.batch.workbooks import template_xlsx

    yield "catalog.xlsx", workbook(TABLES)
    for language, _name in settings.LANGUAGES:
        with override(language):
            yield f"axes.{language}.xlsx", template_xlsx()


def store_selections(client, links):
    """A visitor's list, a request, a draft and an issued quote, each with the same selections."""
    from configurator.quotes.items import Item
    from configurator.selection.link import Link
    from configurator.selection.snapshot import current_catalog
    from django.http import QueryDict

    from configurator.quotes import drafts, lifecycle
    from configurator.quotes.lines import selection_line
    from configurator.quotes.models import SalesRequest
    from configurator.quotes.printing import quote_pdf

    catalog, items = current_catalog(), {}
    for query, outcome in links:
        link = Link.read(QueryDict(query))
        kind = link["motor"] in ("own", "gearmotor") and link["motor"], link["mode"]
        kind += bool(link["rows_made"]), bool(link.stored_as)
        for name in reversed(outcome or {}) if link["motor"] != "any" else ():
            code = name if link["motor"] == "gearmotor" else name.split()[0]
            offer = Item(query, code).offer(catalog)
            if offer and not offer.summary.fails:
                items.setdefault(kind, Item(offer.query, code, f"Axis {len(items)}"))
    stored = [asdict(item) for item in items.values()]
    session = client.session
    session["axes"] = stored
    session.set_expiry(100 * 365 * 24 * 3600)
    session.save()
    SalesRequest.objects.create(language="en", company="Fictional", items=stored)
    for issued in (False, True):
        quote = drafts.new_draft(None, company="Fictional")
        lines = drafts.with_new_lines(
            quote, [], [selection_line(catalog, i) for i in items.values()]
        )
        for line in lines:
            line.unit_price = line.unit_price or Decimal(100_000)
        drafts.store(quote, lines)
        if issued:
            with drafts.locked(quote.pk) as locked:
                locked.approved_version = locked.version
                lifecycle.issue(locked, None)
            quote_pdf(locked, "en")
    return {"session": session.session_key, "items": stored}


def record(root, commit, data_dir):
    import django

    django.setup()
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.core.management import call_command
    from django.test import Client
    from django.test.utils import setup_test_environment

    setup_test_environment()
    call_command("migrate", verbosity=0)
    call_command("demo")
    from cases import Cases
    from configurator.selection.link import Link
    from outcomes import of_body, of_link, of_row

    from configurator.selection.models import StoredDuty

    client, cases = Client(), Cases(commit)
    sent = {"file": SimpleUploadedFile("trace.csv", TRACE.encode()), "store": "true"}
    trace = client.post("/api/v1/duties/trace", sent).json()["trace"]
    queries = [cases.link(trace) for _ in range(260)]
    walked = [query for query in queries if "mode=mechanism" in query and of_link(query)]
    queries += [after_a_walk(client, cases, query) for query in walked[:70]]
    long = Link({"motor": "HK-KT153W", "ratio": "15", "mode": "segments"})
    queries.append(long.with_rows([("1", "90", "90", str(nm)) for nm in range(70)]).query)
    bodies = [cases.body(trace) for _ in range(220)]
    for query, body in every_kind_of_axis(trace):
        queries.append(query)
        bodies.append(body)
    links = [(query, of_link(query)) for query in queries]
    recorded = {
        "trace": {"token": trace, "file": TRACE},
        "duties": list(StoredDuty.objects.values("token", "digest", "rows")),
        "links": links,
        "bodies": [(route, body, of_body(client, route, body)) for route, body in bodies],
        "rows": [(row, of_row(row)) for row in (cases.row() for _ in range(100))],
        "stored": store_selections(client, links),
        "names": public_names(root),
        "sheet_words": sheet_words(),
        "schema": client.get("/api/v1/openapi.json").json(),
    }
    target = HERE / "recorded" / commit
    target.mkdir(parents=True, exist_ok=True)
    call_command("backup", target / "backup.gz")
    for name, content in sheets():
        (target / name).write_bytes(content)
    sqlite3.connect(data_dir / "gearfit.sqlite3").execute(f"VACUUM INTO '{data_dir}/copy'")
    for name, content in (
        ("answers.json.gz", json.dumps(recorded, ensure_ascii=False).encode()),
        ("database.sqlite3.gz", (data_dir / "copy").read_bytes()),
    ):
        (target / name).write_bytes(gzip.compress(content, mtime=0))


if __name__ == "__main__":
    released = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(released))
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="configurator.settings",
            GEARFIT_DATA_DIR=folder,
            GEARFIT_RATE_LIMITS="off",
            GEARFIT_SECRET_KEY="recorded",  # a session is signed with it
            DATABASE_URL="",
        )
        record(released, sys.argv[2], Path(folder))
