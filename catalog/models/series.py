"""A reducer series, and the factors and limits of its maker's procedure."""

from typing import Any

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Coalesce
from django.utils.module_loading import import_string
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    InLanguage,
    Maker,
    Retirable,
    Sourced,
    above_zero,
    figure,
    in_order,
    optional_figure,
    unique,
)
from catalog.order_codes import validate_pattern


class Shock(models.TextChoices):
    UNIFORM = "uniform", _("Uniform load")
    MODERATE = "moderate", _("Moderate shock")
    HEAVY = "heavy", _("Heavy shock")


class Drive(models.TextChoices):
    DIRECT = "direct", _("Direct")
    TIMING_BELT = "timing_belt", _("Timing belt")
    GEAR = "gear", _("Gear")
    CAM = "cam", _("Cam")
    BELT = "belt", _("V-belt or flat belt")


def procedure_choices() -> list[tuple[str, Any]]:
    """The catalog does not import the sizing code, so a setting names its procedures."""
    titles: dict[str, str] = import_string(settings.CATALOG_PROCEDURES)
    return [(name, _(title)) for name, title in titles.items()]


class Series(Retirable, Sourced):
    class Pairing(models.TextChoices):
        FITMENTS = "fitments", _("By the table of combinations")
        POWER = "power", _("By motor power and rated speed")
        DIMENSIONS = "dimensions", _("By the motor's shaft and flange")

    code = models.SlugField(_("code"), max_length=20, unique=True)
    maker = models.ForeignKey(Maker, models.PROTECT, verbose_name=_("maker"))
    name_en = models.CharField(_("name (English)"), max_length=100)
    name_ja = models.CharField(_("name (Japanese)"), max_length=100, blank=True)
    procedure = models.CharField(_("selection procedure"), max_length=30, choices=procedure_choices)
    pairing = models.CharField(_("pairing with motors"), max_length=30, choices=Pairing)
    order_code_pattern = models.CharField(
        _("order code pattern"), max_length=100, validators=[validate_pattern]
    )
    other_maker_letter = models.CharField(
        _("order code letter for other makers"), max_length=5, blank=True
    )
    assumed_stage_efficiency = figure(
        _("assumed efficiency per stage"), help_text=_("Used if a unit has no printed efficiency.")
    )
    mean_torque_exponent = models.FloatField(
        _("exponent of the mean torque"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(10)],
        help_text=_("For the S1, S5 procedure. If empty, 3 is assumed."),
    )
    ambient_min_c = models.SmallIntegerField(_("lowest ambient (°C)"), null=True, blank=True)
    ambient_max_c = models.SmallIntegerField(_("highest ambient (°C)"), null=True, blank=True)
    ambient_assumed = models.BooleanField(_("the ambient range is an assumption"), default=False)
    max_altitude_m = optional_figure(_("highest altitude (m)"))
    longest_run_min = optional_figure(
        _("longest run without a stop (min)"),
        help_text=_("For a series whose maker asks to be consulted on continuous running."),
    )
    lead_time_days = models.PositiveSmallIntegerField(
        _("shortest lead time (days)"), null=True, blank=True
    )
    warranty_en = models.CharField(_("warranty (English)"), max_length=300, blank=True)
    warranty_ja = models.CharField(_("warranty (Japanese)"), max_length=300, blank=True)

    name = InLanguage()
    warranty = InLanguage()

    class Meta:
        verbose_name = _("reducer series")
        verbose_name_plural = _("reducer series")
        ordering = ("code",)
        constraints = (
            models.CheckConstraint(
                name="series_efficiency_up_to_one",
                condition=models.Q(assumed_stage_efficiency__range=(0.1, 1)),
                violation_error_message=_("An efficiency lies between 0.1 and 1."),
            ),
            models.CheckConstraint(
                name="series_procedure_fits_pairing",
                condition=~models.Q(procedure="makishinko_sa") | models.Q(pairing="power"),
                violation_error_message=_(
                    "This procedure rates a unit for one motor size, so the series must be paired "
                    "with motors by power."
                ),
                violation_error_code="column:pairing",
            ),
            above_zero("max_altitude_m", "longest_run_min"),
            in_order("ambient_min_c", "ambient_max_c", _("The lowest is above the highest.")),
        )

    def __str__(self) -> str:
        return self.code

    @property
    def by_dimensions(self) -> bool:
        return self.pairing == self.Pairing.DIMENSIONS


class SeriesRow(Sourced):
    series = models.ForeignKey(Series, models.PROTECT, verbose_name=_("reducer series"))

    class Meta:
        abstract = True


