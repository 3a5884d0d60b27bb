"""The speed and torque chart of a duty, as coordinates for an SVG template."""

import math
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.links.inputs import Inputs
from configurator.selection.units import unit_in
from configurator.sizing.duty import Duty, Floats
from configurator.sizing.figures import figure, plain

LEFT, RIGHT = 52, 408
PANEL_HEIGHT = 92
SPEED_TOP, TORQUE_TOP = 24, 154
COLUMNS = RIGHT - LEFT

Tick = tuple[str, str]  # position and label


@dataclass
class Panel:
    kind: str
    title: str
    title_y: int
    top: int
    bottom: int
    line: str
    area: str
    zero: str
    ticks: list[Tick]


@dataclass
class Chart:
    panels: list[Panel]
    time_ticks: list[Tick]
    description: str


def chart_of(inputs: Inputs) -> Chart | None:
    duty = inputs.duty
    return duty_chart(duty, inputs.units, at_motor=inputs.speeds_at_motor) if duty else None


def duty_chart(duty: Duty, units: str, *, at_motor: bool = False) -> Chart:
    unit = unit_in(units, "N·m")
    time, start, end, torque = duty.table.T
    edges = np.concatenate(([0], np.cumsum(time)))
    xs = LEFT + np.repeat(edges, 2)[1:-1] / duty.cycle_s * COLUMNS
    speed_title = _("Motor speed (r/min)") if at_motor else _("Output speed (r/min)")
    times = (t for t in round_steps(0, duty.cycle_s, 6) if t <= duty.cycle_s * (1 + 1e-9))
    return Chart(
        panels=[
            _panel("speed", speed_title, SPEED_TOP, xs, np.column_stack((start, end)).ravel()),
            _panel(
                "torque",
                _("Output torque (%s)") % unit.label,
                TORQUE_TOP,
                xs,
                np.repeat(torque * unit.scale, 2),
            ),
        ],
        time_ticks=[(f"{LEFT + t / duty.cycle_s * COLUMNS:.1f}", plain(t)) for t in times],
        description=_(
            "Speed and torque over a cycle of %(cycle)s s. Top speed %(speed)s r/min, "
            "peak torque %(torque)s N·m."
        )
        % {
            "cycle": plain(duty.cycle_s),
            "speed": plain(duty.max_speed_rpm),
            "torque": figure(duty.peak_torque_nm),
        },
    )


def round_steps(lowest: float, highest: float, most: int) -> list[float]:
    """Round values that span a range in about `most` steps.

    >>> round_steps(-80, 100, 4), round_steps(0, 8.4, 6)
    ([-100, -50, 0, 50, 100], [0, 2, 4, 6, 8, 10])
    """
    rough = max(highest - lowest, 1e-6) / most
    decade = 10 ** math.floor(math.log10(rough))
    step = next(decade * size for size in (1, 2, 5, 10) if decade * size >= rough)
    first, last = math.floor(lowest / step), math.ceil(highest / step)
    return [index * step for index in range(first, max(last, first + 1) + 1)]


def _panel(kind: str, title: str, top: int, xs: Floats, values: Floats) -> Panel:
    steps = round_steps(min(values.min(), 0), max(values.max(), 0) or float(not values.any()), 4)
    scale = PANEL_HEIGHT / (steps[-1] - steps[0])
    xs, values = _thinned(xs, values)
    ys = top + (steps[-1] - values) * scale
    line = " ".join(f"{x:.1f},{y:.1f}" for x, y in zip(xs.tolist(), ys.tolist(), strict=True))
    zero = f"{top + steps[-1] * scale:.1f}"
    return Panel(
        kind=kind,
        title=title,
        title_y=top - 11,
        top=top,
        bottom=top + PANEL_HEIGHT,
        line=line,
        area=f"{LEFT},{zero} {line} {RIGHT},{zero}",
        zero=zero,
        ticks=[(f"{top + (steps[-1] - step) * scale:.1f}", plain(step)) for step in steps],
    )


def _thinned(xs: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Keeps each column's lowest and highest point, so that no peak drops out of the picture."""
    if len(xs) <= 2 * COLUMNS:
        return xs, values
    starts = np.unique(xs.astype(int), return_index=True)[1].tolist()
    kept = {0, len(xs) - 1}
    for start, stop in zip(starts, [*starts[1:], len(xs)], strict=True):
        column = values[start:stop]
        kept |= {start + int(column.argmin()), start + int(column.argmax()), stop - 1}
    order = sorted(kept)
    return xs[order], values[order]
