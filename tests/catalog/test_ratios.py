"""One ratio, however it is written."""

import json

import pytest
from django.template import Context, Template

from catalog.models import Price
from catalog.ratios import Ratio
from tests.catalog.support import FICTIONAL_SERIES, imported, previewed

FIFTEEN = ["15", "15.0", "015", "1/15", "1 / 15", "15:1", "1:15", "i=15", "I = 15", "１／１５"]


@pytest.mark.parametrize("text", [*FIFTEEN, " 15 ", "1.5e+01"])
def test_every_notation_is_read(text):
    ratio = Ratio.parse(text)
    assert (ratio, str(ratio), f"{ratio}", ratio.label) == (15, "15", "15", "1/15")
    assert json.dumps(ratio.number) == "15"


@pytest.mark.parametrize("text", ["5.5", "1/5.5", "５．５：１"])
def test_a_decimal_ratio_keeps_its_decimals(text):
    ratio = Ratio.parse(text)
    assert (str(ratio), ratio.label, json.dumps(ratio.number)) == ("5.5", "1/5.5", "5.5")


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e999", "0", "1/0", "-15", "2/3", "5,5", "10²", "½", "1_5", "1.2.3"]
)
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match="is not a ratio"):
        Ratio.parse(text)


def test_a_ratio_stands_in_for_its_number():
    assert {15: "found"}[Ratio(15)] == "found"
    assert f"{Ratio(3):02} {Ratio(3):.1f}" == "03 3.0"
    assert Template("{{ r }} {{ r.label }}").render(Context({"r": Ratio(15)})) == "15 1/15"


@pytest.mark.parametrize("text", ["1/15", "15:1", "１５", "'1/15"])
def test_every_table_reads_every_notation(db, text):
    imported({n: c.replace("ZZ1,15,", f"ZZ1,{text},") for n, c in _without_adapters().items()})
    assert Price.objects.get(unit__frame__code="ZZ1").unit.ratio == 15


def _without_adapters():
    return {name: text for name, text in FICTIONAL_SERIES.items() if name != "adapters.csv"}


@pytest.mark.parametrize("text", ["5.5", "1/5.5"])
def test_the_catalog_refuses_a_decimal_ratio(db, text):
    (problem,) = previewed({"units.csv": f"frame,ratio\nPE30,{text}\n"}).problems
    assert str(problem) == "units.csv, row 2, B (ratio): Enter a whole number."
