"""Servo motors, and what the reducer catalogs say they fit."""

import math
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from catalog.models import figure_origins
from catalog.models.amplifiers import Amplifier
from catalog.models.base import (
    InLanguage,
    Maker,
    Retirable,
    Source,
    Sourced,
    above_zero,
    figure,
    in_order,
    optional_figure,
    unique,
    validate_figure_or_zero,
)
from catalog.models.citations import Citation, cited
from catalog.models.reducers import UnitRow
from catalog.models.series import SeriesRow

MARKS = ("limit_mean_torque", "check_peak_torque", "check_no_load_torque", "unknown")


def torque_nm(power_w: float, speed_rpm: float) -> float:
    return power_w / (speed_rpm * math.tau / 60)


def _optional_source(label: Any) -> "models.ForeignKey[Source | None, Source | None]":
    return models.ForeignKey(
        Source, models.PROTECT, verbose_name=label, related_name="+", null=True, blank=True
    )


class Motor(Retirable, Sourced):
    class TorqueOrigin(models.TextChoices):
        COMPUTED = "computed", _("Computed from power and speed")
        REDUCER_CATALOG = "reducer_catalog", _("Printed in a reducer catalog")
        MOTOR_MANUAL = "motor_manual", _("Printed in the motor's manual")

    class ReadIn(models.TextChoices):
        MAKER = "maker", _("The maker's own document")
        SECOND_HAND = "second-hand", _("Someone's copy of the maker's figures")

    model = models.CharField(_("model"), max_length=50, unique=True)
    maker = models.ForeignKey(Maker, models.PROTECT, verbose_name=_("maker"))
    family = models.CharField(_("motor series"), max_length=50, blank=True)
    printed_as = models.CharField(
        _("also printed as"),
        max_length=50,
        blank=True,
        help_text=_("The search finds these names too. A * matches any one character."),
    )
    power_w = models.PositiveIntegerField(_("power (W)"))
    rated_speed_rpm = models.PositiveIntegerField(_("rated speed (r/min)"))
    rated_torque_nm = figure(_("rated torque (N·m)"))
    rated_torque_from = models.CharField(
        _("origin of the rated torque"), max_length=20, choices=TorqueOrigin
    )
    peak_torque_nm = optional_figure(_("peak torque (N·m)"))
    max_speed_rpm = optional_figure(_("maximum speed (r/min)"))
    rotor_inertia_kgcm2 = optional_figure(_("rotor inertia (10⁻⁴ kg·m²)"))
    bolt_circle_mm = optional_figure(_("bolt circle (mm)"))
    pilot_mm = optional_figure(_("pilot diameter (mm)"))
    shaft_mm = optional_figure(_("shaft diameter (mm)"))
    rotor_inertia_with_brake_kgcm2 = optional_figure(_("rotor inertia with brake (10⁻⁴ kg·m²)"))
    allowed_inertia_ratio = optional_figure(
        _("allowed inertia ratio"), help_text=_("Load inertia at the motor shaft ÷ rotor inertia.")
    )
    brake_torque_nm = optional_figure(_("holding brake torque (N·m)"))
    peak_holds_to_rpm = optional_figure(
        _("highest speed at peak torque (r/min)"),
        help_text=_("The corner of the torque-speed curve, from which the peak torque falls."),
    )
    peak_at_max_speed_nm = optional_figure(_("peak torque at maximum speed (N·m)"))
    continuous_at_max_speed_nm = models.FloatField(
        _("continuous torque at maximum speed (N·m)"),
        null=True,
        blank=True,
        validators=[validate_figure_or_zero],
        help_text=_("0 if the curve falls to zero. Empty if it is unknown."),
    )
    sure_torque_nm = optional_figure(
        _("certain continuous torque (N·m)"),
        help_text=_(
            "Use this if the rated torque is in doubt. An RMS torque above this value cannot pass."
        ),
    )
    ambient_max_c = optional_figure(
        _("highest ambient with derating (°C)"),
        help_text=_("The limit up to which the maker allows the motor at a reduced torque."),
    )
    altitude_max_m = optional_figure(
        _("highest altitude with derating (m)"),
        help_text=_("The limit up to which the maker allows the motor at a reduced torque."),
    )
    figures_read_in = models.CharField(
        _("kind of source document"), max_length=20, choices=ReadIn, blank=True
    )
    figures_source = models.CharField(_("source of the figures"), max_length=300, blank=True)
    figures_source_ja = models.CharField(
        _("source of the figures (Japanese)"), max_length=300, blank=True
    )
    figures_note_en = models.CharField(
        _("note on the figures (English)"), max_length=500, blank=True
    )
    figures_note_ja = models.CharField(
        _("note on the figures (Japanese)"), max_length=500, blank=True
    )
    amplifier = models.ForeignKey(
        Amplifier, models.PROTECT, verbose_name=_("standard amplifier"), null=True, blank=True
    )
    amplifier_source = _optional_source(_("source of the standard amplifier"))
    model_with_brake = models.CharField(
        _("model with brake"),
        max_length=60,
        blank=True,
        help_text=_("□ stands for a digit that the buyer chooses."),
    )
    mass_kg = optional_figure(_("mass (kg)"))
    mass_with_brake_kg = optional_figure(_("mass with brake (kg)"))
    shaft_length_mm = optional_figure(_("shaft length (mm)"))
    flange_mm = optional_figure(_("flange square (mm)"))
    body_source = _optional_source(_("source of the mass, sizes and model with brake"))

    figures_note = InLanguage()

    class Meta:
        verbose_name = _("motor")
        verbose_name_plural = _("motors")
        ordering = ("maker", "power_w", "model")
        constraints = (
            above_zero(
                "power_w",
                "rated_speed_rpm",
                "rated_torque_nm",
                "rotor_inertia_kgcm2",
                "bolt_circle_mm",
                "pilot_mm",
                "shaft_mm",
                "rotor_inertia_with_brake_kgcm2",
                "allowed_inertia_ratio",
                "brake_torque_nm",
                "peak_holds_to_rpm",
                "peak_at_max_speed_nm",
                "sure_torque_nm",
                "ambient_max_c",
                "altitude_max_m",
                "mass_kg",
                "mass_with_brake_kg",
                "shaft_length_mm",
                "flange_mm",
            ),
            in_order(
                "mass_kg", "mass_with_brake_kg", _("The mass with brake is below the mass without.")
            ),
            in_order("pilot_mm", "bolt_circle_mm", _("The pilot is wider than the bolt circle.")),
            in_order("rated_torque_nm", "peak_torque_nm", _("The peak is below the rated torque.")),
            in_order(
                "rated_speed_rpm", "max_speed_rpm", _("The maximum is below the rated speed.")
            ),
            # Only the audit compares the newer columns with the older ones. A constraint would stop
            # an older sheet, which lacks the newer columns, from changing the older ones.
            in_order(
                "continuous_at_max_speed_nm",
                "peak_at_max_speed_nm",
                _("At maximum speed, the continuous torque is above the peak torque."),
            ),
            models.CheckConstraint(
                name="motor_continuous_from_zero",
                condition=Q(continuous_at_max_speed_nm__gte=0),
                violation_error_message=_("Enter zero or more. Leave an unknown figure empty."),
                violation_error_code="column:continuous_at_max_speed_nm",
            ),
            models.CheckConstraint(
                name="motor_peak_curve_whole",
                condition=Q(peak_holds_to_rpm__isnull=True, peak_at_max_speed_nm__isnull=True)
                | Q(peak_holds_to_rpm__isnull=False, peak_at_max_speed_nm__isnull=False),
                violation_error_message=_(
                    "Enter both the highest speed at peak torque and the peak torque at maximum "
                    "speed, or neither."
                ),
                violation_error_code="column:peak_holds_to_rpm, peak_at_max_speed_nm",
            ),
            models.CheckConstraint(
                name="motor_figures_source_whole",
                condition=Q(figures_read_in="", figures_source="")
                | (~Q(figures_read_in="") & ~Q(figures_source="")),
                violation_error_message=_(
                    "Enter both the source of the figures and the kind of source document, or "
                    "neither."
                ),
                violation_error_code="column:figures_read_in, figures_source",
            ),
        )

    def __str__(self) -> str:
        return self.model

    @cached_property
    def cited(self) -> dict[str, str]:
        return cited(self, Citation.objects.filter(subject=self.model))

    @property
    def figures_origin(self) -> str:
        """Where its data sheet figures came from, in one line. Empty if it has none."""
        return figure_origins.in_one_line(self)


