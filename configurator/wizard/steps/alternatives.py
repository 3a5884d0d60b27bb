"""What a search and a result offer besides their candidates: no reducer, or another size."""

from typing import Any

from configurator.selection.advice.direct_drive import direct_drive
from configurator.selection.advice.other_sizes import other_sizes
from configurator.selection.engine.candidates import Candidate
from configurator.selection.links.inputs import Inputs
from configurator.selection.reporting.reports import summary


def alternatives(inputs: Inputs, first: Candidate | None) -> dict[str, Any]:
    resolved, request = inputs.resolved, inputs.request
    if not (resolved and request):
        return {}
    return {
        "direct_drive": direct_drive(inputs.catalog, request, inputs.ranking),
        "other_sizes": [
            (change.text, inputs.link_to(change).url("result"), summary(change.outcome))
            for change in other_sizes(resolved, first)
        ],
    }
