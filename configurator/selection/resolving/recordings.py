"""A trace in the database, as the source of a duty."""

import io
from collections import deque
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any
from weakref import WeakValueDictionary

import numpy as np
from django.db.models.functions import Length
from django.utils.translation import gettext as _

from configurator.selection.models import StoredTrace
from configurator.site.rate_limits import spend
from configurator.sizing.duty import Duty
from configurator.sizing.figures import plain
from configurator.sizing.recording import ACCELERATION_WINDOW_S, Samples, recorded_duty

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
    np.save(content, np.array(samples))
    return StoredTrace.objects.create(name=name, samples=content.getvalue(), assumed=assumed).token


def stored_samples(tokens: Collection[str]) -> int:
    """In all of these traces, without loading one."""
    sizes = StoredTrace.objects.filter(token__in=tokens).values_list(Length("samples"), flat=True)
    return sum(int(size) - _HEADER_BYTES for size in sizes) // _SAMPLE_BYTES


# A stored trace never changes, and a long one takes over 100 MB. So all who use one share it, and
# only the latest two stay once they are done.
_in_use: WeakValueDictionary[str, Recording] = WeakValueDictionary()
_latest: deque[Recording] = deque(maxlen=2)


def _recording(token: str) -> Recording:
    row = StoredTrace.objects.defer("samples").get(token=token)
    row.note_use()
    if (recording := _in_use.get(token)) is None:
        samples = Samples(*np.load(io.BytesIO(row.samples)))
        if len(samples.time_s) > LONG_TRACE_SAMPLES:
            spend("reading")
        recording = Recording(row.name, len(samples.time_s), recorded_duty(samples), row.assumed)
        _in_use[token] = recording
    if all(recording is not kept for kept in _latest):
        _latest.append(recording)
    return recording


def assumptions(assumed: Mapping[str, Any]) -> list[str]:
    return [*readings(assumed), *gap_warnings(assumed)]


def gap_warnings(assumed: Mapping[str, Any]) -> list[str]:
    text = _("The samples have a gap of %(gap_s)s s. Check that none are missing.")
    return [text % {"gap_s": plain(assumed["gap_s"])}] if assumed["gap_s"] else []


def readings(assumed: Mapping[str, Any]) -> list[str]:
    """How the file was read."""
    shown = {k: plain(v) if isinstance(v, int | float) else v for k, v in assumed.items()}
    texts = [
        _("Read from the columns %(columns)s. Each torque holds until the next sample.") % shown,
        _("Samples slower than %(standstill_percent)s %% of the top speed count as dwell.") % shown,
        _("The recorded acceleration is averaged over %s ms.")
        % plain(ACCELERATION_WINDOW_S * 1000),
    ]
    if not assumed["ratio"]:
        texts.append(_("Taken as recorded at the output shaft."))
    else:
        texts.append(
            _(
                "Recorded at the motor, and converted with ratio %(ratio)s and efficiency "
                "%(efficiency)s. The torque that accelerated its rotor is not taken off."
            )
            % shown
        )
    if assumed["motor"]:
        texts.append(_("100 %% is the %(rated_torque_nm)s N·m of %(motor)s.") % shown)
    return texts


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
