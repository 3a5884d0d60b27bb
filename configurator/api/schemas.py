"""What the API takes as a selection."""

from dataclasses import replace
from typing import Any

from pydantic import Field, create_model

from configurator.api.duties import DutyIn
from configurator.api.fields import Name, number, schema
from configurator.selection.axis.conditions import Conditions
from configurator.selection.axis.declaring import Json, Use, input_of, inputs_of
from configurator.selection.axis.gearmotor import (
    Brake,
    Gearmotor,
    RatedUnit,
    Starting,
    StartsAndStops,
)
from configurator.selection.axis.servo import DataSheet, Limits, UnlistedMotor
from configurator.selection.axis.sources import AtEitherShaft, SteadyPower
from configurator.sizing import bounds
from configurator.sizing.conditions import Shock

MAX_CANDIDATES = 5000

ConditionsIn: Any = schema("ConditionsIn", inputs_of(Conditions))
DataSheetIn: Any = schema(
    "DataSheetIn",
    inputs_of(DataSheet),
    "Figures from the motor's data sheet, which replace the catalog's.",
)
UnlistedMotorIn: Any = schema("UnlistedMotorIn", inputs_of(UnlistedMotor), UnlistedMotor.__doc__)
SelectionIn: Any = schema(
    "SelectionIn",
    (input_of(AtEitherShaft, "speed_at"), *inputs_of(Limits)),
    duty=(DutyIn, ...),
    motor=(Name | None, None),
    unlisted_motor=(UnlistedMotorIn | None, Field(None, description="In place of `motor`.")),
    motor_data_sheet=(DataSheetIn | None, None),
    ratio=(float | None, number(bounds.Bounds(1, 100_000), None)),
    frame=(
        Name | None,
        Field(None, description="A larger frame, checked in addition to the standard one."),
    ),
    series=(list[Name] | None, Field(None, min_length=1, max_length=100)),
    maker=(Name | None, None),
    limit=(int, Field(50, ge=1, le=MAX_CANDIDATES, strict=True)),
    conditions=(ConditionsIn, ConditionsIn()),
    other_sizes=(
        bool,
        Field(False, description="Also try other usual leads, pulleys, pinions or drums."),
    ),
)
ShortestCycleIn: Any = create_model(
    "ShortestCycleIn",
    __base__=SelectionIn,
    order_code=(Name | None, Field(None, description="If omitted, the first candidate is used.")),
)

CycleIn: Any = schema("CycleIn", inputs_of(StartsAndStops))
StartIn: Any = schema("StartIn", inputs_of(Starting))
BrakeIn: Any = schema("BrakeIn", inputs_of(Brake))
UnitIn: Any = schema("UnitIn", inputs_of(RatedUnit), RatedUnit.__doc__)
_AT_THE_OUTPUT = Json("load_inertia_kgm2", "At the output.")
GearmotorSelectionIn: Any = schema(
    "GearmotorSelectionIn",
    (
        *(replace(spec, default=None) for spec in inputs_of(SteadyPower)),
        replace(input_of(SteadyPower, "load_inertia_kgm2"), json=_AT_THE_OUTPUT),
        *inputs_of(Gearmotor),
        *(spec for spec in inputs_of(Conditions) if spec.use & Use.GEARMOTOR),
    ),
    "Give load_power_kw and output_speed_rpm for continuous running, or a duty for an inverter.",
    duty=(DutyIn | None, None),
    shock=(Shock | None, Field(None, description="Uniform, unless a machine is named.")),
    cycle=(CycleIn | None, None),
    start=(StartIn | None, None),
    brake=(BrakeIn | None, None),
    unit=(UnitIn, UnitIn()),
    conditions=(
        ConditionsIn | None,
        Field(
            None, description="As for a servo. Give each value here or at the top level, not both."
        ),
    ),
)
