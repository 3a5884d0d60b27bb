"""Deletes old uploads, batches, traces and other things that visitors leave behind."""

from datetime import timedelta
from functools import reduce
from itertools import chain
from operator import or_

from axes.models import AccessAttempt
from django.conf import settings
from django.db.models import Q
from django.utils import timezone

from catalog.models import UploadedFile
from configurator.quotes.models import Mail, QuoteLine, SalesRequest
from configurator.selection.axis.model import References
from configurator.selection.links.link import REFERENCE_MARKS, Link
from configurator.selection.models import Batch, StoredDuty, StoredTrace, Upload

# An upload is needed only until its columns are confirmed. Batches, traces and stored duties are
# kept longer, because users keep links to them.
UPLOADS_KEPT, LINKED_KEPT = timedelta(days=7), timedelta(days=180)
# Mail to staff repeats what customers typed.
NOTICES_KEPT = timedelta(days=30)


def expire() -> int:
    """Returns the number of rows deleted."""
    now = timezone.now()
    old = [
        Upload.objects.filter(created_at__lt=now - UPLOADS_KEPT),
        UploadedFile.objects.filter(at__lt=now - UPLOADS_KEPT),
        AccessAttempt.objects.filter(attempt_time__lt=now - settings.AXES_COOLOFF_TIME),
        Mail.objects.filter(kind=Mail.Kind.NOTICE, tried_at__lt=now - NOTICES_KEPT),
        Batch.objects.filter(created_at__lt=now - LINKED_KEPT),
    ]
    count = sum(rows.delete()[0] for rows in old)
    stale_traces = StoredTrace.objects.filter(used_at__lt=now - LINKED_KEPT)
    stale_duties = StoredDuty.objects.filter(used_at__lt=now - LINKED_KEPT)
    if stale_traces.exists() or stale_duties.exists():  # the search reads every quote line
        needed = _references_of_sales()
        for stale, kept in ((stale_traces, needed.traces), (stale_duties, needed.duties)):
            for token in set(stale.values_list("token", flat=True)) - kept:
                count += stale.filter(token=token).delete()[0]
    return count


def _references_of_sales() -> References:
    """What the quotes and the requests refer to."""
    marked = reduce(or_, (Q(selection__contains=mark) for mark in REFERENCE_MARKS))
    quoted = QuoteLine.objects.filter(marked).values_list("selection", flat=True).iterator()
    asked = SalesRequest.objects.values_list("items", flat=True).iterator()
    return Link.references_in(chain(quoted, (item["query"] for items in asked for item in items)))
