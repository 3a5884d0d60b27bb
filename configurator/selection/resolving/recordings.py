"""A trace in the database, as the source of a duty."""

import gc
import io
from collections import deque
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from django.db.models.functions import Length
from django.utils.translation import gettext as _
from numpy.lib.format import write_array_header_1_0

from configurator.selection.models import StoredTrace
from configurator.site.middleware.rate_limits import spend
from configurator.sizing.duty.recorded_cycle import CUT, DIFFER, IDLE, REPEATS, WHOLE
from configurator.sizing.duty.recording import ACCELERATION_WINDOW_S, Samples, recorded_duty
from configurator.sizing.duty.segments import Duty
from configurator.sizing.figures import plain

LONG_TRACE_SAMPLES = 100_000
_HEADER_BYTES, _SAMPLE_BYTES = 128, 24


@dataclass(frozen=True)
class Recording:
    name: str
    sample_count: int
    duty: Duty
    assumed: Mapping[str, Any]


def store_trace(name: str, samples: Samples, assumed: Mapping[str, Any]) -> str:
    content = io.BytesIO()
    write_array_header_1_0(
        content, {"descr": "<f8", "fortran_order": False, "shape": (3, len(samples.time_s))}
    )
    for column in samples:  # as np.save would, without two more copies of a long trace
        content.write(np.ascontiguousarray(column, "<f8").data)
    return StoredTrace.objects.create(name=name, samples=content.getvalue(), assumed=assumed).token


def stored_samples(tokens: Collection[str]) -> int:
    """In all of these traces, without loading one."""
    tokens = [token for token in tokens if "\0" not in token]  # PostgreSQL refuses NUL
    sizes = StoredTrace.objects.filter(token__in=tokens).values_list(Length("samples"), flat=True)
    return sum(int(size) - _HEADER_BYTES for size in sizes) // _SAMPLE_BYTES


# A stored trace never changes, and a long one takes some 60 MB. So all who use one share it, and
# only the latest two stay once they are done; a long one, only until the next is loaded.
_in_use: WeakValueDictionary[str, Recording] = WeakValueDictionary()
_latest: deque[Recording] = deque(maxlen=2)


def _recording(token: str) -> Recording:
    row = StoredTrace.objects.defer("samples").get(token=token)
    row.note_use()
    if (recording := _in_use.get(token)) is None:
        drop_long_traces()
        samples = Samples(*np.load(io.BytesIO(row.samples)))
        del row.samples
        if len(samples.time_s) > LONG_TRACE_SAMPLES:
            spend("reading")
        recording = Recording(row.name, len(samples.time_s), recorded_duty(samples), row.assumed)
        _in_use[token] = recording
    if all(recording is not kept for kept in _latest):
        _latest.append(recording)
    return recording


def drop_long_traces(unless: Collection[str] = ()) -> None:
    wanted = any(token in _in_use for token in unless)
    if not wanted and any(kept.sample_count > LONG_TRACE_SAMPLES for kept in list(_latest)):
        _latest.clear()
        gc.collect()  # what was worked out from a duty refers back to it


def assumptions(assumed: Mapping[str, Any]) -> list[str]:
    return [*readings(assumed), *gap_warnings(assumed)]


def gap_warnings(assumed: Mapping[str, Any]) -> list[str]:
    """What may be missing from the trace, or be too much. Older traces have no window."""
    texts = []
    if assumed["gap_s"]:
        text = _("The samples have a gap of %(gap_s)s s. Check that none are missing.")
        texts.append(text % {"gap_s": plain(assumed["gap_s"])})
    if assumed.get("part"):
        text = _(
            "The column name %s suggests only a part of the torque. The real load may be higher."
        )
        texts.append(text % assumed["part"])
    if assumed.get("runs_on"):
        text = _(
            "The trace ends with %(idle_after_s)s s at rest, which lowers the RMS torque. "
            "Enter the end of the cycle, unless the machine rests this long in every cycle."
        )
        texts.append(text % _shown(assumed["window"]))
    return [*texts, *window_warnings(assumed.get("window"))]


def _shown(values: Mapping[str, Any]) -> dict[str, Any]:
    return {k: plain(v) if isinstance(v, int | float) else v for k, v in values.items()}


