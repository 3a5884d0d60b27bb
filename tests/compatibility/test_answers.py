"""Links, API bodies and sheet rows give what a release gave, unless that was wrong.

The records are no source of truth: each correction here has a test of its own, with figures that
were worked independently.
"""

import math

import pytest

from tests.compatibility import outcomes
from tests.compatibility.releases import ANSWERS

pytestmark = pytest.mark.parametrize("answers", ANSWERS.values(), ids=ANSWERS, indirect=True)

SHAFT = {"radial_load", "thrust_load", "combined_load", "bearing_life"}
COPIED = {*SHAFT, "inertia_ratio", "motor_thermal", "brake_work"}
SEVERITY = {"pass": 0, "confirm": 1, "fail": 2}


def same(old, new):
    """A copied load was written to six digits."""
    if old is None or new is None or old[0] != new[0]:
        return False
    return all(
        a == b or (a and b and math.isclose(a, b, rel_tol=2e-5))
        for a, b in zip(old[1:], new[1:], strict=True)
    )


def differing(old, new):
    """The ids of the checks that differ, in the candidates that both have."""
    return {
        check
        for name in old.keys() & new.keys()
        for check in old[name].keys() | new[name].keys()
        if not same(old[name].get(check), new[name].get(check))
    }


def more_lenient(old, new):
    return [
        (name, check)
        for name in old.keys() & new.keys()
        for check, (status, *_figures) in old[name].items()
        if SEVERITY[new[name].get(check, ["pass"])[0]] < SEVERITY[status]
    ]


def link_correction(query):
    """Its name, and the checks that it may change."""
    return ("loads follow edited torques", COPIED) if "rows_made" in query else (None, set())


def compare(cases):
    """Gives the names of the corrections that were needed."""
    used, wrong = set(), []
    for case, old, new, (correction, may_change) in cases:
        if not isinstance(old, dict) or not isinstance(new, dict):
            wrong += [(case, old, new)] * (old != new)
            continue
        changed = differing(old, new)
        if changed or list(old) != list(new):
            used.add(correction)
            if not correction or changed - may_change or more_lenient(old, new):
                wrong.append((case, changed, list(old), list(new)))
    assert wrong == []
    return used


def test_links(answers):
    cases = ((q, old, outcomes.of_link(q), link_correction(q)) for q, old in answers["links"])
    assert compare(cases) == {"loads follow edited torques"}


def test_api_bodies(answers, client, settings):
    settings.RATE_LIMITS, cases = False, []
    for route, body, old in answers["bodies"]:
        new = outcomes.of_body(client, route, body)
        if route == "duties":
            assert {name: new[name] for name in old} == old
        else:
            has_loads = "mechanism" in body.get("duty", {})
            correction = ("a mechanism's loads are checked", SHAFT) if has_loads else (None, set())
            cases.append((body, old, new, correction))
    assert compare(cases) == {"a mechanism's loads are checked"}


def test_api_bodies_of_a_mechanism_on_its_own_bearings_are_unchanged(answers, client, settings):
    settings.RATE_LIMITS, cases = False, []
    for route, body, old in answers["bodies"]:
        if "mechanism" in body.get("duty", {}):
            own = {**body, "conditions": {**body.get("conditions", {}), "support": "own"}}
            cases.append((body, old, outcomes.of_body(client, route, own), (None, set())))
    assert len(cases) > 50
    assert compare(cases) == set()


def test_sheet_rows(answers):
    for row, old in answers["rows"]:
        assert outcomes.of_row(row) == old, row
