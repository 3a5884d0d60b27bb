"""Many visitors at once, and what the workers hold after long use."""

import statistics
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.request import urlopen

from tests.benchmark.memory import largest_mb
from tests.benchmark.parts.pages import new_duty, search_page
from tests.benchmark.parts.quote_pdf import new_quote
from tests.benchmark.timing import chance, report, report_size, seconds
from tests.support import PE_CODE

VISITORS, LOAD_S = 50, 30
PDFS, PAGES_PER_PDF = 300, 34
STEPS = ("select/ratio", "select/duty", "select/result")


def measure_visitors(install):
    visit_together(install, "a step a second", pause_s=1)
    visit_together(install, "never pausing", pause_s=0)


def visit_together(install, pace, pause_s):
    """Meanwhile one more visitor makes PDFs without pause."""

    def step():
        return seconds(lambda: site.fetch(new_duty(chance.choice(STEPS))))

    def visit(_number):
        times = []
        while time.monotonic() < end:
            time.sleep(chance.uniform(0, 2 * pause_s))
            times.append(step())
        return times

    def print_on():
        count = 0
        while time.monotonic() < end:
            count += bool(urlopen(new_quote(site)).read())
        return count

    with install() as site, ThreadPoolExecutor(VISITORS + 1) as pool:
        alone = [step() for _ in range(400)][100:]
        end = time.monotonic() + LOAD_S
        printing = pool.submit(print_on)
        loaded = [one for own in pool.map(visit, range(VISITORS)) for one in own]
        more = f"{len(loaded):,} pages, {printing.result()} PDFs, no errors"  # one would raise
    ours, baseline = (statistics.quantiles(times, n=100)[98] for times in (loaded, alone))
    report(f"{VISITORS} visitors, {pace}, p99", ours, "one visitor", baseline, more)


def measure_memory(install):
    def work(number):
        sheet = site.address + new_duty("select/calculation.pdf", unit=PE_CODE).replace("/?", "?")
        urlopen(new_quote(site) if number % 5 else sheet).read()
        search_page(site)
        for _ in range(PAGES_PER_PDF - 1):
            site.fetch(new_duty(chance.choice(STEPS)))
        return largest_mb(site, "VmRSS")

    with install() as site, ThreadPoolExecutor(2) as pool:
        sizes = list(pool.map(work, range(PDFS)))
        peak = largest_mb(site)
    third = PDFS // 3
    thirds = (statistics.median(sizes[start : start + third]) for start in range(0, PDFS, third))
    report_size(
        f"A worker in each third of {PAGES_PER_PDF * PDFS:,} pages and {PDFS} PDFs",
        f"{', '.join(f'{size:.0f}' for size in thirds)} MB; peak {peak:.0f} MB",
    )
