"""A quote's PDF from the server, beside WeasyPrint alone on the same HTML."""

import io
import statistics
from urllib.request import urlopen

from pypdf import PdfReader

from tests.benchmark.parts.pages import new_duty
from tests.benchmark.timing import report, seconds
from tests.servers import order_quote
from tests.support import PE_CODE

WARM_UP, ROUNDS = 6, 30


def new_quote(site):
    """Gives the address of its Japanese PDF, which is not made yet."""
    form = site.address + new_duty("quote/new", language="ja", unit=PE_CODE)
    return order_quote(form, "見本機械株式会社") + "ja.pdf"


def measure(install):
    with install() as site:
        quotes = [new_quote(site) for _ in range(WARM_UP + ROUNDS)]
        made = [seconds(lambda url=url: urlopen(url).read()) for url in quotes]
        stored = statistics.median(seconds(lambda url=url: urlopen(url).read()) for url in quotes)
        bare = site.run(BARE_WEASYPRINT).split()
        pages = len(PdfReader(io.BytesIO(urlopen(quotes[0]).read())).pages)
    ours, theirs = (statistics.median(map(float, times[WARM_UP:])) for times in (made, bare))
    more = f"{pages} pages; stored, {stored * 1000:.0f} ms"
    report("Japanese quote, warm", ours, "bare WeasyPrint", theirs, more)


BARE_WEASYPRINT = """
import time, weasyprint
from configurator.documents.pdf import fonts_and_stylesheet
fonts, stylesheet = fonts_and_stylesheet()
for html in list(QuoteDocument.objects.filter(language="ja").values_list("html", flat=True)):
    start = time.perf_counter()
    weasyprint.HTML(string=html).write_pdf(stylesheets=[stylesheet], font_config=fonts)
    print(time.perf_counter() - start)
"""
