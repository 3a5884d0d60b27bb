"""The search and a worker's memory, with 20 fictional series of 60 units each."""

from urllib.request import urlopen

from tests.benchmark.memory import largest_mb
from tests.benchmark.parts.pages import new_duty, search, search_page
from tests.benchmark.parts.quote_pdf import new_quote
from tests.benchmark.timing import medians, report, report_size
from tests.series.fictional import many_series
from tests.support import example_url

COUNT_PAIRS = (
    "from configurator.selection.stock.snapshot import current_catalog as c;"
    " print(len(c().pairs) + c().gearheads.count)"
)
LIST_MOTORS = "from catalog.models import Motor; print(*Motor.objects.all(), sep='\\n')"


def result(site):
    return site.fetch(new_duty("select/result"))


def measure(install):
    with install() as usual, install() as large:
        (file := large.folder / "fictional.csv").write_text(many_series(20))
        large.manage("catalog_import", file)
        pairs = int(large.run(COUNT_PAIRS))
        for name, work in (("Search", search), ("Search page", search_page), ("Result", result)):
            ours, baseline = medians(lambda w=work: w(large), lambda w=work: w(usual))
            report(f"{name}, 20 more series ({pairs:,} pairs)", ours, "without them", baseline)
        peaks = []
        for site in (large, usual):
            for number, motor in enumerate(site.run(LIST_MOTORS).splitlines()):
                site.fetch(example_url("select/ratio", motor=motor, ratio=[]))
                if number % 20 == 0:
                    urlopen(new_quote(site)).read()
            peaks.append(largest_mb(site))
        text = "peak {:.0f} MB; without them {:.0f} MB".format(*peaks)
        report_size("A worker, after those, every motor's ratios and 15 PDFs", text)
