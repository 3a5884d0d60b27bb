"""A quote's sums. Tax is rounded once, on the subtotal, never line by line."""

from collections.abc import Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import NamedTuple

YEN = Decimal(1)
ROUNDING_MODES = {"down": ROUND_DOWN, "nearest": ROUND_HALF_UP, "up": ROUND_UP}


class Totals(NamedTuple):
    subtotal: Decimal | None
    tax: Decimal | None
    total: Decimal | None


def totals(amounts: Sequence[Decimal | None], tax_percent: Decimal, rounding: str) -> Totals:
    """With any amount unknown the sums are unknown too, where a part sum would pass for a price."""
    known = [amount for amount in amounts if amount is not None]
    if len(known) < len(amounts):
        return Totals(None, None, None)
    subtotal = sum(known, Decimal(0))
    tax = (subtotal * tax_percent / 100).quantize(YEN, ROUNDING_MODES[rounding])
    return Totals(subtotal, tax, subtotal + tax)
