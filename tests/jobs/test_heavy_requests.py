import json
from uuid import uuid4

import numpy as np
import pytest
from django.contrib import admin
from django.contrib.auth.models import AnonymousUser, User
from django.urls import URLResolver, get_resolver, include, path, resolve, reverse
from django.utils.module_loading import import_string

from catalog.models import Change, ChangeSet, UploadedFile
from common.heavy import always_heavy, is_heavy, never_heavy, rules_of
from configurator.quotes.drafting.drafts import new_draft
from configurator.quotes.models import QuoteLine
from configurator.selection.models import Batch, Upload
from configurator.selection.resolving.recordings import store_trace
from configurator.sizing.duty.recording import Samples
from tests.support import example_url

pytestmark = pytest.mark.django_db

JSON_ROUTES = ("duties", "selections", "shortest-cycles", "gearmotor-selections")
# The routes that need no declaration: they take no selection and no upload, and make no PDF.
LIGHT = """
    home calculators unit batch-template enquiry-sent quote
    catalog catalog-motor catalog-motors catalog-series catalog-unit
    guide guide-catalog guide-customer guide-sales brand:icon brand:logo brand:stylesheet
    api-1:api-root api-1:motors api-1:openapi-json api-1:openapi-view
    desk desk-costs desk-customer desk-customer-new desk-mail-retry desk-order desk-quote-new
    catalog:audit catalog:gaps catalog:matrix catalog:new-motor catalog:prices
    checklist:need checklist:show checklist:waive
    first-admin sign-in sign-out two-step two-step-admin admin_password_reset
    password_reset password_reset_complete password_reset_confirm password_reset_done
"""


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


def routes(resolver=None, namespace=""):
    for entry in (resolver or get_resolver()).url_patterns:
        if not isinstance(entry, URLResolver):
            yield f"{namespace}{entry.name}", entry
        elif entry.namespace != "admin":  # Django's own pages, which edit a row at a time
            yield from routes(entry, f"{entry.namespace}:" if entry.namespace else namespace)


def undeclared(resolver=None):
    return {name for name, route in routes(resolver) if rules_of(route.callback) is None}


def test_every_route_declares_when_it_is_heavy_or_is_known_to_be_light():
    """A route that takes a selection or an upload, or makes a PDF, needs `@heavy_when`."""
    assert undeclared() - set(LIGHT.split()) == set()


def test_a_new_route_without_a_declaration_is_noticed():
    new = [
        path("a/", lambda request: None, name="a"),
        path("b/", never_heavy(lambda request: None)),
    ]
    assert undeclared(path("", include(new))) == {"a"}


def test_every_rule_takes_the_arguments_of_its_route(rf):
    values = {"pk": 1, "token": "t", "language": "en", "name": "prices", "suffix": "csv"}
    for name, route in routes():
        if rules_of(route.callback):
            url = reverse(name, kwargs={key: values[key] for key in route.pattern.converters})
            assert heavy(rf.get(url), staff=True) is (name == "outline-step"), name


def test_a_declaration_on_a_model_admin_reaches_its_route():
    class Declaring(admin.ModelAdmin):
        @always_heavy
        def changelist_view(self, request, extra_context=None):
            raise NotImplementedError

    declared = [url.name for url in Declaring(User, admin.site).urls if rules_of(url.callback)]
    assert declared == ["auth_user_changelist"]


def test_the_released_value_of_the_setting_still_works():
    assert import_string("configurator.operations.heavy_requests.is_heavy") is is_heavy


@pytest.mark.parametrize("route", JSON_ROUTES)
def test_a_large_json_body(rf, route):
    def sent(size):
        return rf.post(f"/api/v1/{route}", "{}".ljust(size), "application/json")

    assert [heavy(sent(size)) for size in (300_000, 300_001, 11 * 2**20)] == [False, True, False]


@pytest.mark.parametrize("route", JSON_ROUTES)
@pytest.mark.parametrize(
    "body",
    [
        b"trace",
        b'["trace"]',
        b'{"trace": 5}',
        b'{"duty": {"trace": "\\u0000"}}',
        b'{"trace": "\\u0000"}',
        b"\xfftrace",
        b"[" * 9999 + b"trace",
    ],
    ids=range(7),
)
def test_a_bad_json_body_is_left_for_the_route_to_refuse(rf, route, body):
    assert not heavy(rf.post(f"/api/v1/{route}", body, "application/json"))


def test_every_page_of_a_selection_with_a_long_trace(rf):
    token = trace_of(100_001)
    names = "motor ratio duty search compare result own-motor machine inertia enquiry quote-new"
    for name in (*names.split(), "calculation-sheet", "mounting-sheet", "outline-dxf"):
        assert heavy(rf.get(reverse(name), {"copy.trace": token})), name
    for name in ("home", "maker", "trace-upload"):
        assert not heavy(rf.get(reverse(name), {"trace": token})), name
    assert not heavy(rf.get(reverse("result"), {"trace": "\0"}))


@pytest.mark.parametrize("name", ["catalog:import", "desk-customer-import"])
def test_an_import_by_the_files_of_its_preview(rf, name):
    kept = UploadedFile.objects.create(upload=uuid4(), name="a.csv", content=b"x" * 30_001)
    confirming = [rf.post(reverse(name), {"upload": text}) for text in (kept.upload, uuid4(), "?")]
    assert [heavy(request, staff=True) for request in confirming] == [True, False, False]
    assert not heavy(confirming[0])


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
    assert heavy(rf.post("/api/v1/duties", {"trace": token}, "application/json")) is expected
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
    for url in (done.get_absolute_url(), f"{done.get_absolute_url()}undo/"):
        assert heavy(rf.get(url), staff=True) == expected
