"""Writes the rows of a series sheet to the catalog's tables."""

import re
from collections.abc import Iterable, Mapping

from django.utils import timezone
from django.utils.translation import gettext as _

from catalog import models
from catalog.combinations import Clash, new_clashes, prices_on, units_by_code
from catalog.files.series_sheet import KEY, OF_RATING, OF_UNIT, REQUIRED, field_of
from catalog.files.storing import Entry, TableWriter
from catalog.files.values import OWN_NUMERALS, folded, ratio_key, tidied
from catalog.problems import Problem
from catalog.ratios import Ratio, bare_ratio
from catalog.tables import TABLES_BY_NAME
from common.numbers import normalise
from common.spreadsheets import clean, unescaped

# A new series gets these values, which its sheet does not give. They are shown as assumptions.
NEW_SERIES = {
    "procedure": "cyclic",
    "pairing": models.Series.Pairing.DIMENSIONS.value,
    "order_code_pattern": "{frame}-{ratio}",
    "assumed_stage_efficiency": "0.9",
    "ambient_min_c": "0",
    "ambient_max_c": "40",
    "ambient_assumed": "yes",
}
_NONE = re.compile(r"-+|―|n/?a|なし", re.IGNORECASE)


def is_none(text: str) -> bool:
    """Whether the cell is empty, or has the dash that makers print for no value."""
    text = normalise(clean(text))
    return not text or bool(_NONE.fullmatch(text))


def series_named(name: str) -> models.Series | None:
    every = models.Series.objects.all()
    return next((s for s in every if folded(name) in map(folded, (s.code, s.name_en))), None)


