"""Migrates the database between releases' schemas, and locks it against concurrent migrations.

The migrations run inside the caller's transaction.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

from django.apps.registry import Apps
from django.db import connection, connections
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState

Migrations = set[tuple[str, str]]


def applied() -> Migrations:
    return set(MigrationRecorder(connection).applied_migrations())


def known() -> Migrations:
    return set(MigrationLoader(None).disk_migrations)


def tables_of(apps: Apps) -> list[str]:
    """The models' tables that exist in the database."""
    tables = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    return sorted(tables.intersection(connection.introspection.table_names()))


def rebuild_at(migrations: Migrations) -> Apps:
    """Puts the schema in the state of these migrations, and returns the models of that state.

    The tables are dropped and built again, because a migration may not be reversible. Rows may be
    lost, so the caller must replace them all.
    """
    loader = MigrationLoader(connection)
    present = loader.project_state([key for key in applied() if key in loader.graph.nodes]).apps
    if migrations == applied():
        return present
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in (*tables_of(present), MigrationRecorder.Migration._meta.db_table):
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{cascade}")
    return _apply(migrations).apps


def bring_up_to_date() -> None:
    _apply(known() - applied())


def _apply(migrations: Migrations) -> ProjectState:
    def check_rows(action: str, *args: Any) -> None:
        # PostgreSQL cannot alter a table that has deferred constraint checks pending.
        if action == "apply_start" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, check_rows)
    graph, reached = executor.loader.graph, migrations | applied()
    every = executor.migration_plan(graph.leaf_nodes(), clean_start=True)
    plan = [(step, False) for step, _back in every if (step.app_label, step.name) in migrations]
    needed = (key for last in migrations & graph.nodes.keys() for key in graph.forwards_plan(last))
    if not reached.issuperset(needed):
        raise ValueError("its list of migrations is incomplete")
    return executor.migrate([], plan)


# The lock's key can be any number that no other user of the database uses.
_ADVISORY_LOCK = int.from_bytes(b"gearfit")
_LONGEST_WAIT_S = 3600


@contextmanager
def migration_lock(using: str) -> Iterator[None]:
    """Lets one process migrate at a time.

    On both databases the lock ends with its process, so a killed process leaves no lock behind.
    """
    connection = connections[using]
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        try:
            yield
        finally:
            if connection.is_usable():
                with connection.cursor() as cursor:
                    cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])
    elif connection.is_in_memory_db():  # type: ignore[attr-defined]
        yield
    else:
        connection.ensure_connection()  # connecting first gives a clearer error for a wrong path
        # An empty SQLite database serves as a file lock that works on every operating system.
        path = f"{connection.settings_dict['NAME']}-lock"
        with closing(sqlite3.connect(path, timeout=_LONGEST_WAIT_S)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
