import re
from html import unescape

import pytest

from catalog import models
from tests.catalog.support import imported
from tests.support import text_of

pytestmark = pytest.mark.django_db


def test_a_unit_shows_its_printed_figures_with_their_source(client):
    shown = text_of(client.get("/en/catalog/units/PE30/15/"))
    assert "3,000 91 270 unknown 2,350 1,180 [1]" in shown
    assert "Motor 1500 W 3000 r/min ¥71,200" in shown
    assert "Sources and notes Sumitomo Heavy Industries" in shown


def test_a_corrected_figure_carries_its_note(client):
    assert "printed as 16.1 N·m" in text_of(client.get("/en/catalog/units/SA19/9/"))
    assert "3.18 N·m" in text_of(client.get("/ja/catalog/motors/HC-RFS153/"))


def test_a_price_that_has_not_begun_is_not_shown(client):
    imported({"prices.csv": "frame,ratio,valid_from,price_jpy\nSA12,3,2099-01-01,19800\n"})
    for url in ("/en/catalog/units/SA12/3/", "/en/catalog/series/SA/", "/en/catalog/"):
        assert "19,800" not in client.get(url).text


def test_the_motor_list_is_searched_filtered_and_paged(client):
    assert client.get("/en/catalog/motors/", {"page": 6}).context["page"].end_index() == 300
    rows = client.get("/en/catalog/motors/", {"q": "kr43", "maker": "Mitsubishi"}).context["rows"]
    assert [row["motor"].model for row in rows] == ["HG-KR43"]
    assert (
        "No motor matches" in client.get("/en/catalog/motors/", {"q": "kr43", "maker": "Fuji"}).text
    )


def test_every_unit_and_motor_has_a_page(client):
    urls = [f"/en/catalog/units/{u.frame.code}/{u.ratio}/" for u in models.Unit.objects.all()]
    urls += [f"/ja/catalog/motors/{motor.model}/" for motor in models.Motor.objects.all()]
    assert {client.get(url).status_code for url in urls} == {200}
    missing = ("units/PE30/16", "motors/nothing", "series/XX")
    assert {client.get(f"/en/catalog/{path}/").status_code for path in missing} == {404}


@pytest.mark.parametrize("path", ["series/SA", "units/PE10/3", "motors/βis0.2/5000"])
def test_each_page_leads_into_the_wizard(client, path):
    links = re.findall(r'href="(/en/select/[^"]+)"', client.get(f"/en/catalog/{path}/").text)
    assert links
    for link in links[:3]:
        page = client.get(unescape(link))
        assert (page.status_code, page.context["choices"].problem) == (200, "")
        assert "cannot be read" not in page.text
