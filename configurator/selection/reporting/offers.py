"""One unit of a link's selection, servo or gearmotor, as a list and a quote take it."""

from collections.abc import Callable
from dataclasses import asdict
from decimal import Decimal
from typing import Any, NamedTuple

from configurator.selection.engine.candidates import Candidate
from configurator.selection.links.choices import Choices
from configurator.selection.links.drafts import open_tab_only
from configurator.selection.links.gearmotor_inputs import GearmotorInputs, read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting import gearmotor_reports, reports
from configurator.selection.reporting.conditions_report import conditions_report
from configurator.selection.reporting.notes import unit_discontinued
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog


class Offer(NamedTuple):
    summary: reports.Summary
    query: str  # reopens it
    # Its description, conditions and checks, in the language that is active when called.
    proof: Callable[[], dict[str, Any]]
    inputs: Inputs
    pair: Pair | None = None  # None for a gearmotor
    candidate: Candidate | None = None

    @property
    def price_jpy(self) -> Decimal | None:
        return self.pair.price_jpy if self.pair else None

    @property
    def motor(self) -> str:
        return self.pair.motor.model if self.pair else ""

    @property
    def discontinued(self) -> bool:
        return self.pair is not None and self.pair.discontinued

    @property
    def needs_nobody(self) -> bool:
        """Whether a budgetary quote can be given without a salesperson."""
        passes = self.summary.verdict == "pass" and not self.summary.fails
        return passes and self.price_jpy is not None and not self.discontinued


def find_offer(catalog: Catalog, link: Link, order_code: str) -> Offer | None:
    """None where the link no longer leads to this unit."""
    inputs = read_inputs(Choices(catalog, link))
    if isinstance(inputs, GearmotorInputs):
        return _gearmotor(inputs, order_code)
    return _reducer(inputs, order_code) if inputs.choices.motor else None


def description(pair: Pair, motor: str) -> dict[str, Any]:
    return {
        "series": reports.series_name(pair.series),
        "ratio": pair.unit.ratio,
        "motor": motor,
        "lead_time": reports.lead_time(pair),
        "warranty": pair.series.warranty,
        "discontinued": unit_discontinued(pair.unit),
    }


def _reducer(inputs: Inputs, order_code: str) -> Offer | None:
    found = next((c for c in inputs.candidates if c.pair.order_code == order_code), None)
    if found is None:
        return None
    pair = found.pair

    def proof() -> dict[str, Any]:
        return {
            **description(pair, reports.motor_name(pair.motor)),
            "report": asdict(reports.report(inputs.catalog, found)),
            "conditions": asdict(conditions_report(inputs, found.request.duty)),
        }

    query = open_tab_only(inputs.choices.choosing_ratio(pair.unit.ratio)).short_query()
    return Offer(reports.summary(found), query, proof, inputs, pair, found)


def _gearmotor(inputs: GearmotorInputs, order_code: str) -> Offer | None:
    found = inputs.selection.named(order_code) if inputs.selection else None
    if found is None:
        return None

    def proof() -> dict[str, Any]:
        report = gearmotor_reports.report(inputs, found)
        brake = [inputs.link["brake"]] if inputs.gearmotor_request.job.braking else []
        return {
            "series": " · ".join([report.summary.series, report.summary.motor, *brake]),
            "ratio": report.summary.ratio,
            "motor": "",  # it is included
            "lead_time": report.lead_time,
            "warranty": "",
            "report": asdict(report),
            "conditions": asdict(gearmotor_reports.conditions(inputs)),
        }

    query = open_tab_only(inputs.link).short_query()
    return Offer(gearmotor_reports.summary(found, inputs.units), query, proof, inputs)
