"""Released ways to select and to report, in terms of the ranking and the resolved axis."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from configurator.selection.advice.headroom import room_to_spare
from configurator.selection.advice.remedies import remedies_for
from configurator.selection.advice.shortest_wording import fastest_change
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.gearmotor_candidates import GearmotorCandidate
from configurator.selection.engine.judging import ranking_for
from configurator.selection.engine.listing import Group, Groups, highlights_of
from configurator.selection.engine.ranking import Ranking
from configurator.selection.forms.fields import NumberField
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import GearmotorInputs, read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import INPUT_FORMS
from configurator.selection.reporting import gearmotor_reports
from configurator.selection.reporting.chart import Chart, chart_for
from configurator.selection.reporting.conditions_report import ConditionsReport, conditions_of
from configurator.selection.reporting.reports import Report, Summary
from configurator.selection.reporting.results import Result
from configurator.selection.resolving.request import Request
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.check_kinds import KINDS
from configurator.sizing.duty.segments import Duty
from configurator.sizing.reasons import Reason
from configurator.wizard.editing.estimates import typed_rows

Item = TypeVar("Item")
CHECKS = {
    kind.id: (gettext_lazy(kind.name), kind.symbols and gettext_lazy(kind.symbols))
    for kind in KINDS.values()
}
REASONS = {reason: gettext_lazy(reason.words.text) for reason in Reason}
ASKING = {
    link: gettext_lazy(spec.question)
    for form in INPUT_FORMS
    for link, spec in getattr(form, "inputs", {}).items()
    if spec.question
}
LOOKED_AT = 30
ORDERS: dict[str, Callable[[Candidate], float]] = {
    "fit": lambda candidate: 0,
    "price": lambda candidate: float(candidate.pair.price_jpy or math.inf),
    "length": lambda candidate: candidate.pair.length_mm or math.inf,
    "mass": lambda candidate: candidate.pair.mass_kg or math.inf,
    "margin": lambda candidate: candidate.torque_share,
}


def select(catalog: Catalog, request: Request) -> list[Candidate]:
    return ranking_for(catalog, request)[:]


def select_first(
    catalog: Catalog, request: Request, count: int | None
) -> tuple[list[Candidate], int]:
    ranking = ranking_for(catalog, request)
    return ranking[:count], len(ranking)


def select_lazily(catalog: Catalog, request: Request) -> list[Candidate] | Ranking:
    return select(catalog, request) if request.motor else ranking_for(catalog, request)


def select_one(catalog: Catalog, request: Request) -> Candidate | None:
    return ranking_for(catalog, request).answer


def first_proven(catalog: Catalog, request: Request) -> Candidate | None:
    return ranking_for(catalog, request).first_proven


def proven_among(ranked: list[Candidate] | Ranking) -> Candidate | None:
    return next((candidate for candidate in ranked if candidate.proven), None)


def groups(ranked: list[Candidate], order: str) -> list[Group]:
    return Groups(Ranking.of(ranked), order)[:]


def highlights(ranked: list[Candidate]) -> dict[str, Candidate]:
    return highlights_of(Ranking.of(ranked))


def leaders(ranking: Ranking) -> list[Candidate]:
    found = {(c.order_code, c.pair.motor.model): c for c in highlights_of(ranking).values()}
    return sorted(found.values(), key=lambda candidate: candidate.rank)


class Offer(NamedTuple):
    summary: Summary
    query: str
    proof: Callable[[], dict[str, Any]]
    inputs: Inputs
    pair: Pair | None = None
    candidate: Candidate | None = None

    def _result(self) -> Result:
        result = self.inputs.result_named(self.summary.order_code)
        assert result
        return result

    def in_si(self) -> Result:
        """The calculation sheet starts with this."""
        return self._result().in_si()

    @property
    def price_jpy(self) -> Any:
        return self._result().price_jpy

    @property
    def motor(self) -> Any:
        return self._result().motor

    @property
    def discontinued(self) -> Any:
        return self._result().discontinued

    @property
    def needs_nobody(self) -> Any:
        return self._result().needs_nobody


def find_offer(catalog: Catalog, link: Link, order_code: str) -> Offer | None:
    inputs = read_inputs(Choices(catalog, link))
    if (found := inputs.result_named(order_code)) is None:
        return None
    return Offer(found.summary, found.query, found.proof, inputs, found.pair, found.candidate)


class Remedy(NamedTuple):
    kind: str
    text: str
    link: Link
    outcome: Candidate


def remedies(inputs: Inputs, failing: Candidate) -> list[Remedy]:
    assert inputs.resolved
    changes = remedies_for(inputs.resolved, failing)
    return [Remedy(one.kind, one.text, inputs.link_to(one), one.outcome) for one in changes]


def headroom(inputs: Inputs, sound: Candidate) -> str:
    assert inputs.resolved
    return room_to_spare(inputs.resolved, sound)


class Fastest(NamedTuple):
    text: str
    link: Link | None


def fastest(inputs: Inputs, candidate: Candidate) -> Fastest | None:
    if not (inputs.resolved and (found := fastest_change(inputs.resolved, candidate))):
        return None
    return Fastest(found.text, None if found.axis is inputs.axis else inputs.link_to(found))


def chart_of(inputs: Inputs) -> Chart | None:
    return chart_for(inputs.derived) if inputs.derived else None


def conditions_report(inputs: Inputs, duty: Duty) -> ConditionsReport:
    assert inputs.resolved
    return conditions_of(inputs.resolved)


def given(form: forms.Form, **supplied: Any) -> list[tuple[str, str]]:
    return list(rows_by_name(form, supplied).values())


def rows_by_name(form: forms.Form, supplied: Mapping[str, Any]) -> dict[str, tuple[str, str]]:
    rows = dict(typed_rows(form, {**form.cleaned_data, **supplied}))
    for name in rows.keys() & supplied.keys():
        if isinstance(form.fields[name], NumberField):
            rows[name] = rows[name][0], _("%s (estimated)") % rows[name][1]
    return rows


def report(inputs: GearmotorInputs, candidate: GearmotorCandidate) -> Report:
    return inputs.result_of(candidate).report()


def requirement_rows(
    inputs: GearmotorInputs, candidate: GearmotorCandidate
) -> list[tuple[str, str]]:
    assert inputs.resolved
    return gearmotor_reports.requirement_of(inputs.resolved, candidate)


def conditions(inputs: GearmotorInputs) -> ConditionsReport:
    assert inputs.resolved
    return conditions_of(inputs.resolved)
