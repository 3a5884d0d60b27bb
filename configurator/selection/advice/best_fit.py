"""Why the first candidate is first, and the proven pair to show beside one that is not."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import Judge, ranking_for
from configurator.selection.engine.ranking import Ranking
from configurator.selection.resolving.request import Request, for_other_motors
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import Status


def why_first(ranked: Sequence[Candidate]) -> str:
    """Each step of the ranking at which the first candidate left others behind."""
    ranking = ranked if isinstance(ranked, Ranking) else Ranking.of(ranked)
    own, total, rank = ranking.columns, len(ranking), ranking.rank
    priced, powers = int(np.isfinite(own.price).sum()), len(np.unique(own.power_w))
    steps = (
        _("it fails no check"),
        _("it is still on sale"),
        _("its reducer passes"),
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
    """As near to what was asked as there is one: this motor, its maker, then any."""
    if not ranked or ranked[0].proven or ranked[0].fails:
        return None
    request = ranked[0].request
    if found := next((candidate for candidate in ranked if candidate.proven), None):
        return found
    if request.motor is None:
        return None
    # Another ratio would turn the output at another speed.
    ratio = ranked[0].pair.unit.ratio if request.speeds_at_motor else None
    same_motor = replace(request, ratio=ratio, frame="")
    search = for_other_motors(catalog, same_motor)
    wider = (same_motor, replace(search, maker=request.motor.maker.code or None), search)
    return next(filter(None, (_first_proven(catalog, one) for one in wider)), None)


def _first_proven(catalog: Catalog, request: Request) -> Candidate | None:
    if request.motor:
        return ranking_for(catalog, request).first_proven
    return Judge(catalog, request).ranking(Status.PASS).first_proven
