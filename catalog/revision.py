"""The catalog's revision, which tells each worker when its cached copy is out of date.

Database triggers raise it, so no bulk update, import or SQL statement can leave a worker with old
data.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from django.db import connections
from django.db.backends.base.base import BaseDatabaseWrapper

from catalog.models import Revision
from catalog.tables import TABLES

_RAISE = f"UPDATE {Revision._meta.db_table} SET number = number + 1, stamp = "
_POSTGRESQL_FUNCTION = "catalog_raise_revision"
_TRIGGER_PREFIX = "raise_revision"


@dataclass
class Rider:
    """A query for at most one row. It is joined to the revision's query, to save a round trip."""

    sql: str
    row: list[Any] | None = None

    @classmethod
    def of(cls, sql: str) -> "Rider":
        """Returns the current request's rider for this query, or else a new one."""
        rider = _rider.get()
        return rider if rider and rider.sql == sql else cls(sql)

    def read(self) -> list[Any]:
        """Queries only if the revision has not been read yet. With no row, every column is None."""
        if self.row is None:
            with riding(self):
                current_revision()
        return self.row or []


_rider: ContextVar[Rider | None] = ContextVar("rider", default=None)


@contextmanager
def riding(rider: Rider) -> Iterator[None]:
    token = _rider.set(rider)
    try:
        yield
    finally:
        _rider.reset(token)


def current_revision() -> tuple[int, str]:
    """Returns the number and its stamp. It uses plain SQL for speed, as every request calls it."""
    rider, table = _rider.get(), Revision._meta.db_table
    with connections["default"].cursor() as cursor:
        cursor.execute(
            f"SELECT r.number, r.stamp, x.* FROM {table} r LEFT JOIN ({rider.sql}) x ON 1 = 1"
            if rider
            else f"SELECT number, stamp FROM {table}"
        )
        number, stamp, *row = cursor.fetchone() or (0, "")
    if rider:
        rider.row = row
    return number, stamp


def lock_catalog() -> str:
    """Blocks every other writer until the transaction ends. Returns the revision's stamp."""
    return Revision.objects.select_for_update().get().stamp


def install_triggers(connection: BaseDatabaseWrapper) -> None:
    Revision.objects.using(connection.alias).get_or_create(pk=1)
    tables = [table.model._meta.db_table for table in TABLES]
    if connection.vendor == "postgresql":
        # Creating a trigger locks its table, so existing triggers are not created again.
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT tgrelid::regclass::text FROM pg_trigger"
                " WHERE tgname = %s AND tgenabled = 'O'",
                [_TRIGGER_PREFIX],
            )
            tables = sorted(set(tables) - {name for (name,) in cursor.fetchall()})
        statements = [
            f"CREATE OR REPLACE FUNCTION {_POSTGRESQL_FUNCTION}() RETURNS trigger AS $$ BEGIN"
            f" {_RAISE} md5(random()::text); RETURN NULL; END $$ LANGUAGE plpgsql",
            *(
                f"CREATE OR REPLACE TRIGGER {_TRIGGER_PREFIX}"
                f" AFTER INSERT OR UPDATE OR DELETE OR TRUNCATE ON {table}"
                f" FOR EACH STATEMENT EXECUTE FUNCTION {_POSTGRESQL_FUNCTION}()"
                for table in tables
            ),
        ]
    else:
        statements = [
            f"CREATE TRIGGER IF NOT EXISTS {_TRIGGER_PREFIX}_{table}_{event}"
            f" AFTER {event} ON {table} BEGIN {_RAISE} hex(randomblob(16)); END"
            for table in tables
            for event in ("INSERT", "UPDATE", "DELETE")
        ]
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
