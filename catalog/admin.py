"""Every catalog table, editable in the Django admin."""

from typing import Any, ClassVar

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from catalog import models

PROVENANCE = ("source", "note_en", "note_ja")


class CatalogAdmin(admin.ModelAdmin[Any]):
    save_as = True

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return sorted(super().get_fields(request, obj), key=lambda name: name in PROVENANCE)


class SeriesRowAdmin(CatalogAdmin):
    list_filter = ("series",)


class UnitRowAdmin(CatalogAdmin):
    list_filter: ClassVar[tuple[str, ...]] = ("unit__frame__series", "unit__frame", "unit__ratio")
    list_select_related: ClassVar[tuple[str, ...]] = ("unit__frame",)
    search_fields: ClassVar[tuple[str, ...]] = ("unit__frame__code",)
    autocomplete_fields: ClassVar[tuple[str, ...]] = ("unit",)


@admin.register(models.Motor)
class MotorAdmin(CatalogAdmin):
    list_display = (
        "model",
        "maker",
        "family",
        "power_w",
        "rated_speed_rpm",
        "rated_torque_nm",
        "peak_torque_nm",
    )
    list_filter = ("maker", "rated_speed_rpm", "power_w")
    search_fields = ("model", "printed_as", "family")


@admin.register(models.Unit)
class UnitAdmin(CatalogAdmin):
    list_display = ("frame", "ratio", "stages", "max_input_speed_rpm", "no_load_torque_nm")
    list_filter = ("frame__series", "frame")
    search_fields = ("frame__code", "=ratio")

    def get_queryset(self, request: HttpRequest) -> QuerySet[models.Unit]:
        return super().get_queryset(request).select_related("frame")


@admin.register(models.Rating)
class RatingAdmin(UnitRowAdmin):
    list_display = (
        "unit",
        "input_speed_rpm",
        "motor_power_w",
        "rated_torque_nm",
        "peak_torque_nm",
        "emergency_torque_nm",
        "radial_n",
        "thrust_n",
    )
    list_filter = (*UnitRowAdmin.list_filter, "doubtful")


@admin.register(models.Fitment)
class FitmentAdmin(UnitRowAdmin):
    list_display = ("motor", "unit", "flange_code", "marks")
    list_filter = ("motor__maker", *UnitRowAdmin.list_filter, "doubtful")
    list_select_related = ("motor", "unit__frame")
    search_fields = ("motor__model", "flange_code")
    autocomplete_fields = ("motor", "unit")


@admin.register(models.Listing)
class ListingAdmin(SeriesRowAdmin):
    list_display = ("motor", "series")
    search_fields = ("motor__model",)
    autocomplete_fields = ("motor",)


@admin.register(models.Adapter)
class AdapterAdmin(CatalogAdmin):
    list_display = (
        "frame",
        "ratios",
        "flange_code",
        "motor_power_w",
        "length_mm",
        "bolt_circle_mm",
        "bore_mm",
        "mass_kg",
    )
    list_filter = ("frame__series", "frame")
    search_fields = ("frame__code", "flange_code")


for model, base, columns in (
    (models.Source, CatalogAdmin, ("code", "title_en", "title_ja")),
    (models.Maker, CatalogAdmin, ("code", "name_ja")),
    (models.Series, CatalogAdmin, ("code", "maker", "name_en", "procedure", "lead_time_days")),
    (models.MotorAssumption, CatalogAdmin, ("name", "value")),
    (models.Frame, SeriesRowAdmin, ("code", "series", "shaft_diameter_mm", "flange_square_mm")),
    (models.LoadFactor, SeriesRowAdmin, ("series", "shock", "up_to_hours", "factor")),
    (models.DriveFactor, SeriesRowAdmin, ("series", "drive", "factor")),
    (models.MakerLetter, SeriesRowAdmin, ("series", "maker", "letter")),
    (models.BoltTorque, SeriesRowAdmin, ("series", "use", "bolt", "torque_nm")),
    (models.Specification, SeriesRowAdmin, ("series", "label_en", "value_en", "value_ja")),
    (models.Caution, SeriesRowAdmin, ("series", "maker", "text_en", "text_ja")),
    (models.BoreInertia, UnitRowAdmin, ("unit", "bore_mm", "inertia_kgcm2", "doubtful")),
    (models.Price, UnitRowAdmin, ("unit", "motor_speed_rpm", "motor_power_w", "price_jpy")),
):
    admin.site.register(model, base, list_display=columns)
