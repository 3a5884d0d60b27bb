"""Frames, the units built in them, and each unit's ratings, adapters and prices."""

from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    Retirable,
    Sourced,
    above_zero,
    figure,
    in_order,
    optional_figure,
    unique,
)
from catalog.models.series import SeriesRow
from catalog.ratios import Ratio

CLAMP_FIGURES = tuple(
    f"{size}_{end}_mm" for size in ("shaft", "bolt_circle", "pilot") for end in ("min", "max")
)


class Frame(SeriesRow):
    code = models.CharField(_("frame"), max_length=20, unique=True)
    shaft_diameter_mm = optional_figure(_("output shaft diameter (mm)"))
    shaft_length_mm = optional_figure(_("output shaft length (mm)"))
    key_width_mm = optional_figure(_("key width (mm)"))
    shaft_end_to_flange_mm = optional_figure(_("shaft end to flange face (mm)"))
    pilot_mm = optional_figure(_("output pilot diameter (mm)"))
    flange_square_mm = optional_figure(_("output flange square (mm)"))
    flange_thickness_mm = optional_figure(_("output flange thickness (mm)"))
    bolt_circle_mm = optional_figure(_("output bolt circle (mm)"))
    bolt_hole_mm = optional_figure(_("output bolt hole (mm)"))
    body_diameter_mm = optional_figure(_("body diameter (mm)"))
    bearing_span_mm = optional_figure(_("bearing span a (mm)"))
    load_distance_mm = optional_figure(_("load distance b (mm)"))
    outer_bearing = models.CharField(_("outer bearing"), max_length=20, blank=True)
    outer_bearing_rating_n = optional_figure(_("outer bearing rating Cr (N)"))
    inner_bearing = models.CharField(_("inner bearing"), max_length=20, blank=True)
    inner_bearing_rating_n = optional_figure(_("inner bearing rating Cr (N)"))

    class Meta:
        verbose_name = _("frame")
        verbose_name_plural = _("frames")
        ordering = ("code",)
        constraints = (
            above_zero(
                "shaft_length_mm",
                "bearing_span_mm",
                "load_distance_mm",
                "outer_bearing_rating_n",
                "inner_bearing_rating_n",
            ),
        )

    def __str__(self) -> str:
        return self.code


class Unit(Retirable, Sourced):
    """One gear set: a frame at a ratio."""

    frame = models.ForeignKey(Frame, models.PROTECT, verbose_name=_("frame"))
    ratio = models.PositiveSmallIntegerField(_("ratio"))
    stages = models.PositiveSmallIntegerField(
        _("stages"), null=True, blank=True, validators=[MaxValueValidator(5)]
    )
    max_input_speed_rpm = optional_figure(_("highest input speed (r/min)"))
    no_load_torque_nm = optional_figure(_("no-load torque at the input (N·m)"))
    efficiency = optional_figure(_("printed efficiency"))
    backlash_arcmin = optional_figure(_("backlash (arcmin)"))
    stiffness_nm_per_arcmin = optional_figure(_("torsional stiffness (N·m/arcmin)"))
    tilting_moment_nm = optional_figure(_("tilting moment (N·m)"))
    lead_time_days = models.PositiveSmallIntegerField(
        _("shortest lead time (days)"),
        null=True,
        blank=True,
        help_text=_("If empty, the series' value is used."),
    )
    # The remaining fields are for a series that pairs by dimensions, which has no adapters.
    order_code = models.CharField(
        _("order code"),
        max_length=60,
        blank=True,
        help_text=_("If empty, the series' pattern is used."),
    )
    shaft_min_mm = optional_figure(_("thinnest motor shaft (mm)"))
    shaft_max_mm = optional_figure(_("thickest motor shaft (mm)"))
    bolt_circle_min_mm = optional_figure(_("smallest motor bolt circle (mm)"))
    bolt_circle_max_mm = optional_figure(_("largest motor bolt circle (mm)"))
    pilot_min_mm = optional_figure(_("smallest motor pilot (mm)"))
    pilot_max_mm = optional_figure(_("largest motor pilot (mm)"))
    length_mm = optional_figure(_("overall length L (mm)"))
    mass_kg = optional_figure(_("mass (kg)"))

    class Meta:
        verbose_name = _("unit")
        verbose_name_plural = _("units")
        ordering = ("frame", "ratio")
        constraints = (
            unique("frame", "ratio"),
            above_zero(
                "ratio",
                "stages",
                "max_input_speed_rpm",
                "no_load_torque_nm",
                "backlash_arcmin",
                "stiffness_nm_per_arcmin",
                "tilting_moment_nm",
            ),
            models.CheckConstraint(
                name="unit_efficiency_up_to_one",
                condition=models.Q(efficiency__range=(0.1, 1)),
                violation_error_message=_("An efficiency lies between 0.1 and 1."),
                violation_error_code="column:efficiency",
            ),
            *(
                in_order(f"{size}_min_mm", f"{size}_max_mm", _("The lowest is above the highest."))
                for size in ("shaft", "bolt_circle", "pilot")
            ),
        )

    def __str__(self) -> str:
        return f"{self.frame} {Ratio(self.ratio).label}"

    @property
    def usual_stages(self) -> int:
        """The stages, or else an estimate: one planetary stage gives up to 1/10."""
        return self.stages or (1 if self.ratio <= 10 else 2 if self.ratio <= 100 else 3)

    @property
    def discontinued(self) -> bool:
        return self.retired or self.frame.series.retired

    @property
    def shortest_lead_time_days(self) -> int | None:
        own = self.lead_time_days
        return self.frame.series.lead_time_days if own is None else own


