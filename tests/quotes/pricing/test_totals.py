from decimal import Decimal as D
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from configurator.quotes.models import Quote, QuoteLine
from configurator.quotes.pricing.discounts import percent_off
from configurator.quotes.pricing.totals import calculate


def line(price, quantity=1, off=0, **more):
    price = None if price is None else D(price)
    return QuoteLine(unit_price=price, quantity=quantity, discount_percent=D(off), **more)


def summed(*lines, **heading):
    quote = Quote(**{"tax_percent": D(10), **heading})
    calculate(quote, lines)
    return quote


def taxes(quote):
    return [tuple(map(D, row)) for row in quote.taxes]


@pytest.mark.parametrize(
    ("subtotal", "rounding", "tax"),
    [(1005, "down", 100), (1005, "nearest", 101), (1004, "nearest", 100), (1001, "up", 101)],
)
def test_tax_is_rounded_as_the_issuer_says(subtotal, rounding, tax):
    assert summed(line(subtotal), tax_rounding=rounding).total == subtotal + tax


def test_tax_is_rounded_once_for_each_rate_and_not_line_by_line():
    quote = summed(*[line(105) for _ in range(3)], *[line(106, tax_percent=D(8)) for _ in range(3)])
    assert taxes(quote) == [(10, 315, 31), (8, 318, 25)]


def test_discounts_on_a_line_and_on_the_whole():
    # 213,600 − 7,476 = 206,124; + 3,000 = 209,124; − 4,182 = 204,942; tax 20,494.
    quote = summed(line(71200, 3, "3.5"), line(3000), discount_percent=D(2))
    assert (quote.subtotal, quote.discount, quote.total) == (209_124, 4_182, 225_436)


def test_cents_and_no_tax_for_export():
    quote = summed(line("474.67", 3, "7.5"), currency="USD", yen_per_unit=D(150), export=True)
    assert (quote.total, quote.net_jpy) == (D("1317.21"), 197_582)


def test_alternatives_and_unpriced_lines_stay_out_of_the_total():
    assert summed(line(100), line(900, alternative=True), line(None)).total == 110
    assert summed(line(None), line(900, alternative=True)).total is None


@pytest.mark.parametrize(
    ("price", "off", "whole", "largest"),
    [(1000, 15, 0, 15), (850, 0, 0, 15), (1000, 10, 10, 19), (900, 10, 0, 19), (1200, 10, 0, 0)],
)
def test_every_route_to_a_discount_counts(price, off, whole, largest):
    one = line(price, off=off)
    assert percent_off(summed(one, discount_percent=D(whole)), one, D(1000)) == largest


def test_a_discount_by_amount_is_shared_between_the_rates():
    lines = line(30_000), line(10_000, tax_percent=D(8))
    quote = summed(*lines, discount_percent=D(5), discount_amount=D(1200))
    # 2,000 + 1,200 off, three quarters of it at 10 %.
    assert quote.taxes == [["10", "27600", "2760"], ["8", "9200", "736"]]
    assert (quote.discount, quote.total) == (3200, 40_296)
    assert percent_off(quote, lines[0], None) == 8


percents = st.decimals(0, 100, places=2)


@given(
    st.lists(
        st.tuples(st.integers(0, 10**7), st.integers(1, 99), percents, st.sampled_from([0, 8, 10])),
        min_size=1,
    ),
    percents,
    st.sampled_from([("JPY", 1), ("USD", 100)]),
)
def test_what_is_printed_adds_up(rows, whole, money):
    currency, per_unit = money
    lines = [
        line(D(price) / per_unit, count, off, tax_percent=D(rate))
        for price, count, off, rate in rows
    ]
    quote = summed(*lines, discount_percent=whole, currency=currency)
    for one in lines:
        exact = (
            Fraction(one.unit_price) * one.quantity * (100 - Fraction(one.discount_percent)) / 100
        )
        assert (one.amount * per_unit) % 1 == 0
        assert abs(Fraction(one.amount) - exact) * per_unit <= Fraction(1, 2)
    assert sum(one.amount for one in lines) == quote.subtotal
    assert sum(base for _, base, _ in taxes(quote)) == quote.subtotal - quote.discount
    assert quote.total == quote.subtotal - quote.discount + sum(tax for _, _, tax in taxes(quote))
    assert min(base for _, base, _ in taxes(quote)) >= 0
