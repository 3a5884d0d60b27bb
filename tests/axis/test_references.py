"""An axis and its link name the stored things that they need, and those are never expired."""

from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from django.utils import timezone

from configurator.operations.retention import LINKED_KEPT, expire
from configurator.quotes.drafting.drafts import new_draft
from configurator.quotes.models import QuoteLine, SalesRequest
from configurator.selection.axis.model import Axis, References
from configurator.selection.axis.servo import Servo
from configurator.selection.axis.sources import CopiedLoads, RecordedTrace, Segments
from configurator.selection.links.link import Link
from configurator.selection.links.writing import link_of
from configurator.selection.models import StoredDuty, StoredTrace
from configurator.selection.resolving.recordings import store_trace
from configurator.sizing.duty.recording import Samples
from configurator.sizing.duty.segments import Segment

pytestmark = pytest.mark.django_db

TYPED = Segments((Segment(1, 0, 100, 5),))


@pytest.mark.parametrize(
    ("source", "traces"),
    [
        (RecordedTrace("a-b"), {"a-b"}),
        (replace(TYPED, copied_from=RecordedTrace("a-b")), {"a-b"}),
        (replace(TYPED, copied_from=CopiedLoads()), set()),
        (TYPED, set()),
    ],
)
def test_an_axis_and_its_link_agree(source, traces):
    axis = Axis(Servo(), source)
    assert axis.references == References(frozenset(traces))
    assert Link.references_in([link_of(axis).query]) == axis.references


def test_a_link_gives_its_drafts_too_and_asks_the_database_nothing(django_assert_num_queries):
    query = "trace=a&copy.trace=b&duty=c&cam=~d&hoist.further_moves=%7Ee&crank.cam=0,0&q=~f"
    with django_assert_num_queries(0):
        found = Link.references_in([query, "mode=trace&trace=&duty="])
    assert found == References(frozenset("ab"), frozenset("cde"))


def link_with_everything_stored(seed):
    def trace():
        return store_trace("t", Samples(*np.ones((3, 10))), {})

    long_texts = {name: f"{seed} {name}\n" * 500 for name in ("cam", "hoist.further_moves")}
    link = Link({"trace": trace(), "copy.trace": trace(), **long_texts})
    return link.with_rows([[str(seed), "0", "1", "1"]] * 200).short_query()


def stored():
    models = (StoredTrace, StoredDuty)
    return References(*(frozenset(m.objects.values_list("token", flat=True)) for m in models))


def test_only_what_no_quote_or_request_refers_to_is_expired():
    quoted, asked = link_with_everything_stored(1), link_with_everything_stored(2)
    needed = stored()
    assert (len(needed.traces), len(needed.duties)) == (4, 6)
    link_with_everything_stored(3)
    quote = new_draft(None)
    # One parameter a line, so that each kind of reference has to be found by itself.
    QuoteLine.objects.bulk_create(
        QuoteLine(quote=quote, position=n, kind=QuoteLine.Kind.FREE, selection=parameter)
        for n, parameter in enumerate(quoted.split("&"))
    )
    SalesRequest.objects.create(language="en", items=[{"query": asked}])
    for model in (StoredTrace, StoredDuty):
        model.objects.update(used_at=timezone.now() - LINKED_KEPT - timedelta(days=1))
    assert expire() == 5
    assert stored() == needed
