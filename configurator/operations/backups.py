"""Backs up a whole installation to one file, and restores it to SQLite or PostgreSQL."""

import gzip
import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

from django.apps import apps
from django.apps.registry import Apps
from django.contrib.auth.models import User
from django.contrib.contenttypes.models import ContentType
from django.core import serializers
from django.core.management import CommandError
from django.core.management.color import no_style
from django.core.management.sql import emit_post_migrate_signal
from django.core.serializers import jsonl
from django.db import DatabaseError, connection, transaction
from django.db.models import Max, Model

from catalog.models import ChangeSet
from configurator.operations import schemas
from configurator.operations.schemas import migration_lock
from configurator.quotes.guards import remove_guards
from configurator.quotes.models import Customer, Quote, SalesRequest
from configurator.site.models import Milestone

FORMAT = 1
# Kept small, because a row can contain a PDF or an upload.
ROWS_IN_MEMORY = 100
# Jobs are not backed up: a restored site must not run the jobs that were waiting then.
PASSING_APPS = ("jobs", "django_tasks_database")


def _header() -> dict[str, object]:
    return {"gearfit_backup": FORMAT, "migrations": sorted(map(".".join, schemas.applied()))}


def _rows(note: Milestone) -> Iterator[Model]:
    for model in apps.get_models():
        if model._meta.app_label not in PASSING_APPS:
            yield from model._base_manager.order_by("pk").iterator(ROWS_IN_MEMORY)
    note.pk = (Milestone.objects.aggregate(last=Max("pk"))["last"] or 0) + 1
    yield note  # so that a restored site's checklist shows this backup too


def back_up(path: Path) -> None:
    """Writes a consistent snapshot while the site runs.

    An existing file is replaced only when the new one is complete.
    """
    partial, note = path.with_name(f"{path.name}.part"), Milestone(kind=Milestone.Kind.BACKUP)
    partial.touch(mode=0o600)
    try:
        with _snapshot(), gzip.open(partial, "wt", encoding="utf-8") as file:
            file.write(json.dumps(_header()) + "\n")
            serializers.serialize("jsonl", _rows(note), stream=file)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    # The backup must also succeed for a read-only database role, which cannot record it.
    with suppress(DatabaseError), transaction.atomic():
        Milestone.objects.create(kind=note.kind, at=note.at)


@contextmanager
def _snapshot() -> Iterator[None]:
    """A read-only transaction, which blocks no other connection."""
    if connection.vendor == "postgresql":
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            yield
        return
    # By default our transactions take SQLite's single write lock when they begin.
    sqlite: Any = connection
    sqlite.ensure_connection()
    usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
    try:
        with transaction.atomic():
            yield
    finally:
        sqlite.transaction_mode = usual


def is_unused() -> bool:
    """Whether the database has no user data. It may be empty, or have any release's schema."""
    tables = connection.introspection.table_names()
    rows = [model._default_manager.all() for model in (User, Quote, Customer, SalesRequest)]
    edits = ChangeSet.objects.exclude(kind=ChangeSet.Kind.UPDATE)
    return not any(r.exists() for r in (*rows, edits) if r.model._meta.db_table in tables)


def restore(path: Path) -> None:
    """Replaces all data, or changes nothing if it fails.

    The rows are loaded into the tables of the release that wrote them, and then migrated.
    """
    with gzip.open(path, "rt", encoding="utf-8") as file, migration_lock(connection.alias):
        migrations = _migrations_in(file.readline())
        if schemas.applied() - schemas.known():
            raise CommandError(
                "Nothing was restored: a newer release has used this database."
                " Restore into an empty one."
            )
        # SQLite can alter tables in a transaction only if constraint checks were turned off first.
        with connection.constraint_checks_disabled(), transaction.atomic():
            remove_guards(connection.alias)
            _load(file, schemas.rebuild_at(migrations))
            schemas.bring_up_to_date()
            connection.check_constraints()
            # As after `migrate`, this installs the permissions, the triggers and this release's
            # catalog.
            ContentType.objects.clear_cache()
            emit_post_migrate_signal(0, False, connection.alias)


def _migrations_in(line: str) -> schemas.Migrations:
    match json.loads(line):
        case {"gearfit_backup": int(form), "migrations": [_, *_] as names} if form <= FORMAT:
            migrations = {(app, name) for app, _, name in (str(n).partition(".") for n in names)}
            if migrations <= schemas.known():
                return migrations
        case {"gearfit_backup": int(form)} if form > FORMAT:
            pass
        case _:
            raise ValueError("it is not a Gearfit backup")
    raise CommandError(
        "Nothing was restored: a newer release made this backup. Upgrade Gearfit, then restore it."
    )


def _load(lines: IO[str], models: Apps) -> None:
    class Deserializer(jsonl.Deserializer):
        @staticmethod
        def _get_model_from_node(label: str) -> type[Model]:
            return models.get_model(label)

    operations = connection.ops
    operations.execute_sql_flush(operations.sql_flush(no_style(), schemas.tables_of(models)))
    for row in Deserializer(lines):
        row.save(force_insert=True)
    if not models.get_model("catalog.Revision")._default_manager.exists():
        raise ValueError("it is incomplete")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in operations.sequence_reset_sql(no_style(), list(models.get_models())):
            cursor.execute(statement)
