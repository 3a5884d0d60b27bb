"""Issues a quote: numbers it, and freezes all that it shows."""

from collections.abc import Callable
from dataclasses import asdict
from datetime import date, timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone, translation

from configurator.quotes.models import Issuer, NumberSequence, Quote, QuoteLine
from configurator.quotes.totals import totals
from configurator.selection.candidates import Candidate
from configurator.selection.conditions_report import conditions_report
from configurator.selection.inputs import Inputs
from configurator.selection.reports import report


class FailingCandidateError(ValueError):
    """A candidate that fails a check cannot be quoted."""


def issue_quote(
    inputs: Inputs,
    candidate: Candidate,
    *,
    quantity: int,
    company: str,
    person: str,
    submission: str,
) -> Quote:
    if candidate.fails:
        raise FailingCandidateError(candidate.pair.order_code)
    issuer, today = Issuer.current(), timezone.localdate()
    catalog, price = inputs.choices.catalog, candidate.pair.price_jpy
    line = QuoteLine(
        position=1,
        order_code=candidate.pair.order_code,
        quantity=quantity,
        unit_price=price,
        amount=None if price is None else price * quantity,
        selection=inputs.link.changed(ratio=str(candidate.pair.unit.ratio)).query,
        catalog_revision=catalog.revision,
        proof=_in_each_language(
            lambda: {
                "report": asdict(report(catalog, candidate)),
                "conditions": asdict(conditions_report(inputs, candidate.request.duty)),
            }
        ),
    )
    with transaction.atomic():
        # Held until the commit: issuers take turns, and a failed issue uses up no number.
        sequence, _ = NumberSequence.objects.select_for_update().get_or_create(year=today.year)
        if earlier := Quote.objects.filter(submission=submission).first():
            return earlier
        line.quote = Quote.objects.create(
            number=_next_number(sequence, issuer, today),
            submission=submission,
            company=company,
            person=person,
            issued_on=today,
            valid_until=today + timedelta(days=issuer.valid_days),
            tax_percent=issuer.tax_percent,
            tax_rounding=issuer.tax_rounding,
            issuer=_in_each_language(lambda: _issuer_details(issuer)),
            **totals([line.amount], issuer.tax_percent, issuer.tax_rounding)._asdict(),
        )
        line.save()
    return line.quote


def _next_number(sequence: NumberSequence, issuer: Issuer, today: date) -> str:
    sequence.last += 1
    sequence.save()
    return f"{issuer.number_prefix}-{today.year}-{sequence.last:05}"


def _issuer_details(issuer: Issuer) -> dict[str, str]:
    names = ("name", "address", "phone", "email", "registration_number", "remarks")
    return {name: getattr(issuer, name) for name in names}


def _in_each_language(make: Callable[[], Any]) -> dict[str, Any]:
    frozen = {}
    for language, _ in settings.LANGUAGES:
        with translation.override(language):
            frozen[language] = make()
    return frozen
