"""The makings of the API's inputs, which refuse unknown fields: one may be a misspelt load."""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from configurator.selection.stock.motor_search import LONGEST_QUERY
from configurator.sizing.bounds import Bounds

Name = Annotated[str, Field(min_length=1, max_length=LONGEST_QUERY)]


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


def number(limits: Bounds, default: Any = ..., description: str | None = None) -> Any:
    return Field(default, ge=limits.lowest, le=limits.highest, strict=True, description=description)
