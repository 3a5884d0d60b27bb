"""Work at the limits of docs/operating/limits.md, a request at a time, as users would do it."""

import csv
import io
import json
import math
import re
from datetime import date, timedelta
from functools import cache
from itertools import cycle
from urllib.parse import urlsplit

from tests.benchmark.parts.files import AXES_HEADER, random_axis, trace_csv, trace_xlsx
from tests.benchmark.parts.pages import new_duty
from tests.benchmark.timing import chance
from tests.servers import ROOT
from tests.support import PE_CODE
from tests.visitor import Visitor

PASSWORD = "for the benchmark"


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue().encode()


@cache
def one_long_cycle():
    """Nothing in it repeats, so every sample is kept."""
    rows = 1_000_000
    lines = (
        f"{i / 1000:.3f},{150 * math.sin(math.pi * i / (rows - 1)):.3f},{chance.gauss(20, 2):.3f}"
        for i in range(rows)
    )
    return "\n".join(["time_s,speed_rpm,torque_nm", *lines]).encode()


long_csv, long_xlsx = cache(lambda: trace_csv(1_000_000)), cache(lambda: trace_xlsx(750_000))


def admin_at(site):
    site.run(
        f"User.objects.filter(username='a') or User.objects.create_superuser('a', '', {PASSWORD!r})"
    )
    return Visitor(site.address).open("/en/sign-in/").send(username="a", password=PASSWORD)


def until_selected(visitor):
    while "<progress" in visitor.text:
        visitor.open()


def fill_list(visitor, lines):
    axes = [[*random_axis("HK-KT153W"), f"Axis {n}", 15] for n in range(lines)]
    for axis in axes:
        axis[1], axis[3], axis[5], axis[7] = 100, *(chance.uniform(5, 15) for _ in range(3))
    visitor.open("/en/batch/").upload("axes.csv", as_csv([[*AXES_HEADER, "name", "ratio"], *axes]))
    until_selected(visitor)
    yield "add them to the list"
    visitor.send(re.search(r'action="([^"]*/list/batch/[^"]*)"', visitor.text)[1])
    assert f'name="{lines - 1}-quantity"' in visitor.text


def drafting(seller, lines, **options):
    yield from fill_list(seller, lines)
    yield "take them into a draft"
    seller.send("/en/desk/quotes/from-list/")
    yield "save it"
    seller.send(company="見本機械株式会社", action="save", **options)


def desk_quote(site, lines, **options):
    seller = admin_at(site)
    yield from drafting(seller, lines, **options)
    page = seller.url
    yield "preview it"
    assert seller.open(f"{page}ja.pdf").content.startswith(b"%PDF")
    seller.open(page)
    yield "issue it"
    for _ in range(2):  # the second accepts the doubts
        if issue := re.search(r'value="(issue[^"]*)"', seller.text):
            seller.send(action=issue[1])
    assert 'value="revise"' in seller.text, re.findall('class="notice.*', seller.text)
    yield "its PDF"
    assert seller.open(f"{page}ja.pdf").content.startswith(b"%PDF")


def long_quote(site):
    return desk_quote(site, 200)


def quote_with_sheets(site):
    return desk_quote(site, 20, with_sheets="on")


def using_a_trace(visitor):
    file = one_long_cycle()
    visitor.open(new_duty("select/trace"))
    yield "upload and read it"
    visitor.upload("trace.csv", file)
    yield "use it"
    visitor.send(action="use", measured_at="output", start_s="0", end_s="999.999")
    assert "/select/duty/" in visitor.url, re.findall('class="error.*', visitor.text)
    return urlsplit(visitor.url).query


def traces_in_a_list(site):
    visitor = Visitor(site.address)
    for _ in range(3):
        query = yield from using_a_trace(visitor)
        yield "add it to the list"
        visitor.open(f"/en/quote/new/?{query}&unit={PE_CODE}").send(action="list")
    assert 'name="2-quantity"' in visitor.text


def trace_in_wizard(site):
    visitor = Visitor(site.address)
    query = yield from using_a_trace(visitor)
    yield "its result"
    visitor.open(f"/en/select/result/?{query}")
    yield "its calculation sheet"
    visitor.open(f"/en/select/calculation.pdf?{query}&unit={PE_CODE}")
    yield "a search with it"
    visitor.open("/en/select/search/?" + re.sub("motor=[^&]*", "motor=any", query))


