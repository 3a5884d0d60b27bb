"""Why the first candidate is first, and the proven pair to show beside one that is not."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.advice.direct_drive import direct_drive
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import Judge, ranking_for
from configurator.selection.engine.ranking import Ranking
from configurator.selection.reporting.reports import motor_code, power_text, reservation
from configurator.selection.reporting.results import Result, ServoResult
from configurator.selection.reporting.wording import check_name, percent
from configurator.selection.resolving.request import Request, for_other_motors
from configurator.selection.stock.snapshot import Catalog

# Of the pairs with the next smaller motor, this many are tried for their room to spare.
RIVALS_TRIED = 12


def why_first(ranked: Sequence[Candidate], catalog: Catalog | None = None) -> str:
    """What was traded for the first candidate. With the catalog, it says a smaller motor's room."""
    ranking = ranked if isinstance(ranked, Ranking) else Ranking.of(ranked)
    if (first := ranking[0]).unsound:
        return _(
            "We recommend none of these. Each would fail with typical figures in place of its "
            "unknown ones, or is far past a limit of its maker."
        )
    if first.request.motor or not first.proven:
        return _step_by_step(ranking)
    return " ".join(filter(None, (_smallest(first), _a_smaller_one(ranking, catalog))))


def _room_text(candidate: Candidate) -> str:
    return percent((candidate.request.room_factor or 1) - 1)


def _smallest(first: Candidate) -> str:
    if not first.request.room_factor:
        return _("This is the smallest motor that passes with your safety factor.")
    if first.tight:
        text = _("This is the smallest motor that passes. No pair has %s to spare.")
        return text % _room_text(first)
    return _("This is the smallest motor with %s to spare.") % _room_text(first)


def _a_smaller_one(ranking: Ranking, catalog: Catalog | None) -> str:
    own = ranking.columns
    smaller = (own.power_w < own.power_w[0]) & (own.unsound == 0)
    passing = np.intersect1d(np.flatnonzero(smaller), ranking.proven)
    if len(passing) and catalog:
        power_w = own.power_w[passing].max()
        rivals = ranking.at(passing[own.power_w[passing] == power_w][:RIVALS_TRIED])
        roomiest, room = _most_room(catalog, rivals)
        return _("The %(power)s %(motor)s passes with about %(room)s to spare.") % {
            "power": power_text(int(power_w)),
            "motor": motor_code(roomiest.pair.motor, brake=roomiest.request.conditions.brake),
            "room": percent(max(room, 0.01)),
        }
    if not smaller.any():
        return ""
    rival = ranking[int(np.argmax(smaller))]
    names = {"power": power_text(rival.pair.motor.power_w), "check": check_name(rival.governing.id)}
    return _("A %(power)s motor may be enough, but this needs confirmation: %(check)s.") % names


def _most_room(catalog: Catalog, tight: list[Candidate]) -> tuple[Candidate, float]:
    """The one of these passing pairs that passes with the most further load, and that share."""
    request = tight[0].request
    index = Judge(catalog, request).index_of([candidate.pair for candidate in tight])
    roomiest, low, high = tight[0], 1.0, request.room_factor or 1
    for _halving in range(4):
        middle = (low + high) / 2
        tried = Judge(catalog, request.heavier_by(middle)).of_index(index)
        if passing := next((one for one in tried if one.proven), None):
            roomiest, low = passing, middle
        else:
            high = middle
    return roomiest, low - 1


def _step_by_step(ranking: Ranking) -> str:
    """Each step of the ranking at which the first candidate left others behind."""
    own, total, rank = ranking.columns, len(ranking), ranking.rank
    priced, powers = int(np.isfinite(own.price).sum()), len(np.unique(own.power_w))
    proven, both_pass = ranking[0].proven, _("its reducer and its motor both pass")
    steps = (
        both_pass if proven else _("it fails no check"),
        _("it is still on sale"),
        both_pass,
        _("it is less likely to fail than others"),
        _("its reducer passes"),
        (_("it has %s to spare") if proven else _("no verdict gets worse with %s more load"))
        % _room_text(ranking[0]),
        _("its inertia ratio is within the limit"),
        _("it has the smallest motor (a motor that needs confirmation is ranked as larger)")
        if powers > 1
        else _("its motor passes"),
        _("its motor passes"),
        _("it has the lowest list price") if priced > 1 else _("it has a list price"),
        _("it is the lightest"),
    )
    reasons, level, best = [], total, rank(0)
    for count, text in enumerate(steps, 1):
        still = bisect_right(range(level), best[:count], key=lambda place: rank(place)[:count])
        reasons += [text] * (still < level)
        level = still
    if not reasons:
        return _("The only candidate.") if total == 1 else _("No other candidate is better.")
    return _("Recommended because %s.") % _("; ").join(dict.fromkeys(reasons))


def proven_beside(catalog: Catalog, ranked: Sequence[Candidate]) -> Candidate | None:
    """The nearest pair that passes on both sides, for a first candidate that does not."""
    if not ranked or ranked[0].proven or ranked[0].fails:
        return None
    return next((one for one in _nearest_firsts(catalog, ranked[0]) if one.proven), None)


def roomy_beside(catalog: Catalog, tight: Candidate) -> Candidate | None:
    """The nearest pair that has room to spare and no worse verdict, for one that is tight."""

    def serves(other: Candidate) -> bool:
        sides = (other.reducer, tight.reducer), (other.motor, tight.motor)
        no_worse = all(ours.verdict.severity <= was.verdict.severity for ours, was in sides)
        return no_worse and not (other.tight or other.unsound or other.pair.discontinued)

    return next(filter(serves, _nearest_firsts(catalog, tight)), None) if tight.tight else None


def _nearest_firsts(catalog: Catalog, candidate: Candidate) -> Iterator[Candidate]:
    """The first at this ratio, then for this motor, for its maker's motors, and for any motor."""
    request = candidate.request
    if request.motor is None:
        return
    # With speeds at the motor, another ratio would turn the output at another speed.
    ratio = candidate.pair.unit.ratio if request.speeds_at_motor else None
    same_motor = replace(request, ratio=ratio, frame="")
    search = for_other_motors(catalog, same_motor)
    same_maker = replace(search, maker=request.motor.maker.code or None)
    for wider in (
        replace(request, ratio=candidate.pair.unit.ratio),
        same_motor,
        same_maker,
        search,
    ):
        yield from ranking_for(catalog, wider)[:1]


def closest_miss(catalog: Catalog, request: Request) -> Candidate | None:
    """The pair within the filters that fails by least, for a search that found nothing."""
    pairs = list(filter(request.admits, catalog.current_pairs))
    pairs += catalog.gearheads.strongest(request.admits)
    judge = Judge(catalog, request)
    return min(judge.of_index(judge.index_of(pairs)), key=lambda one: one.overload, default=None)


def advice_on(result: Result) -> Callable[[], list[str]]:
    """What a sheet says beside the verdicts, in the language that is active at each call."""
    if not isinstance(result, ServoResult):
        return list
    best, ranking = result.checked, result.ranking
    ranking = ranking if isinstance(ranking, Ranking) else Ranking.of(ranking)
    direct = direct_drive(result.resolved.catalog, best.request, ranking)
    return lambda: [*filter(None, (reservation(best), direct and direct.text))]
