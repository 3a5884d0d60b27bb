"""Large traces, and sheets of many axes."""

import csv
import io
import math
from urllib.request import Request, urlopen

from tests.benchmark.timing import chance, report, seconds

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
