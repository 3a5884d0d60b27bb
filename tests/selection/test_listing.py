"""A search page's list, found from columns, against the same found from every candidate."""

from dataclasses import replace

import pytest
from configurator.selection.engine.search import ORDERS, groups, highlights

from configurator.selection.advice.best_fit import why_first
from configurator.selection.engine.candidates import first_proven, proven_among
from configurator.selection.engine.judging import Judge
from configurator.selection.engine.listing import Groups, leaders
from configurator.selection.stock.snapshot import current_catalog
from tests.catalog.support import imported
from tests.series.fictional import many_series
from tests.series.test_search import REQUESTS, duty


def name(candidate):
    return candidate.pair.order_code, candidate.pair.motor.model


def lines(found):
    return [[name(one) for one in (first, *others)] for first, others in found]


@pytest.mark.parametrize("by_dimensions", [False, True])
def test_a_ranking_lists_what_its_candidates_would(db, by_dimensions):
    if by_dimensions:
        imported({"many.csv": many_series(2, 6)})
    catalog = current_catalog()
    for request in REQUESTS:
        ranking = Judge(catalog, request).ranking()
        every = list(ranking)
        ranks = [ranking.rank(place) for place in range(len(ranking))]
        assert ranks == [candidate.rank for candidate in every] == sorted(ranks)
        for order in ORDERS:
            listed, plain = Groups(ranking, order), lines(groups(every, order))
            assert (lines(listed[:]), len(listed)) == (plain, len(plain))
            assert lines(listed[20:40]) == plain[20:40]
        called_out = [
            {kind: name(one) for kind, one in highlights(among).items()}
            for among in (leaders(ranking), every)
        ]
        assert called_out[0] == called_out[1]
        proven = proven_among(ranking), proven_among(every), first_proven(catalog, request)
        assert len({one and name(one) for one in proven}) == 1
        if every:
            assert why_first(ranking) == why_first(every)
            assert name(ranking[-1]) == name(every[-1])


def test_an_empty_ranking_has_no_groups_and_no_leaders(catalog):
    ranking = Judge(catalog, replace(REQUESTS[0], duty=duty(100, 90000))).ranking()
    assert (list(ranking), list(Groups(ranking, "margin")), leaders(ranking)) == ([], [], [])


@pytest.mark.parametrize(
    "filters",
    [
        {"ratio": 15},
        {"series": ["PE"]},
        {"maker": "Yaskawa", "series": ("PE", "SA")},
        {"max_price_jpy": 68000},
        {"max_length_mm": 215},
        {"max_mass_kg": 9.3},
    ],
)
def test_filters_admit_by_columns_what_they_admit_pair_by_pair(catalog, filters):
    request, index = replace(REQUESTS[0], **filters), catalog.search_index
    each = [request.admits(pair) for pair in index.pairs]
    assert request.admitted(index).tolist() == each
    assert set(each) == {True, False}
