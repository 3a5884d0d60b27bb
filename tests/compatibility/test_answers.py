"""Links, API bodies and sheet rows give what a release gave, unless that was wrong.

The records are no source of truth. `corrections.py` names each difference that is allowed.
"""

import re

import pytest

from configurator.selection.batch.outcomes import inputs_for
from configurator.selection.engine.candidates import Judge
from configurator.selection.stock.snapshot import current_catalog
from tests.compatibility import outcomes
from tests.compatibility.corrections import LIFT, NEXT_CORRECTED, SEVERITY, SINCE, Outcome, same
from tests.compatibility.releases import ANSWERS, FIRST

every_release = pytest.mark.parametrize("answers", ANSWERS.values(), ids=ANSWERS, indirect=True)

PROSE = ("assumptions", "warnings")


def differences(old, new):
    for name in old.keys() & new.keys():
        for check in old[name].keys() | new[name].keys():
            before, after = (
                one and Outcome(*one) for one in (old[name].get(check), new[name].get(check))
            )
            if not same(before, after):
                yield check, before, after


def may_list_others(case):
    """The order has changed, so a search's first few are others, and a limit cuts elsewhere.

    A gearmotor that only lowered its load may now need more power, as it must also lift it.
    """
    return re.search("motor=any|'limit'|frequency_hz.*'hoist'.*'reverse': True", str(case))


def compare(answers, cases):
    """Gives the names of the corrections that were needed."""
    used, wrong = set(), []
    for case, old, new in cases:
        if not isinstance(old, dict) or not isinstance(new, dict):
            wrong += [(case, old, new)] * (old != new)
            continue
        if old.keys() != new.keys() and not may_list_others(case):
            wrong.append((case, list(old), list(new)))
        for found in differences(old, new):
            names = {one.name for one in SINCE[answers["commit"]] if one.explains(case, *found)}
            used |= names
            wrong += [(case, *found)] * (not names)
    assert not wrong, "\n".join(map(str, wrong[:5]))
    return used


def whole(body):
    return {**body, "limit": 5000} if "limit" in body and "motor" in body else body


def assert_the_same_duty(body, old, new):
    """Its sentences may be reworded, but none is lost. A way back or a belt adds shaft load."""
    for name in old:
        if name in PROSE:
            assert len(new[name]) >= len(old[name]), body
        elif name == "shaft_loads" and old[name] and re.search(f"{LIFT}|belt", str(body)):
            assert all(new[name][load] >= old[name][load] for load in old[name]), body
        else:
            assert new[name] == old[name], body


@every_release
def test_links_and_api_bodies(answers, client, settings):
    settings.RATE_LIMITS = False
    cases = [(query, old, outcomes.of_link(query)) for query, old in answers["links"]]
    for route, body, old in answers["bodies"]:
        new = outcomes.of_body(client, route, whole(body))
        if route == "duties":
            assert_the_same_duty(body, old, new)
            continue
        assert "motor" not in body or old.keys() <= new.keys()
        cases.append((body, old, new))
    # A correction that no case needs would only hide later faults.
    assert compare(answers, cases) >= {one.name for one in NEXT_CORRECTED[answers["commit"]]}


@pytest.mark.parametrize("answers", [ANSWERS[FIRST]], ids=[FIRST], indirect=True)
def test_api_bodies_of_a_mechanism_on_its_own_bearings_keep_their_loads(answers, client, settings):
    settings.RATE_LIMITS, cases = False, []
    for route, body, old in answers["bodies"]:
        if "mechanism" in body.get("duty", {}) and route != "duties":
            own = {**whole(body), "conditions": {**body.get("conditions", {}), "support": "own"}}
            cases.append((own, old, outcomes.of_body(client, route, own)))
    assert len(cases) > 50
    assert "a mechanism's loads are checked" not in compare(answers, cases)


@every_release
def test_sheet_rows(answers):
    """A row gives one unit. Where that is now another, the earlier one is judged no better."""
    catalog, unchanged = current_catalog(), 0
    for row, old in answers["rows"]:
        new = outcomes.of_row(row)
        assert new["errors"] == old["errors"]
        unchanged += new == old
        if new != old and old["order_code"]:
            inputs = inputs_for(catalog, outcomes.read(row))[0]
            (pair,) = [
                p
                for p in catalog.pairs_of(catalog.motors[old["motor"]])
                if p.order_code == old["order_code"]
            ]
            now = Judge(catalog, inputs.request).candidate(pair)
            # The first release took a bolt circle alone as proof that a motor fits.
            stricter = now.check("mounting").reason == "motor_sizes_unknown"
            corrected = any(
                now.reducer.governing.id in one.checks and re.search(one.where, str(row))
                for one in NEXT_CORRECTED["4da46da"]
            )
            assert now.reducer.verdict == old["verdict"] or stricter or corrected, row
            assert now.reducer.verdict.severity >= SEVERITY[old["verdict"]], row
            assert (
                now.motor.verdict.severity >= SEVERITY[old["motor_verdict"]]
                or "max_inertia_ratio" in row
            ), row
    assert unchanged > 20