class UnitRow(Sourced):
    unit = models.ForeignKey(Unit, models.PROTECT, verbose_name=_("unit"))

    class Meta:
        abstract = True


def _for_motor_power() -> "models.PositiveIntegerField[int | None, int | None]":
    return models.PositiveIntegerField(
        _("motor power (W)"),
        null=True,
        blank=True,
        help_text=_("If empty, this row applies to every motor."),
    )


class Rating(UnitRow):
    input_speed_rpm = models.PositiveIntegerField(_("input speed (r/min)"))
    motor_power_w = _for_motor_power()
    rated_torque_nm = figure(_("rated torque (N·m)"))
    peak_torque_nm = optional_figure(_("peak torque (N·m)"))
    emergency_torque_nm = optional_figure(_("emergency torque (N·m)"))
    radial_n = optional_figure(_("radial load (N)"))
    thrust_n = optional_figure(_("thrust load (N)"))
    inertia_kgcm2 = optional_figure(_("inertia at the input (10⁻⁴ kg·m²)"))
    doubtful = models.BooleanField(_("doubtful"), default=False)

    class Meta:
        verbose_name = _("rating")
        verbose_name_plural = _("ratings")
        ordering = ("unit", "input_speed_rpm", "motor_power_w")
        constraints = (
            models.UniqueConstraint(
                "unit",
                "input_speed_rpm",
                Coalesce("motor_power_w", 0),
                name="rating_unique",
                violation_error_message=_("This unit already has such a row."),
            ),
            above_zero(
                "input_speed_rpm",
                "motor_power_w",
                "rated_torque_nm",
                "radial_n",
                "thrust_n",
                "inertia_kgcm2",
            ),
            in_order("rated_torque_nm", "peak_torque_nm", _("The peak is below the rated torque.")),
            in_order(
                "peak_torque_nm",
                "emergency_torque_nm",
                _("The peak is above the emergency torque."),
            ),
            models.CheckConstraint(
                name="rating_emergency_above_rated",
                condition=models.Q(rated_torque_nm__lte=models.F("emergency_torque_nm")),
                violation_error_message=_("The emergency torque is below the rated torque."),
                violation_error_code="column:emergency_torque_nm",
            ),
        )

    def __str__(self) -> str:
        power = f" {self.motor_power_w} W" if self.motor_power_w else ""
        return f"{self.unit} {self.input_speed_rpm} r/min{power}"


class BoreInertia(UnitRow):
    """The inertia of a unit whose series gives it by the coupling's bore, and not by rating."""

    bore_mm = figure(_("bore (mm)"))
    inertia_kgcm2 = figure(_("inertia at the input (10⁻⁴ kg·m²)"))
    doubtful = models.BooleanField(_("doubtful"), default=False)

    class Meta:
        verbose_name = _("inertia by bore")
        verbose_name_plural = _("inertias by bore")
        ordering = ("unit", "bore_mm")
        constraints = (unique("unit", "bore_mm"), above_zero("bore_mm", "inertia_kgcm2"))

    def __str__(self) -> str:
        return f"{self.unit} Ø{self.bore_mm:g}"


