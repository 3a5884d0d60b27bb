from decimal import Decimal

import pytest

from configurator.quotes.totals import totals


@pytest.mark.parametrize(
    ("subtotal", "rounding", "tax"),
    [(1005, "down", 100), (1005, "nearest", 101), (1004, "nearest", 100), (1001, "up", 101)],
)
def test_tax_is_rounded_as_the_issuer_says(subtotal, rounding, tax):
    assert totals([Decimal(subtotal)], Decimal(10), rounding) == (subtotal, tax, subtotal + tax)


def test_tax_is_rounded_once_and_not_line_by_line():
    assert totals([Decimal(105)] * 3, Decimal(10), "down").tax == 31


def test_an_unknown_amount_makes_the_sums_unknown():
    assert totals([Decimal(100), None], Decimal(10), "down") == (None, None, None)
