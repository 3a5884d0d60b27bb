"""Each table's list, search, filters and inlines."""

from typing import Any, ClassVar

from django.contrib import admin
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.forms import BaseInlineFormSet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog import models
from catalog.admin.tracked import DATES, PROVENANCE, TrackedAdmin
from catalog.models.figure_origins import BODY_FIGURES, FIGURES
from catalog.models.reducers import CLAMP_FIGURES
from catalog.tables import TABLES_BY_MODEL

BY_DIMENSIONS = ("order_code", *CLAMP_FIGURES, "length_mm", "mass_kg")


class DistinctRows(BaseInlineFormSet[Any, Any, Any]):
    """Refuses two new rows with the same key. Django compares them only with stored rows."""

    def clean(self) -> None:
        super().clean()
        key = TABLES_BY_MODEL[self.form._meta.model].key
        kept = (
            f for f in self.forms if f.is_valid() and f.cleaned_data and f not in self.deleted_forms
        )
        keys = [tuple(form.instance.serializable_value(name) for name in key) for form in kept]
        if len(set(keys)) < len(keys):
            raise ValidationError(_("Two of these rows describe the same item."))


class Inline(admin.TabularInline[Any, Any]):
    formset = DistinctRows
    formfield_overrides = DATES
    extra = 0
    exclude: ClassVar[tuple[str, ...]] = PROVENANCE
    show_change_link = True


def inline(model: Any, **options: Any) -> type[Inline]:
    return type(f"{model.__name__}Inline", (Inline,), {"model": model, **options})


class SeriesRowAdmin(TrackedAdmin):
    list_filter: ClassVar[tuple[str, ...]] = ("series",)


class UnitRowAdmin(TrackedAdmin):
    list_filter: ClassVar[tuple[str, ...]] = ("unit__frame__series", "unit__frame", "unit__ratio")
    list_select_related: ClassVar[tuple[str, ...]] = ("unit__frame",)
    search_fields: ClassVar[tuple[str, ...]] = (
        "unit__frame__code",
        "=unit__frame__series__code",
        "=unit__ratio",
    )
    autocomplete_fields: ClassVar[tuple[str, ...]] = ("unit",)


@admin.register(models.Series)
class SeriesAdmin(TrackedAdmin):
    list_display = ("code", "maker", "name_en", "name_ja", "procedure", "lead_time_days", "retired")
    list_filter = ("procedure", "retired")
    search_fields = ("code", "name_en", "name_ja")
    inlines = tuple(
        map(inline, (models.LoadFactor, models.CycleFactor, models.DriveFactor, models.MakerLetter))
    )


@admin.register(models.Frame)
class FrameAdmin(SeriesRowAdmin):
    list_display = ("code", "series", "shaft_diameter_mm", "flange_square_mm")
    search_fields = ("code", "=series__code")
    inlines = (
        inline(
            models.Unit,
            exclude=(*PROVENANCE, "ratio", "successor", *BY_DIMENSIONS),
            can_delete=False,
            max_num=0,
        ),
    )


@admin.register(models.Unit)
class UnitAdmin(TrackedAdmin):
    list_display = ("__str__", "stages", "max_input_speed_rpm", "lead_time_days", "retired")
    list_filter = ("frame__series", "frame", "retired")
    search_fields = ("frame__code", "=frame__series__code", "=ratio")
    autocomplete_fields = ("successor",)
    inlines = tuple(map(inline, (models.Rating, models.Price, models.BoreInertia)))
    sections = ((gettext_lazy("For a series that is paired by dimensions"), BY_DIMENSIONS),)

    def get_queryset(self, request: HttpRequest) -> QuerySet[models.Unit]:
        return super().get_queryset(request).select_related("frame")


@admin.register(models.Motor)
class MotorAdmin(TrackedAdmin):
    list_display = (
        "model",
        "maker",
        "family",
        "power_w",
        "rated_speed_rpm",
        "rated_torque_nm",
        "peak_torque_nm",
        "retired",
    )
    list_filter = ("maker", "rated_speed_rpm", "power_w", "retired")
    search_fields = ("model", "printed_as", "family")
    autocomplete_fields = ("successor", "amplifier")
    inlines = (inline(models.Fitment, autocomplete_fields=("unit",)), inline(models.Listing))
    sections = (
        (gettext_lazy("Data sheet figures"), (*FIGURES, "sure_torque_nm")),
        (
            gettext_lazy("Origin of these figures"),
            (
                *("figures_read_in", "figures_source", "figures_source_ja"),
                *("figures_note_en", "figures_note_ja"),
            ),
        ),
        (gettext_lazy("Amplifier"), ("amplifier", "amplifier_source")),
        (gettext_lazy("Mass, sizes and model with brake"), (*BODY_FIGURES, "body_source")),
    )

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if "_popup" in request.GET or request.method == "POST":
            return super().add_view(request, form_url, extra_context)
        return redirect("catalog:new-motor")


