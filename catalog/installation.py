"""What `migrate` does for the catalog once its tables exist."""

from typing import Any

from django.conf import settings
from django.db import connections, transaction
from django.db.migrations.executor import MigrationExecutor

from catalog.files.importing import Import
from catalog.files.sheets import File
from catalog.models import SeededTable
from catalog.revision import install_triggers, lock_catalog
from catalog.tables import TABLES


def after_migrate(using: str, **kwargs: Any) -> None:
    executor = MigrationExecutor(connections[using])
    if executor.migration_plan(executor.loader.graph.leaf_nodes("catalog")):
        return  # Stopped at an older migration, whose tables the fixtures do not fit.
    # SQLite drops a table's triggers whenever a migration rebuilds the table.
    install_triggers(connections[using])
    seed()


@transaction.atomic
def seed() -> None:
    """Load each fixture once. A restart or an upgrade never touches a table again."""
    lock_catalog()  # Hosts that start together take turns.
    seeded = set(SeededTable.objects.values_list("name", flat=True))
    new = [table for table in TABLES if table.name not in seeded]
    paths = (settings.CATALOG_FIXTURE_DIR / f"{table.name}.csv" for table in new)
    Import([File(path.name, path.read_bytes()) for path in paths]).write()
    SeededTable.objects.bulk_create(SeededTable(name=table.name) for table in new)
