import json

import numpy as np
import pytest
from django.contrib.auth.models import AnonymousUser, User
from django.urls import resolve, reverse

from catalog.models import Change, ChangeSet
from configurator.operations.heavy_requests import _RULES, is_heavy
from configurator.quotes.drafting.drafts import new_draft
from configurator.quotes.models import QuoteLine
from configurator.selection.models import Batch, Upload
from configurator.selection.resolving.recordings import store_trace
from configurator.sizing.duty.recording import Samples
from tests.support import example_url

pytestmark = pytest.mark.django_db


def heavy(request, *, staff=False, axes=0):
    request.resolver_match = resolve(request.path)
    request.user = User(pk=1) if staff else AnonymousUser()
    request.session = {"axes": [{"query": "ratio=5"}] * axes}
    return is_heavy(request)


def trace_of(count):
    return store_trace("t", Samples(*np.ones((3, count))), {})


def draft_of(count, **more):
    quote = new_draft(None, **more)
    QuoteLine.objects.bulk_create(
        QuoteLine(quote=quote, position=n, kind=QuoteLine.Kind.FREE) for n in range(count)
    )
    return f"/en/desk/quotes/{quote.pk}/"


def test_every_rule_names_a_route_and_takes_its_arguments(rf):
    values = {"pk": 1, "token": "t", "language": "en", "name": "prices", "suffix": "csv"}
    shapes = (
        (),
        ("pk",),
        ("token",),
        ("pk", "language"),
        ("token", "language"),
        ("name", "suffix"),
    )
    for name in _RULES:
        found = []
        for shape in shapes:
            try:
                found.append(reverse(name, kwargs={key: values[key] for key in shape}))
            except Exception:
                continue
        assert [heavy(rf.get(url), staff=True) for url in found] == [name == "outline-step"], name


def test_the_common_path_is_light_and_asks_the_database_nothing(rf, django_assert_num_queries):
    with django_assert_num_queries(0):
        for step in ("maker", "motor", "ratio", "duty", "result", "search"):
            assert not heavy(rf.get(example_url(f"select/{step}")))
        assert not heavy(rf.post("/api/v1/selections", "{}", "application/json"))


@pytest.mark.parametrize(("count", "expected"), [(1000, False), (100_001, True)])
def test_a_long_trace_by_every_entrance(rf, count, expected):
    token, page = trace_of(count), draft_of(1)
    assert heavy(rf.get(f"/en/select/result/?ratio=5&trace={token}")) is expected
    body = json.dumps({"duty": {"trace": token}})
    assert heavy(rf.post("/api/v1/selections", body, "application/json")) is expected
    QuoteLine.objects.update(selection=f"trace={token}")
    assert heavy(rf.get(page), staff=True) is expected
    upload = Upload.objects.create(content=b"1,2,3.4567\n" * count)
    assert heavy(rf.get(f"/en/select/trace/check/?upload={upload.token}")) is expected


def test_quotes_by_their_lines_and_sheets(rf):
    short, middling, long = draft_of(10), draft_of(11), draft_of(51)
    pages = (short, middling, long)
    assert [heavy(rf.get(p), staff=True) for p in pages] == [False, False, True]
    assert [heavy(rf.get(f"{p}en.pdf"), staff=True) for p in pages] == [False, True, True]
    assert heavy(rf.post(middling, {"action": "issue"}), staff=True)
    assert heavy(rf.get(draft_of(1, with_sheets=True) + "en.pdf"), staff=True)
    assert not heavy(rf.get(long))  # a stranger is only sent to sign in
    assert [heavy(rf.get("/en/list/"), axes=count) for count in (50, 51)] == [False, True]


@pytest.mark.parametrize(
    ("axes", "done", "expected"),
    [(100, 0, False), (101, 0, True), (500, 500, False), (1001, 1001, True)],
)
def test_a_batch_by_what_is_left_and_its_length(rf, axes, done, expected):
    batch = Batch.objects.create(axes=[{}] * axes, done=done)
    assert heavy(rf.get(f"/en/batch/{batch.token}/")) is expected


@pytest.mark.parametrize(("rows", "expected"), [(1000, False), (1001, True)])
def test_a_change_and_its_undoing_by_their_rows(rf, rows, expected):
    done = ChangeSet.objects.create(revision=0)
    Change.objects.bulk_create(
        Change(change_set=done, table="prices", row_id=n, before={}, after={}) for n in range(rows)
    )
    for path in (done.get_absolute_url(), f"{done.get_absolute_url()}undo/"):
        assert heavy(rf.get(path), staff=True) == expected
