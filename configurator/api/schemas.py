"""What the API takes. Unknown fields are refused, so that a misspelt load is never ignored."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from configurator.selection.motor_search import LONGEST_QUERY
from configurator.sizing import bounds
from configurator.sizing.conditions import Conditions, Drive, Shock

MAX_SEGMENTS = 100_000
MAX_CANDIDATES = 5000

_DEFAULT = Conditions()


def number(limits: bounds.Bounds, default: Any = ..., description: str | None = None) -> Any:
    return Field(default, ge=limits.lowest, le=limits.highest, strict=True, description=description)


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class SegmentIn(Input):
    time_s: float = number(bounds.TIME_S)
    start_rpm: float = number(bounds.SPEED_RPM)
    end_rpm: float = number(bounds.SPEED_RPM)
    torque_nm: float = number(bounds.TORQUE_NM)


class DutyIn(Input):
    """Segments at the reducer's output shaft. Speed and torque are signed."""

    segments: list[SegmentIn] = Field(min_length=1, max_length=MAX_SEGMENTS)
    load_inertia_kgm2: float | None = number(bounds.LOAD_INERTIA_KGM2, None)


class ConditionsIn(Input):
    shock: Shock = _DEFAULT.shock
    shock_factor: float | None = number(
        bounds.SHOCK_FACTOR, None, "Lowers the load factor within the maker's printed range."
    )
    hours_per_day: float = number(bounds.HOURS_PER_DAY, _DEFAULT.hours_per_day)
    radial_n: float = number(bounds.FORCE_N, 0)
    radial_offset_mm: float = number(bounds.OFFSET_MM, 0, "Outboard of mid-shaft.")
    drive: Drive = _DEFAULT.drive
    thrust_n: float = number(bounds.FORCE_N, 0)
    emergency_torque_nm: float | None = number(bounds.TORQUE_SIZE_NM, None)
    bearing_life_h: float | None = number(bounds.LIFE_H, None)
    ambient_c: float = number(bounds.AMBIENT_C, _DEFAULT.ambient_c)
    efficiency: float | None = number(
        bounds.EFFICIENCY, None, "Replaces the reducer's printed or assumed efficiency."
    )
    max_inertia_ratio: float | None = number(bounds.INERTIA_RATIO, None)


class DataSheetIn(Input):
    """Figures from the motor's data sheet, which replace the catalog's."""

    rated_torque_nm: float | None = number(bounds.MOTOR_TORQUE_NM, None)
    peak_torque_nm: float | None = number(bounds.MOTOR_TORQUE_NM, None)
    max_speed_rpm: float | None = number(bounds.MOTOR_SPEED_RPM, None)
    rotor_inertia_kgm2: float | None = number(
        bounds.Bounds(*(bound * bounds.KGM2_PER_KGCM2 for bound in bounds.ROTOR_INERTIA_KGCM2)),
        None,
    )


Name = Annotated[str, Field(min_length=1, max_length=LONGEST_QUERY)]


class SelectionIn(Input):
    duty: DutyIn
    speeds_at: Literal["output", "motor"] = "output"
    motor: Name | None = None
    motor_data_sheet: DataSheetIn | None = None
    ratio: float | None = number(bounds.Bounds(1, 100_000), None)
    series: list[Name] | None = Field(None, min_length=1, max_length=100)
    maker: Name | None = None
    limit: int = Field(50, ge=1, le=MAX_CANDIDATES, strict=True)
    conditions: ConditionsIn = ConditionsIn()
