"""Lets one process at a time change the schema. Django's `migrate` has no lock of its own."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.db import connections

# Any number that no other user of the database takes.
_ADVISORY_LOCK = int.from_bytes(b"gearfit")
_LONGEST_WAIT_S = 3600


@contextmanager
def migration_lock(using: str) -> Iterator[None]:
    """Either kind of lock ends with its process, so one that is killed leaves none behind."""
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
        connection.ensure_connection()  # it gives the clearer error for a path that is wrong
        # An empty database is a file lock that works on every system.
        path = f"{connection.settings_dict['NAME']}-lock"
        with closing(sqlite3.connect(path, timeout=_LONGEST_WAIT_S)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
