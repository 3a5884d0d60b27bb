"""Builds quote lines from the catalog, and compares them with the current catalog."""

import re
import unicodedata
from dataclasses import asdict
from decimal import Decimal

from django.utils.translation import gettext as _

from common.languages import by_language
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines.items import Item
from configurator.quotes.models import QuoteLine
from configurator.selection.reporting.notes import unit_discontinued
from configurator.selection.reporting.reports import motor_name
from configurator.selection.reporting.results import description
from configurator.selection.stock.order_lookup import pairs_with_code, similar_codes
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog
from configurator.site.languages import active_language

# A part is a run of letters or a run of digits in an order code.
MOST_CODE_PARTS = 14


def selection_line(catalog: Catalog, item: Item) -> QuoteLine:
    offer = item.offer(catalog)
    if offer is None or offer.summary.fails:
        message = _("%s fails for its duty, or its selection cannot be opened.")
        raise QuoteError(message % f"{item.order_code} {item.name}".strip())
    return QuoteLine(
        kind=QuoteLine.Kind.SELECTION,
        name=item.name,
        quantity=item.quantity,
        order_code=item.order_code,
        motor=offer.motor,
        list_price_jpy=offer.price_jpy,
        selection=offer.query,
        catalog_revision=catalog.revision,
        proof=by_language(offer.proof),
    )


def unit_line(catalog: Catalog, typed_code: str, typed_motor: str = "") -> QuoteLine:
    pairs = pairs_with_code(catalog, typed_code)
    if not pairs:
        message = _("“%s” is not in the catalog.") % typed_code
        close = ", ".join(similar_codes(catalog, typed_code)[:3])
        raise QuoteError(f"{message} {_do_you_mean(close)}".strip(), field="order_code")
    if typed_motor:
        try:
            motor = catalog.motor_index.exactly(typed_motor)
        except LookupError as error:
            raise QuoteError(str(error), field="motor") from error
        pairs = [pair for pair in pairs if pair.motor == motor]
        if not pairs:
            raise QuoteError(_("This unit is not offered for that motor."), field="motor")
    if len({pair.price_jpy for pair in pairs}) > 1:
        raise QuoteError(
            _("This unit's price depends on the motor. Enter the motor."), field="motor"
        )
    return _line_for(catalog, pairs[0], with_motor=bool(typed_motor))


def _line_for(catalog: Catalog, pair: Pair, *, with_motor: bool) -> QuoteLine:
    return QuoteLine(
        kind=QuoteLine.Kind.UNIT,
        order_code=pair.order_code,
        motor=pair.motor.model if with_motor else "",
        list_price_jpy=pair.price_for_motor_jpy if with_motor else pair.price_jpy,
        catalog_revision=catalog.revision,
        proof=by_language(lambda: description(pair, motor_name(pair.motor) if with_motor else "")),
    )


def checked_again(catalog: Catalog, line: QuoteLine) -> None:
    """Updates a line's proof from the current catalog. Its price is not changed."""
    if line.kind == QuoteLine.Kind.SELECTION:
        fresh = selection_line(catalog, Item(line.selection, line.order_code, line.name))
    elif pairs := pairs_of_line(catalog, line):
        fresh = _line_for(catalog, pairs[0], with_motor=bool(line.motor))
    else:
        return
    line.proof, line.catalog_revision = fresh.proof, fresh.catalog_revision


def changed_verdict(catalog: Catalog, line: QuoteLine) -> str:
    """Describes how a selection's verdict has changed since it was added. Empty if it has not."""
    then = line.proof.get(active_language(), {}).get("report", {}).get("summary")
    if line.kind != QuoteLine.Kind.SELECTION or not then:
        return ""
    offer = Item(line.selection, line.order_code).offer(catalog)
    if offer is None:
        return _("This selection can no longer be opened, so the line cannot be issued.")
    now = asdict(offer.summary)
    if all(then[side] == now[side] for side in ("verdict", "motor_verdict")):
        return ""
    text = _("Reducer %(reducer)s, motor %(motor)s")
    was, is_now = (
        text % {"reducer": s["verdict_label"], "motor": s["motor_verdict_label"]}
        for s in (then, now)
    )
    said = _("The verdict has changed since this was drafted: from “%(was)s” to “%(now)s”.")
    summary = offer.summary
    governing = summary.motor_governing if then["verdict"] == now["verdict"] else summary.governing
    return f"{said % {'was': was, 'now': is_now}} {governing.name}: {governing.reason}"


def pairs_of_line(catalog: Catalog, line: QuoteLine) -> list[Pair]:
    pairs = pairs_with_code(catalog, line.order_code) if line.order_code else []
    if pairs and pairs[0].by_dimensions and line.motor not in catalog.motors:
        return pairs  # the list price also applies with a motor that is not listed
    return [pair for pair in pairs if line.motor in ("", pair.motor.model)]


def pairs_named_in(catalog: Catalog, text: str) -> list[Pair]:
    """The most expensive pair for each order code in a free text. Spacing in a code is ignored."""
    parts = re.findall(r"[a-z]+|[0-9]+", unicodedata.normalize("NFKC", text).casefold())
    found: dict[str, Pair] = {}
    # People often omit a fixed prefix such as "ANFX-".
    starts = {re.sub(r"[^-]*\{.*", "", s.order_code_pattern) for s in catalog.series.values()} | {
        ""
    }
    for start in range(len(parts)):
        ends = range(min(start + MOST_CODE_PARTS, len(parts)), start, -1)
        named = (
            pairs_with_code(catalog, s + "".join(parts[start:end])) for end in ends for s in starts
        )
        if pairs := next(filter(None, named), None):
            found[pairs[0].order_code] = max(pairs, key=lambda pair: pair.price_jpy or 0)
    return list(found.values())


def standing_of(catalog: Catalog, line: QuoteLine) -> str:
    """Says that the line's unit is discontinued or no longer in the catalog. Otherwise empty."""
    if line.kind == QuoteLine.Kind.FREE:
        pairs = pairs_named_in(catalog, line.name)
    elif not (pairs := pairs_of_line(catalog, line)[:1]):
        # A gearmotor, or a unit for an unlisted motor, never had a pair in the catalog.
        gone = line.kind == QuoteLine.Kind.UNIT
        return _("%s is no longer in the catalog.") % line.order_code if gone else ""
    return " ".join(unit_discontinued(pair.unit) for pair in pairs if pair.discontinued)


def current_list_price(catalog: Catalog, line: QuoteLine) -> Decimal | None:
    pairs = pairs_of_line(catalog, line)
    if line.kind == QuoteLine.Kind.SELECTION:  # the customer's answers decide whether it is custom
        report = line.proof.get(active_language(), {}).get("report", {})
        custom = report.get("summary", {}).get("special")
        prices = {None if custom else pair.price_jpy for pair in pairs}
    else:
        prices = {pair.price_for_motor_jpy if line.motor else pair.price_jpy for pair in pairs}
    return prices.pop() if len(prices) == 1 else None


def _do_you_mean(close: str) -> str:
    return _("Do you mean %s?") % close if close else ""
