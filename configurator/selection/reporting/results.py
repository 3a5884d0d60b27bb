"""One checked unit of a resolved axis, from which every file and quote line of it is made."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from decimal import Decimal
from typing import Any, Self

from configurator.selection.axis.gearmotor import Gearmotor
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.gearmotor_candidates import GearmotorCandidate
from configurator.selection.engine.judgement import Checked
from configurator.selection.reporting import gearmotor_reports, reports
from configurator.selection.reporting.conditions_report import conditions_of
from configurator.selection.reporting.notes import unit_discontinued
from configurator.selection.resolving.gearmotor_request import GearmotorRequest
from configurator.selection.resolving.request import Request
from configurator.selection.resolving.resolve import Resolved, resolve
from configurator.selection.stock.pairs import Pair
from configurator.sizing.checks import Status


@dataclass(frozen=True)
class Result(ABC):
    resolved: Resolved
    checked: Checked
    # The link's query that reopens this result. It is only stored and printed here, never read.
    query: str

    @property
    @abstractmethod
    def summary(self) -> reports.Summary: ...

    @abstractmethod
    def report(self) -> reports.Report: ...

    @abstractmethod
    def description(self) -> dict[str, Any]:
        """What a quote line says of the unit."""

    def proof(self) -> dict[str, Any]:
        """Its description, conditions and checks, in the language that is active."""
        parts = {"report": self.report(), "conditions": conditions_of(self.resolved)}
        return self.description() | {name: asdict(part) for name, part in parts.items()}  # type: ignore[call-overload]

    def in_si(self) -> Self:
        """The same checks, shown in SI units."""
        resolved = self.resolved
        if resolved.derived.units == "si":
            return self
        derived = replace(resolved.derived, units="si")
        return replace(self, resolved=resolve(resolved.catalog, resolved.axis, "si", derived))

    @property
    def candidate(self) -> Candidate | None:
        """None for a gearmotor."""
        return self.checked if isinstance(self.checked, Candidate) else None

    @property
    def pair(self) -> Pair | None:
        return self.candidate.pair if self.candidate else None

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
        passes = self.checked.reducer.verdict is Status.PASS and not self.checked.fails
        return passes and self.price_jpy is not None and not self.discontinued


@dataclass(frozen=True)
class ServoResult(Result):
    checked: Candidate
    # All candidates of the selection, for the chart that compares the ratios.
    ranking: Sequence[Candidate] = ()

    @property
    def summary(self) -> reports.Summary:
        return reports.summary(self.checked)

    def report(self) -> reports.Report:
        return reports.report(self.resolved.catalog, self.checked)

    def description(self) -> dict[str, Any]:
        return description(self.checked.pair, self.summary.motor)

    def in_si(self) -> Self:
        shown = super().in_si()
        request = shown.resolved.request
        assert isinstance(request, Request)
        return replace(shown, checked=replace(self.checked, request=request))


@dataclass(frozen=True)
class GearmotorResult(Result):
    checked: GearmotorCandidate

    @property
    def summary(self) -> reports.Summary:
        return gearmotor_reports.summary(self.checked, self.resolved.derived.units)

    def report(self) -> reports.Report:
        request, units = self.resolved.request, self.resolved.derived.units
        assert isinstance(request, GearmotorRequest)
        return gearmotor_reports.gearmotor_report(request, self.checked, units)

    def description(self) -> dict[str, Any]:
        drive, report = self.resolved.axis.drive, self.report()
        assert isinstance(drive, Gearmotor)
        brake = [drive.brake.model] if drive.brake else []
        return {
            "series": " · ".join([report.summary.series, report.summary.motor, *brake]),
            "ratio": report.summary.ratio,
            "motor": "",  # it is included
            "lead_time": report.lead_time,
            "warranty": "",
        }


def description(pair: Pair, motor: str) -> dict[str, Any]:
    return {
        "series": reports.series_name(pair.series),
        "ratio": pair.unit.ratio,
        "motor": motor,
        "lead_time": reports.lead_time(pair),
        "warranty": pair.series.warranty,
        "discontinued": unit_discontinued(pair.unit),
    }
