from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.files import exporting
from catalog.tables import TABLES, TABLES_BY_NAME


class Command(BaseCommand):
    help = "Write the catalog to a folder, as one CSV file a table or as one workbook."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", type=Path, metavar="DIR")
        parser.add_argument("--format", choices=("csv", "xlsx"), default="csv")
        parser.add_argument(
            "--table", action="append", choices=list(TABLES_BY_NAME), help="only this; repeatable"
        )

    def handle(self, *args: Any, folder: Path, table: list[str] | None, **options: Any) -> None:
        tables = [one for one in TABLES if not table or one.name in table]
        if options["format"] == "csv":
            files = exporting.csv_files(tables)
        else:
            name = tables[0].name if len(tables) == 1 else "catalog"
            files = {f"{name}.xlsx": exporting.workbook(tables)}
        try:
            Path(folder).mkdir(parents=True, exist_ok=True)
            for name, content in files.items():
                Path(folder, name).write_bytes(content)
        except OSError as error:
            raise CommandError(f"Cannot write {error.filename}: {error.strerror}") from error
        self.stdout.write(f"Wrote {len(files)} file(s) to {folder}.")
