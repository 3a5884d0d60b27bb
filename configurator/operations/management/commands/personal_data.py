import json
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from configurator.operations.personal_data import erase, personal_data
from configurator.quotes.models import Order


class Command(BaseCommand):
    help = "Print, as JSON, what is held under an e-mail address, or erase it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--erase", action="store_true")

    def handle(self, *args: Any, email: str, **options: Any) -> None:
        if "@" not in email:  # an empty address would match every row that has no address
            raise CommandError("Give an e-mail address.")
        if options["erase"]:
            orders = ", ".join(map(str, Order.objects.filter(email__iexact=email)))
            kept = ", ".join(map(str, erase(email))) or "none"
            self.stdout.write(f"Erased. Issued quotes that keep their addressee: {kept}")
            if orders:
                self.stdout.write(f"Orders that keep their addressee and address: {orders}")
        else:
            self.stdout.write(
                json.dumps(personal_data(email), default=str, ensure_ascii=False, indent=1)
            )
