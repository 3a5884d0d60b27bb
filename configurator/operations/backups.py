"""A whole installation as one file, which either kind of database can take."""

import gzip
import json
from collections.abc import Iterator
from pathlib import Path

from django.apps import apps
from django.contrib.auth.models import User
from django.core import serializers
from django.core.management import CommandError
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Model

from catalog.models import ChangeSet
from configurator.quotes.guards import install_guards, remove_guards
from configurator.quotes.models import Customer, Quote, SalesRequest

# Few at a time, as a row can hold a PDF or an upload.
ROWS_IN_MEMORY = 100


def _header() -> dict[str, object]:
    applied = sorted(".".join(key) for key in MigrationRecorder(connection).applied_migrations())
    return {"gearfit_backup": 1, "migrations": applied}


def _rows() -> Iterator[Model]:
    for model in apps.get_models():
        yield from model._base_manager.order_by("pk").iterator(ROWS_IN_MEMORY)


def back_up(path: Path) -> None:
    """From one moment, while the site runs. An earlier file is replaced only by a whole one."""
    partial = path.with_name(f"{path.name}.part")
    partial.touch(mode=0o600)
    try:
        _write(partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _write(path: Path) -> None:
    with transaction.atomic(), gzip.open(path, "wt", encoding="utf-8") as file:
        if connection.vendor == "postgresql":
            connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        file.write(json.dumps(_header()) + "\n")
        serializers.serialize("jsonl", _rows(), stream=file)


def is_unused() -> bool:
    return not any(
        m._default_manager.exists() for m in (User, Quote, Customer, SalesRequest, ChangeSet)
    )


@transaction.atomic
def restore(path: Path) -> None:
    """Replaces everything, or nothing."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        if json.loads(file.readline()) != _header():
            raise CommandError("Another release made this. Restore it with that one, then upgrade.")
        remove_guards(connection.alias)
        tables = connection.introspection.django_table_names(only_existing=True)
        connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), tables))
        for row in serializers.deserialize("jsonl", file):
            row.save()
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), apps.get_models()):
            cursor.execute(statement)
    install_guards(connection.alias)
