"""Changes as text, table by table, for a preview, the history and the command line."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalog.combinations import grouped
from catalog.models import Change
from catalog.tables import TABLES, Table

ACTIONS = {"add": _("Added"), "change": _("Changed"), "delete": _("Deleted")}
# This many rows of each table are shown. More would make a browser slow.
MOST_ON_A_PAGE = 5000


class RowSummary(NamedTuple):
    label: str
    action: str
    action_label: str
    cells: list[tuple[str, str, str]]  # column, before, after


class TableSummary(NamedTuple):
    table: Table
    added: int
    changed: int
    deleted: int
    unchanged: int | None  # counts only the rows that were in a file
    rows: list[RowSummary]

    @property
    def unlisted(self) -> int:
        return self.added + self.changed + self.deleted - len(self.rows)


def summarise(
    changes: Iterable[Change], given: Mapping[str, int] | None = None, most: int | None = None
) -> list[TableSummary]:
    """`given` is the number of rows that the files had for each table.

    At most `most` rows of each table are listed.
    """
    by_table, given = grouped(changes, lambda change: change.table), given or {}
    summaries = []
    for table in (table for table in TABLES if table.name in (*by_table, *given)):
        own = by_table[table.name]
        counts = Counter(change.action for change in own)
        unchanged = given[table.name] - len(own) if table.name in given else None
        labels = table.labels
        rows = [_row(table, labels, change) for change in own[:most]]
        summaries.append(
            TableSummary(table, counts["add"], counts["change"], counts["delete"], unchanged, rows)
        )
    return summaries


def _row(table: Table, labels: dict[str, str], change: Change) -> RowSummary:
    in_label = () if change.action == "change" else table.key_columns
    columns = [c for c in labels if c in change.columns and c not in in_label]
    cells = [
        (str(capfirst(labels[c])), change.before.get(c, ""), change.after.get(c, ""))
        for c in columns
    ]
    return RowSummary(change.label, change.action, str(ACTIONS[change.action]), cells)
