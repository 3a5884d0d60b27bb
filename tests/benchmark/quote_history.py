"""Five years of made-up quotes, written straight into the database. Runs in `manage.py shell`."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.db import connection, transaction
from django.test import Client
from django.utils import timezone

from configurator.quotes import guards
from configurator.quotes.finding import text_of
from configurator.quotes.models import (
    Customer,
    Quote,
    QuoteEvent,
    QuoteLine,
    QuoteText,
    SalesRequest,
)
from tests.benchmark.timing import chance

DAYS = 5 * 365
CODES = [f"ANFX-PE{frame}W-7VLD-{ratio}" for frame in (10, 15, 20, 30) for ratio in (3, 9, 15)]
# As with a real one, a row then fills a page of SQLite's, and PostgreSQL keeps it apart.
PROOF = {"en": {"filler": chance.randbytes(1750).hex()}}


def quote(number, count, staff):
    day = timezone.localdate() - timedelta(days=DAYS * (count - number) // count)
    until, online = day + timedelta(days=30), chance.random() < 0.5
    unanswered = "expired" if until < timezone.localdate() else "issued"
    draft = number > count - 20
    status = chance.choice(["accepted", "declined", "superseded", unanswered, unanswered])
    return Quote(
        number="" if draft else f"Q-2020-{number:05}",
        status="draft" if draft else status,
        largest_discount_percent=30 if draft else 0,
        budgetary=online and not draft,
        owner=None if online else chance.choice(staff),
        language="ja",
        company=f"見本機械{chance.randrange(count // 10)}株式会社",
        person="見本 担当",
        subject=f"Plant{number}x 搬送装置",
        issued_on=day,
        valid_until=until,
        total=78320,
        net_jpy=71200,
    )


def fill(count):
    """Gives the session key of a signed-in seller."""
    staff = [User.objects.create_superuser(f"seller{number}") for number in range(3)]
    guards.remove_guards("default")
    with transaction.atomic():
        for start in range(0, count, 1000):
            quotes = [quote(number, count, staff) for number in range(start, start + 1000)]
            Quote.objects.bulk_create(quotes)
            lines = QuoteLine.objects.bulk_create(
                QuoteLine(quote=one, kind="selection", order_code=chance.choice(CODES), proof=PROOF)
                for one in quotes
            )
            QuoteText.objects.bulk_create(
                QuoteText(quote=x.quote, text=text_of(x.quote, [x.order_code])) for x in lines
            )
            QuoteEvent.objects.bulk_create(
                QuoteEvent(quote=one, action=action)
                for one in quotes
                for action in ("create", "issue", "accept" if one.status == "accepted" else "send")
            )
        Customer.objects.bulk_create(Customer(name=f"見本機械{n}") for n in range(count // 10))
        SalesRequest.objects.bulk_create(
            SalesRequest(language="ja", email="a@example.com", state="closed" if n > 20 else "open")
            for n in range(count // 5, 0, -1)
        )
    guards.install_guards("default")
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")  # as its own housekeeping would have by now
    client = Client()
    client.force_login(staff[0])
    return client.session.session_key
