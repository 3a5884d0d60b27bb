"""Measures speed and memory, each beside a baseline in the same run, on servers of its own."""

import argparse
from contextlib import ExitStack
from functools import partial

from tests.benchmark.installation import installation
from tests.benchmark.parts import (
    catalog_size,
    files,
    limits,
    lists,
    load,
    many_series,
    pages,
    quote_pdf,
)
from tests.postgresql import running_postgresql

PARTS = {
    "pages": pages.measure,
    "pdf": quote_pdf.measure,
    "load": load.measure_visitors,
    "memory": load.measure_memory,
    "catalog": catalog_size.measure,
    "series": many_series.measure,
    "lists": lists.measure,
    "files": files.measure,
    "bystander": limits.measure_bystander,
    "limits": limits.measure_each,
}

parser = argparse.ArgumentParser(prog="python -m tests.benchmark", description=__doc__)
parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
parser.add_argument("--postgresql", action="store_true", help="in place of SQLite")
options = parser.parse_args()

with ExitStack() as running:
    postgresql = running.enter_context(running_postgresql()) if options.postgresql else None
    print("| Work | ms | Baseline, ms | Ratio | Also |\n|---|---|---|---|---|")
    for part in options.only:
        PARTS[part](partial(installation, postgresql))
