"""The Buddybox load factors. A value between two bands uses the more severe band."""

from collections.abc import Iterable
from typing import NamedTuple

from configurator.sizing.checks import within
from configurator.sizing.figures import figure, plain
from configurator.sizing.gearmotor.job import Factors, Gearmotor, Job
from configurator.sizing.reasons import Reason

_NUMERALS = ("I", "II", "III")


class Factor(NamedTuple):
    """If `doubt` is set, `value` is a lower bound. It can fail a check, but never pass one."""

    value: float
    working: str
    doubt: Reason | None = None


def _band(value: float, limits: Iterable[float]) -> tuple[float, bool]:
    """The lowest limit that the value does not exceed, and True.

    If the value exceeds every limit, the result is the highest limit, and False.
    """
    ordered = sorted(set(limits))
    held = [limit for limit in ordered if within(value, limit)]
    return (held[0], True) if held else (ordered[-1], False)


def by_hours(factors: Factors, job: Job) -> Factor:
    """The factor for load class and hours a day: table B8, or table B6 for inverter duty."""
    name, shock = "F_SF" if job.on_inverter else "f (B8)", job.shock or "uniform"
    rows = {
        row.up_to_hours: row.factor
        for row in factors.by_hours
        if (row.inverter, row.shock) == (job.on_inverter, shock)
    }
    if not rows:
        return Factor(1, f"{name} = ?", Reason.NO_FACTOR)
    hours, found = _band(job.hours_per_day, rows)
    doubt = Reason.ASK_LOAD_CLASS if job.shock is None else None if found else Reason.BEYOND_TABLE
    basis = f"{job.shock[0].upper() if job.shock else '?'}, ≤ {plain(hours)} h"
    return Factor(
        rows[hours], f"{name} {'≥' if doubt else '='} {plain(rows[hours])} ({basis})", doubt
    )


def by_starts(
    factors: Factors, job: Job, unit: Gearmotor, per_hour: float, inertia_ratio: float | None
) -> Factor:
    """The factor for starts an hour, hours a day and inertia ratio: table B10."""
    rows = [row for row in factors.by_starts if row.kind == unit.kind]
    if not rows:
        return Factor(0, "f (B10) = ?", Reason.NO_FACTOR)
    bands = (
        _band(per_hour, (row.up_to_starts for row in rows)),
        _band(job.hours_per_day, (row.up_to_hours for row in rows)),
        _band(inertia_ratio or 0, (row.up_to_inertia_ratio for row in rows)),
    )
    starts, hours, ratio = (limit for limit, _found in bands)
    row = next((row for row in rows if row[1:4] == (starts, hours, ratio)), None)
    if row is None:
        return Factor(0, "f (B10) = ?", Reason.NO_FACTOR)
    doubt = Reason.NO_LOAD_INERTIA if inertia_ratio is None else None
    if not (all(found for _limit, found in bands) and within(unit.power_kw, row.up_to_kw)):
        doubt = Reason.BEYOND_TABLE
    classes = dict(zip(sorted({r.up_to_inertia_ratio for r in rows}), _NUMERALS, strict=False))
    inertia = "?" if inertia_ratio is None else figure(inertia_ratio)
    basis = f"{figure(per_hour)}/h, JL / JM = {inertia}"
    if not doubt:
        basis += f" → ≤ {plain(starts)}/h, {classes.get(ratio, '')}, ≤ {plain(hours)} h"
    return Factor(
        row.factor, f"f (B10) {'≥' if doubt else '='} {plain(row.factor)} ({basis})", doubt
    )


def by_frequency(factors: Factors, per_min: float) -> Factor:
    """The factor for starts a minute: table B5.

    The table says to ask the maker below its first band and above its last band.
    """
    rows = {row.up_to_starts: row for row in factors.by_frequency}
    if not rows:
        return Factor(1, "Fn = ?", Reason.NO_FACTOR)
    limit, found = _band(per_min, rows)
    found = found and within(min(row.from_starts for row in rows.values()), per_min)
    working = f"Fn {'=' if found else '≥'} {plain(rows[limit].factor)} ({figure(per_min)}/min)"
    return Factor(rows[limit].factor, working, None if found else Reason.BEYOND_TABLE)
