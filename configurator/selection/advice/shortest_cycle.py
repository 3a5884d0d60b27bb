"""The fastest that a mechanism's moves can be made while a pair's verdicts hold."""

import math
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from configurator.selection.advice.trials import Trials, turning_point
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.engine.candidates import Candidate
from configurator.selection.resolving.loads import motion_of
from configurator.selection.resolving.resolve import Resolved
from configurator.sizing.checks import Check, Status, governing
from configurator.sizing.figures import rounded
from configurator.sizing.mechanisms import Winder
from configurator.sizing.motion.moves import Move

# Where a pair does not pass as it is, its moves are tried at these multiples of their time.
SLOWER = (1, 1.5, 2.5, 5, 15)


class Shortest(NamedTuple):
    source: MovingMechanism
    cycle_s: float
    running_s: float
    outcome: Candidate
    limit: Check  # that a slightly faster cycle does not pass
    # No slower cycle passes these either.
    to_confirm: list[Check]


def shortest_cycle(resolved: Resolved, candidate: Candidate) -> Shortest | None:
    """Every move is made faster by one factor, and every dwell stays."""
    source, trials = resolved.axis.source, Trials(resolved, candidate)
    if not isinstance(source, MovingMechanism):
        return None

    @cache
    def outcome_of(other: MovingMechanism) -> Candidate | None:
        return trials.of(replace(trials.axis, source=other))

    def at(factor: float) -> MovingMechanism:
        change = _at_another_web_speed if runs_a_web(source) else retimed
        return source.making(change(move, factor) for move in source.moves)

    doubts: dict[float, set[str]] = {}
    for factor in SLOWER:
        if (tried := outcome_of(at(factor))) and not tried.fails:
            doubts[factor] = {check.id for check in _not_passing(tried)}
            if not doubts[factor]:
                break
    if not doubts:
        return None
    start = min(doubts, key=lambda factor: len(doubts[factor]))

    def stopping(speed_up: float) -> list[Check]:
        faster = outcome_of(at(start / speed_up))
        found = _not_passing(faster) if faster else []
        return [c for c in found if c.status is Status.FAIL or c.id not in doubts[start]]

    point = turning_point(lambda speed_up: bool(stopping(speed_up)))
    if point is None or (outcome := outcome_of(fastest := at(start / point[0]))) is None:
        return None
    strokes = motion_of(fastest).strokes
    cycle_s = sum(float(stroke.path.time_s.sum()) for stroke in strokes)
    running_s = cycle_s - sum(stroke.move.dwell_s for stroke in strokes)
    limit = governing(stopping(point[1]))
    return Shortest(fastest, cycle_s, running_s, outcome, limit, _not_passing(outcome))


def runs_a_web(source: MovingMechanism) -> bool:
    """Then it has a top speed, and no cycle to shorten."""
    return isinstance(source.mechanism, Winder) and all(move.speed_m_s for move in source.moves)


def _at_another_web_speed(move: Move, factor: float) -> Move:
    speed = rounded((move.speed_m_s or 0) / factor, math.floor)
    return move if factor == 1 else replace(move, speed_m_s=speed)


def _not_passing(candidate: Candidate) -> list[Check]:
    sides = (side for side in (candidate.reducer, candidate.motor) if side.verdict != Status.PASS)
    return [check for side in sides for check in side.checks if check.status is not Status.PASS]


def retimed(move: Move, factor: float) -> Move:
    """The same travel in `factor` times the time. Its leading figure is rounded to the slower."""
    if factor == 1:
        return move
    if (cam := move.cam) and cam.cycles_per_min:
        speed = rounded(cam.cycles_per_min / factor, math.floor)
        return replace(move, cam=replace(cam, cycles_per_min=speed))
    changes: dict[str, Any]
    if time := move.move_s or (cam and cam.clock[-1] - cam.clock[0]):
        changes = {"move_s": rounded(time * factor, math.ceil)}
        factor = changes["move_s"] / time
    else:
        name = "speed_rpm" if move.speed_rpm else "speed_m_s"
        changes = {name: rounded(getattr(move, name) / factor, math.floor)}
        factor = getattr(move, name) / changes[name]
    # Down, so that the ramps still fit the move, and the jerk time the ramps.
    for name in ("accel_s", "run_s", "decel_s", "jerk_s"):
        if time := getattr(move, name):
            changes[name] = rounded(time * factor, math.floor, digits=4)
    if move.jerk_s:
        changes["jerk_s"] = min(changes["jerk_s"], changes["accel_s"] / 2, changes["decel_s"] / 2)
    return replace(move, **changes)
