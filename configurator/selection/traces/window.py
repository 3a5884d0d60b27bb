"""Chooses the part of a trace that is its cycle, from the user's options or from the samples."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from common.spreadsheets import SheetError
from configurator.sizing.duty import recorded_cycle as cycles
from configurator.sizing.duty.recording import Samples
from configurator.sizing.figures import plain

GIVEN = "given"
SHORTEST_S = 1e-5
# A torque outside the window gets a warning if it exceeds the window's peak by this factor.
PEAK_FACTOR = 1.02


class Window(NamedTuple):
    """The part that is used, which is stored with a trace.

    Times start at the file's first sample.
    """

    basis: str  # GIVEN, or what `find_cycle` found
    start_s: float
    end_s: float
    recorded_s: float
    cycles: int
    idle_before_s: float
    idle_after_s: float
    dwell_s: float
    dwell_torque_nm: float
    peak_outside_nm: float

    @property
    def in_doubt(self) -> bool:
        return self.basis in (cycles.IDLE, cycles.CUT, cycles.DIFFER)


def one_cycle(
    whole: Samples, found: cycles.Finding, options: Mapping[str, Any]
) -> tuple[Samples, Window]:
    length = float(whole.time_s[-1])
    start, end, basis = 0.0, length, found.kind
    if options["start_s"] is not None or options["end_s"] is not None:
        (start, end), basis = _given(options["start_s"], options["end_s"], length), GIVEN
    elif found.kind == cycles.REPEATS:
        start, end = found.start_s, found.end_s
    samples = cycles.between(whole, start, end)
    if not samples.speed_rpm.any():
        raise SheetError(_("There is no motion between this start and end."), option="start_s")
    if basis == cycles.REPEATS:
        samples = cycles.with_peaks_of(samples, whole)
    (first, last), peak = cycles.in_motion(samples), float(np.abs(whole.torque_nm).max())
    dwell = options["dwell_s"] or 0
    held = _held(samples, whole) if dwell else 0
    window = Window(
        basis=basis,
        start_s=round(start, 9),
        end_s=round(end, 9),
        recorded_s=round(length, 9),
        cycles=found.cycles if basis == cycles.REPEATS else 0,
        idle_before_s=round(first, 9),
        idle_after_s=round(float(samples.time_s[-1]) - last, 9),
        dwell_s=dwell,
        dwell_torque_nm=held,
        peak_outside_nm=peak if peak > np.abs(samples.torque_nm).max() * PEAK_FACTOR else 0,
    )
    return cycles.with_dwell(samples, dwell, held) if dwell else samples, window


def _given(start: float | None, end: float | None, length: float) -> tuple[float, float]:
    start, end = start or 0.0, length if end is None else end
    for option, moment in (("start_s", start), ("end_s", end)):
        # The length is displayed rounded, and the user may type that rounded value.
        if moment > length * 1.0005:
            message = _("The trace lasts %s s. Count the time from its first sample.")
            raise SheetError(message % plain(length), option=option)
    if min(end, length) - start < SHORTEST_S:
        raise SheetError(_("The end must come after the start."), option="end_s")
    return start, min(end, length)


def _held(samples: Samples, whole: Samples) -> float:
    """The torque for an added dwell.

    It is not zero, because a hanging load needs torque at rest.
    """
    known = (cycles.holding_torque_nm(one) for one in (samples, whole))
    return next((torque for torque in known if torque is not None), float(samples.torque_nm[-1]))
