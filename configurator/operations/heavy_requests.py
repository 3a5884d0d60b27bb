"""Which requests are worked as jobs: those that may take a second or more."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from django.db.models import Model, QuerySet, Sum
from django.db.models.functions import Length
from django.dispatch import receiver
from django.http import HttpRequest

from catalog.models import Change, UploadedFile
from catalog.tables import TABLES_BY_NAME
from configurator.jobs.working import job_started
from configurator.quotes.drafting import basket
from configurator.quotes.models import (
    Customer,
    OrderDocument,
    OrderLine,
    PriceRule,
    Quote,
    QuoteDocument,
    QuoteLine,
    SalesRequest,
)
from configurator.selection.models import Batch, Upload
from configurator.selection.resolving.recordings import (
    LONG_TRACE_SAMPLES,
    drop_long_traces,
    stored_samples,
)

# A sheet's row takes far longer to read than a trace's.
TRACE_BYTES, SHEET_BYTES, JSON_BYTES = 1_000_000, 30_000, 300_000
LINES_ON_A_PAGE, LINES_IN_A_PDF = 50, 10
AXES_TO_SELECT, AXES_TO_SHOW = 100, 1000
ROWS_TO_EXPORT, ROWS_OF_A_CHANGE = 2000, 1000

_TRACE_TOKEN = re.compile(r"""trace(?:=|"\s*:\s*")([\w-]{1,32})""")


def is_heavy(request: HttpRequest) -> bool:
    route = request.resolver_match
    assert route
    if route.view_name.startswith(("desk", "catalog:")) and not request.user.is_authenticated:
        return False
    rule = _RULES.get(route.view_name)
    return bool(rule and rule(request, **route.kwargs)) or (
        route.view_name not in _WITHOUT_A_DUTY and _has_long_traces([request.META["QUERY_STRING"]])
    )


@receiver(job_started)
def _make_room(request: HttpRequest, **_details: Any) -> None:
    """A long trace stays in memory only from one step of its selection to the next."""
    named = _TRACE_TOKEN.findall(request.META["QUERY_STRING"])
    drop_long_traces(unless=() if "upload" in request.GET else named)


def _has_long_traces(texts: Iterable[str]) -> bool:
    tokens = {token for text in texts for token in _TRACE_TOKEN.findall(text)}
    return bool(tokens) and stored_samples(tokens) > LONG_TRACE_SAMPLES


def _are_many(selections: list[str], most: int) -> bool:
    return len(selections) > most or _has_long_traces(selections)


def _sent_bytes(request: HttpRequest) -> int:
    length = str(request.META.get("CONTENT_LENGTH", ""))[:20]
    return int(length) if length.isascii() and length.isdecimal() else 0


def _stored_bytes(files: QuerySet[Any]) -> int:
    return int(files.aggregate(size=Sum(Length("content")))["size"] or 0)


def _upload_bytes(request: HttpRequest) -> int:
    token = request.GET.get("upload", "").replace("\0", "")
    return _stored_bytes(Upload.objects.filter(token=token))


def _json(request: HttpRequest) -> bool:
    if request.content_type == "multipart/form-data" or _sent_bytes(request) > 10 * 2**20:
        return False  # it is refused
    return len(request.body) > JSON_BYTES or _has_long_traces([request.body.decode("latin-1")])


def _import(request: HttpRequest) -> bool:
    kept = re.findall(
        r"\A[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}\Z", request.POST.get("upload", "")
    )
    stored = _stored_bytes(UploadedFile.objects.filter(upload__in=kept)) if kept else 0
    return _sent_bytes(request) + stored > SHEET_BYTES


def _has_axes(token: str, count: int) -> bool:
    return Batch.objects.filter(token=token, **{f"axes__{count}__isnull": False}).exists()


def _long_batch(request: HttpRequest, token: str) -> bool:
    return _has_axes(token, AXES_TO_SHOW)


def _batch(request: HttpRequest, token: str) -> bool:
    done = Batch.objects.filter(token=token).values_list("done", flat=True).first() or 0
    return _has_axes(token, min(done + AXES_TO_SELECT, AXES_TO_SHOW))


def _list(request: HttpRequest) -> bool:
    return _are_many([item.query for item in basket.items_of(request)], LINES_ON_A_PAGE)


def _enquiry(request: HttpRequest, pk: int) -> bool:
    items = SalesRequest.objects.filter(pk=pk).values_list("items", flat=True).first() or []
    return _are_many([item["query"] for item in items], LINES_ON_A_PAGE)


def _has_lines(most: int, **which: object) -> bool:
    lines = QuoteLine.objects.filter(**{f"quote__{name}": value for name, value in which.items()})
    return _are_many(list(lines.values_list("selection", flat=True)), most)


def _quote_pdf(request: HttpRequest, language: str, **which: object) -> bool:
    quote = Quote.objects.filter(**which).only("with_sheets").first()
    made = QuoteDocument.objects.filter(quote=quote, language=language, pdf__isnull=False)
    if quote is None or made.exists():
        return False
    return quote.with_sheets or _has_lines(LINES_IN_A_PDF, pk=quote.pk)


def _quote(request: HttpRequest, pk: int) -> bool:
    action = request.POST.get("action", "")
    if action.startswith("issue"):  # which makes its PDF too
        return "with_sheets" in request.POST or _has_lines(LINES_IN_A_PDF, pk=pk)
    return _has_lines(LINES_ON_A_PAGE, pk=pk) or (action == "list" and _list(request))


def _order_pdf(request: HttpRequest, pk: int, language: str) -> bool:
    unmade = OrderDocument.objects.filter(order=pk, language=language, pdf=None)
    return unmade.exists() and _has_lines(LINES_ON_A_PAGE, orders=pk)


def _is_long(model: type[Model]) -> bool:
    return model._default_manager.order_by()[ROWS_TO_EXPORT:].exists()


def _export_of(model: type[Model]) -> Callable[[HttpRequest], bool]:
    return lambda request: "export" in request.GET and _is_long(model)


def _catalog_export(request: HttpRequest, name: str, suffix: str) -> bool:
    if table := TABLES_BY_NAME.get(name):
        return _is_long(table.model)
    return name == "catalog"


def _large_change(request: HttpRequest, pk: int) -> bool:
    return Change.objects.filter(change_set=pk)[ROWS_OF_A_CHANGE:].exists()


_WITHOUT_A_DUTY = ("home", "maker", "trace-upload")
_RULES: dict[str, Callable[..., bool]] = {
    "api-1:trace": lambda request: _sent_bytes(request) > TRACE_BYTES,
    "api-1:duties": _json,
    "api-1:selections": _json,
    "api-1:gearmotor_selections": _json,
    "trace-check": lambda request: _upload_bytes(request) > TRACE_BYTES,
    "outline-step": lambda request: True,
    "batch-upload": lambda request: _sent_bytes(request) > SHEET_BYTES,
    "batch-match": lambda request: _upload_bytes(request) > SHEET_BYTES,
    "batch": _batch,
    "batch-xlsx": _long_batch,
    "list-batch": _long_batch,
    "list": _list,
    "quote-pdf": _quote_pdf,
    "desk-take-list": _list,
    "desk-request": _enquiry,
    "desk-quote": _quote,
    "desk-pdf": _quote_pdf,
    "desk-order-new": lambda request, pk: _has_lines(LINES_ON_A_PAGE, pk=pk),
    "desk-order-change": lambda request, pk: _has_lines(LINES_ON_A_PAGE, orders=pk),
    "desk-order-pdf": _order_pdf,
    "desk-inbox": _export_of(SalesRequest),
    "desk-quotes": _export_of(Quote),
    "desk-orders": _export_of(OrderLine),
    "desk-customers": _export_of(Customer),
    "desk-rates": _export_of(PriceRule),
    "desk-customer-import": _import,
    "catalog:import": _import,
    "catalog:export": _catalog_export,
    "catalog:change": _large_change,
    "catalog:undo": _large_change,
}
