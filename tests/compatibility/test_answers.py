"""Links, API bodies and sheet rows give what a release gave, unless that was wrong.

The records are no source of truth: each correction here has a test of its own, with figures that
were worked independently.
"""

import math

import pytest

from configurator.selection.batch.outcomes import inputs_for
from configurator.selection.engine.candidates import Judge
from configurator.selection.stock.snapshot import current_catalog
from tests.compatibility import outcomes
from tests.compatibility.releases import ANSWERS, FIRST

every_release = pytest.mark.parametrize("answers", ANSWERS.values(), ids=ANSWERS, indirect=True)

SHAFT = {"radial_load", "thrust_load", "combined_load", "bearing_life"}
# By check: the correction that may make it stricter than in the first release.
EVERYWHERE = {
    **dict.fromkeys(("motor_rms_torque", "motor_peak_torque"), "torque-speed curves"),
    **dict.fromkeys(
        ("inertia_ratio", "motor_overload", "regeneration", "lost_motion"),
        "checks that were lacking",
    ),
    "tilting_moment": "a single workpiece tilts its table",
    "mounting": "a bolt circle alone proves nothing",
    "starting_time": "the motor's full-load torque is TL",
}
EDITED_COPY = dict.fromkeys((*SHAFT, "brake_work", "motor_thermal"), "loads follow edited torques")
MECHANISM = dict.fromkeys(SHAFT, "a mechanism's loads are checked")
SEVERITY = {"pass": 0, "confirm": 1, "fail": 2}


def same(old, new):
    """A copied load was written to six digits."""
    if old is None or new is None or old[0] != new[0]:
        return False
    return all(
        a == b or (a and b and math.isclose(a, b, rel_tol=2e-5))
        for a, b in zip(old[1:], new[1:], strict=True)
    )


def differences(old, new, may_change):
    """Each differing check's correction. With none, or where it is laxer now, the check itself."""
    for name in old.keys() & new.keys():
        for check in old[name].keys() | new[name].keys():
            before, after = old[name].get(check), new[name].get(check)
            if same(before, after):
                continue
            severities = [SEVERITY[one[0]] if one else 0 for one in (before, after)]
            # It lacked a figure that is now estimated or bounded.
            lenient = severities[1] < severities[0] and (check, severities[0]) != (
                "inertia_ratio",
                1,
            )
            other_torque = check == "motor_rms_torque" and not same([0, before[1]], [0, after[1]])
            if check not in may_change or lenient or other_torque:
                yield name, check, before, after
            else:
                yield may_change[check]


def compare(answers, cases):
    """Gives the names of the corrections that were needed."""
    first = answers["commit"] == FIRST
    used, wrong = set(), []
    for case, old, new, own in cases:
        if not isinstance(old, dict) or not isinstance(new, dict):
            wrong += [(case, old, new)] * (old != new)
            continue
        if not first and list(old) != list(new)[: len(old)]:
            wrong.append((case, list(old), list(new)))
        # The order has changed, so a search's first few are others, and a limit cuts elsewhere.
        if "motor=any" not in str(case) and "'limit'" not in str(case) and old.keys() != new.keys():
            wrong.append((case, list(old), list(new)))
        for found in differences(old, new, {**EVERYWHERE, **own} if first else {}):
            used.add(found) if isinstance(found, str) else wrong.append((case, *found))
    assert not wrong, repr(wrong[:3])
    return used - set(EVERYWHERE.values())


def expected(answers, corrections):
    return set(corrections.values()) if answers["commit"] == FIRST else set()


@every_release
def test_links(answers):
    cases = (
        (query, old, outcomes.of_link(query), EDITED_COPY if "rows_made" in query else {})
        for query, old in answers["links"]
    )
    assert compare(answers, cases) == expected(answers, EDITED_COPY)


def whole(body):
    return {**body, "limit": 5000} if "limit" in body and "motor" in body else body


@every_release
def test_api_bodies(answers, client, settings):
    settings.RATE_LIMITS, cases = False, []
    for route, body, old in answers["bodies"]:
        new = outcomes.of_body(client, route, whole(body))
        if route == "duties":
            assert {name: new[name] for name in old} == old
            continue
        assert "motor" not in body or old.keys() <= new.keys()
        cases.append((body, old, new, MECHANISM if "mechanism" in body.get("duty", {}) else {}))
    assert compare(answers, cases) == expected(answers, MECHANISM)


@pytest.mark.parametrize("answers", [ANSWERS[FIRST]], ids=[FIRST], indirect=True)
def test_api_bodies_of_a_mechanism_on_its_own_bearings_keep_their_loads(answers, client, settings):
    settings.RATE_LIMITS, cases = False, []
    for route, body, old in answers["bodies"]:
        if "mechanism" in body.get("duty", {}):
            own = {**whole(body), "conditions": {**body.get("conditions", {}), "support": "own"}}
            cases.append((body, old, outcomes.of_body(client, route, own), {}))
    assert len(cases) > 50
    assert compare(answers, cases) == set()


@every_release
def test_sheet_rows(answers):
    """A row gives one unit. Where that is now another, the earlier one is judged no better."""
    catalog, unchanged = current_catalog(), 0
    for row, old in answers["rows"]:
        new = outcomes.of_row(row)
        assert new["errors"] == old["errors"]
        assert new == old or answers["commit"] == FIRST, row
        unchanged += new == old
        if new != old and old["order_code"]:
            inputs = inputs_for(catalog, outcomes.read(row))[0]
            (pair,) = [
                p
                for p in catalog.pairs_of(catalog.motors[old["motor"]])
                if p.order_code == old["order_code"]
            ]
            now = Judge(catalog, inputs.request).candidate(pair)
            stricter = now.check("mounting").reason == "motor_sizes_unknown"
            assert now.reducer.verdict == old["verdict"] or stricter, row
            assert (
                now.motor.verdict.severity >= SEVERITY[old["motor_verdict"]]
                or "max_inertia_ratio" in row
            ), row
    assert unchanged > 20
