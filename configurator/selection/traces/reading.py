"""Reads a trace file into samples at the output shaft. If anything is unclear, it asks the user."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from catalog.models import Motor
from common.spreadsheets import Sheet, SheetError, read_sheets
from configurator.selection.stock.snapshot import Catalog
from configurator.selection.traces import choosing
from configurator.selection.traces.columns import CURRENTS, OF_RATED, PART, POSITIONS, UNITS, Column
from configurator.selection.traces.columns import describe as describe
from configurator.selection.traces.layout import Layout, find_layout
from configurator.selection.traces.options import TraceOptionsForm, unit_choices
from configurator.selection.traces.samples import COUNTED, BackwardsError, Channel, read_series
from configurator.selection.traces.scaling import SPAN_TOLERANCE as SPAN_TOLERANCE
from configurator.selection.traces.scaling import Constants, in_si
from configurator.selection.traces.window import Window, one_cycle
from configurator.sizing.duty import recording
from configurator.sizing.duty.recorded_cycle import (
    WHOLE,
    Finding,
    ends_in_a_sampled_rest,
    find_cycle,
)
from configurator.sizing.duty.segments import Duty, NeverMovesError

# A time step this many times the median step gets a warning, because samples may be missing.
GAP_FACTOR = 100


class TraceReader:
    """Reads one file.

    If `read` raises a question, the attributes keep what was found so far. The preview shows that
    beside the question.
    """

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
        self.axis_names: list[str] = []
        self.warnings: list[str] = []
        self.assumed: dict[str, Any] = {}
        # The whole recording, the cycle that was detected in it, and the part that is used.
        self.whole: recording.Samples | None = None
        self.found: Finding | None = None
        self.window: Window | None = None

    def look(self) -> Layout:
        """Reads only the top of the file.

        The options for its columns can still be changed afterwards.
        """
        self.layout = self.layout or self._layout()
        return self.layout

    def read(self) -> tuple[recording.Samples, Duty]:
        self.whole = self._whole(self.look())
        self.found = find_cycle(self.whole)
        return self.cut()

    def cut(self) -> tuple[recording.Samples, Duty]:
        """Cuts out the cycle by the current options. Call `read` first."""
        assert self.whole
        assert self.found
        samples, self.window = one_cycle(self.whole, self.found, self.options)
        steps = np.diff(self.whole.time_s)
        gap = float(steps.max()) if steps.max() > np.median(steps) * GAP_FACTOR > 0 else 0
        runs_on = self.window.basis == WHOLE and ends_in_a_sampled_rest(self.whole)
        self.assumed |= {"gap_s": gap, "runs_on": runs_on, "window": self.window._asdict()}
        try:
            return samples, recording.recorded_duty(samples)
        except NeverMovesError as error:
            raise SheetError(_("The trace has no motion."), option="speed_column") from error

    def _whole(self, layout: Layout) -> recording.Samples:
        options, channels = self.options, self._channels(layout)
        (time, speed), (_time, torque) = channels
        named = choosing.axis_column(layout, time, asked=bool(options["axis"]))
        self.axis_names = named[1] if named else []
        if named and options["axis"] and options["axis"] not in self.axis_names:
            self.axis_names = choosing.axes_further_down(layout) or self.axis_names
        axis = choosing.one_axis(named and (named[0], self.axis_names), options["axis"])
        for column in (column for channel in channels for column in channel):
            self._require_unit(layout, column)
        needed = {
            need: self._given(c, need) for c in (speed, torque) if (need := UNITS[c.unit].needs)
        }
        ratio, motor = self._ratio(speed, torque), self._motor(torque)
        gearing = self._gearing(speed, torque, ratio)
        period = options["sample_period_ms"] or layout.period_ms
        known = Constants(
            ratio,
            period if time.position == COUNTED else None,
            motor.rated_torque_nm if motor else None,
            *(needed.get(name) for name in Constants._fields[3:]),
        )

        try:
            series, footer = read_series(layout, channels, options["decimal_mark"], axis)
        except BackwardsError:
            if not axis and len(names := choosing.axes_further_down(layout)) > 1:
                self.axis_names = names
                raise choosing.which_axis(names) from None
            raise
        if passed_over := [*layout.passed_over, *footer]:
            rows = ", ".join(map(str, passed_over[:10])) + " …" * (len(passed_over) > 10)
            self.warnings.append(_("These rows are not samples, and were left out: %s") % rows)
        for column in (speed, torque):
            if scale := layout.scales.get(column.position):
                message = _(
                    "Column %(column)s has “%(scale)s” above its header. "
                    "The values are read as they are, not multiplied."
                )
                self.warnings.append(message % {"scale": scale, "column": describe(column)})
        percent, efficiency = options["standstill_percent"], options["efficiency"] or 1
        share = recording.STANDSTILL_SHARE if percent is None else percent / 100
        samples = recording.without_noise_at_rest(in_si(channels, series, known), share)
        if not samples.speed_rpm.any():
            raise SheetError(_("The trace has no motion."), option="speed_column")
        if not samples.torque_nm.any():
            message = _("The torque in column %s is 0 throughout. Was it recorded?")
            raise SheetError(message % describe(torque), option="torque_column")
        if gearing != 1:
            samples = samples._replace(speed_rpm=samples.speed_rpm * gearing)
        self.assumed = {
            **known._asdict(),
            "columns": ", ".join(describe(c) for c in self.chosen.values()),
            "standstill_percent": share * 100,
            "efficiency": efficiency,
            "motor": motor and motor.model,
            "recorded_on": self._recorded_on() if ratio else None,
            "axis": axis and axis.name,
            "speed_at": options["speed_measured_at"] if gearing != 1 else "",
            "from_position": speed.unit in POSITIONS,
            "part": describe(torque) if torque.kind == PART else "",
        }
        return recording.at_output(samples, ratio, efficiency) if ratio else samples

    def _channels(self, layout: Layout) -> list[Channel]:
        for role in ("speed", "torque"):
            self.chosen[role] = choosing.value_column(layout, role, self.options)
        values = list(self.chosen.values())
        channels = [Channel(choosing.time_column(layout, v, self.options), v) for v in values]
        if channels[0].time.position != COUNTED:
            self.chosen["time"] = channels[1].time
        taken = {channel.time.position for channel in channels}
        if len({value.position for value in values} - taken) < len(values):
            raise SheetError(_("Choose three different columns."), option="speed_column")
        return channels

    def _layout(self) -> Layout:
        sheets = read_sheets(self.content, encoding=self.options["encoding"])
        self.sheet_names = [sheet.name for sheet in sheets]
        if name := self.options["sheet"]:
            sheets = [sheet for sheet in sheets if sheet.name == name]
        if len(sheets) == 1:
            return find_layout(sheets[0])
        layouts = list(filter(None, map(_layout_if_any, sheets)))
        if len(layouts) != 1:
            message = _("Which sheet contains the trace? The sheets are: %s") % ", ".join(
                self.sheet_names
            )
            raise SheetError(message, option="sheet")
        return layouts[0]

    def _require_unit(self, layout: Layout, column: Column) -> None:
        if column.unit:
            return
        offered = {key: str(label) for key, label in unit_choices(column.role)}
        question = _("Which unit is column %(column)s in? We can read: %(units)s")
        question %= {"column": describe(column), "units": ", ".join(offered.values())}
        if usual := choosing.proposals(layout).get(f"{column.role}_unit"):
            hint = _("Files from %(program)s often use %(unit)s.")
            question += ". " + hint % {"program": layout.program, "unit": offered[usual]}
        raise SheetError(question, option=f"{column.role}_unit")

    def _given(self, column: Column, option: str) -> float:
        if value := self.options[option]:
            return float(value)
        question = _("Column %(column)s is in %(unit)s. To convert it, fill in “%(field)s”.")
        label, unit = TraceOptionsForm.base_fields[option].label, UNITS[column.unit].label
        details = {"column": describe(column), "unit": unit, "field": label}
        raise SheetError(question % details, option=option)

    def _ratio(self, speed: Column, torque: Column) -> float | None:
        """The ratio of the reducer during the recording. None for a trace at the output shaft."""
        ratio: float | None = self.options["ratio"]
        place, of_rated = self.options["measured_at"], torque.unit in OF_RATED
        if place == "output" and of_rated:
            message = _(
                "A torque in percent of rated torque is a motor torque. "
                "Was this trace recorded at the motor?"
            )
            raise SheetError(message, option="measured_at")
        if place == "output":
            return None
        if ratio is None and (place == "motor" or of_rated or torque.unit in CURRENTS):
            raise SheetError(
                _("Enter the ratio for a trace recorded at the motor."), option="ratio"
            )
        speed_at_motor = speed.names_motor and not self.options["speed_measured_at"]
        if ratio is None and (speed_at_motor or torque.names_motor):
            if not self.at_output_unless_told:
                message = _(
                    "The header mentions the motor or the input. Was the trace recorded there?"
                )
                raise SheetError(message, option="measured_at")
            self.warnings.append(
                _(
                    "The header mentions a motor, but the trace is treated as recorded at the "
                    "output shaft."
                )
            )
        return ratio

    def _gearing(self, speed: Column, torque: Column, ratio: float | None) -> float:
        """The factor that converts the speed to the shaft at which the torque was recorded."""
        place = self.options["speed_measured_at"]
        if UNITS[speed.unit].needs == "travel_mm_per_turn":
            return 1
        if ratio and not place and speed.shaft == "output" != torque.shaft:
            message = _(
                "The column name %s suggests that it is not the motor's speed. "
                "Where was it recorded?"
            )
            raise SheetError(message % describe(speed), option="speed_measured_at")
        if ratio or place != "motor":
            return ratio if ratio and place == "output" else 1
        if not self.options["ratio"]:
            raise SheetError(
                _("Enter the ratio for a trace recorded at the motor."), option="ratio"
            )
        return 1 / float(self.options["ratio"])

    def _recorded_on(self) -> str | None:
        """A motor that is not in the catalog cannot be chosen again, so its name is not needed."""
        with suppress(LookupError):
            return str(self.catalog.motor_index.exactly(self.options["motor"] or "").model)
        return None

    def _motor(self, torque: Column) -> Motor | None:
        if torque.unit not in OF_RATED:
            return None
        if not self.options["motor"]:
            raise SheetError(
                _("The torque is in percent. Which motor was recorded?"), option="motor"
            )
        try:
            return self.catalog.motor_index.exactly(self.options["motor"])
        except LookupError as error:
            raise SheetError(str(error), option="motor") from error


def _layout_if_any(sheet: Sheet) -> Layout | None:
    with suppress(SheetError):
        return find_layout(sheet)
    return None
