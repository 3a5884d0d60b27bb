"""Utilisation and inertia ratio against the gear ratio, as coordinates for an SVG template."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from catalog.combinations import grouped
from configurator.selection.engine.candidates import Candidate
from configurator.selection.reporting.chart import Tick
from configurator.sizing.checks import Check

LEFT, RIGHT, TOP, BOTTOM = 44, 330, 44, 196
# Each figure is a share of its limit, on a scale of logarithms.
SHARES = (0.03, 0.1, 0.3, 1, 3, 10)
_MOTOR = ("motor_rms_torque", "motor_peak_torque", "motor_speed")


@dataclass
class Trend:
    kind: str
    name: str
    key_x: int
    line: str
    points: list[tuple[str, str]]


@dataclass
class RatioChart:
    trends: list[Trend]
    ratio_ticks: list[Tick]
    share_ticks: list[Tick]
    limit_y: str
    chosen_x: str
    description: str
    note: str


def ratio_chart(ranked: Sequence[Candidate], chosen: Candidate) -> RatioChart | None:
    """Of the best unit at each ratio. None where there is only one ratio."""
    best = {
        ratio: found[0] for ratio, found in grouped(ranked, lambda c: c.pair.unit.ratio).items()
    }
    best = dict(sorted((best | {chosen.pair.unit.ratio: chosen}).items()))
    if len(best) < 2:
        return None
    step = (RIGHT - LEFT) / len(best)
    xs = {ratio: f"{LEFT + (place + 0.5) * step:.1f}" for place, ratio in enumerate(best)}
    kinds = (
        ("reducer", _("Reducer"), 0, lambda c: _highest(c.reducer.checks)),
        ("motor", _("Motor"), 92, lambda c: _highest([c.check(name) for name in _MOTOR])),
        ("inertia", _("Inertia ratio"), 176, _inertia_share),
    )
    trends = []
    for kind, name, key_x, share_of in kinds:
        points = [(xs[ratio], _y(share)) for ratio, c in best.items() if (share := share_of(c))]
        if points:
            trends.append(Trend(kind, name, key_x, " ".join(map(",".join, points)), points))
    return RatioChart(
        trends,
        [(x, str(ratio)) for ratio, x in xs.items()],
        [(_y(share), f"{100 * share:.0f}") for share in SHARES],
        _y(1),
        xs[chosen.pair.unit.ratio],
        _("The utilisation of reducer, motor and inertia ratio at each ratio. 1/%s is marked.")
        % chosen.pair.unit.ratio,
        ""
        if chosen.motor_figures.rotor_inertia_kgm2
        else _(
            "The rotor inertia is unknown, so the inertia ratio is drawn for an assumed median "
            "rotor."
        ),
    )


def _highest(checks: list[Check]) -> float | None:
    return max((check.utilisation or 0 for check in checks if check.judged), default=None)


def _inertia_share(candidate: Candidate) -> float | None:
    """With a median rotor where the motor's own is unknown, as in the ranking."""
    return next(
        (c.details.get("usual_share") for c in candidate.checks if c.id == "inertia_ratio"), None
    )


def _y(share: float) -> str:
    lowest, highest = SHARES[0], SHARES[-1]
    height = math.log(min(max(share, lowest), highest) / lowest) / math.log(highest / lowest)
    return f"{BOTTOM - height * (BOTTOM - TOP):.1f}"
