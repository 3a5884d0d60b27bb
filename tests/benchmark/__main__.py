"""Measures speed and memory, each beside a baseline in the same run.

Run `.venv/bin/python -m tests.benchmark [PDFs for the memory run]`. It starts its own server on
loopback.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmark import files, pages
from tests.servers import ROOT, environment_for, fetch_once_up, free_port, serving

SETTINGS = {"DJANGO_SETTINGS_MODULE": "tests.benchmark.settings"}


def main(rounds=300):
    address = f"http://127.0.0.1:{(port := free_port())}"
    with tempfile.TemporaryDirectory() as folder, serving(folder, port, **SETTINGS) as server:

        def manage(*arguments, **options):
            command = [sys.executable, ROOT / "manage.py", *arguments]
            environment = environment_for(folder)
            return subprocess.run(
                command, env=environment, capture_output=True, check=True, **options
            )

        motors = json.loads(fetch_once_up(f"{address}/api/v1/motors"))["motors"]
        print("| Work | ms | Baseline, ms | Ratio | Also |\n|---|---|---|---|---|")
        pages.measure_pages(address)
        pages.measure_load(address)
        pages.measure_memory(address, server, int(rounds))
        for rows in (250_000, 500_000, 1_000_000):
            files.measure_trace(address, manage, rows)
        files.measure_batch(manage, Path(folder), [m["model"] for m in motors if m["ratios"]])


if __name__ == "__main__":
    main(*sys.argv[1:])
