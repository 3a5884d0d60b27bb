"""A whole installation as one file, which either kind of database can take."""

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
# Few at a time, as a row can hold a PDF or an upload.
ROWS_IN_MEMORY = 100
# A restored site must not work again what was waiting at the time.
PASSING_APPS = ("jobs", "django_tasks_database")


def _header() -> dict[str, object]:
    return {"gearfit_backup": FORMAT, "migrations": sorted(map(".".join, schemas.applied()))}


def _rows(note: Milestone) -> Iterator[Model]:
    for model in apps.get_models():
        if model._meta.app_label not in PASSING_APPS:
            yield from model._base_manager.order_by("pk").iterator(ROWS_IN_MEMORY)
    note.pk = (Milestone.objects.aggregate(last=Max("pk"))["last"] or 0) + 1
    yield note  # so that a restored site knows of this backup too


def back_up(path: Path) -> None:
    """From one moment, while the site runs. An earlier file is replaced only by a whole one."""
    partial, note = path.with_name(f"{path.name}.part"), Milestone(kind=Milestone.Kind.BACKUP)
    partial.touch(mode=0o600)
    try:
        with _snapshot(), gzip.open(partial, "wt", encoding="utf-8") as file:
            file.write(json.dumps(_header()) + "\n")
            serializers.serialize("jsonl", _rows(note), stream=file)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    # A role that may only read must still get its backup.
    with suppress(DatabaseError), transaction.atomic():
        Milestone.objects.create(kind=note.kind, at=note.at)


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that only reads, and so holds nobody up."""
    if connection.vendor == "postgresql":
        with transaction.atomic():
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            yield
        return
    # Ours otherwise begin by taking SQLite's one write lock.
    sqlite: Any = connection
    sqlite.ensure_connection()
    usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
    try:
        with transaction.atomic():
            yield
    finally:
        sqlite.transaction_mode = usual


def is_unused() -> bool:
    """Of a database of any release, or an empty one."""
    tables = connection.introspection.table_names()
    rows = [model._default_manager.all() for model in (User, Quote, Customer, SalesRequest)]
    edits = ChangeSet.objects.exclude(kind=ChangeSet.Kind.UPDATE)
    return not any(r.exists() for r in (*rows, edits) if r.model._meta.db_table in tables)


def restore(path: Path) -> None:
    """Replaces everything, or nothing. Rows go into their release's tables, and are migrated."""
    with gzip.open(path, "rt", encoding="utf-8") as file, migration_lock(connection.alias):
        migrations = _migrations_in(file.readline())
        if schemas.applied() - schemas.known():
            raise CommandError(
                "Nothing was restored: a newer release has used this database."
                " Restore into an empty one."
            )
        # SQLite alters tables in a transaction only if its checks were turned off before it.
        with connection.constraint_checks_disabled(), transaction.atomic():
            remove_guards(connection.alias)
            _load(file, schemas.rebuild_at(migrations))
            schemas.bring_up_to_date()
            connection.check_constraints()
            # As after `migrate`: permissions, guards, and this release's catalog.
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
