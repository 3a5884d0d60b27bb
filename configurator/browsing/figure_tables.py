"""Catalog rows as tables in which every figure can be traced to its source."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.combinations import grouped
from catalog.models import Motor, figure_origins
from catalog.models.citations import cited
from catalog.ratios import Ratio
from configurator.selection.links.link import Link
from configurator.selection.reporting.datasheet import figure_text, label_of
from configurator.selection.reporting.reports import check_report, quantity, yen
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog


class Footnotes:
    """Numbers each source and note once for a page."""

    def __init__(self, catalog: Catalog) -> None:
        self._sources, self._citations = catalog.sources, catalog.combinations.citations
        self._units = catalog.combinations.units
        self.texts: dict[str, int] = {}

    def about(self, *rows: Any) -> list[int]:
        texts = []
        for row in filter(None, rows):
            source = self._sources.get(row.source_id)
            texts += [source.title if source else _("Entered by this site's staff."), row.note]
            texts += self._of_its_figures(row)
            if getattr(row, "doubtful", False):
                texts.append(_("The row is marked as doubtful."))
        return self.numbers(*texts)

    def _of_its_figures(self, row: Any) -> list[str]:
        if not self._citations:
            return []
        # A series' grids name a unit for its rating and its price too.
        subjects = (str(self._units.get(getattr(row, "unit_id", None))), str(row))
        documents = cited(row, (one for s in subjects for one in self._citations.get(s, ())))
        fields = (field for field in row._meta.fields if field.name in documents)
        return [
            f"{', '.join(map(label_of, own))}: {document}"
            for document, own in grouped(fields, lambda field: documents[field.name]).items()
        ]

    def numbers(self, *texts: str) -> list[int]:
        numbers = (self.texts.setdefault(text, len(self.texts) + 1) for text in texts if text)
        return sorted(set(numbers))


class FigureTable(NamedTuple):
    headers: list[str]
    rows: list[tuple[list[str], list[int]]]  # cells, and footnotes


def figure_table(
    rows: Sequence[Any], names: Iterable[str], footnotes: Footnotes, *, always: Iterable[str] = ()
) -> FigureTable | None:
    """A column that is empty throughout is left out, unless its absence is worth knowing."""
    if not rows:
        return None
    every = [rows[0]._meta.get_field(name) for name in names]
    fields = [f for f in every if f.name in always or any(figure_text(row, f) for row in rows)]
    return FigureTable(
        [label_of(field) for field in fields],
        [
            ([figure_text(row, field) or _("unknown") for field in fields], footnotes.about(row))
            for row in rows
        ],
    )


def facts(row: Any, names: Iterable[str]) -> list[tuple[str, str]]:
    fields = map(row._meta.get_field, names)
    return [(label_of(field), figure_text(row, field) or _("unknown")) for field in fields]


def data_sheet(motor: Motor, footnotes: Footnotes) -> list[tuple[str, str, list[int]]]:
    """Each figure with a footnote of its own, as an admin may have changed only one."""
    origins = figure_origins.by_figure(motor)
    names = [*figure_origins.FIGURES, *(["sure_torque_nm"] if motor.sure_torque_nm else [])]
    return [
        (label, text, footnotes.numbers(origins.get(name, "")))
        for name, (label, text) in zip(names, facts(motor, names), strict=True)
    ]


def separately_sourced(
    motor: Motor, names: Sequence[str], footnotes: Footnotes
) -> list[tuple[str, str, list[int]]]:
    """Like `data_sheet`, for the columns that name a source of their own."""
    return [
        (label, text, footnotes.numbers(figure_origins.of_separately_sourced(motor, name)))
        for name, (label, text) in zip(names, facts(motor, names), strict=True)
    ]


def pair_row(pair: Pair) -> dict[str, Any]:
    return {
        "torque": quantity(pair.rated_torque_nm, "N·m", "si"),
        "price": yen(pair.price_for_motor_jpy),
        "mounting": check_report(pair.mounting, "si", with_working=False),
        "url": Link({"motor": pair.motor.model, "ratio": str(Ratio(pair.unit.ratio))}).url("duty"),
    }
