from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from catalog.audit import Level, audit, gaps


class Command(BaseCommand):
    help = "List the catalog's contradictions, doubtful figures and gaps. Fails on an error."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--strict", action="store_true", help="fail on a warning too")

    def handle(self, *args: Any, strict: bool, **options: Any) -> None:
        findings = audit()
        for finding in findings:
            self.stdout.write(str(finding))
        for gap in gaps():
            extent = f"{len(gap.row_ids)} rows, {gap.combinations} combinations"
            self.stdout.write(f"Unknown: {gap.title} ({extent})")
        errors = sum(finding.level == Level.ERROR for finding in findings)
        summary = f"{errors} error(s), {len(findings) - errors} warning(s)."
        if errors or (strict and findings):
            raise CommandError(summary)
        self.stdout.write(summary)