def trace_by_api(site, content=long_csv):
    visitor, file = Visitor(site.address), content()
    yield "read it"
    assert json.loads(visitor.upload("t.csv", file, "/api/v1/duties/trace").text)["samples"] > 7e5


def workbook_by_api(site):
    return trace_by_api(site, long_xlsx)


def many_segments(site):
    segment = {"time_s": 0.01, "start_rpm": 100, "end_rpm": 100}
    segments = [{**segment, "torque_nm": round(chance.uniform(5, 30), 2)} for _ in range(100_000)]
    body = json.dumps({"duty": {"segments": segments}, "limit": 5000}).encode()
    yield "a search for 5,000 candidates"
    Visitor(site.address).open("/api/v1/selections", body)


def many_moves(site):
    law = {"move_s": 0.8, "dwell_s": 0.3, "profile": "modified_sine"}
    moves = [{"angle_deg": 30 + n / 4, "reverse": n % 2 == 1, **law} for n in range(200)]
    duty = {"mechanism": {"type": "rotary", "inertia_kgm2": 0.2}, "moves": moves}
    yield "a search"
    Visitor(site.address).open("/api/v1/selections", json.dumps({"duty": duty}).encode())
    yield "the shortest cycle"
    body = {"duty": duty, "motor": "HK-KT153W", "order_code": PE_CODE}
    Visitor(site.address).open("/api/v1/shortest-cycles", json.dumps(body).encode())


def many_candidates(site):
    segment = {"time_s": 1, "start_rpm": 20, "end_rpm": 20, "torque_nm": 1}
    body = json.dumps({"duty": {"segments": [segment]}, "limit": 5000}).encode()
    yield "answer"
    Visitor(site.address).open("/api/v1/selections", body)


def many_axes(site):
    content = as_csv([AXES_HEADER, *(random_axis("") for _ in range(5000))])
    visitor = Visitor(site.address).open("/en/batch/")
    yield "upload them"
    visitor.upload("axes.csv", content)
    yield "select for them"
    until_selected(visitor)
    yield "their page"
    visitor.open()
    yield "their workbook"
    assert visitor.open("result.xlsx").content.startswith(b"PK")


def many_customers(site):
    rows = [["Company", "Contact person"], *([f"Firm {n}", f"Buyer {n}"] for n in range(5000))]
    seller = admin_at(site).open("/en/desk/customers/import/")
    yield "preview them"
    seller.upload("customers.csv", as_csv(rows))
    yield "import them"
    assert "Imported" in seller.send().text


def many_prices(site, rows=100_000):
    with (ROOT / "fixtures/prices.csv").open(encoding="utf-8", newline="") as file:
        header, *prices = csv.reader(file)
    since = header.index("valid_from")
    dated = (
        [*price[:since], date(2090, 1, 1) + timedelta(n // len(prices)), *price[since + 1 :]]
        for n, price in zip(range(rows), cycle(prices), strict=False)
    )
    admin = admin_at(site).open("/en/admin/tools/import/")
    content = as_csv([header, *dated])
    yield "preview them"
    admin.upload("prices.csv", content)
    yield "import them"
    assert "/import/" not in admin.send(_apply="1", reason="New prices").url
    yield "export the catalog"
    admin.open("/en/admin/tools/export/catalog.xlsx")


AT_THE_LIMITS = {
    "A quote of 200 lines": long_quote,
    "A quote with 20 calculation sheets": quote_with_sheets,
    "A cycle of 1,000,000 samples, in the wizard": trace_in_wizard,
    "Three of them in a list": traces_in_a_list,
    "A trace of 1,000,000 rows, by the API": trace_by_api,
    "An XLSX trace of 750,000 rows": workbook_by_api,
    "100,000 segments, by the API": many_segments,
    "A cycle of 200 moves, by the API": many_moves,
    "Every candidate for a light duty": many_candidates,
    "5,000 axes, each a search": many_axes,
    "5,000 customers": many_customers,
    "A catalog sheet of 100,000 prices": many_prices,
}
