"""What the API takes as a selection."""

from typing import Literal

from pydantic import Field

from configurator.api.duties import DutyIn
from configurator.api.fields import Input, Name, number
from configurator.selection.entry.search_form import PRICE_JPY
from configurator.sizing import bounds
from configurator.sizing.conditions import Conditions, Drive, Shock

MAX_CANDIDATES = 5000

_DEFAULT = Conditions()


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


class SelectionIn(Input):
    duty: DutyIn
    speeds_at: Literal["output", "motor"] = "output"
    motor: Name | None = None
    motor_data_sheet: DataSheetIn | None = None
    ratio: float | None = number(bounds.Bounds(1, 100_000), None)
    series: list[Name] | None = Field(None, min_length=1, max_length=100)
    maker: Name | None = None
    max_price_jpy: float | None = number(PRICE_JPY, None)
    max_length_mm: float | None = number(bounds.SIZE_MM, None)
    max_mass_kg: float | None = number(bounds.MASS_KG, None)
    limit: int = Field(50, ge=1, le=MAX_CANDIDATES, strict=True)
    conditions: ConditionsIn = ConditionsIn()
