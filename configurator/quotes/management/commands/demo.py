from dataclasses import asdict
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import transaction
from django.utils import timezone

from configurator.quotes.drafting import drafts
from configurator.quotes.drafting.drafts import Action
from configurator.quotes.lines.building import selection_line, unit_line
from configurator.quotes.lines.items import Item
from configurator.quotes.models import Customer, Quote, QuoteLine, SalesRequest
from configurator.quotes.workflow import lifecycle
from configurator.selection.links.examples import PE_EXAMPLE
from configurator.selection.stock.snapshot import current_catalog

# Demo quotes have their own numbers, so the real sequence contains no fictional quote.
PREFIX = "DEMO"
CUSTOMERS = (
    ("見本機械株式会社（架空）", "ja", 5, "見本 担当"),
    ("Example Machines (fictional)", "en", 10, "Example Contact"),
)


class Command(BaseCommand):
    help = "Add plainly fictional customers, quotes and a request. Issued quotes cannot be deleted."

    @transaction.atomic
    def handle(self, *args: Any, **options: Any) -> None:
        if Quote.objects.filter(number__startswith=f"{PREFIX}-").exists():
            raise CommandError("The demo data is there already.")
        home, abroad = (_customer(*details) for details in CUSTOMERS)
        in_dollars = {"currency": "USD", "yen_per_unit": Decimal(150), "export": True}
        soon = timezone.localdate() + timedelta(days=3)

        lifecycle.answer(_issued(_draft(home, "搬送装置（架空）")).pk, Action.ACCEPT, None)
        lifecycle.answer(
            _issued(_draft(home, "包装機（架空）")).pk, Action.DECLINE, None, "計画の延期（架空）"
        )
        _issued(
            _draft(
                abroad,
                "Palletiser (fictional)",
                incoterms="FCA Nagoya",
                valid_until=soon,
                **in_dollars,
            )
        )
        revision = lifecycle.revise(_issued(_draft(home, "割出し装置（架空）")).pk, None)
        drafts.add_lines(revision.pk, [unit_line(current_catalog(), "ANFX-PE20W-1GLD-15")], None)
        _issued(revision)
        _draft(abroad, "Gantry, to approve (fictional)", discount_percent=Decimal(15))
        SalesRequest.objects.create(
            language="ja",
            company="試作工業（架空）",
            email="demo@example.com",
            message="SAシリーズの価格と納期を教えてください。（架空）",
            items=[asdict(Item(PE_EXAMPLE.query, "SA32S15H150M", "昇降軸", 2))],
        )
        self.stdout.write("Added 2 customers, 6 quotes and a request. Sign in at /desk/.")


def _customer(name: str, language: str, discount: int, person: str) -> Customer:
    customer = Customer.objects.create(
        name=name, language=language, discount_percent=Decimal(discount)
    )
    customer.contacts.create(name=person, email=f"{language}@example.com")
    return customer


def _draft(customer: Customer, subject: str, **fields: Any) -> Quote:
    quote = drafts.new_draft(None, customer, subject=subject, **fields)
    checked = selection_line(
        current_catalog(), Item(PE_EXAMPLE.query, "ANFX-PE30W-7VLD-15", "X", 2)
    )
    freight = QuoteLine(
        kind=QuoteLine.Kind.FREE, name="運賃" if quote.language == "ja" else "Freight"
    )
    lines = drafts.with_new_lines(quote, [], [checked, freight])
    freight.unit_price = Decimal(3000) / quote.yen_per_unit
    drafts.store(quote, lines)
    return quote


def _issued(draft: Quote) -> Quote:
    with drafts.locked(draft.pk) as quote:
        # Approve it, whatever the issuer's discount limit is.
        quote.approved_version = quote.version
        lifecycle.issue(quote, None, prefix=PREFIX)
    return quote
