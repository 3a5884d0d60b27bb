"""Finds figures that the database accepts, but that are probably wrong."""

from django.utils import timezone

from catalog.audit import agreement, amplifiers, motor_figures, neighbours, ranges
from catalog.audit.findings import Finding, Level
from catalog.audit.gaps import Gap, gaps
from catalog.combinations import Combinations

__all__ = ["Finding", "Gap", "Level", "audit", "gaps"]


def audit() -> list[Finding]:
    """Returns all findings, with the errors first."""
    combinations = Combinations(timezone.localdate())
    found = (
        *agreement.findings(combinations),
        *neighbours.findings(combinations),
        *motor_figures.findings(combinations.motors.values()),
        *amplifiers.findings(combinations.motors.values()),
        *ranges.findings(),
    )
    return sorted(dict.fromkeys(found), key=lambda finding: finding.level != Level.ERROR)
