from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand

from configurator.quotes.retention import expire_uploads


class Command(BaseCommand):
    help = "Delete old uploads that no quote or request refers to, and ended sessions."

    def handle(self, *args: Any, verbosity: int, **options: Any) -> None:
        count = expire_uploads()
        call_command("clearsessions")
        if verbosity:
            self.stdout.write(f"Deleted {count} upload(s).")
