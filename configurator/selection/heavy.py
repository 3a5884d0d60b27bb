"""When work on a selection is heavy. These rules are shared by pages and the API."""

from collections.abc import Iterable

from django.http import HttpRequest

from common.heavy import heavy_when
from configurator.selection.axis.model import References
from configurator.selection.links.link import Link
from configurator.selection.models import Batch
from configurator.selection.resolving.recordings import LONG_TRACE_SAMPLES, stored_samples

# Larger than the limit for a sheet, because a trace's row is read much faster than a sheet's.
TRACE_BYTES = 1_000_000
AXES_TO_SELECT, AXES_TO_SHOW = 100, 1000


def has_long_traces(references: References) -> bool:
    return bool(references.traces) and stored_samples(references.traces) > LONG_TRACE_SAMPLES


def links_have_long_traces(queries: Iterable[str]) -> bool:
    return has_long_traces(Link.references_in(queries))


# The decorator for a view that works on the selection in its query string.
heavy_with_long_trace = heavy_when(
    lambda request, **arguments: links_have_long_traces([request.META["QUERY_STRING"]])
)


def batch_has_more_than(token: str, axes: int) -> bool:
    return Batch.objects.filter(token=token, **{f"axes__{axes}__isnull": False}).exists()


def is_long_batch(request: HttpRequest, token: str) -> bool:
    return batch_has_more_than(token, AXES_TO_SHOW)
