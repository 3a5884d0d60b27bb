from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils import translation

from common.spreadsheets import ENCODINGS, SheetError, require_size, text_width
from configurator.selection.batch import workbooks
from configurator.selection.batch.matching import UnmatchedError, ignoring
from configurator.selection.batch.outcomes import Outcome, outcome_for
from configurator.selection.batch.sheet import AxisRow, axes_under, header_in, remarks_on
from configurator.selection.stock.snapshot import current_catalog

PROGRESS_EVERY = 100


class Command(BaseCommand):
    help = "Select a reducer for each row of a sheet. Prints a table and writes an XLSX."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, help="CSV, TSV, XLSX, XLS or ODS, one axis to a row")
        parser.add_argument("--output", type=Path, help="default: FILE-selected.xlsx")
        parser.add_argument("--template", action="store_true", help="write a template to FILE")
        parser.add_argument("--language", choices=dict(settings.LANGUAGES), default="en")
        parser.add_argument("--encoding", choices=ENCODINGS, default="")
        parser.add_argument("--decimal-mark", choices=(".", ","), default="")
        parser.add_argument(
            "--columns-to-ignore", default="", metavar="LETTERS", help="such as 'A B O'"
        )
        parser.add_argument(
            "--match",
            action="append",
            default=[],
            metavar="LETTER=COLUMN",
            help="read a column as one of ours, such as F=speed_rpm or 'G=run_nm [kgf·m]'",
        )

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            with translation.override(options["language"]):
                if options["template"]:
                    with file.open("xb") as template:
                        template.write(workbooks.template_xlsx())
                else:
                    self._select(file, options)
        except OSError as error:
            raise CommandError(f"{error.filename}: {error.strerror}") from error
        except UnmatchedError as error:
            raise CommandError(f"{file}: {error} (--match, --columns-to-ignore)") from error
        except SheetError as error:
            flag = f" (--{error.option.replace('_', '-')})" if error.option else ""
            raise CommandError(f"{file}: {error}{flag}") from error

    def _select(self, file: Path, options: dict[str, Any]) -> None:
        require_size(file.stat().st_size)
        matching = ignoring(options["columns_to_ignore"])
        for letters, _sign, name in (given.partition("=") for given in options["match"]):
            if not name.strip():
                raise CommandError(f"--match {letters}: give LETTER=COLUMN, such as F=speed_rpm.")
            matching[letters.strip().upper()] = name
        own = header_in(file.read_bytes(), options["encoding"])
        axes, reading = axes_under(own, matching, options["decimal_mark"])
        for remark in remarks_on(reading):
            self.stderr.write(remark, style_func=str)
        outcomes = self._outcomes(axes)
        rows: list[list[Any]] = [
            workbooks.headings(),
            *(workbooks.cells_of(workbooks.line_of(o)) for o in outcomes),
        ]
        self._print([[" ".join(str(cell or "").split()) for cell in row] for row in rows])
        output = options["output"] or file.with_name(f"{file.stem}-selected.xlsx")
        output.write_bytes(workbooks.outcomes_xlsx(outcomes))
        self.stderr.write(f"Wrote {output}", style_func=str)
        if bad := sum(bool(outcome.errors) for outcome in outcomes):
            raise CommandError(f"{bad} of {len(axes)} rows have errors; see their remarks.")

    def _outcomes(self, axes: list[AxisRow]) -> list[Outcome]:
        catalog, outcomes = current_catalog(), []
        for done, axis in enumerate(axes, 1):
            outcomes.append(outcome_for(catalog, axis))
            if done % PROGRESS_EVERY == 0:
                self.stderr.write(f"{done} / {len(axes)}", style_func=str)
        return outcomes

    def _print(self, rows: list[list[str]]) -> None:
        widths = [max(map(text_width, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            padded = (
                cell + " " * (w - text_width(cell)) for cell, w in zip(row, widths, strict=True)
            )
            self.stdout.write("  ".join(padded).rstrip())
