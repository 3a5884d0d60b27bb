"""What the API gives as a pair's shortest cycle."""

from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from configurator.api.duties import duty_json
from configurator.api.results import CandidateOut, CheckOut, candidate_out, check_out
from configurator.selection.advice.shortest_cycle import shortest_cycle
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.model import Axis
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.engine.judging import ranking_for
from configurator.selection.resolving.request import Request
from configurator.selection.resolving.resolve import resolve
from configurator.selection.stock.snapshot import Catalog


class FastestOut(BaseModel):
    duty: dict[str, Any] = Field(
        description="The shortest duty, to send instead of yours. Dwells are unchanged."
    )
    cycle_s: float
    running_s: float
    candidate: CandidateOut = Field(description="Checked with that duty.")
    limited_by: CheckOut = Field(
        description="The limiting check, as it would be in a slightly faster cycle."
    )


class ShortestCycleOut(BaseModel):
    order_code: str
    motor: str
    shortest: FastestOut | None = Field(
        description="Null if the unit fails at every speed, or at none."
    )


def shortest_cycle_out(catalog: Catalog, axis: Axis, order_code: str | None) -> ShortestCycleOut:
    if not isinstance(axis.source, MovingMechanism):
        raise InputError(
            "duty.mechanism", _("The shortest cycle can be found only for a mechanism's moves.")
        )
    resolved = resolve(catalog, axis)
    assert isinstance(resolved.request, Request)
    ranking = ranking_for(catalog, resolved.request)
    if (chosen := ranking.named(order_code) if order_code else ranking.answer) is None:
        raise InputError("order_code" if order_code else "motor", _("There is no such candidate."))
    found = shortest_cycle(resolved, chosen)
    fastest = found and FastestOut(
        duty=duty_json(found.source),
        cycle_s=found.cycle_s,
        running_s=found.running_s,
        candidate=candidate_out(catalog, found.outcome),
        limited_by=check_out(found.limit),
    )
    pair = chosen.pair
    return ShortestCycleOut(order_code=pair.order_code, motor=pair.motor.model, shortest=fastest)
