from contextlib import suppress
from typing import Any

from django.core.management.commands import migrate
from django.db import DatabaseError

from configurator.operations.schemas import migration_lock
from configurator.quotes.guards import install_guards


class Command(migrate.Command):
    def handle(self, *args: Any, **options: Any) -> None:
        with migration_lock(options["database"]):
            try:
                super().handle(*args, **options)
            except BaseException:
                with suppress(DatabaseError):  # report the migration's error, not this one
                    install_guards(options["database"])
                raise
