"""Servo motors, and what the reducer catalogs say they fit."""

import math

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    Maker,
    Retirable,
    Sourced,
    above_zero,
    figure,
    in_order,
    optional_figure,
    unique,
)
from catalog.models.reducers import UnitRow
from catalog.models.series import SeriesRow

MARKS = ("limit_mean_torque", "check_peak_torque", "check_no_load_torque", "unknown")


def torque_nm(power_w: float, speed_rpm: float) -> float:
    return power_w / (speed_rpm * math.tau / 60)


class Motor(Retirable, Sourced):
    class TorqueOrigin(models.TextChoices):
        COMPUTED = "computed", _("Computed from power and speed")
        REDUCER_CATALOG = "reducer_catalog", _("Printed in a reducer catalog")
        MOTOR_MANUAL = "motor_manual", _("Printed in the motor's manual")

    model = models.CharField(_("model"), max_length=50, unique=True)
    maker = models.ForeignKey(Maker, models.PROTECT, verbose_name=_("maker"))
    family = models.CharField(_("motor series"), max_length=50, blank=True)
    printed_as = models.CharField(
        _("also printed as"),
        max_length=50,
        blank=True,
        help_text=_("Found by the search too. A * stands for any one character."),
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
            ),
            in_order("pilot_mm", "bolt_circle_mm", _("The pilot is wider than the bolt circle.")),
            in_order("rated_torque_nm", "peak_torque_nm", _("The peak is below the rated torque.")),
            in_order(
                "rated_speed_rpm", "max_speed_rpm", _("The maximum is below the rated speed.")
            ),
        )

    def __str__(self) -> str:
        return self.model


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
    """A figure that stands in where a motor's own is unknown."""

    class Name(models.TextChoices):
        PEAK = "peak_torque_factor", _("Peak torque, as a multiple of rated")
        SPEED = "max_speed_factor", _("Maximum speed, as a multiple of rated")
        MARGIN = "utilisation_without_inertia", _("Share of a limit that passes without inertia")
        RUN_UP = "rotor_run_up_s", _("A heavy rotor's time to rated speed at rated torque (s)")

    name = models.CharField(_("name"), max_length=40, choices=Name, unique=True)
    value = figure(_("value"))

    class Meta:
        verbose_name = _("motor assumption")
        verbose_name_plural = _("motor assumptions")
        ordering = ("name",)
        constraints = (above_zero("value"),)

    def __str__(self) -> str:
        return self.get_name_display()
