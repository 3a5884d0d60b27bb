"""What tests in several folders share."""

import io
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from threading import Barrier
from urllib.parse import urlencode

from django.db import connections
from openpyxl import Workbook
from pypdf import PdfReader

from configurator.sizing.duty.segments import Segment

# The example of "IB Series PE Type", section "Example of Selection".
PE_SEGMENTS = [
    Segment(0.2, 0, 200, 100),
    Segment(5, 200, 200, 30),
    Segment(0.2, 200, 0, -80),
    Segment(3, 0, 0, 0),
]
PE_LINK = {
    "motor": "HK-KT153W",
    "ratio": "15",
    "speed_rpm": "200",
    "accel_s": "0.2",
    "accel_nm": "100",
    "run_s": "5",
    "run_nm": "30",
    "brake_s": "0.2",
    "brake_nm": "80",
    "dwell_s": "3",
}
PE_CODE, SA_CODE = "ANFX-PE30W-7VLD-15", "SA32S15H150M"


def example_url(path, language="en", **changes):
    return f"/{language}/{path}/?{urlencode({**PE_LINK, **changes}, doseq=True)}"


def text_of(response):
    """A page's words, without its markup."""
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", response.text)).split())


def error_beside(response, field_id):
    return unescape(re.search(rf'id="{field_id}_error"[^>]*>([^<]*)<', response.text)[1])


def pdf_text(content):
    pages = PdfReader(io.BytesIO(content)).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def at_once(*jobs):
    """Run the jobs in threads that start together, each on its own connection."""
    barrier = Barrier(len(jobs))

    def run(job):
        try:
            barrier.wait()
            return job()
        finally:
            connections.close_all()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))


def xlsx(rows, **other_sheets):
    book = Workbook()
    for sheet, content in [
        (book.active, rows),
        *((book.create_sheet(n), r) for n, r in other_sheets.items()),
    ]:
        for row in content:
            sheet.append(row)
    return saved(book)


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def delimited(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\r\n" for row in rows)


# The PE example as its corner points: a torque holds until the next sample.
PE_SAMPLES = [(0, 0, 100), (0.2, 200, 30), (5.2, 200, -80), (5.4, 0, 0), (8.4, 0, 0)]
TRACE_HEADER = ("time_s", "speed_rpm", "torque_nm")
