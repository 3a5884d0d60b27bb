"""Pieces of the worked formulas, which read the same in every language."""

from collections.abc import Callable

from configurator.sizing.duty import Floats
from configurator.sizing.figures import plain

TERMS_SHOWN = 8


def written_sum(term: Callable[..., str], *columns: Floats) -> str:
    """The first terms of a sum over the columns' rows, each written by `term`."""
    rows = zip(*(column[:TERMS_SHOWN].tolist() for column in columns), strict=True)
    terms = [term(*map(plain, row)) for row in rows]
    return " + ".join([*terms, "…"] if len(columns[0]) > TERMS_SHOWN else terms)
