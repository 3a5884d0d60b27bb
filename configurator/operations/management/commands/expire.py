from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand

from configurator.operations.retention import expire


class Command(BaseCommand):
    help = "Delete what visitors left that no quote or request refers to, and ended sessions."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        count = expire()
        call_command("clearsessions")
        if verbosity:
            self.stdout.write(f"Deleted {count} old record(s).")
