"""From a trace file to samples at the output shaft. What is in doubt is asked, never guessed."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from catalog.models import Motor
from catalog.spreadsheets import Sheet, SheetError, cell_name, column_letters, read_sheets
from configurator.selection.stock.snapshot import Catalog
from configurator.selection.traces.columns import OF_RATED, UNITS, Column
from configurator.selection.traces.layout import Layout, find_layout
from configurator.selection.traces.options import TraceOptionsForm
from configurator.selection.traces.samples import Channel, Series, is_clock, read_series
from configurator.selection.units import conversion
from configurator.sizing import bounds, recording
from configurator.sizing.duty import Duty, Floats, NeverMovesError
from configurator.sizing.figures import plain

_SI = {"time": "s", "speed": "rpm", "torque": "N*m"}
# Channels whose first or last samples are further apart are not of one recording.
SPAN_TOLERANCE = 0.05
# A step this many times the usual one is pointed out, as samples may be missing.
GAP_FACTOR = 100


class TraceReader:
    """Its attributes fill as far as `read` gets, for a preview to show beside a question."""

    def __init__(
        self,
        catalog: Catalog,
        content: bytes,
        options: Mapping[str, Any],
        *,
        at_output_unless_told: bool = False,
    ) -> None:
        self.at_output_unless_told = at_output_unless_told
        self.catalog, self.content = catalog, content
        self.options: dict[str, Any] = {
            name: options.get(name) for name in TraceOptionsForm.base_fields
        }
        self.sheet_names: list[str] = []
        self.layout: Layout | None = None
        self.chosen: dict[str, Column] = {}
        self.warnings: list[str] = []
        self.assumed: dict[str, Any] = {}

    def read(self) -> tuple[recording.Samples, Duty]:
        self.layout = layout = self._layout()
        speed, torque = (self._column(layout, role) for role in ("speed", "torque"))
        channels = [
            Channel(self._column(layout, "time", at.position), at) for at in (speed, torque)
        ]
        channels = [Channel(self._unit_known(t), self._unit_known(v)) for t, v in channels]
        if len({speed.position, torque.position, channels[0].time.position}) < len(_SI):
            raise SheetError(_("Choose three different columns."), option="speed_column")
        ratio, motor = self._ratio(speed, torque), self._motor(torque)

        series, footer = read_series(layout, channels, self.options["decimal_mark"])
        if passed_over := [*layout.passed_over, *footer]:
            rows = ", ".join(map(str, passed_over[:10]))
            self.warnings.append(_("These rows are not samples, and were left out: %s") % rows)
        samples = self._samples(channels, series, motor)

        percent = self.options["standstill_percent"]
        share = recording.STANDSTILL_SHARE if percent is None else percent / 100
        samples = recording.without_noise_at_rest(samples, share)
        if ratio:
            samples = recording.at_output(samples, ratio, self.options["efficiency"] or 1)
        steps = np.diff(samples.time_s)
        self.assumed = {
            "columns": ", ".join(map(describe, self.chosen.values())),
            "gap_s": float(steps.max()) if steps.max() > np.median(steps) * GAP_FACTOR > 0 else 0,
            "standstill_percent": share * 100,
            "ratio": ratio,
            "efficiency": self.options["efficiency"] or 1,
            "motor": motor and motor.model,
            "rated_torque_nm": motor and motor.rated_torque_nm,
        }
        try:
            return samples, recording.recorded_duty(samples)
        except NeverMovesError as error:
            raise SheetError(_("The trace never moves."), option="speed_column") from error

    def _layout(self) -> Layout:
        sheets = read_sheets(self.content, encoding=self.options["encoding"])
        self.sheet_names = [sheet.name for sheet in sheets]
        if name := self.options["sheet"]:
            sheets = [sheet for sheet in sheets if sheet.name == name]
        if len(sheets) == 1:
            return find_layout(sheets[0])
        layouts = list(filter(None, map(_layout_if_any, sheets)))
        if len(layouts) != 1:
            message = _("Which sheet holds the trace? There are: %s") % ", ".join(self.sheet_names)
            raise SheetError(message, option="sheet")
        return layouts[0]

    def _column(self, layout: Layout, role: str, left_of: int | None = None) -> Column:
        option = f"{role}_column"
        if letters := (self.options[option] or "").upper():
            found = [c for c in layout.columns if column_letters(c.position) == letters]
        else:
            found = [column for column in layout.columns if column.role == role]
            if left_of is not None and len(found) > 1 and _one_clock_each(layout):
                found = [column for column in found if column.position < left_of][-1:]
        if len(found) != 1:
            offered = "; ".join(map(describe, (found or layout.columns)[:12]))
            question = _("%(what)s: which is it? %(columns)s")
            what = TraceOptionsForm.base_fields[option].label
            raise SheetError(question % {"what": what, "columns": offered}, option=option)
        column = found[0]
        unit = self.options[f"{role}_unit"] or (column.unit if _measures(column.unit, role) else "")
        if role == "time" and any(map(is_clock, layout.first_rows[0][1][column.position :][:1])):
            unit = "s"
        elif role == "torque" and "%" in "".join(layout.first_rows[0][1][column.position :][:1]):
            unit = unit or "percent"
        self.chosen[role] = column._replace(role=role, unit=unit)
        return self.chosen[role]

    def _unit_known(self, column: Column) -> Column:
        if not column.unit:
            offered = ", ".join(unit.label for unit in UNITS.values() if unit.role == column.role)
            question = _("Which unit is column %(column)s in? We can read: %(units)s")
            details = {"column": describe(column), "units": offered}
            raise SheetError(question % details, option=f"{column.role}_unit")
        return column

    def _ratio(self, speed: Column, torque: Column) -> float | None:
        """Of the reducer that the trace was recorded through; None for a trace at the output."""
        ratio: float | None = self.options["ratio"]
        place, of_rated = self.options["measured_at"], torque.unit in OF_RATED
        if place == "output" and of_rated:
            message = _("Torque in per cent of a rating is the motor's. Was this recorded there?")
            raise SheetError(message, option="measured_at")
        if place == "output":
            return None
        if ratio is None and (place == "motor" or of_rated):
            raise SheetError(_("For a trace at the motor, give the ratio."), option="ratio")
        if ratio is None and (speed.names_motor or torque.names_motor):
            if not self.at_output_unless_told:
                message = _("The header speaks of the motor or the input. Was it recorded there?")
                raise SheetError(message, option="measured_at")
            self.warnings.append(
                _("The header mentions a motor, but the trace is taken as at the output shaft.")
            )
        return ratio

    def _motor(self, torque: Column) -> Motor | None:
        if torque.unit not in OF_RATED:
            return None
        if not self.options["motor"]:
            raise SheetError(_("The torque is in per cent: of which motor?"), option="motor")
        try:
            return self.catalog.motor_index.exactly(self.options["motor"])
        except LookupError as error:
            raise SheetError(str(error), option="motor") from error

    def _samples(
        self, channels: list[Channel], series: list[Series], motor: Motor | None
    ) -> recording.Samples:
        origin = min(
            one.times[0] * _scale(c.time, None) for c, one in zip(channels, series, strict=True)
        )
        limits = (bounds.SPEED_RPM.highest, bounds.TORQUE_NM.highest)
        scaled = []
        for (time, value), one, limit in zip(channels, series, limits, strict=True):
            with np.errstate(over="ignore", invalid="ignore"):
                times, values = (
                    one.times * _scale(time, None) - origin,
                    one.values * _scale(value, motor),
                )
            _require_below(times, bounds.TIME_S.highest, one.rows, time)
            _require_below(values, limit, one.rows, value)
            scaled.append((times, values))
        (first, _speeds), (second, _torques) = scaled
        slack = max(
            max(first[-1], second[-1]) * SPAN_TOLERANCE, np.diff(first).max(), np.diff(second).max()
        )
        if max(abs(first[0] - second[0]), abs(first[-1] - second[-1])) > slack * (1 + 1e-6):
            raise SheetError(_("Speed and torque were not recorded over the same time."))
        if any(
            times[-1] - times[0] < len(times) * 2 * bounds.TIME_S.lowest
            for times in (first, second)
        ):
            raise SheetError(_("The samples are less than 2 µs apart."), option="time_unit")
        return recording.on_one_clock(*scaled)


def describe(column: Column) -> str:
    letters = column_letters(column.position)
    return f"{letters} “{column.title[:60]}”" if column.title else letters


def _measures(unit: str, role: str) -> bool:
    return unit in UNITS and UNITS[unit].role == role


def _layout_if_any(sheet: Sheet) -> Layout | None:
    with suppress(SheetError):
        return find_layout(sheet)
    return None


def _one_clock_each(layout: Layout) -> bool:
    """Whether time and value columns alternate."""
    titled = [column for column in layout.columns if column.title]
    return all((column.role == "time") == (i % 2 == 0) for i, column in enumerate(titled))


def _scale(column: Column, motor: Motor | None) -> float:
    unit = UNITS[column.unit]
    if motor and column.unit in OF_RATED:
        return unit.factor * motor.rated_torque_nm
    return unit.factor * conversion(unit.pint, _SI[column.role])[0]


def _require_below(values: Floats, limit: float, rows: list[int], column: Column) -> None:
    beyond = ~(np.abs(values) <= limit)
    if beyond.any():
        message = _("This is far beyond any servo axis (over %s). Is the unit right?") % plain(
            limit
        )
        cell = cell_name(rows[beyond.argmax()], column.position)
        raise SheetError(message, cell=cell, option=f"{column.role}_unit")