class SeriesWriter:
    """Problems name the sheet's columns. The row of an existing unit may leave out columns."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.remarks: list[str] = []

    def write(self, entries: Iterable[Entry]) -> list[tuple[Entry, models.Unit]]:
        """Returns each row with its unit."""
        codes_before = units_by_code()
        rows = [row for entry in entries if (row := self._keyed(entry))]
        rows = self._with_frames(self._with_series(rows))
        stored = _units()
        for row in rows:
            self._require_figures(row, new=_key(row) not in stored)
        self._write("units", [_part(row, {name: name for name in OF_UNIT}) for row in rows])
        stored = _units()
        general = models.Rating.objects.filter(motor_power_w=None)
        fastest = {row.unit_id: row.pk for row in general.order_by("input_speed_rpm")}
        prices = prices_on(timezone.localdate())
        ratings, priced = [], []
        for row in rows:
            unit = stored[_key(row)].pk if _key(row) in stored else 0
            ratings.append(_part(row, OF_RATING)._replace(row_id=fastest.get(unit)))
            if row.cells.get("price_jpy"):
                price = prices.get((unit, None, None))
                part = _part(row, {"price_jpy": "price_jpy"})
                priced.append(part._replace(row_id=price.pk if price else None))
        # A refused unit has been reported already, but the other cells of its row are still
        # checked.
        self._write(
            "ratings", ratings, {n: c for c, n in OF_RATING.items()}, besides="frame, ratio"
        )
        self._write("prices", priced, besides="frame, ratio")
        found = [(row, stored[_key(row)]) for row in rows if _key(row) in stored]
        self._check(found, new_clashes(codes_before))
        return found

    def _refuse(self, row: Entry, column: str, message: str) -> None:
        place = row.sheet, row.row, column
        if place not in (problem[1:] for problem in self.problems[-50:]):
            self.problems.append(Problem(message, *place))

    def _keyed(self, entry: Entry) -> Entry | None:
        cells = {name: "" if is_none(text) else text for name, text in entry.cells.items()}
        for column in (empty := [column for column in KEY if not cells[column]]):
            self._refuse(entry, column, _("This cell is empty."))
        return (
            None if empty else entry._replace(cells=cells | {"ratio": bare_ratio(cells["ratio"])})
        )

    def _with_series(self, rows: list[Entry]) -> list[Entry]:
        """Returns the rows with the code of their series. A new series is created."""
        found: dict[tuple[str, str], models.Series | None] = {}
        kept = []
        for row in rows:
            key = folded(row.cells["maker"]), folded(row.cells["series"])
            if key not in found:
                found[key] = self._series(row)
            if series := found[key]:
                kept.append(row._replace(cells={**row.cells, "series": series.code}))
        return kept

    def _series(self, row: Entry) -> models.Series | None:
        name, maker = clean(row.cells["series"]), self._maker(row)
        code = re.sub(r"[^A-Za-z0-9_]+", "-", normalise(name)).strip("-")[:20]
        every = models.Series.objects.all()
        series = series_named(name)
        if maker is None:
            return None
        if series is None:
            if not code or any(folded(code) == folded(other.code) for other in every):
                message = _(
                    "No series code can be made from “%s”. "
                    "Start the name with Latin letters or digits that no other series uses."
                )
                self._refuse(row, "series", message % name[:60])
                return None
            cells = {**NEW_SERIES, "code": code, "maker": maker.code, "name_en": name}
            own = Entry(row.sheet, row.row, cells, OWN_NUMERALS)
            self._write("series", [own], dict.fromkeys(cells, "series"))
            return models.Series.objects.filter(code=code).first()
        if not series.by_dimensions:
            message = _(
                "%s is not paired with motors by dimensions. "
                "Edit it in the individual catalog tables."
            )
            self._refuse(row, "series", message % series)
        elif series.maker_id != maker.pk:
            message = _("%(series)s is already a series of %(maker)s. Choose another name.")
            self._refuse(row, "maker", message % {"series": series, "maker": series.maker})
        else:
            return series
        return None

    def _maker(self, row: Entry) -> models.Maker | None:
        name = folded(tidied(field_of(models.Maker, "code"), unescaped(row.cells["maker"])))

        def stored() -> models.Maker | None:
            makers = models.Maker.objects.all()
            return next((m for m in makers if name in (folded(m.code), folded(m.name_ja))), None)

        if stored() is None:
            self._write(
                "makers", [row._replace(cells={"code": row.cells["maker"]})], {"code": "maker"}
            )
        return stored()

    def _with_frames(self, rows: list[Entry]) -> list[Entry]:
        """Creates new frames.

        Codes must be unique in the catalog, but many makers have a frame 060.
        """
        frames = models.Frame.objects.values_list("code", "series__code")
        owners, field = (
            {folded(c): series for c, series in frames},
            models.Frame._meta.get_field("code"),
        )
        named, new, seen = [], [], dict[tuple[str, ...], Entry]()
        for row in rows:
            series, code = row.cells["series"], tidied(field, unescaped(row.cells["frame"]))
            longer = f"{series}-{code}"
            if owners.get(folded(code), series) != series or (
                folded(code) not in owners and folded(longer) in owners
            ):
                if folded(longer) not in owners:
                    message = _(
                        "%(owner)s already has a frame %(frame)s, so this frame is named %(name)s."
                    )
                    names = {"owner": owners[folded(code)], "frame": code, "name": longer}
                    self.remarks.append(message % names)
                code = longer
            if folded(code) not in owners:
                owners[folded(code)] = series
                new.append(row._replace(cells={"code": code, "series": series}))
            row = row._replace(cells={**row.cells, "frame": code})
            if owners[folded(code)] != series:
                self._refuse(row, "frame", _("%s is already in the catalog.") % code)
            elif (first := seen.setdefault(_key(row), row)) is not row:
                self._refuse(
                    row, "", str(Problem(_("This row appears twice."), first.sheet, first.row))
                )
            else:
                named.append(row)
        self._write("frames", new, {"code": "frame"})
        made = set(map(folded, models.Frame.objects.values_list("code", flat=True)))
        return [row for row in named if folded(row.cells["frame"]) in made]

    def _require_figures(self, row: Entry, *, new: bool) -> None:
        for column in REQUIRED:
            if row.cells.get(column) == "":
                self._refuse(row, column, _("This cell is empty."))
            elif new and column not in row.cells:
                self._refuse(row, column, _("A new unit needs this figure."))

    def _check(self, found: list[tuple[Entry, models.Unit]], clashes: list[Clash]) -> None:
        """Checks the rules that involve more than one table."""
        clash_of = {unit: clash for clash in clashes for unit in (clash.other, clash.unit)}
        speeds = dict(
            models.Rating.objects.order_by("input_speed_rpm").values_list("unit", "input_speed_rpm")
        )
        named = {problem[1:] for problem in self.problems}
        for row, unit in found:
            if unit in clash_of and (row.sheet, row.row, "order_code") not in named:
                self._refuse(row, "order_code", str(clash_of[unit]))
            if speeds.get(unit.pk, 0) > (unit.max_input_speed_rpm or float("inf")):
                columns = "rated_input_speed_rpm, max_input_speed_rpm"
                self._refuse(row, columns, _("The maximum is below the rated speed."))

    def _write(
        self,
        table: str,
        rows: list[Entry],
        columns: Mapping[str, str] = {},
        besides: str | None = None,
    ) -> None:
        writer = TableWriter(TABLES_BY_NAME[table])
        writer.write(rows)
        named = {problem[1:] for problem in self.problems}
        for problem in (problem for problem in writer.problems if problem.column != besides):
            column = ", ".join(columns.get(name, name) for name in problem.column.split(", "))
            if (problem.sheet, problem.row, column) not in named:
                self.problems.append(problem._replace(column=column))


def _key(row: Entry) -> tuple[str, str]:
    return folded(row.cells["frame"]), ratio_key(row.cells["ratio"])


def _units() -> dict[tuple[str, str], models.Unit]:
    units = models.Unit.objects.select_related("frame__series")
    return {(folded(unit.frame.code), str(Ratio(unit.ratio))): unit for unit in units}


def _part(row: Entry, fields: Mapping[str, str]) -> Entry:
    given = {name: row.cells[column] for column, name in fields.items() if column in row.cells}
    return row._replace(cells={"frame": row.cells["frame"], "ratio": row.cells["ratio"], **given})
