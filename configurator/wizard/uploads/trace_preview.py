"""What the preview shows of a trace: its first rows, its chart and the part that is the cycle."""

from typing import Any

from django.utils.translation import gettext as _

from common.spreadsheets import column_letters
from configurator.selection.reporting.chart import LEFT, RIGHT, duty_chart
from configurator.selection.resolving.recordings import gap_warnings, readings
from configurator.selection.traces.options import unit_label
from configurator.selection.traces.reading import TraceReader
from configurator.sizing.duty.recorded_cycle import CUT
from configurator.sizing.duty.recording import recorded_duty
from configurator.sizing.duty.segments import Duty
from configurator.sizing.figures import figure, plain

COLUMNS_SHOWN = 16
CHART_WIDTH = 420


def reading(reader: TraceReader, duty: Duty, units: str) -> dict[str, Any]:
    assert reader.whole
    assert reader.window
    uncut = reader.window.start_s == 0 and reader.window.end_s == reader.window.recorded_s
    drawn = duty if uncut and not reader.window.dwell_s else recorded_duty(reader.whole)
    return {
        "chart": duty_chart(drawn, units),
        "window": _window(reader),
        "doubts": gap_warnings(reader.assumed),
        "assumptions": readings(reader.assumed),
        "facts": [
            (_("Samples"), f"{len(reader.whole.time_s):,}"),
            (_("Cycle time"), f"{plain(duty.cycle_s)} s"),
            (_("Running time"), f"{plain(duty.running_s)} s"),
            (_("Top output speed"), f"{figure(duty.max_speed_rpm)} r/min"),
            (_("Peak torque"), f"{figure(duty.peak_torque_nm)} N·m"),
            (_("RMS torque"), f"{figure(duty.rms_torque_nm)} N·m"),
        ],
    }


def typed(seconds: float) -> str:
    return f"{seconds:.6f}".rstrip("0").rstrip(".")


def _window(reader: TraceReader) -> dict[str, Any]:
    """The window on the chart. Positions are percentages of the chart's width."""
    window, found = reader.window, reader.found
    assert window
    assert found
    left, right = LEFT / CHART_WIDTH * 100, RIGHT / CHART_WIDTH * 100
    start, end = (
        left + (right - left) * moment / window.recorded_s
        for moment in (window.start_s, window.end_s)
    )
    places = {"left": left, "right": right, "start": start, "end": end}
    places |= {"before": start - left, "after": max(right - end, 0)}
    shorter = found.end_s - found.start_s < window.recorded_s * 0.999 and found.kind != CUT
    return {
        **{name: f"{place:.3f}" for name, place in places.items()},
        "start_s": typed(window.start_s),
        "end_s": typed(window.end_s),
        "recorded_s": typed(window.recorded_s),
        "in_doubt": window.in_doubt,
        "proposal": shorter and {"start": plain(found.start_s), "end": plain(found.end_s)},
    }


def table(reader: TraceReader) -> dict[str, Any] | None:
    if reader.layout is None:
        return None
    roles = {column.position: column for column in reader.chosen.values()}
    names = {"time": _("Time"), "speed": _("Speed"), "torque": _("Torque")}
    shown = [c for c in reader.layout.columns if c.position < COLUMNS_SHOWN or c.position in roles]

    def read_as(position: int) -> str:
        if (column := roles.get(position)) is None:
            return ""
        return f"{names[column.role]}, {unit_label(column.unit) if column.unit else '?'}"

    return {
        "format": reader.layout.sheet.format,
        "columns": [(column_letters(c.position), c.title[:60], read_as(c.position)) for c in shown],
        "rows": [
            (number, ["".join(cells[c.position :][:1])[:30] for c in shown])
            for number, cells in reader.layout.first_rows
        ],
    }