def window_warnings(window: Mapping[str, Any] | None) -> list[str]:
    if not window:
        return []
    doubts = {
        IDLE: _(
            "The trace is idle for %(idle_before_s)s s at its start and %(idle_after_s)s s at its "
            "end. This is treated as dwell, and lowers the RMS torque. Enter the start and end of "
            "the cycle."
        ),
        CUT: _(
            "The trace starts or ends during a move, and shows no repeating cycle, so the whole "
            "trace is treated as one cycle. Enter the start and end of the cycle."
        ),
        DIFFER: _(
            "The trace's moves differ, so the whole trace is treated as one cycle. If it contains "
            "several cycles or idle time, enter the start and end of the heaviest cycle."
        ),
    }
    texts = [doubts[window["basis"]]] if window["basis"] in doubts else []
    if window["peak_outside_nm"]:
        texts.append(
            _(
                "Outside the chosen cycle the torque reaches %(peak_outside_nm)s N·m. "
                "That torque is not checked."
            )
        )
    return [text % _shown(window) for text in texts]


def _window_readings(window: Mapping[str, Any]) -> list[str]:
    texts = [
        _("The cycle runs from %(start_s)s s to %(end_s)s s of the %(recorded_s)s s recorded.")
    ]
    if window["basis"] == REPEATS:
        texts.append(
            _(
                "The motion repeats. The heaviest cycle is used, without the idle time before and "
                "after it. The top speed and peak torque are the highest of all cycles."
            )
        )
    if window["basis"] == WHOLE and window["idle_after_s"]:
        texts.append(
            _(
                "The last %(idle_after_s)s s are idle, and are treated as dwell. "
                "If the machine rests for a shorter time, end the cycle earlier."
            )
        )
    if window["dwell_s"]:
        texts.append(
            _(
                "A dwell of %(dwell_s)s s is added, with a holding torque of %(dwell_torque_nm)s "
                "N·m."
            )
        )
    return [text % _shown(window) for text in texts]


def _conversions(assumed: Mapping[str, Any]) -> list[str]:
    texts = {
        "axis": _("Only the rows of “%(axis)s” are read."),
        "sample_period_ms": _("The samples are assumed to be %(sample_period_ms)s ms apart."),
        "torque_constant_nm_per_a": _(
            "The torque is the current times %(torque_constant_nm_per_a)s N·m/A."
        ),
        "from_position": _(
            "The speed is the change of position between samples, so a brief peak may be missed."
        ),
        "counts_per_turn": _("One turn is %(counts_per_turn)s counts."),
        "travel_mm_per_turn": _("One turn of the output is %(travel_mm_per_turn)s mm of travel."),
    }
    shown = _shown(assumed) | {"counts_per_turn": f"{assumed.get('counts_per_turn') or 0:,.12g}"}
    return [text % shown for name, text in texts.items() if assumed.get(name)]


def readings(assumed: Mapping[str, Any]) -> list[str]:
    """How the file was read."""
    shown = _shown(assumed)
    texts = [
        *(_window_readings(assumed["window"]) if "window" in assumed else ()),
        _(
            "Read from the columns %(columns)s. "
            "Each torque is treated as constant until the next sample."
        )
        % shown,
        _("Samples slower than %(standstill_percent)s %% of the top speed are treated as dwell.")
        % shown,
        _("The recorded acceleration is averaged over %s ms.")
        % plain(ACCELERATION_WINDOW_S * 1000),
    ]
    if not assumed["ratio"]:
        texts.append(_("The trace is treated as recorded at the output shaft."))
    else:
        texts.append(
            _(
                "Recorded at the motor, and converted with ratio %(ratio)s and efficiency "
                "%(efficiency)s. The torque that accelerated the rotor is not subtracted."
            )
            % shown
        )
    if assumed.get("speed_at") == "output":
        texts.append(_("Only the speed was recorded at the output shaft, and is used as it is."))
    elif assumed.get("speed_at") == "motor":
        texts.append(_("Only the speed was recorded at the motor, and is divided by the ratio."))
    if assumed["motor"]:
        texts.append(_("100 %% is the %(rated_torque_nm)s N·m of %(motor)s.") % shown)
    return [*texts, *_conversions(assumed)]


class Trace:
    def __init__(self, token: str, *, demand_all: bool) -> None:
        self.recording: Recording | None = None
        self.error = _("Upload a trace first.") if demand_all and not token else ""
        try:
            self.recording = _recording(token) if token else None
        except StoredTrace.DoesNotExist:
            self.error = _("This trace is no longer stored. Upload it again.")

    def is_valid(self) -> bool:
        return self.recording is not None

    def duty(self) -> Duty:
        assert self.recording
        return self.recording.duty

    def remarks(self) -> list[str]:
        return assumptions(self.recording.assumed) if self.recording else []