def validate_marks(marks: str) -> None:
    if not set(marks.split()) <= set(MARKS):
        raise ValidationError(_("Use only these, separated by spaces: %s") % " ".join(MARKS))


class Fitment(UnitRow):
    """A standard combination of a motor and a unit."""

    motor = models.ForeignKey(Motor, models.PROTECT, verbose_name=_("motor"))
    flange_code = models.CharField(_("flange code"), max_length=10)
    marks = models.CharField(
        _("catalog marks"),
        max_length=100,
        blank=True,
        validators=[validate_marks],
        help_text=" ".join(MARKS),
    )
    doubtful = models.BooleanField(_("flange code in doubt"), default=False)

    class Meta:
        verbose_name = _("combination")
        verbose_name_plural = _("combinations")
        ordering = ("motor", "unit__ratio")
        constraints = (unique("motor", "unit"),)

    def __str__(self) -> str:
        return f"{self.motor} + {self.unit}"


class Listing(SeriesRow):
    """A series that pairs by motor power names this motor in its catalog."""

    motor = models.ForeignKey(Motor, models.PROTECT, verbose_name=_("motor"))

    class Meta:
        verbose_name = _("listed motor")
        verbose_name_plural = _("listed motors")
        ordering = ("series", "motor")
        constraints = (unique("series", "motor"),)

    def __str__(self) -> str:
        return f"{self.series} {self.motor}"


