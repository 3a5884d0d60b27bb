"""Finds the missing catalog data that quote lines and requests needed.

It also collects the values that customers typed in its place.
"""

from collections import Counter
from collections.abc import Iterator

from django.db.models import Count, Max

from catalog.editing.filling import PRICE, Demand, Place
from catalog.models.reducers import CLAMP_FIGURES
from configurator.quotes.lines.building import pairs_of_line
from configurator.quotes.lines.items import Item
from configurator.quotes.models import QuoteLine, SalesRequest
from configurator.selection.axis.declaring import inputs_of
from configurator.selection.axis.servo import DataSheet
from configurator.selection.engine.candidates import Candidate
from configurator.selection.stock.snapshot import Catalog, current_catalog
from configurator.sizing.bounds import KGM2_PER_KGCM2
from configurator.sizing.check_kinds import kind_of, settling_inputs
from configurator.sizing.checks import Check, Status
from configurator.sizing.reasons import Reason

# The number of lines, and of requests, to read. Selecting each again takes some milliseconds.
LATEST = 200

_ROTOR = ("rotor_inertia_kgcm2", "rotor_inertia_with_brake_kgcm2")
_DATA_SHEET = {spec.link: spec.name for spec in inputs_of(DataSheet)}
# By a "confirm", the reducer's figures that would settle it. Only those that are missing are shown.
_OF_UNIT = {
    Reason.NO_TILTING_RATING: ("tilting_moment_nm",),
    Reason.NO_BACKLASH_FIGURE: ("backlash_arcmin",),
    Reason.NO_CLAMP_SIZE: CLAMP_FIGURES,
    Reason.NO_BOLT_CIRCLE_RANGE: CLAMP_FIGURES,
    Reason.NO_PILOT_RANGE: CLAMP_FIGURES,
}
_OF_RATING = {
    Reason.NO_EMERGENCY_RATING: ("emergency_torque_nm",),
    Reason.INERTIA_COULD_TIP: ("inertia_kgcm2",),
    Reason.GEARS_COULD_TIP: ("inertia_kgcm2",),
}


def demand() -> Demand:
    """The missing data behind the latest lines and requests, checked with the current catalog."""
    catalog, found = current_catalog(), Demand()
    for (query, code, motor), count in _latest().items():
        held_up, typed = catalog.remembered(
            (demand, query, code, motor),
            lambda line=(query, code, motor): _of_line(catalog, *line),  # type: ignore[misc]
        )
        found.held_up.update(dict.fromkeys(held_up, count))
        for place, value in typed.items():
            found.typed[place][value] += count
    return found


def _latest() -> Counter[tuple[str, str, str]]:
    """Counts the latest selections.

    A line is counted once for all its revisions, and a quoted request is counted only through its
    quote's lines.
    """
    lines = QuoteLine.objects.exclude(order_code="").order_by("-id")[: 10 * LATEST]
    rows = QuoteLine.objects.filter(pk__in=list(lines.values_list("pk", flat=True)))
    alike = rows.values_list("selection", "order_code", "motor").order_by()
    counted = alike.annotate(count=Count("identity", distinct=True), last=Max("id"))
    found = Counter({row[:3]: row[3] for row in counted.order_by("-last")[:LATEST]})
    requests = SalesRequest.objects.filter(quote=None).values_list("items", flat=True)[:LATEST]
    items = [item for own in requests for item in own if item.get("order_code")]
    found.update((item["query"], item["order_code"], "") for item in items[:LATEST])
    return found


def _of_line(
    catalog: Catalog, query: str, code: str, motor: str
) -> tuple[set[Place], dict[Place, float]]:
    if not query:
        pairs = pairs_of_line(catalog, QuoteLine(order_code=code, motor=motor))
        return {(pair.unit, PRICE) for pair in pairs if pair.price_jpy is None}, {}
    offer = Item(query, code).offer(catalog)
    if offer is None or (candidate := offer.candidate) is None:
        return set(), {}
    doubts = (check for check in candidate.checks if check.status is Status.CONFIRM)
    places = {place for check in doubts for place in _settling(candidate, check)}
    if candidate.pair.price_jpy is None:
        places.add((candidate.pair.unit, PRICE))
    return places, dict(_typed(candidate))


def _settling(candidate: Candidate, check: Check) -> Iterator[Place]:
    pair, reason = candidate.pair, check.reason
    limit = (figure,) if (figure := kind_of(check.id).catalog_figure) else ()
    of_motor = [_DATA_SHEET[link] for link in settling_inputs(check) if link in _DATA_SHEET]
    if _ROTOR[0] in of_motor and candidate.request.conditions.brake:
        of_motor.append(_ROTOR[1])
    yield from ((pair.motor, name) for name in of_motor)
    for rows, table in (([pair.unit], _OF_UNIT), (pair.ratings, _OF_RATING)):
        names = limit if reason is Reason.NO_FIGURE else table.get(reason, ())
        yield from ((row, name) for row in rows for name in names)


def _typed(candidate: Candidate) -> Iterator[tuple[Place, float]]:
    request, motor = candidate.request, candidate.pair.motor
    for name, value in {**request.data_sheet, **request.flange}.items():
        if name == "rotor_inertia_kgm2":  # the typed value includes the brake, if there is one
            yield (motor, _ROTOR[request.conditions.brake]), float(f"{value / KGM2_PER_KGCM2:.6g}")
        else:
            yield (motor, name), float(f"{value:.6g}")
