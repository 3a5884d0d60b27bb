"""The three-way merge of one table: as it was shipped, as it is shipped now, as it is stored."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from catalog.changes.tracking import label_of
from catalog.combinations import grouped
from catalog.models.base import Retirable
from catalog.tables import Table, columns_of
from catalog.updates.conflicts import Cause, Conflict
from catalog.updates.shipped import Cells, Key

Rows = Mapping[Key, Cells]


class Merge(NamedTuple):
    wanted: dict[Key, Cells]  # the whole rows to add or change
    dropped: list[Key]
    conflicts: dict[Key, Conflict]


def merge(table: Table, old: Rows, new: Rows, stored: Rows) -> Merge:
    merged, groups = Merge({}, [], {}), _column_groups(table)
    for key in {**old, **new}:
        was, shipped, ours = old.get(key), new.get(key), stored.get(key)
        if shipped in (was, ours):
            continue
        if shipped is None:
            # Links and quotes refer to rows that can be discontinued, so these are never deleted.
            if ours == was and not issubclass(table.model, Retirable):
                merged.dropped.append(key)
            else:
                merged.conflicts[key] = conflict(table, Cause.DROPPED, ours, shipped)
        elif ours is None:
            if was is None:
                merged.wanted[key] = shipped
            else:
                merged.conflicts[key] = conflict(table, Cause.DELETED, ours, shipped)
        else:
            row, kept = _merge_cells(groups, was or dict.fromkeys(ours, ""), shipped, ours)
            if kept and was is None:
                # The admin's row may describe another item, so the shipped source and texts are not
                # added.
                merged.conflicts[key] = conflict(table, Cause.ADDED, ours, shipped, table.columns)
                continue
            if kept:
                merged.conflicts[key] = conflict(table, Cause.EDITED, ours, shipped, kept)
            if row != ours:
                merged.wanted[key] = row
    return merged


def conflict(
    table: Table,
    cause: Cause,
    ours: Cells | None,
    shipped: Cells | None,
    columns: Iterable[str] = (),
) -> Conflict:
    cells = [(c, ours[c], shipped[c]) for c in columns] if ours and shipped else []
    differing = [cell for cell in cells if cell[1] != cell[2]]
    return Conflict(table.name, label_of(table, ours or shipped or {}), cause.value, differing)


def _merge_cells(
    groups: list[list[tuple[str, ...]]], was: Cells, shipped: Cells, ours: Cells
) -> tuple[Cells, list[str]]:
    """Returns the merged row, and the columns in which the admin's value was kept."""

    def differ(first: Cells, second: Cells, field: tuple[str, ...]) -> bool:
        return any(first[column] != second[column] for column in field)

    row, kept = dict(ours), []
    for group in groups:
        due = [f for f in group if differ(shipped, was, f) and differ(shipped, ours, f)]
        columns = [column for field in due for column in field]
        if any(differ(ours, was, field) for field in due):
            kept += columns
        else:
            row |= {column: shipped[column] for column in columns}
    return row, kept


def _column_groups(table: Table) -> list[list[tuple[str, ...]]]:
    """Groups the columns by field.

    A text's two languages are one group, so that they always agree.
    """
    fields = grouped(table.fields, lambda field: field.name.removesuffix("_ja").removesuffix("_en"))
    return [[columns_of(field) for field in group] for group in fields.values()]