class MotorAssumption(models.Model):
    """An assumed figure, which is used where the actual one is unknown."""

    class Name(models.TextChoices):
        PEAK = "peak_torque_factor", _("Peak torque, as a multiple of rated")
        SPEED = "max_speed_factor", _("Maximum speed, as a multiple of rated")
        MARGIN = (
            "utilisation_without_inertia",
            _("Highest utilisation that passes if an inertia is unknown"),
        )
        RUN_UP = "rotor_run_up_s", _("A heavy rotor's time to rated speed at rated torque (s)")
        LIGHT_RUN_UP = (
            "light_rotor_run_up_s",
            _("A light rotor's time to rated speed at rated torque (s)"),
        )
        MEDIAN_RUN_UP = (
            "median_rotor_run_up_s",
            _("A median rotor's time to rated speed at rated torque (s)"),
        )
        SMALL_RATIO = "inertia_ratio_small_motor", _("Inertia ratio that passes on a small motor")
        LARGE_RATIO = "inertia_ratio_large_motor", _("Inertia ratio that passes on a large motor")
        SMALL_POWER = "small_motor_up_to_w", _("Highest power of a small motor (W)")
        FAIL_RATIO = "inertia_ratio_fail", _("Inertia ratio above which a motor fails")
        MAKER_RATIO_FACTOR = (
            "maker_inertia_ratio_confirm_factor",
            _("Multiple of the maker's inertia ratio above which a motor fails"),
        )
        KNEE = "peak_knee_share", _("Highest speed at peak torque, as a share of rated speed")
        OVERLOAD_LONG = "overload_long_s", _("Long overload window (s)")
        OVERLOAD_SHORT = "overload_short_s", _("Short overload window (s)")
        OVERLOAD_FACTOR = "overload_torque_factor", _("High torque, as a multiple of rated")
        OVERLOAD_TIME = "overload_torque_s", _("Longest time at high torque (s)")
        BRAKE_FACTOR = "brake_safety_factor", _("Safety factor of a holding brake")
        CONFIRM_POWER = (
            "confirm_power_factor",
            _("Ranking factor on the power of a motor that needs confirmation"),
        )
        UNKNOWN_BRAKE = (
            "unknown_brake_factor",
            _("Highest torque of an unknown brake, as a multiple of rated"),
        )
        BRAKE_DELAY = "brake_delay_s", _("Brake delay: the time until a brake engages (s)")
        STANDSTILL = "standstill_share", _("Share of rated torque that passes at rest")
        DERATING_FROM_C = (
            "derating_from_c",
            _("Ambient temperature above which a motor is derated (°C)"),
        )
        DERATING_PER_KELVIN = "derating_per_kelvin", _("Share of continuous torque lost per kelvin")
        DERATING_FROM_M = "derating_from_m", _("Altitude above which a motor is derated (m)")
        DERATING_PER_1000_M = (
            "derating_per_1000_m",
            _("Share of continuous torque lost per 1,000 m"),
        )
        DERATING_UP_TO_M = (
            "derating_up_to_m",
            _("Highest altitude for which Gearfit calculates derating (m)"),
        )
        ROOM = "room_factor", _("Factor on the load that a pair must take to have room to spare")
        BELT_FRICTION = (
            "belt_friction",
            _("Friction coefficient between a friction belt and its pulley"),
        )
        SHORTEST_LEVER = (
            "shortest_bearing_lever_mm",
            _("Shortest lever from the output bearing to mid-shaft (mm)"),
        )
        LONGEST_LEVER = (
            "longest_bearing_lever_mm",
            _("Longest lever from the output bearing to mid-shaft (mm)"),
        )
        STROKE_BACKLASH = (
            "stroke_backlash_factor",
            _("Shortest reversing stroke that passes, as a multiple of the backlash"),
        )
        RESISTOR_LOAD = (
            "resistor_load_share",
            _("Share of its nameplate power that a generic resistor may take"),
        )
        BUILT_IN_RESISTOR = (
            "built_in_resistor_share",
            _(
                "Regenerated power allowed for an unknown amplifier, as a share of the "
                "motor's power"
            ),
        )
        FAR_PAST_LIMIT = (
            "far_past_limit_factor",
            _("A pair is not recommended above this multiple of an “ask the maker” limit"),
        )

    name = models.CharField(_("name"), max_length=40, choices=Name, unique=True)
    value = figure(_("value"))

    class Meta:
        verbose_name = _("motor assumption")
        verbose_name_plural = _("motor assumptions")
        ordering = ("name",)
        constraints = (above_zero("value"),)

    def __str__(self) -> str:
        return self.get_name_display()
