"""A stroke's torques with their formulas."""

from typing import NamedTuple

from configurator.sizing import bounds
from configurator.sizing.duty.segments import Segment
from configurator.sizing.figures import plain
from configurator.sizing.mechanisms import Linkage
from configurator.sizing.motion.strokes import Stroke

PHASES = ("accelerate", "run", "brake", "dwell")


class Phase(NamedTuple):
    name: str
    direction: int
    segment: Segment
    formula: str
    # At the mechanism's shaft.
    acceleration_rad_s2: float
    carried_torque_nm: float


def phases_of(stroke: Stroke) -> list[Phase]:
    """The stroke's phases. Empty for a stroke that is cut into slices."""
    if stroke.path.sampled.any():
        return []
    timed = zip(PHASES, stroke.profile.times_s, strict=True)
    names = [name for name, time in timed if time >= bounds.TIME_S.lowest]
    return [phase_at(stroke, row, name) for row, name in enumerate(names)]


def phase_at(stroke: Stroke, row: int, name: str) -> Phase:
    """One slice of the stroke, with its formula."""
    columns = (stroke.path.time_s, *stroke.speeds_rpm, stroke.torque_nm)
    segment = Segment(*(float(column[row]) for column in columns))
    alpha, way = float(stroke.alpha[row]), float(stroke.ways[row])
    carried, (direct, lossy) = float(stroke.carried_nm[row]), stroke.inertias
    model, mechanism = stroke.model, stroke.mechanism
    sizes = [model.friction_torque.value * way, stroke.process_nm * way, model.steady_torque.value]
    if isinstance(mechanism, Linkage):
        sizes.append(float(mechanism.torque_nm(stroke.state, stroke.move.process_force_n)[row]))
    formula = _sum(_product(lossy, alpha / stroke.ratio), *map(plain, filter(None, sizes)))
    losses = ""
    if way and mechanism.efficiency != 1:
        driven, back = plain(mechanism.efficiency), plain(mechanism.back_efficiency)
        losses = f" / {driven}" if carried * way > 0 else f" × {back}"
    if stroke.ratio != 1:
        losses += f" / {plain(stroke.ratio)}"
    formula = _sum(
        _product(direct, alpha), f"({formula}){losses}" if losses and formula else formula
    )
    return Phase(name, stroke.direction, segment, formula, alpha / stroke.ratio, carried)


def _product(first: float, second: float) -> str:
    return f"{plain(first)} × {plain(second)}" if first * second else ""


def _sum(*terms: str) -> str:
    return " + ".join(filter(None, terms)).replace("+ -", "− ")