class LoadFactor(SeriesRow):
    shock = models.CharField(_("shock"), max_length=20, choices=Shock)
    up_to_hours = models.PositiveSmallIntegerField(
        _("up to hours a day"), validators=[MaxValueValidator(24)]
    )
    factor = figure(_("factor"))
    lowest_factor = optional_figure(
        _("lowest factor"),
        help_text=_("If the maker prints a range, users may lower the factor to this value."),
    )

    class Meta:
        verbose_name = _("load factor")
        verbose_name_plural = _("load factors")
        ordering = ("series", "up_to_hours", "factor")
        constraints = (
            unique("series", "shock", "up_to_hours"),
            above_zero("up_to_hours", "factor", "lowest_factor"),
            in_order("lowest_factor", "factor", _("The lowest is above the highest.")),
        )

    def __str__(self) -> str:
        return f"{self.series} {self.get_shock_display()} ≤ {self.up_to_hours} h"


class CycleFactor(SeriesRow):
    """A factor on the peak torque in the S1, S5 procedure. A series with none uses assumed ones."""

    up_to_starts = models.PositiveIntegerField(
        _("up to starts an hour"),
        null=True,
        blank=True,
        help_text=_("If empty, there is no upper limit."),
    )
    factor = figure(_("factor"))

    class Meta:
        verbose_name = _("cycle factor")
        verbose_name_plural = _("cycle factors")
        ordering = ("series", models.F("up_to_starts").asc(nulls_last=True))
        constraints = (
            models.UniqueConstraint(
                "series",
                Coalesce("up_to_starts", 0),
                name="cyclefactor_unique",
                violation_error_message=_("Two of these rows describe the same item."),
            ),
            above_zero("up_to_starts", "factor"),
        )

    def __str__(self) -> str:
        return f"{self.series} ≤ {self.up_to_starts or '∞'} /h"


class DriveFactor(SeriesRow):
    drive = models.CharField(_("drive element"), max_length=20, choices=Drive)
    factor = figure(_("factor"))

    class Meta:
        verbose_name = _("overhung load factor")
        verbose_name_plural = _("overhung load factors")
        ordering = ("series", "factor", "drive")
        constraints = (unique("series", "drive"), above_zero("factor"))

    def __str__(self) -> str:
        return f"{self.series} {self.get_drive_display()}"


class MakerLetter(SeriesRow):
    maker = models.ForeignKey(Maker, models.PROTECT, verbose_name=_("motor maker"))
    letter = models.CharField(_("letter"), max_length=5)

    class Meta:
        verbose_name = _("order code letter")
        verbose_name_plural = _("order code letters")
        ordering = ("series", "maker")
        constraints = (unique("series", "maker"),)

    def __str__(self) -> str:
        return f"{self.series} {self.maker}"


class BoltTorque(SeriesRow):
    class Use(models.TextChoices):
        COUPLING = "coupling", _("Coupling bolt")
        MOTOR = "motor", _("Motor bolt")

    use = models.CharField(_("use"), max_length=20, choices=Use)
    bolt = models.CharField(_("bolt"), max_length=10)
    torque_nm = figure(_("tightening torque (N·m)"))

    class Meta:
        verbose_name = _("tightening torque")
        verbose_name_plural = _("tightening torques")
        ordering = ("series", "use", "torque_nm")
        constraints = (unique("series", "use", "bolt"), above_zero("torque_nm"))

    def __str__(self) -> str:
        return f"{self.series} {self.get_use_display()} {self.bolt}"


class Specification(SeriesRow):
    position = models.PositiveSmallIntegerField(_("position"))
    label_en = models.CharField(_("item (English)"), max_length=100)
    label_ja = models.CharField(_("item (Japanese)"), max_length=100, blank=True)
    value_en = models.CharField(_("value (English)"), max_length=300)
    value_ja = models.CharField(_("value (Japanese)"), max_length=300, blank=True)

    label = InLanguage()
    value = InLanguage()

    class Meta:
        verbose_name = _("standard specification")
        verbose_name_plural = _("standard specifications")
        ordering = ("series", "position")
        constraints = (unique("series", "position"),)

    def __str__(self) -> str:
        return f"{self.series} {self.label}"


class SeriesText(SeriesRow):
    position = models.PositiveSmallIntegerField(_("position"))
    text_en = models.CharField(_("text (English)"), max_length=500)
    text_ja = models.CharField(_("text (Japanese)"), max_length=500, blank=True)

    text = InLanguage()

    class Meta:
        abstract = True
        ordering = ("series", "position")
        constraints = (unique("series", "position"),)

    def __str__(self) -> str:
        return f"{self.series} {self.position}"


class Caution(SeriesText):
    maker = models.ForeignKey(
        Maker, models.PROTECT, verbose_name=_("only for motors by"), null=True, blank=True
    )

    class Meta(SeriesText.Meta):
        verbose_name = _("caution")
        verbose_name_plural = _("cautions")


class MountingStep(SeriesText):
    class Meta(SeriesText.Meta):
        verbose_name = _("mounting step")
        verbose_name_plural = _("mounting steps")
