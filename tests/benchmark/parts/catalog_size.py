"""The search, in a catalog that has each series ten times over."""

import csv

from tests.benchmark.parts.pages import search, search_page
from tests.benchmark.timing import medians, report
from tests.servers import ROOT

TABLES = ("series", "load_factors", "drive_factors", "frames", "units", "ratings")
TABLES += ("bore_inertias", "prices", "adapters", "fitments", "listings")
COUNT_PAIRS = (
    "from configurator.selection.snapshot import current_catalog as c; print(len(c().pairs))"
)


def write_copies(folder):
    for table in TABLES:
        with (ROOT / f"fixtures/{table}.csv").open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        codes = rows[0].keys() & {"code", "series", "frame"}
        with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            for letter in "ABCDEFGHJ":
                writer.writerows({**row, **{c: letter + row[c] for c in codes}} for row in rows)


def measure(install):
    with install() as usual, install() as large:
        (copies := large.folder / "copies").mkdir()
        write_copies(copies)
        large.manage("catalog_import", copies)
        pairs = int(large.run(COUNT_PAIRS))
        for name, work in (("Search", search), ("Search page", search_page)):
            ours, baseline = medians(lambda w=work: w(large), lambda w=work: w(usual))
            report(f"{name} of {pairs:,} pairs", ours, "a tenth of them", baseline)
