from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.changes import tracking
from catalog.changes.summaries import summarise
from catalog.files.importing import Import
from catalog.files.sheets import File, is_table_file
from catalog.models import ChangeSet
from catalog.problems import RefusedError
from catalog.tables import TABLES_BY_NAME
from common.spreadsheets import ENCODINGS, SheetError, require_size


class Command(BaseCommand):
    help = "Add or update catalog rows from a file, or a folder of files: all of them or none."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("path", type=Path, metavar="PATH")
        parser.add_argument("--dry-run", action="store_true", help="show the preview only")
        parser.add_argument("--reason", default="catalog_import", help="for the history")
        parser.add_argument("--table", choices=list(TABLES_BY_NAME), help="if it is not detected")
        parser.add_argument("--encoding", choices=ENCODINGS, default="")
        parser.add_argument("--decimal-mark", choices=(".", ","), default="")

    def handle(self, *args: Any, path: Path, dry_run: bool, reason: str, **options: Any) -> None:
        job = Import(
            _read(Path(path)),
            table=TABLES_BY_NAME.get(options["table"]),
            encoding=options["encoding"],
            decimal_mark=options["decimal_mark"],
        )
        seen = tracking.preview(job.write)
        if seen.problems:
            raise CommandError("\n".join(["Nothing was imported.", *map(str, seen.problems)]))
        for line in _report(seen, job):
            self.stdout.write(line)
        if dry_run or not seen.changes:
            self.stdout.write("Dry run: nothing was applied." if dry_run else "Nothing to change.")
            return
        record = {"kind": ChangeSet.Kind.IMPORT, "reason": reason, "files": job.names}
        try:
            done = tracking.apply(job.write, by=None, token=seen.token, **record)
        except (tracking.StaleError, RefusedError) as error:
            raise CommandError(error) from error
        self.stdout.write(f"Applied. {done} can be undone in the admin's history.")


def _read(path: Path) -> list[File]:
    try:
        paths = [path]
        if path.is_dir():
            paths = sorted(p for p in path.iterdir() if is_table_file(PurePosixPath(p.name)))
        if not paths:
            raise CommandError(f"There is no CSV or XLSX file in {path}.")
        require_size(sum(one.stat().st_size for one in paths))
        return [File(one.name, one.read_bytes()) for one in paths]
    except OSError as error:
        raise CommandError(f"Cannot read {error.filename}: {error.strerror}") from error
    except SheetError as error:
        raise CommandError(error) from error


def _report(seen: tracking.Preview, job: Import) -> Iterator[str]:
    for table, added, changed, _deleted, unchanged, rows in summarise(seen.changes, job.row_counts):
        same = "" if unchanged is None else f", {unchanged} unchanged"
        yield f"{table.name}: {added} added, {changed} changed{same}"
        for row in rows:
            cells = (
                f"{name} {old or '(empty)'} → {new or '(empty)'}"
                if row.action == "change"
                else f"{name} {new}"
                for name, old, new in row.cells
            )
            yield f"  {row.action_label} {row.label}: {'; '.join(cells)}"
    yield from (f"Not read, as it holds no table: {name}" for name in job.passed_over)
    yield from job.remarks
    yield from map(str, seen.findings)
    for quote, status, line, before, after in seen.effects:
        yield f"{quote} ({status}), {line}: {before} → {after}"
