from collections import defaultdict
from typing import Any

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

from configurator.quotes.finding import text_of


def note_texts(apps: Any, schema_editor: Any) -> None:
    codes = defaultdict(list)
    lines = apps.get_model("quotes", "QuoteLine").objects.values_list("quote", "order_code")
    for quote_id, code in lines.iterator():
        codes[quote_id].append(code)
    text = apps.get_model("quotes", "QuoteText")
    quotes = apps.get_model("quotes", "Quote").objects.iterator()
    text.objects.bulk_create(
        (text(quote_id=quote.pk, text=text_of(quote, codes[quote.pk])) for quote in quotes), 1000
    )


class Migration(migrations.Migration):
    dependencies = [
        ("quotes", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="QuoteText",
            fields=[
                (
                    "quote",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="quotes.quote",
                    ),
                ),
                ("text", models.TextField()),
            ],
        ),
        migrations.AddIndex(
            model_name="quote",
            index=models.Index(
                fields=["status", "issued_on", "budgetary"], name="quotes_quot_status_7f7cb1_idx"
            ),
        ),
        migrations.AddIndex(
            model_name="quote",
            index=models.Index(fields=["status", "id"], name="quotes_quot_status_e12eca_idx"),
        ),
        migrations.RunPython(note_texts, migrations.RunPython.noop),
    ]
