"""Measures speed and memory, each beside a baseline in the same run.

Run `.venv/bin/python -m tests.benchmark`. It starts its own server on loopback.
"""

import csv
import io
import json
import math
import os
import random
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import Request, urlopen

from tests.servers import fetch_once_up, serving

ROOT = Path(__file__).resolve().parent.parent
chance = random.Random(1)
# Prints the most memory that reading a trace takes, in bytes.
READ_WITH_MEMORY = """
import sys, tracemalloc
from configurator.selection.snapshot import current_catalog
from configurator.selection.traces.reading import TraceReader
reader = TraceReader(current_catalog(), sys.stdin.buffer.read(), {})
tracemalloc.start()
reader.read()
print(tracemalloc.get_traced_memory()[1])
"""


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def report(name, measured, baseline_name, baseline, more=""):
    figures = f"{measured:.3g} s | {baseline_name}: {baseline:.3g} s | {measured / baseline:.1f} ×"
    print(f"| {name} | {figures} | {more} |", flush=True)


def trace_csv(rows):
    lines = (
        f"{i / 1000:.3f},{200 * math.sin(i / 500) + chance.random():.2f},{chance.gauss(30, 5):.3f}"
        for i in range(rows)
    )
    return "\n".join(["time_s,speed_rpm,torque_nm", *lines]).encode()


def measure_trace(address, manage, rows):
    content = trace_csv(rows)
    part = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="t.csv"\r\n\r\n'
    request = Request(
        f"{address}/api/v1/duties/trace",
        part + content + b"\r\n--cut--\r\n",
        {"Content-Type": "multipart/form-data; boundary=cut"},
    )

    def bare():
        lines = csv.reader(io.StringIO(content.decode()))
        next(lines)
        return [tuple(map(float, line)) for line in lines]

    peak = int(manage("shell", "-v0", "-c", READ_WITH_MEMORY, input=content).stdout)
    measured = seconds(lambda: urlopen(request).read())
    report(
        f"Trace of {rows:,} rows", measured, "csv and float", seconds(bare), f"{peak / 1e6:.0f} MB"
    )


def random_axis(motor):
    torque = chance.uniform(2, 40)
    return [motor, chance.uniform(30, 200), 0.2, torque * 2, 2, torque, 0.2, torque, 1]


def measure_batch(manage, folder, motors):
    header = ["motor", "speed_rpm", "accel_s", "accel_nm", "run_s", "run_nm"]
    header += ["brake_s", "brake_nm", "dwell_s"]

    def run(axes):
        with (folder / "axes.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([header, *axes])
        return seconds(lambda: manage("select", folder / "axes.csv"))

    one = run([random_axis("")])
    given = [random_axis(chance.choice(motors)) for _ in range(1000)]
    report("1,000 axes, motors given", run(given), "one axis", one)
    report(
        "1,000 axes, each a search", run([random_axis("") for _ in range(1000)]), "one axis", one
    )


def measure_search(address):
    def search():
        _motor, speed, _time, peak, *_rest = random_axis("")
        segments = [(0.2, 0, speed, peak), (2, speed, speed, peak / 2), (0.2, speed, 0, -peak)]
        names = ("time_s", "start_rpm", "end_rpm", "torque_nm")
        duty = {"segments": [dict(zip(names, segment, strict=True)) for segment in segments]}
        body = json.dumps({"duty": duty, "limit": 20}).encode()
        urlopen(Request(f"{address}/api/v1/selections", body)).read()

    def median(work):
        return statistics.median(seconds(work) for _ in range(100))

    health = median(lambda: urlopen(f"{address}/healthz").read())
    report("Search of 3,201 pairs, first 20", median(search), "/healthz", health)


def main():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    address = f"http://127.0.0.1:{port}"
    with tempfile.TemporaryDirectory() as folder, serving(ROOT, folder, port):
        environment = {**os.environ, "GEARFIT_DATA_DIR": folder, "DATABASE_URL": ""}

        def manage(*arguments, **options):
            command = [sys.executable, ROOT / "manage.py", *arguments]
            return subprocess.run(
                command, env=environment, capture_output=True, check=True, **options
            )

        motors = json.loads(fetch_once_up(f"{address}/api/v1/motors"))["motors"]
        print("| Work | Time | Baseline | Ratio | Peak memory |\n|---|---|---|---|---|")
        measure_search(address)
        for rows in (250_000, 500_000, 1_000_000):
            measure_trace(address, manage, rows)
        measure_batch(manage, Path(folder), [motor["model"] for motor in motors if motor["ratios"]])


if __name__ == "__main__":
    main()
