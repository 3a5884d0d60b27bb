"""The catalog's tables as files: their names, their order and their keys."""

from typing import Any, NamedTuple

from django.db.models import Field, Model

from catalog import models


class Table(NamedTuple):
    name: str
    model: type[Model]
    key: tuple[str, ...]  # the fields that tell its rows apart

    @property
    def fields(self) -> list["Field[Any, Any]"]:
        return [field for field in self.model._meta.fields if not field.primary_key]

    @property
    def columns(self) -> list[str]:
        return [column for field in self.fields for column in columns_of(field)]


# A table comes after those that it refers to.
TABLES = (
    Table("sources", models.Source, ("code",)),
    Table("makers", models.Maker, ("code",)),
    Table("series", models.Series, ("code",)),
    Table("load_factors", models.LoadFactor, ("series", "shock", "up_to_hours")),
    Table("drive_factors", models.DriveFactor, ("series", "drive")),
    Table("maker_letters", models.MakerLetter, ("series", "maker")),
    Table("bolt_torques", models.BoltTorque, ("series", "use", "bolt")),
    Table("specifications", models.Specification, ("series", "position")),
    Table("cautions", models.Caution, ("series", "position")),
    Table("frames", models.Frame, ("code",)),
    Table("units", models.Unit, ("frame", "ratio")),
    Table("ratings", models.Rating, ("unit", "input_speed_rpm", "motor_power_w")),
    Table("bore_inertias", models.BoreInertia, ("unit", "bore_mm")),
    Table("prices", models.Price, ("unit", "motor_speed_rpm", "motor_power_w")),
    Table("adapters", models.Adapter, ("frame", "ratios", "flange_code", "motor_power_w")),
    Table("motors", models.Motor, ("model",)),
    Table("fitments", models.Fitment, ("motor", "unit")),
    Table("listings", models.Listing, ("series", "motor")),
    Table("motor_assumptions", models.MotorAssumption, ("name",)),
)

# How a file names a row of another table.
NATURAL_KEYS: dict[type[Model], tuple[str, ...]] = {
    models.Source: ("code",),
    models.Maker: ("code",),
    models.Series: ("code",),
    models.Frame: ("code",),
    models.Unit: ("frame__code", "ratio"),
    models.Motor: ("model",),
}


def columns_of(field: "Field[Any, Any]") -> tuple[str, ...]:
    return ("frame", "ratio") if field.related_model is models.Unit else (field.name,)
