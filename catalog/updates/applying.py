"""Writes the merged tables as one entry in the history. Rows that do not fit are left out."""

from collections.abc import Mapping

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext_noop

from catalog.changes import tracking
from catalog.changes.undo import delete_rows
from catalog.files.storing import Entry, TableWriter
from catalog.files.values import OWN_NUMERALS
from catalog.models import ChangeSet
from catalog.problems import RefusedError
from catalog.revision import current_revision
from catalog.tables import TABLES, Table
from catalog.updates.conflicts import Cause
from catalog.updates.merging import conflict, merge
from catalog.updates.shipped import fixture, shipped_rows, stored_rows

REASON = gettext_noop("The catalog of a new release")


@transaction.atomic
@translation.override("en")
def apply_update(baselines: Mapping[Table, bytes]) -> ChangeSet | None:
    """`baselines` are the fixtures that these tables had before.

    Returns None if there is no change and no conflict.
    """
    updates = [_TableUpdate(table, baselines[table]) for table in TABLES if table in baselines]

    def write() -> None:
        # Delete rows that nothing can refer to first, as their replacements may overlap with them.
        for update in updates:
            if not update.table.is_referred_to:
                update.delete()
        for update in updates:
            update.store()
        for update in reversed(updates):
            if update.table.is_referred_to:
                update.delete()

    record = {"kind": ChangeSet.Kind.UPDATE, "reason": REASON}
    done = tracking.apply(write, by=None, **record)
    if conflicts := [one._asdict() for update in updates for one in update.conflicts.values()]:
        done = done or ChangeSet(revision=current_revision()[0], **record)
        done.conflicts = conflicts
        done.save()
    return done


class _TableUpdate:
    def __init__(self, table: Table, baseline: bytes) -> None:
        self.table, self._shipped = table, shipped_rows(table, fixture(table))
        self._stored, self._ids = stored_rows(table)
        self._wanted, self._dropped, self.conflicts = merge(
            table, shipped_rows(table, baseline), self._shipped, self._stored
        )

    def delete(self) -> None:
        for key in self._dropped:
            try:
                delete_rows(self.table.model._default_manager.filter(pk=self._ids[key]))
            except RefusedError:
                self.conflicts[key] = conflict(self.table, Cause.DROPPED, self._stored[key], None)

    def store(self) -> None:
        """Some problems appear only after a row is written.

        The others are then written without it.
        """
        while self._wanted:
            keys, writer = list(self._wanted), TableWriter(self.table)
            with transaction.atomic():
                writer.write(
                    Entry("", index, self._wanted[key], OWN_NUMERALS, row_id=self._ids.get(key))
                    for index, key in enumerate(keys)
                )
                if not writer.problems:
                    return
                transaction.set_rollback(True)
            for problem in writer.problems:
                if self._wanted.pop(key := keys[problem.row], None):
                    ours, shipped = self._stored.get(key), self._shipped[key]
                    refused = conflict(self.table, Cause.REFUSED, ours, shipped, self.table.columns)
                    self.conflicts[key] = refused._replace(problem=problem.message)
