"""Restores what a change set altered, and keeps later changes to other cells."""

from collections.abc import Iterator
from typing import Any

from django.db.models import ProtectedError, QuerySet, RestrictedError
from django.utils.translation import gettext as _

from catalog.changes.tracking import cells_of, contents
from catalog.combinations import grouped
from catalog.files.storing import Entry, TableWriter
from catalog.files.values import OWN_NUMERALS
from catalog.models import Change, ChangeSet
from catalog.problems import Problem, RefusedError
from catalog.tables import TABLES, Table

USERS_NAMED = 3


def undo(change_set: ChangeSet) -> None:
    if ChangeSet.objects.filter(undoes=change_set).exists():
        raise RefusedError(Problem(_("This change has already been undone.")))
    if change_set.kind == ChangeSet.Kind.PRICES:
        _require_no_later_rise(change_set)
    by_table = grouped(change_set.changes.all(), lambda change: change.table)
    stored = contents()
    now = {
        change: cells_of(table, stored[table].get(change.row_id))
        for table in TABLES
        for change in by_table[table.name]
    }
    if conflicts := [p for t in TABLES for c in by_table[t.name] for p in _conflicts(t, c, now[c])]:
        raise RefusedError(*conflicts)

    # Delete added rows that nothing can refer to first, because a restored row may need their key.
    leaves = [table for table in TABLES if not table.is_referred_to]
    for table in leaves:
        _delete_added(table, by_table[table.name])
    for table in TABLES:
        writer = TableWriter(table)
        writer.write(
            Entry(c.label, 0, now[c] | _as_before(c), OWN_NUMERALS, row_id=c.row_id)
            for c in by_table[table.name]
            if c.before
        )
        if writer.problems:
            raise RefusedError(*writer.problems)
    for table in reversed(TABLES):
        _delete_added(table, by_table[table.name])


def _as_before(change: Change) -> dict[str, str]:
    return {column: change.before[column] for column in change.columns}


def _require_no_later_rise(change_set: ChangeSet) -> None:
    """Refuses the undo if a later price change was calculated from these prices."""

    def units(done: ChangeSet) -> set[tuple[str, str]]:
        return {(change.after["frame"], change.after["ratio"]) for change in done.changes.all()}

    standing = ChangeSet.objects.filter(kind=change_set.kind, pk__gt=change_set.pk, undone_by=None)
    for later in standing:
        if units(later) & units(change_set):
            raise RefusedError(
                Problem(_("%s is based on these prices. Undo that change first.") % later)
            )


def _conflicts(table: Table, change: Change, now: dict[str, str]) -> Iterator[Problem]:
    place = f"{table.title} {change.label}"
    if change.after and not now:
        yield Problem(_("This row was deleted by a later change. Undo that change first."), place)
    elif now:
        # An added row is deleted whole, so check the columns that a later release added too.
        for column in now if change.action == "add" else change.columns:
            if now.get(column, "") not in (change.after.get(column, ""), change.before.get(column)):
                message = _("A later change set this value to “%s”. Undo that change first.")
                yield Problem(message % now.get(column, ""), place, 0, table.labels.get(column, ""))


def _delete_added(table: Table, changes: list[Change]) -> None:
    added = [change.row_id for change in changes if not change.before]
    delete_rows(table.model._default_manager.filter(pk__in=added))


def delete_rows(rows: "QuerySet[Any]") -> None:
    try:
        rows.delete()
    except (ProtectedError, RestrictedError) as error:
        users = sorted(f"{row._meta.verbose_name} {row}" for row in error.args[1])
        message = _("This cannot be removed while other rows refer to it: %s")
        raise RefusedError(Problem(message % ", ".join(users[:USERS_NAMED]))) from error
