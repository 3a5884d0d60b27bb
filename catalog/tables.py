"""The catalog's tables as files: their names, their order and their keys."""

from typing import Any, NamedTuple

from django.db.models import Field, Model
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalog import models

_LAST = ("text_en", "text_ja", "retired", "successor", "source", "note_en", "note_ja")
# By column: what earlier releases called it. Their files are still read.
FORMER_LABELS = {
    "emergency_torque_nm": "非常時最大トルク (N·m)",
    "figures_read_in": "figures read in",
    "peak_holds_to_rpm": "peak torque holds up to (r/min)",
    "sure_torque_nm": "sure continuous torque (N·m)",
    "stiffness_nm_per_arcmin": "ねじり剛性（N·m/分）",
}


class Table(NamedTuple):
    name: str
    model: type[Model]
    key: tuple[str, ...]  # the fields that tell its rows apart

    @property
    def fields(self) -> list["Field[Any, Any]"]:
        own = (field for field in self.model._meta.fields if not field.primary_key)
        order = {self.key[0]: -1, **{name: index for index, name in enumerate(_LAST, 1)}}
        return sorted(own, key=lambda field: order.get(field.name, 0))

    @property
    def columns(self) -> list[str]:
        return [column for field in self.fields for column in columns_of(field)]

    @property
    def key_columns(self) -> list[str]:
        return [c for field in self.fields if field.name in self.key for c in columns_of(field)]

    @property
    def is_referred_to(self) -> bool:
        return self.model in NATURAL_KEYS

    @property
    def title(self) -> str:
        return str(capfirst(self.model._meta.verbose_name_plural))

    @property
    def labels(self) -> dict[str, str]:
        """Each column's name in the active language."""
        plain = {"frame": _("frame"), "ratio": _("ratio")}
        return {
            column: plain.get(column)
            or (column if len(columns_of(field)) > 1 else str(field.verbose_name))
            for field in self.fields
            for column in columns_of(field)
        }


# A table comes after those that it refers to.
TABLES = (
    Table("sources", models.Source, ("code",)),
    Table("makers", models.Maker, ("code",)),
    Table("series", models.Series, ("code",)),
    Table("load_factors", models.LoadFactor, ("series", "shock", "up_to_hours")),
    Table("cycle_factors", models.CycleFactor, ("series", "up_to_starts")),
    Table("drive_factors", models.DriveFactor, ("series", "drive")),
    Table("maker_letters", models.MakerLetter, ("series", "maker")),
    Table("bolt_torques", models.BoltTorque, ("series", "use", "bolt")),
    Table("specifications", models.Specification, ("series", "position")),
    Table("cautions", models.Caution, ("series", "position")),
    Table("mounting_steps", models.MountingStep, ("series", "position")),
    Table("frames", models.Frame, ("code",)),
    Table("units", models.Unit, ("frame", "ratio")),
    Table("ratings", models.Rating, ("unit", "input_speed_rpm", "motor_power_w")),
    Table("bore_inertias", models.BoreInertia, ("unit", "bore_mm")),
    Table("prices", models.Price, ("unit", "motor_speed_rpm", "motor_power_w", "valid_from")),
    Table("adapters", models.Adapter, ("frame", "ratios", "flange_code", "motor_power_w")),
    Table("amplifiers", models.Amplifier, ("model",)),
    Table("resistors", models.Resistor, ("model",)),
    Table("motors", models.Motor, ("model",)),
    Table("fitments", models.Fitment, ("motor", "unit")),
    Table("listings", models.Listing, ("series", "motor")),
    Table("motor_assumptions", models.MotorAssumption, ("name",)),
    Table("driven_machines", models.DrivenMachine, ("code",)),
    Table("hour_factors", models.HourFactor, ("operation", "shock", "up_to_hours")),
    Table(
        "start_factors",
        models.StartFactor,
        ("kind", "up_to_starts", "up_to_hours", "up_to_inertia_ratio"),
    ),
    Table("frequency_factors", models.FrequencyFactor, ("up_to_starts",)),
    Table("induction_motors", models.InductionMotor, ("kind", "poles", "power_kw")),
    Table("thermal_limits", models.ThermalLimit, ("kind", "power_kw", "up_to_ed_percent")),
    Table("brakes", models.Brake, ("code",)),
    Table("gearmotor_ratings", models.GearmotorRating, ("model", "input_speed_rpm")),
    Table("cyclo_inertias", models.CycloInertia, ("build", "frames", "ratio")),
    Table("cyclo_fans", models.CycloFan, ("frames",)),
    Table("citations", models.Citation, ("subject", "figure")),
)
TABLES_BY_NAME = {table.name: table for table in TABLES}
TABLES_BY_MODEL = {table.model: table for table in TABLES}

# How a file names a row of another table.
NATURAL_KEYS: dict[type[Model], tuple[str, ...]] = {
    models.Source: ("code",),
    models.Maker: ("code",),
    models.Series: ("code",),
    models.Frame: ("code",),
    models.Unit: ("frame__code", "ratio"),
    models.Amplifier: ("model",),
    models.Motor: ("model",),
}


def columns_of(field: "Field[Any, Any]") -> tuple[str, ...]:
    if field.related_model is not models.Unit:
        return (field.name,)
    prefix = "" if field.name == "unit" else f"{field.name}_"
    return (f"{prefix}frame", f"{prefix}ratio")
