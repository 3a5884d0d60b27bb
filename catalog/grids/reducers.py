"""Writes the facts of a series' grids, and of price grids."""

from collections.abc import Iterator
from datetime import date

from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import models
from catalog.combinations import grouped, prices_on
from catalog.files import series_sheet
from catalog.files.series_rows import SeriesWriter, series_named
from catalog.files.storing import TableWriter
from catalog.files.values import folded
from catalog.grids.facts import Fact
from catalog.grids.rows import Row, Rows, number_text
from catalog.ratios import Ratio
from catalog.tables import TABLES_BY_NAME
from common.languages import by_language

CELLS_NAMED, LONGEST_NOTE = 12, 500


def write_series(facts: list[Fact], maker: str, series: str) -> Rows:
    """A unit exists if it has a rated torque. A figure under no ratio applies to every ratio."""
    rows, stored = Rows(series_sheet.labels()), series_named(series)
    known = models.Unit.objects.filter(frame__series=stored.pk if stored else 0)
    prefix = f"{folded(stored.code)}-" if stored else ""
    units: dict[str, dict[float, float | None]] = {}  # the number of stages, by frame and ratio

    def frame_of(name: str) -> str:
        return folded(name).removeprefix(prefix)

    for code, its_ratio, its_stages in known.values_list("frame__code", "ratio", "stages"):
        units.setdefault(frame_of(code), {})[its_ratio] = its_stages
    for fact in facts:
        if fact.column == "rated_torque_nm":
            for ratio in fact.ratios.named:
                own = units.setdefault(frame_of(fact.name), {})
                own[ratio] = _only(fact.stages.named) or own.get(ratio)

    made: dict[tuple[str, float], Row] = {}
    unused = []
    for fact in facts:
        if not fact.name:
            rows.refuse(fact.problem(_("This cell has no frame heading in its row or column.")))
            continue
        own = units.get(frame_of(fact.name), {})
        ratios = [ratio for ratio in own if fact.ratios.cover(ratio)]
        if fact.stages.ranges and not fact.ratios.ranges:
            ratios = [ratio for ratio in ratios if fact.stages.cover(own[ratio] or 0)]
        unused += [fact.place] * (not ratios)
        for ratio in ratios:
            if (key := (frame_of(fact.name), ratio)) not in made:
                cells = {
                    "maker": maker,
                    "series": series,
                    "frame": fact.name,
                    "ratio": str(Ratio(ratio)),
                }
                cells |= {"stages": number_text(stages)} if (stages := own[ratio]) else {}
                made[key] = rows.new(f"{fact.name} {Ratio(ratio).label}", cells)
            rows.give(made[key], fact)
    if unused:
        cells_named = ", ".join(list(dict.fromkeys(unused))[:CELLS_NAMED]) + "…" * (
            len(unused) > CELLS_NAMED
        )
        rows.remarks.append(
            _("These cells were left out, because no matching unit has a rated torque: %s")
            % cells_named
        )

    rows.all.sort(
        key=lambda row: (list(units).index(frame_of(row.cells["frame"])), Ratio(row.cells["ratio"]))
    )
    writer = SeriesWriter()
    for entry, unit in writer.write(rows.entries()):
        rows.all[entry.row].label = str(unit)
        _note_footnotes(unit, rows.all[entry.row])
    rows.trace(writer.problems)
    rows.remarks += writer.remarks
    rows.cite(series_sheet.OF_RATING)
    return rows


def _note_footnotes(unit: models.Unit, row: Row) -> None:
    """A footnote may limit a rating, so every result for the unit shows it as a caution."""
    before = unit.note_en, unit.note_ja
    for column, fact in (one for one in row.facts.items() if one[1].footnote):
        for language, labels in by_language(series_sheet.labels).items():
            note, text = (
                getattr(unit, f"note_{language}") or before[0],
                f"{capfirst(labels[column])}: {fact.footnote}",
            )
            if text not in note:
                setattr(unit, f"note_{language}", f"{note} {text}".strip()[:LONGEST_NOTE])
    if (unit.note_en, unit.note_ja) != before:
        unit.save(update_fields=("note_en", "note_ja"))


def _only(numbers: list[float]) -> float | None:
    return numbers[0] if len(numbers) == 1 else None


def write_prices(facts: list[Fact], series: models.Series, valid_from: date | None) -> Rows:
    """If no date is given, each price replaces the one that applies today."""
    table = TABLES_BY_NAME["prices"]
    rows, today = Rows(table.labels), {} if valid_from else prices_on(timezone.localdate())
    units = list(models.Unit.objects.filter(frame__series=series).select_related("frame"))
    ratings = grouped(models.Rating.objects.filter(unit__in=units), lambda row: row.unit_id)
    made: dict[tuple[int, int | None, int | None], Row] = {}
    for fact in facts:
        found = [
            unit
            for unit in _priced(fact, units, series)
            if fact.name or _is_rated(fact, ratings[unit.pk])
        ]
        if not found:
            rows.refuse(
                fact.problem(_("%s has no unit that matches this cell's headings.") % series)
            )
        speed, power = (round(size) if size else None for size in (fact.speed_rpm, fact.power_w))
        for unit in found:
            if (key := (unit.pk, speed, power)) not in made:
                cells = {"frame": unit.frame.code, "ratio": str(Ratio(unit.ratio))}
                cells |= {"motor_speed_rpm": str(speed or ""), "motor_power_w": str(power or "")}
                cells |= {"valid_from": valid_from.isoformat()} if valid_from else {}
                new = models.Price(
                    unit=unit, motor_speed_rpm=speed, motor_power_w=power, valid_from=valid_from
                )
                price = today.get(key, new)
                made[key] = rows.new(str(price), cells, price.pk)
            rows.give(made[key], fact)
    writer = TableWriter(table)
    writer.write(rows.entries())
    rows.trace(writer.problems)
    rows.cite()
    return rows


def _priced(fact: Fact, units: list[models.Unit], series: models.Series) -> Iterator[models.Unit]:
    names = (
        folded(fact.name),
        folded(f"{series.code}-{fact.name}"),
        folded(series.code + fact.name),
    )
    for unit in units:
        if fact.ratios.cover(unit.ratio) and (not fact.name or folded(unit.frame.code) in names):
            yield unit


def _is_rated(fact: Fact, ratings: list[models.Rating]) -> bool:
    """A series that pairs by power prints its prices by power and ratio, with no frame."""
    return fact.power_w is not None and any(
        row.motor_power_w == fact.power_w and fact.speed_rpm in (None, row.input_speed_rpm)
        for row in ratings
    )
