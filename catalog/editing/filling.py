"""Lists the missing figures by row, the most needed first, and stores those that are entered."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.conf import settings
from django.db.models import Model
from django.utils.module_loading import import_string

from catalog import models
from catalog.audit.gaps import NEEDS, Need, gaps
from catalog.files.storing import Entry, TableWriter
from catalog.files.values import OWN_NUMERALS
from catalog.models.citations import cite
from catalog.problems import RefusedError
from catalog.ratios import Ratio
from catalog.tables import TABLES_BY_MODEL

PRICE = "price"
_RELATED = {
    models.Motor: ("maker",),
    models.Unit: ("frame__series",),
    models.Rating: ("unit__frame__series",),
}
# An adapter and an amplifier are rows of their own, and a lead time changes no verdict.
_NOT_FILLED = ("adapter", "amplifier", "lead_time")
FILLABLE = [n for n in NEEDS if n.model in _RELATED and n.key not in _NOT_FILLED]

# A row, and the key of a `Need`.
Place = tuple[Model, str]


@dataclass
class Demand:
    """How customers' selections were affected by missing data."""

    # This counts the lines and requests that a missing figure left at "confirm" or "on request".
    held_up: Counter[Place] = field(default_factory=Counter)
    # These are the figures that customers typed from data sheets, with a count for each.
    typed: defaultdict[Place, Counter[float]] = field(default_factory=lambda: defaultdict(Counter))


class Blank(NamedTuple):
    row: Model
    need: Need
    held_up: int
    suggestions: list[tuple[float, int]]

    @property
    def name(self) -> str:
        return f"{self.row._meta.model_name}-{self.row.pk}-{self.need.key}"


class Subject(NamedTuple):
    """A motor, a unit or a rating, with all its missing figures."""

    row: Any
    blanks: list[Blank]

    @property
    def name(self) -> str:
        return f"{self.row._meta.model_name}-{self.row.pk}"

    @property
    def owner(self) -> str:
        row = getattr(self.row, "unit", self.row)
        return str(row.maker if isinstance(row, models.Motor) else row.frame.series)

    @property
    def urgency(self) -> tuple[int, ...]:
        blanks = self.blanks
        return (
            max(blank.held_up for blank in blanks),
            sum(len(blank.suggestions) for blank in blanks),
            max(blank.need.cost for blank in blanks),
        )


def subjects() -> list[Subject]:
    demand: Demand = import_string(settings.CATALOG_DEMAND)()
    stored: dict[type[Model], dict[int, Model]] = {
        model: model._default_manager.select_related(*names).in_bulk()
        for model, names in _RELATED.items()
    }
    lacking = defaultdict[Need, set[int]](set)
    for gap in gaps(FILLABLE):
        lacking[gap.need] |= gap.row_ids
    found: dict[Model, Subject] = {}
    for need in FILLABLE:
        for row in (row for pk, row in stored[need.model].items() if pk in lacking[need]):
            typed = demand.typed.get((row, need.key), Counter()).most_common(3)
            blank = Blank(row, need, demand.held_up[row, need.key], typed)
            found.setdefault(row, Subject(row, [])).blanks.append(blank)
    for subject in found.values():
        subject.blanks.sort(key=lambda blank: -blank.held_up)
    return sorted(found.values(), key=lambda subject: subject.urgency, reverse=True)


def fill(typed: Mapping[Place, str], document: str) -> None:
    """Stores the figures, with the document as their source. A price applies to any motor."""
    by_row: defaultdict[Model, dict[str, str]] = defaultdict(dict)
    for (row, key), text in typed.items():
        by_row[row][key] = text
    entries: defaultdict[type[Model], list[Entry]] = defaultdict(list)
    for row, cells in by_row.items():
        if isinstance(row, models.Unit) and PRICE in cells:
            price = {
                "frame": row.frame.code,
                "ratio": str(Ratio(row.ratio)),
                "price_jpy": cells.pop(PRICE),
            }
            entries[models.Price].append(Entry(str(row), 0, price, OWN_NUMERALS))
        entries[type(row)].append(Entry(str(row), 0, cells, OWN_NUMERALS, row_id=row.pk))
    problems = []
    for model, own in entries.items():
        writer = TableWriter(table := TABLES_BY_MODEL[model])
        writer.write(own)
        for problem in writer.problems:
            named = (table.labels.get(column, column) for column in problem.column.split(", "))
            problems.append(problem._replace(column=", ".join(named)))
    if problems:
        raise RefusedError(*problems)
    cite((*figure, document) for figure in _as_stored(typed))


def _as_stored(typed: Mapping[Place, str]) -> Iterator[tuple[str, str, float]]:
    for row, key in typed:
        if key == PRICE:
            general = {"motor_speed_rpm": None, "motor_power_w": None, "valid_from": None}
            price = models.Price.objects.get(unit=row.pk, **general)
            yield str(row), "price_jpy", float(price.price_jpy)
        else:
            yield str(row), key, getattr(type(row)._default_manager.get(pk=row.pk), key)
