"""What `migrate` does for the catalog once its tables exist."""

import logging
import sys
from typing import Any

from django.db import connections, transaction
from django.db.migrations.executor import MigrationExecutor

from catalog.files.importing import Import
from catalog.files.sheets import File
from catalog.models import ChangeSet, SeededTable
from catalog.revision import install_triggers, lock_catalog
from catalog.tables import TABLES, Table
from catalog.updates.applying import apply_update
from catalog.updates.conflicts import conflicts_of
from catalog.updates.shipped import first_fixture, fixture

logger = logging.getLogger(__name__)


def after_migrate(using: str, **kwargs: Any) -> None:
    executor = MigrationExecutor(connections[using])
    if executor.migration_plan(executor.loader.graph.leaf_nodes("catalog")):
        return  # The database is at an older migration, whose tables do not fit the fixtures.
    # SQLite drops a table's triggers whenever a migration rebuilds the table.
    install_triggers(connections[using])
    try:
        update = seed()
    except Exception:
        if not SeededTable.objects.exists():
            raise
        # The site can still run with the existing catalog.
        logger.exception("The catalog was not updated. The next start tries again.")
        return
    if update:  # Report it at any verbosity, because `serve` runs with verbosity 0.
        (kwargs.get("stdout") or sys.stdout).write(_report(update))


@transaction.atomic
def seed() -> ChangeSet | None:
    """Loads the shipped catalog, or merges the changes of a release. Returns the update, if any."""
    lock_catalog()  # Hosts that start together take turns.
    seeded = dict(SeededTable.objects.values_list("name", "fixture"))
    due = [t for t in TABLES if bytes(seeded.get(t.name) or b"") != fixture(t)]
    update = None
    if not seeded:
        Import([File(f"{table.name}.csv", fixture(table)) for table in TABLES]).write()
    elif due:
        baselines = {table: _baseline(table, seeded) for table in due}
        update = apply_update({t: old for t, old in baselines.items() if old != fixture(t)})
    # An undo does not change these rows, so an update that was undone is not applied again.
    for table in due:
        SeededTable.objects.update_or_create(name=table.name, defaults={"fixture": fixture(table)})
    return update


def _baseline(table: Table, seeded: dict[str, Any]) -> bytes:
    if table.name not in seeded:
        return b""
    return bytes(seeded[table.name] or first_fixture(table))


def _report(update: ChangeSet) -> str:
    lines = [
        f"The catalog is updated: {update.changes.count()} row(s)."
        f" See or undo it in the admin's history, as change {update.pk}."
    ]
    if conflicts := conflicts_of(update):
        lines.append(f"Conflicts, kept as you have them: {len(conflicts)} row(s).")
    return "\n".join([*lines, *(f"  {conflict}" for conflict in conflicts), ""])
