"""Finds a figure that is far from those of similar rows, as after a misplaced decimal point."""

import heapq
import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import models
from catalog.audit.findings import Finding
from catalog.combinations import Combinations, grouped
from catalog.models.motors import torque_nm

NEIGHBOURS = 4
FEWEST_NEIGHBOURS = 2
# A figure may be this many times above its largest neighbour, or below its smallest.
CLOSE, LOOSE = 1.6, 3.0


def findings(combinations: Combinations) -> Iterator[Finding]:
    ratings = [row for rows in combinations.ratings.values() for row in rows]
    motors = combinations.motors.values()

    def frame(row: Any) -> int:
        return int(row.unit.frame_id)

    def rating_place(row: models.Rating) -> tuple[float | None, ...]:
        return row.unit.ratio, row.input_speed_rpm, row.motor_power_w

    torques = dict.fromkeys(("rated_torque_nm", "peak_torque_nm", "emergency_torque_nm"), CLOSE)
    yield from _outliers(ratings, frame, rating_place, torques, per=_torque_scale)
    others = {"radial_n": CLOSE, "thrust_n": CLOSE, "inertia_kgcm2": LOOSE}
    yield from _outliers(ratings, frame, rating_place, others)
    yield from _outliers(
        combinations.prices_of_every_date,
        frame,
        lambda row: (row.unit.ratio, row.motor_power_w),
        {"price_jpy": CLOSE},
    )
    yield from _outliers(
        models.BoreInertia.objects.select_related("unit__frame"),
        frame,
        lambda row: (row.unit.ratio, row.bore_mm),
        {"inertia_kgcm2": LOOSE},
    )
    yield from _outliers(
        combinations.units.values(),
        lambda row: row.frame_id,
        lambda row: (row.ratio,),
        {"max_input_speed_rpm": CLOSE, "no_load_torque_nm": LOOSE}
        | dict.fromkeys(("shaft_max_mm", "length_mm", "mass_kg"), LOOSE),
    )
    yield from _outliers(
        dict.fromkeys(combinations.adapters.values()),
        lambda row: row.frame_id,
        lambda row: (max(row.ratio_set), row.motor_power_w, row.length_mm, row.bolt_circle_mm),
        dict.fromkeys(("length_mm", "mass_kg"), CLOSE)
        | dict.fromkeys(
            ("bolt_circle_mm", "pilot_mm", "square_mm", "bore_mm", "shaft_length_max_mm"), LOOSE
        ),
    )
    yield from _outliers(
        models.Frame.objects.all(),
        lambda row: row.series_id,
        lambda row: (row.shaft_diameter_mm,),
        {f.name: LOOSE for f in models.Frame._meta.fields if f.name.endswith(("_mm", "_n"))},
    )
    yield from _outliers(
        motors,
        lambda row: None,
        lambda row: (row.power_w,),
        {"peak_torque_nm": CLOSE},
        per=lambda row: row.rated_torque_nm,
    )
    # Motors of one power have slim, light rotors or wide, heavy ones. The flange shows which.
    yield from _outliers(
        motors,
        lambda row: None,
        lambda row: (row.rated_torque_nm, (row.bolt_circle_mm or 0) ** 4, row.rated_speed_rpm),
        {"rotor_inertia_kgcm2": LOOSE},
        per=lambda row: row.rated_torque_nm,
    )
    circles = {"bolt_circle_mm": LOOSE}
    yield from _outliers(motors, lambda row: None, lambda row: (row.rated_torque_nm,), circles)
    speeds = {"max_speed_rpm": CLOSE}
    yield from _outliers(motors, lambda row: None, lambda row: (row.rated_speed_rpm,), speeds)


def _torque_scale(row: models.Rating) -> float:
    """A rating for one motor size is compared relative to that motor's torque at the output."""
    if row.motor_power_w is None:
        return 1
    return torque_nm(row.motor_power_w, row.input_speed_rpm) * row.unit.ratio


def _outliers(
    rows: Iterable[Any],
    group: Callable[[Any], Hashable],
    place: Callable[[Any], Sequence[float | None]],
    limits: dict[str, float],
    per: Callable[[Any], float] = lambda row: 1,
) -> Iterator[Finding]:
    for members in grouped(rows, group).values():
        for name, limit in limits.items():
            known = [
                (row, _logs(place(row)), float(getattr(row, name)) / per(row))
                for row in members
                if getattr(row, name)
            ]
            # Neighbours are found once for each position, as all the dates of a price share one.
            around = {
                here: heapq.nsmallest(NEIGHBOURS + 1, known, key=lambda k: math.dist(here, k[1]))
                for here in {here for _row, here, _value in known}
            }
            for row, here, value in known if len(known) > FEWEST_NEIGHBOURS else ():
                nearest = [other for other in around[here] if other[0] is not row][:NEIGHBOURS]
                low, high = min(n[2] for n in nearest), max(n[2] for n in nearest)
                if not low / limit <= value <= high * limit:
                    yield _finding(row, name, low * per(row), high * per(row))


def _logs(place: Sequence[float | None]) -> tuple[float, ...]:
    return tuple(math.log(x or 1) for x in place)


def _finding(row: Any, name: str, low: float, high: float) -> Finding:
    message = _("%(figure)s is %(value)s, but similar rows suggest %(range)s.")
    ends = dict.fromkeys(f"{float(f'{end:.3g}'):,.10g}" for end in (low, high))
    figures = {
        "figure": capfirst(row._meta.get_field(name).verbose_name),
        "value": f"{float(getattr(row, name)):,.10g}",
        "range": "–".join(ends),
    }
    return Finding.about(row, message % figures)
