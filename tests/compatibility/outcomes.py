"""Verdicts and figures through each entrance, by names that every release keeps."""

import csv
import io

from configurator.selection.choices import Choices
from configurator.selection.gearmotors.inputs import read_inputs
from configurator.selection.link import Link
from configurator.selection.snapshot import current_catalog
from django.http import QueryDict

from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.sheet import read_axes

FIRST_OF_A_SEARCH = 4


def _figure(value):
    return None if value is None else float(f"{value:.9g}")


def _checks(checks):
    return {c["id"]: [c["status"], _figure(c["required"]), _figure(c["allowed"])] for c in checks}


def of_link(query):
    """Each candidate's checks, best first; None where the link gives no result."""
    inputs = read_inputs(Choices(current_catalog(), Link.read(QueryDict(query))))
    if selection := getattr(inputs, "selection", None):
        named = [(c.order_code, c) for c in (selection.requirement, *selection.listed)]
    elif inputs.request:
        found = inputs.candidates[: FIRST_OF_A_SEARCH if inputs.choices.any_motor else None]
        named = [(f"{c.pair.order_code} {c.pair.motor.model}", c) for c in found]
    else:
        return None
    return {name: _checks(check._asdict() for check in one.checks) for name, one in named}


def of_body(client, route, body):
    response = client.post(f"/api/v1/{route}", body, content_type="application/json")
    answer = response.json()
    if response.status_code != 200:
        return [response.status_code, answer["detail"][0]["field"]]
    if route == "duties":
        return answer
    found = [*filter(None, [answer.get("requirement")]), *answer["candidates"]]
    return {f"{c['order_code']} {c.get('motor', '')}".strip(): _checks(c["checks"]) for c in found}


def read(row):
    text = io.StringIO()
    csv.writer(text).writerows([["axis", *row], ["X", *row.values()]])
    return read_axes(text.getvalue().encode())[0]


def of_row(row):
    outcome = outcome_for(current_catalog(), read(row))
    names = ("errors", "motor", "order_code", "verdict", "motor_verdict", "governing", "price_jpy")
    return {name: getattr(outcome, name) for name in names} | {
        "utilisation": _figure(outcome.utilisation)
    }
