import zlib
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.core.serializers.base import DeserializationError
from django.db import DataError, IntegrityError

from configurator.operations.backups import is_unused, restore

_UNREADABLE = (OSError, EOFError, ValueError, zlib.error)


class Command(BaseCommand):
    help = "Fill the database from a backup of this or any earlier release, on either database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="discard what is there")

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        if not (replace or is_unused()):
            raise CommandError("This database is in use. To discard its data, add --replace.")
        try:
            restore(Path(file))
        except (*_UNREADABLE, DeserializationError, DataError, IntegrityError) as error:
            raise CommandError(f"Nothing was restored: {file} cannot be read ({error}).") from error
        self.stdout.write(f"Restored {file}.")