class Price(UnitRow):
    """One order code can have several list prices, depending on the motor that it is sold for."""

    motor_speed_rpm = models.PositiveIntegerField(
        _("motor rated speed (r/min)"),
        null=True,
        blank=True,
        help_text=_("If empty, this row applies to every motor."),
    )
    motor_power_w = _for_motor_power()
    valid_from = models.DateField(
        _("valid from"),
        null=True,
        blank=True,
        help_text=_("If empty, this price applies until a dated price starts."),
    )
    price_jpy = models.DecimalField(
        _("list price before tax (¥)"),
        max_digits=10,
        decimal_places=0,
        validators=[MinValueValidator(1)],
    )

    class Meta:
        verbose_name = _("list price")
        verbose_name_plural = _("list prices")
        ordering = (
            "unit",
            "motor_speed_rpm",
            "motor_power_w",
            models.F("valid_from").asc(nulls_first=True),
        )
        constraints = (
            models.UniqueConstraint(
                "unit",
                Coalesce("motor_speed_rpm", 0),
                Coalesce("motor_power_w", 0),
                Coalesce("valid_from", models.Value(date.min)),
                name="price_unique",
                violation_error_message=_("This unit already has such a row."),
            ),
            above_zero("motor_speed_rpm", "motor_power_w", "price_jpy"),
        )

    def __str__(self) -> str:
        parts = (
            self.unit,
            self.motor_speed_rpm and f"{self.motor_speed_rpm} r/min",
            self.motor_power_w and f"{self.motor_power_w} W",
            self.valid_from and f"({self.valid_from}–)",
        )
        return " ".join(str(part) for part in parts if part)


class Adapter(Sourced):
    """The motor side of a frame, chosen by flange code or by motor power."""

    class Thread(models.TextChoices):
        THROUGH = "through", _("Through hole")
        BLIND = "blind", _("Blind hole")

    frame = models.ForeignKey(Frame, models.PROTECT, verbose_name=_("frame"))
    ratios = models.CharField(
        _("ratios"),
        max_length=100,
        validators=[
            RegexValidator(r"\A[0-9]+( [0-9]+)*\Z", _("Separate whole numbers by spaces: 3 5 9"))
        ],
    )
    flange_code = models.CharField(_("flange code"), max_length=10, blank=True)
    motor_power_w = _for_motor_power()
    length_mm = optional_figure(_("overall length L (mm)"))
    bolt_circle_mm = optional_figure(_("motor bolt circle LA (mm)"))
    pilot_mm = optional_figure(_("motor pilot LB (mm)"))
    square_mm = optional_figure(_("adapter square (mm)"))
    pilot_depth_mm = optional_figure(_("pilot depth LE (mm)"))
    motor_bolt = models.CharField(_("motor bolt LZ"), max_length=10, blank=True)
    thread = models.CharField(_("thread"), max_length=10, choices=Thread, blank=True)
    thread_depth_mm = optional_figure(_("thread depth LG (mm)"))
    shaft_length_min_mm = optional_figure(_("shortest motor shaft LR (mm)"))
    shaft_length_max_mm = optional_figure(_("longest motor shaft LR (mm)"))
    bore_mm = optional_figure(_("bore (mm)"))
    bore_tolerance = models.CharField(_("bore tolerance (mm)"), max_length=30, blank=True)
    coupling_bolt = models.CharField(_("coupling bolt"), max_length=10, blank=True)
    lf_mm = optional_figure(_("dimension LF (mm)"))
    ls_mm = optional_figure(_("dimension LS (mm)"))
    t_mm = optional_figure(_("dimension t (mm)"))
    mass_kg = optional_figure(_("mass (kg)"))

    class Meta:
        verbose_name = _("motor adapter")
        verbose_name_plural = _("motor adapters")
        ordering = ("frame", "id")
        constraints = (
            above_zero("length_mm", "bolt_circle_mm", "pilot_mm", "bore_mm", "mass_kg"),
            in_order("pilot_mm", "bolt_circle_mm", _("The pilot is wider than the bolt circle.")),
            in_order(
                "shaft_length_min_mm", "shaft_length_max_mm", _("The lowest is above the highest.")
            ),
        )

    def __str__(self) -> str:
        return f"{self.frame} {self.flange_code or f'{self.motor_power_w} W'} ({self.ratios})"

    @property
    def ratio_set(self) -> set[int]:
        return {int(ratio) for ratio in self.ratios.split() if ratio.isdecimal()}

    def clean(self) -> None:
        if bool(self.flange_code) == bool(self.motor_power_w):
            raise ValidationError(_("Enter either a flange code or a motor power."))
        siblings = Adapter.objects.exclude(pk=self.pk).filter(
            frame=self.frame_id, flange_code=self.flange_code, motor_power_w=self.motor_power_w
        )
        for sibling in siblings:
            if sibling.ratio_set & self.ratio_set:
                raise ValidationError(
                    {"ratios": _("%s already covers one of these ratios.") % sibling}
                )
