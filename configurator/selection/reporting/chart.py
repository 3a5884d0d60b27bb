"""The speed and torque chart of a duty, as coordinates for an SVG template."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.resolving.deriving import Derived
from configurator.selection.units import unit_in
from configurator.sizing.duty.segments import Duty, Floats, in_blocks
from configurator.sizing.figures import figure, plain
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.winding import Winding

LEFT, RIGHT = 52, 408
PANEL_HEIGHT, POSITION_HEIGHT = 72, 40
POSITION_TOP, SPEED_TOP, TORQUE_TOP = 24, 96, 200
POSITION_POINTS = 120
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


def chart_for(derived: Derived) -> Chart | None:
    load, units = derived.load, derived.units
    if load.motion and not load.copied:
        return _of_a_motion(load.motion, units)
    return duty_chart(derived.duty, units, at_motor=load.at_motor) if derived.duty else None


class Travel(NamedTuple):
    """How a position follows from the turns made."""

    title: str
    per_turn: float | Floats  # of the whole duty, or in each segment
    start: float = 0


def _of_a_motion(motion: Motion, units: str) -> Chart:
    unit, ratio = unit_in(units, "mm"), motion.ratio
    first = motion.strokes[0]
    start = first.move.cam.positions[0] if first.move.cam else 0
    if motion.model.radius_m is None:
        start += math.degrees(first.start_rad)
        return duty_chart(
            motion.duty, units, travel=Travel(_("Position (%s)") % "°", 360 / ratio, start)
        )
    shown = motion.at_both_ends() if isinstance(motion, Winding) else [motion]
    radii = [one.model.radius_m.value for one in shown if one.model.radius_m]
    per_turn = np.repeat(radii, [len(one.duty.table) for one in shown]) * 1000 * math.tau / ratio
    travel = Travel(_("Position (%s)") % unit.label, per_turn * unit.scale, unit.shown(start))
    if len(shown) == 1:
        return duty_chart(motion.duty, units, travel=travel)
    both = Duty(np.concatenate([one.duty.table for one in shown]))
    return duty_chart(
        both, units, travel=travel._replace(title=travel.title + " · " + _("core, then full roll"))
    )


def duty_chart(
    duty: Duty, units: str, *, at_motor: bool = False, travel: Travel | None = None
) -> Chart:
    unit = unit_in(units, "N·m")
    edges = np.concatenate(([0], np.cumsum(duty.table[:, 0])))
    blocks = [_lines(duty, edges, rows, unit.scale) for rows in in_blocks(len(duty.table))]
    xs, speeds, torque_xs, torques = map(np.concatenate, zip(*blocks, strict=True))
    speed_title = _("Motor speed (r/min)") if at_motor else _("Output speed (r/min)")
    times = (t for t in round_steps(0, duty.cycle_s, 6) if t <= duty.cycle_s * (1 + 1e-9))
    return Chart(
        panels=[
            _panel("speed", speed_title, SPEED_TOP, xs, speeds),
            _panel(
                "torque",
                _("Output torque (%s)") % unit.label,
                TORQUE_TOP,
                torque_xs,
                torques,
            ),
            _position_panel(duty, edges, travel or Travel(_("Position (turns)"), 1)),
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


def _lines(duty: Duty, edges: Floats, rows: slice, torque_scale: float) -> tuple[Floats, ...]:
    """The points of the speed's line and of the torque's, for these segments."""
    _time, start, end, torque = duty.table[rows].T
    xs = LEFT + np.repeat(edges[rows.start : rows.stop + 1], 2)[1:-1] / duty.cycle_s * COLUMNS
    torque_xs = xs
    if duty.slicing:  # a slice has the torque of its middle
        middles = np.repeat((xs[::2] + xs[1::2]) / 2, 2)
        torque_xs = np.where(np.repeat(duty.slicing.sampled[rows], 2), middles, xs)
    speeds, torques = np.column_stack((start, end)).ravel(), np.repeat(torque * torque_scale, 2)
    return *_thinned(xs, speeds), *_thinned(torque_xs, torques)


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


def _position_panel(duty: Duty, edges: Floats, travel: Travel) -> Panel:
    time, start, end, _torque = duty.table.T
    start, end = (speed / 60 * travel.per_turn for speed in (start, end))
    reached = travel.start + np.append(0, np.cumsum((start + end) / 2 * time))
    times = np.linspace(0, edges[-1], POSITION_POINTS)
    times = np.union1d(times, edges[:: len(edges) // POSITION_POINTS + 1])
    row = np.minimum(np.searchsorted(edges, times, side="right"), len(time)) - 1
    past = times - edges[row]
    values = reached[row] + past * (start[row] + (end - start)[row] * past / time[row] / 2)
    # To three digits: a stroke of 300 must not come to 300.1, and take another step of the scale.
    values = np.round(values, 2 - math.floor(math.log10(np.abs(values).max() or 1)))
    xs = LEFT + times / duty.cycle_s * COLUMNS
    return _panel("position", travel.title, POSITION_TOP, xs, values, POSITION_HEIGHT)


def _panel(
    kind: str, title: str, top: int, xs: Floats, values: Floats, height: int = PANEL_HEIGHT
) -> Panel:
    highest = max(values.max(), 0) or float(not values.any())
    steps = round_steps(min(values.min(), 0), highest, 4 if height == PANEL_HEIGHT else 2)
    scale = height / (steps[-1] - steps[0])
    xs, values = _thinned(xs, values)
    ys = top + (steps[-1] - values) * scale
    line = ("%.1f,%.1f " * len(xs) % tuple(np.column_stack((xs, ys)).ravel().tolist())).rstrip()
    zero = f"{top + steps[-1] * scale:.1f}"
    return Panel(
        kind=kind,
        title=title,
        title_y=top - 11,
        top=top,
        bottom=top + height,
        line=line,
        area=f"{LEFT},{zero} {line} {RIGHT},{zero}",
        zero=zero,
        ticks=[(f"{top + (steps[-1] - step) * scale:.1f}", plain(step)) for step in steps],
    )


def _thinned(xs: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Keeps each column's lowest and highest point, so that no peak drops out of the picture."""
    new = np.append(True, (np.diff(xs) != 0) | (np.diff(values) != 0))
    xs, values = xs[new], values[new]
    if len(xs) <= 2 * COLUMNS:
        return xs, values
    column = xs.astype(int)
    starts = np.flatnonzero(np.diff(column, prepend=-1))
    lengths = np.diff(starts, append=len(xs))
    kept = np.zeros(len(xs), dtype=bool)
    kept[[0, *(starts + lengths - 1)]] = True
    for extreme in (np.minimum, np.maximum):
        places = np.flatnonzero(values == np.repeat(extreme.reduceat(values, starts), lengths))
        kept[places[np.diff(column[places], prepend=-1) > 0]] = True
    return xs[kept], values[kept]