@admin.register(models.Amplifier)
class AmplifierAdmin(TrackedAdmin):
    list_display = (
        "model",
        "maker",
        "family",
        "power_w",
        "built_in_resistor_w",
        "capacitor_j",
        "min_external_ohm",
    )
    list_filter = (("maker", admin.RelatedOnlyFieldListFilter), "family")
    search_fields = ("model", "family")


@admin.register(models.Resistor)
class ResistorAdmin(TrackedAdmin):
    list_display = ("model", "maker", "continuous_w", "ohm", "amplifiers")
    list_filter = (("maker", admin.RelatedOnlyFieldListFilter),)
    search_fields = ("model", "amplifiers")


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


@admin.register(models.Price)
class PriceAdmin(UnitRowAdmin):
    list_display = ("unit", "motor_speed_rpm", "motor_power_w", "valid_from", "price_jpy")
    date_hierarchy = "valid_from"


@admin.register(models.Fitment)
class FitmentAdmin(UnitRowAdmin):
    list_display = ("motor", "unit", "flange_code", "marks")
    list_filter = ("motor__maker", *UnitRowAdmin.list_filter, "doubtful")
    list_select_related = ("motor", "unit__frame")
    search_fields = ("motor__model", "flange_code", "unit__frame__code")
    autocomplete_fields = ("motor", "unit")


@admin.register(models.Listing)
class ListingAdmin(SeriesRowAdmin):
    list_display = ("motor", "series")
    list_filter = ("series", "motor__maker")
    search_fields = ("motor__model",)
    autocomplete_fields = ("motor",)


@admin.register(models.Adapter)
class AdapterAdmin(TrackedAdmin):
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


admin.site.register(
    models.BoreInertia, UnitRowAdmin, list_display=("unit", "bore_mm", "inertia_kgcm2", "doubtful")
)

_SEARCHED_BY = {"series": "series__code", "maker": "maker__code"}
for model, base, columns in (
    (models.Source, TrackedAdmin, ("code", "title_en", "title_ja")),
    (models.Maker, TrackedAdmin, ("code", "name_ja")),
    (models.MotorAssumption, TrackedAdmin, ("name", "value")),
    (models.LoadFactor, SeriesRowAdmin, ("series", "shock", "up_to_hours", "factor")),
    (models.CycleFactor, SeriesRowAdmin, ("series", "up_to_starts", "factor")),
    (models.Citation, TrackedAdmin, ("subject", "figure", "value", "document")),
    (models.DriveFactor, SeriesRowAdmin, ("series", "drive", "factor")),
    (models.MakerLetter, SeriesRowAdmin, ("series", "maker", "letter")),
    (models.BoltTorque, SeriesRowAdmin, ("series", "use", "bolt", "torque_nm")),
    (models.Specification, SeriesRowAdmin, ("series", "label_en", "value_en", "value_ja")),
    (models.MountingStep, SeriesRowAdmin, ("series", "position", "text_en", "text_ja")),
    (models.Caution, SeriesRowAdmin, ("series", "maker", "text_en", "text_ja")),
):
    searched = [_SEARCHED_BY.get(column, column) for column in columns]
    admin.site.register(model, base, list_display=columns, search_fields=searched)

for gearmotor_model, filters, columns in (
    (models.DrivenMachine, ("operation", "load_class"), ("code", "group_en", "name_en", "name_ja")),
    (models.HourFactor, ("operation", "shock"), ("up_to_hours", "factor")),
    (
        models.StartFactor,
        ("kind",),
        ("up_to_starts", "up_to_hours", "up_to_inertia_ratio", "factor"),
    ),
    (models.FrequencyFactor, (), ("from_starts", "up_to_starts", "factor")),
    (models.InductionMotor, ("kind", "poles"), ("power_kw", "inertia_kgm2", "braked_inertia_kgm2")),
    (models.ThermalLimit, ("kind", "power_kw"), ("up_to_ed_percent", "allowed_cz")),
    (models.Brake, (), ("code", "work_j_per_min")),
    (
        models.GearmotorRating,
        ("input_speed_rpm", "power_kw"),
        ("model", "output_torque_nm", "service_factor"),
    ),
    (models.CycloInertia, ("build",), ("frames", "ratio", "inertia_kgcm2")),
    (models.CycloFan, (), ("frames", "inertia_kgcm2")),
):
    options = {"list_display": (*filters, *columns), "list_filter": filters}
    admin.site.register(gearmotor_model, TrackedAdmin, search_fields=columns, **options)
