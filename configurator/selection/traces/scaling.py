"""Converts a file's own units to seconds, r/min and N·m."""

from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from common.spreadsheets import SheetError, cell_name
from configurator.selection.traces import positions
from configurator.selection.traces.columns import OF_RATED, POSITIONS, UNITS, Column
from configurator.selection.traces.samples import COUNTED, Channel, Numbers, Series
from configurator.selection.units import conversion
from configurator.sizing import bounds
from configurator.sizing.duty import recording
from configurator.sizing.duty.segments import Floats
from configurator.sizing.figures import plain

_SI = {"time": "s", "speed": "rpm", "torque": "N*m"}
# If two channels start or end further apart than this share of their length, they are refused.
SPAN_TOLERANCE = 0.05


class Constants(NamedTuple):
    """The constants that a file's units may need, named like the options that supply them."""

    ratio: float | None
    sample_period_ms: float | None
    rated_torque_nm: float | None
    torque_constant_nm_per_a: float | None
    counts_per_turn: float | None
    travel_mm_per_turn: float | None


def in_si(channels: list[Channel], series: list[Series], known: Constants) -> recording.Samples:
    """The samples at the shaft where the torque was recorded, with time 0 at the first sample."""
    pairs = list(zip(channels, series, strict=True))
    origin = min(one.times[0] * _scale(channel.time, known) for channel, one in pairs)
    limits = (bounds.SPEED_RPM.highest, bounds.TORQUE_NM.highest)
    scaled = []
    for ((time, value), one), limit in zip(pairs, limits, strict=True):
        with np.errstate(all="ignore"):
            tick, scale = _scale(time, known), _scale(value, known)
            times = one.times * tick - origin
            _require_below(times, bounds.TIME_S.highest, one.rows, time)
            if times[-1] - times[0] < len(times) * 2 * bounds.TIME_S.lowest:
                raise SheetError(_("The samples are less than 2 µs apart."), option="time_unit")
            values = one.values
            if value.unit in POSITIONS:
                travelled = positions.unwrapped(one, 60 / scale, value.position)
                values = positions.rate_of(times, travelled, one, max(time.position, 0))
            values = values * scale
        _require_below(values, limit, one.rows, value)
        scaled.append((times, values))
    (first, _speeds), (second, _torques) = scaled
    slack = max(
        max(first[-1], second[-1]) * SPAN_TOLERANCE, np.diff(first).max(), np.diff(second).max()
    )
    if max(abs(first[0] - second[0]), abs(first[-1] - second[-1])) > slack * (1 + 1e-6):
        raise SheetError(_("Speed and torque were not recorded over the same time."))
    return recording.on_one_clock(*scaled)


def _scale(column: Column, known: Constants) -> float:
    """The factor to s, r/min or N·m. For a position, it applies to the change per second."""
    unit = UNITS[column.unit]
    if column.position == COUNTED:
        return (known.sample_period_ms or 0) / 1000
    if column.unit in OF_RATED:
        return unit.factor * (known.rated_torque_nm or 0)
    if unit.needs == "torque_constant_nm_per_a":
        return unit.factor * (known.torque_constant_nm_per_a or 0)
    if unit.needs:
        # A slide is driven by the output shaft, wherever the torque was recorded.
        geared = (known.ratio or 1) if unit.needs == "travel_mm_per_turn" else 1
        return unit.factor * 60 / float(getattr(known, unit.needs)) * geared
    return unit.factor * conversion(unit.pint, _SI[column.role])[0]


def _require_below(values: Floats, limit: float, rows: Numbers, column: Column) -> None:
    beyond = ~(np.abs(values) <= limit)
    if beyond.any():
        message = _("This is far beyond any servo axis (over %s). Is the unit right?")
        if column.position == COUNTED:
            raise SheetError(message % plain(limit), option="sample_period_ms")
        cell = cell_name(rows[beyond.argmax()], column.position)
        raise SheetError(message % plain(limit), cell=cell, option=f"{column.role}_unit")
