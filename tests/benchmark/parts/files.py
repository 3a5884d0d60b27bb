"""Large traces, and sheets of many axes."""

import csv
import io
import json
import math
import zipfile
from urllib.request import Request, urlopen

from python_calamine import CalamineWorkbook

from tests.benchmark.timing import chance, report, seconds
from tests.support import TRACE_HEADER, xlsx
from tests.visitor import multipart

AXES_HEADER = ["motor", "speed_rpm", "accel_s", "accel_nm", "run_s", "run_nm"]
AXES_HEADER += ["brake_s", "brake_nm", "dwell_s"]


def trace_csv(rows):
    lines = (
        f"{i / 1000:.3f},{200 * math.sin(i / 500) + chance.random():.2f},{chance.gauss(30, 5):.3f}"
        for i in range(rows)
    )
    return "\n".join(["time_s,speed_rpm,torque_nm", *lines]).encode()


def trace_xlsx(rows):
    """Its XML is put together here, as openpyxl would take a minute."""
    row = '<row r="{0}"><c r="A{0}"><v>{1}</v></c><c r="B{0}"><v>{2}</v></c>'
    row += '<c r="C{0}"><v>{3}</v></c></row>'
    lines = enumerate(trace_csv(rows).decode().split()[1:], 2)
    data = "".join(row.format(n, *line.split(",")) for n, line in lines) + "</sheetData>"
    header, whole = zipfile.ZipFile(io.BytesIO(xlsx([TRACE_HEADER]))), io.BytesIO()
    with zipfile.ZipFile(whole, "w", zipfile.ZIP_DEFLATED) as book:
        for name in header.namelist():
            book.writestr(name, header.read(name).replace(b"</sheetData>", data.encode()))
    return whole.getvalue()


def measure(install):
    for rows in (250_000, 500_000, 1_000_000):
        with install() as site:
            measure_trace(site, rows)
    with install() as site:
        measure_workbook(site, 750_000)
    with install() as site:
        measure_batch(site)


def measure_upload(site, name, content, baseline_name, bare):
    request = Request(f"{site.address}/api/v1/duties/trace", *multipart("t.csv", content, {}))
    measured = min(seconds(lambda: urlopen(request).read()) for _ in range(3))
    report(name, measured, baseline_name, min(seconds(bare) for _ in range(3)))


def measure_trace(site, rows):
    content = trace_csv(rows)

    def bare():
        lines = csv.reader(io.StringIO(content.decode()))
        next(lines)
        return [tuple(map(float, line)) for line in lines]

    measure_upload(site, f"Trace of {rows:,} rows", content, "csv and float", bare)


def measure_workbook(site, rows):
    content = trace_xlsx(rows)

    def bare():
        return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()

    measure_upload(site, f"XLSX trace of {rows:,} rows", content, "calamine", bare)


def random_axis(motor):
    torque = chance.uniform(2, 40)
    return [motor, chance.uniform(30, 200), 0.2, torque * 2, 2, torque, 0.2, torque, 1]


def measure_batch(site):
    listed = json.loads(site.fetch("/api/v1/motors"))["motors"]
    motors = [motor["model"] for motor in listed if motor["ratios"]]

    def run(axes):
        with (site.folder / "axes.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([AXES_HEADER, *axes])
        return seconds(lambda: site.manage("select", site.folder / "axes.csv"))

    one = run([random_axis("")])
    given = [random_axis(chance.choice(motors)) for _ in range(1000)]
    report("1,000 axes, motors given", run(given), "one axis", one)
    report(
        "1,000 axes, each a search", run([random_axis("") for _ in range(1000)]), "one axis", one
    )
