"""Pages, alone and under load, and what the workers hold afterwards."""

import json
import re
import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.request import Request, urlopen

from tests.benchmark.timing import chance, medians, report, seconds
from tests.servers import order_quote
from tests.support import PE_CODE, example_url

VISITORS, LOAD_S, PAUSE_S = 50, 20, 1


def new_duty(step, **more):
    return example_url(step, run_nm=f"{chance.uniform(10, 40):.3f}", **more)


def search(address):
    speed, peak = chance.uniform(30, 200), chance.uniform(4, 80)
    segments = [(0.2, 0, speed, peak), (2, speed, speed, peak / 2), (0.2, speed, 0, -peak)]
    names = ("time_s", "start_rpm", "end_rpm", "torque_nm")
    duty = {"segments": [dict(zip(names, segment, strict=True)) for segment in segments]}
    body = json.dumps({"duty": duty, "limit": 20}).encode()
    urlopen(Request(f"{address}/api/v1/selections", body)).read()


def measure_pages(address):
    def fetch(path, *sent):
        return urlopen(Request(address + path, *sent)).read()

    found, health = medians(lambda: search(address), lambda: fetch("/healthz"))
    report("Search of 3,201 pairs, first 20", found, "/healthz", health)
    steps = {
        "Ratio step": lambda: fetch(new_duty("select/ratio")),
        "Duty step": lambda: fetch(new_duty("select/duty")),
        "Live recalculation": lambda: fetch(new_duty("select/duty"), b"", {"HX-Request": "true"}),
        "Result": lambda: fetch(new_duty("select/result")),
    }
    for name, step in steps.items():
        size = len(step())
        ours, plain = medians(step, lambda size=size: fetch(f"/plain/{size}"), rounds=60)
        report(name, ours, "plain page", plain, f"{size / 1000:.0f} KB")
    home = fetch("/en/")
    assets = set(re.findall(r'(?:href|src)="(/static/[^"]+)"', home.decode()))
    total = len(home) + sum(len(fetch(asset)) for asset in assets)
    print(f"| First page load, uncompressed | | | | {total / 1000:.0f} KB |")


def make_pdf(address):
    quote = order_quote(address + new_duty("quote/new", unit=PE_CODE), "Example")
    urlopen(f"{quote}ja.pdf").read()


def measure_load(address):
    """Each visitor opens a step about once a second, while one more makes PDFs without pause."""
    end = time.monotonic() + LOAD_S

    def step():
        page = chance.choice(["select/ratio", "select/duty", "select/result"])
        return seconds(lambda: urlopen(address + new_duty(page)).read())

    def visit(_number):
        times = []
        while time.monotonic() < end:
            time.sleep(chance.uniform(0, 2 * PAUSE_S))
            times.append(step())
        return times

    def print_on():
        while time.monotonic() < end:
            make_pdf(address)

    with ThreadPoolExecutor(VISITORS + 1) as pool:
        printing = pool.submit(print_on)
        times = [one for own in pool.map(visit, range(VISITORS)) for one in own]
        printing.result()
    loaded, alone = (
        statistics.quantiles(t, n=100)[98] for t in (times, [step() for _ in range(200)])
    )
    report(f"{VISITORS} visitors and PDFs, p99", loaded, "one visitor", alone, "no errors")


def measure_memory(address, server, rounds):
    def largest_mb():
        workers = Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text().split()
        states = (Path(f"/proc/{worker}/status").read_text() for worker in workers)
        return max(int(re.search(r"VmRSS:\s*(\d+)", state)[1]) for state in states) / 1000

    def work(number):
        make_pdf(address)
        for _ in range(33):
            urlopen(address + new_duty("select/duty")).read()
        return largest_mb()

    with ThreadPoolExecutor(2) as pool:
        sizes = list(pool.map(work, range(rounds)))
    figures = f"{sizes[0]:.0f}, {sizes[rounds // 2]:.0f}, {sizes[-1]:.0f} MB"
    name = f"A worker over {33 * rounds:,} pages and {rounds} PDFs: start, middle, end"
    print(f"| {name} | | | | {figures} |")
