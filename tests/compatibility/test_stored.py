"""A list, a request, a draft and an issued quote that a release stored reopen their selections."""

import gzip
import json

import pytest

from tests.compatibility.releases import ANSWERS, FOLDERS
from tests.servers import manage

OPEN_ALL = """
import functools, html, json, re, urllib.parse
from django.test import Client

visitor, seller = Client(SERVER_NAME="localhost"), Client(SERVER_NAME="localhost")
visitor.cookies["sessionid"] = "{session}"
seller.force_login(User.objects.create_superuser("boss"))
quotes = Quote.objects.filter(company="Fictional")
pages = {{
    "list": visitor.get("/en/list/", follow=True),
    "request": seller.get(SalesRequest.objects.get(company="Fictional").get_absolute_url()),
    **{{quote.status: seller.get(quote.get_absolute_url(), follow=True) for quote in quotes}},
}}

@functools.cache
def opened(url):
    # The order code, if the result leads with it.
    page = visitor.get(html.unescape(url)).text
    answer = page.partition('id="answer"')[2].partition("</section>")[0]
    code = urllib.parse.unquote_plus(url.rpartition("unit=")[2])
    shown = code in answer or (code.startswith("Buddybox") and "Gearmotor requirement" in answer)
    return shown and "is not a candidate" not in page and code

def links(page):
    return dict.fromkeys(re.findall(r'href="(/en/select/result/[^"]+)"', page.text))

print(json.dumps({{name: list(map(opened, links(page))) for name, page in pages.items()}}))
"""


@pytest.mark.parametrize("commit", ANSWERS)
@pytest.mark.parametrize("file", ["database.sqlite3.gz", "backup.gz"])
def test_stored_selections_reopen(commit, file, tmp_path):
    packed, stored = FOLDERS[commit] / file, ANSWERS[commit]["stored"]
    if file == "backup.gz":
        manage(tmp_path, "restore", packed)
    else:
        (tmp_path / "gearfit.sqlite3").write_bytes(gzip.decompress(packed.read_bytes()))
        manage(tmp_path, "migrate")
    script = OPEN_ALL.format(session=stored["session"])
    opened = json.loads(
        manage(tmp_path, "shell", "-v0", "-c", script, GEARFIT_SECRET_KEY="recorded")
    )
    codes = [item["order_code"] for item in stored["items"]]
    assert opened == dict.fromkeys(("list", "request", "draft", "issued"), codes)
