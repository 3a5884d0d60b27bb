"""When the lines of a list, a request or a quote are heavy to show or to print."""

from configurator.quotes.models import QuoteLine
from configurator.selection.heavy import links_have_long_traces

LINES_ON_A_PAGE, LINES_IN_A_PDF = 50, 10


def are_heavy(queries: list[str], most: int = LINES_ON_A_PAGE) -> bool:
    """`queries` has the link of each line."""
    return len(queries) > most or links_have_long_traces(queries)


def quote_is_heavy(most: int = LINES_ON_A_PAGE, **lookup: object) -> bool:
    """`lookup` finds the quote, as in `Quote.objects.filter`."""
    lines = QuoteLine.objects.filter(**{f"quote__{name}": value for name, value in lookup.items()})
    return are_heavy(list(lines.values_list("selection", flat=True)), most)
