"""Induction gearmotors: the Bevel Buddybox tables and ratings, and Cyclo inertias."""

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    InLanguage,
    Sourced,
    above_zero,
    figure,
    in_order,
    optional_figure,
    unique,
)
from catalog.models.series import Shock
from catalog.ratios import Ratio


class Operation(models.TextChoices):
    CONTINUOUS = "continuous", _("Continuous running")
    INVERTER = "inverter", _("Inverter duty")


class MotorKind(models.TextChoices):
    STANDARD = "standard", _("Three-phase motor")
    PREMIUM = "premium", _("Premium-efficiency motor")
    HIGH_EFFICIENCY = "high_efficiency", _("High-efficiency motor")
    INVERTER = "inverter", _("AF inverter motor")
    INVERTER_PREMIUM = "inverter_premium", _("Premium-efficiency inverter motor")


def _hours() -> "models.PositiveSmallIntegerField[int, int]":
    return models.PositiveSmallIntegerField(
        _("up to hours a day"), validators=[MaxValueValidator(24)]
    )


def _kind() -> "models.CharField[str, str]":
    return models.CharField(_("kind of motor"), max_length=20, choices=MotorKind)


class DrivenMachine(Sourced):
    class LoadClass(models.TextChoices):
        UNIFORM = "uniform", _("U: uniform load")
        MODERATE = "moderate", _("M: moderate shock")
        HEAVY = "heavy", _("H: heavy shock")
        ASK = "ask", _("Ask the maker")
        UNKNOWN = "unknown", _("Unknown: ask the maker")

    code = models.SlugField(_("code"), max_length=20, unique=True)
    operation = models.CharField(_("listed for"), max_length=20, choices=Operation)
    group_en = models.CharField(_("group (English)"), max_length=100)
    group_ja = models.CharField(_("group (Japanese)"), max_length=100, blank=True)
    name_en = models.CharField(_("name (English)"), max_length=200)
    name_ja = models.CharField(_("name (Japanese)"), max_length=200, blank=True)
    load_class = models.CharField(_("load class"), max_length=20, choices=LoadClass)

    group = InLanguage()
    name = InLanguage()

    class Meta:
        verbose_name = _("driven machine")
        verbose_name_plural = _("driven machines")
        ordering = ("code",)

    def __str__(self) -> str:
        return f"{self.group}: {self.name}"


class HourFactor(Sourced):
    operation = models.CharField(_("listed for"), max_length=20, choices=Operation)
    shock = models.CharField(_("shock"), max_length=20, choices=Shock)
    up_to_hours = _hours()
    factor = figure(_("factor"))

    class Meta:
        verbose_name = _("gearmotor factor by hours")
        verbose_name_plural = _("gearmotor factors by hours")
        ordering = ("operation", "up_to_hours", "factor")
        constraints = (
            unique("operation", "shock", "up_to_hours"),
            above_zero("up_to_hours", "factor"),
        )

    def __str__(self) -> str:
        return f"{self.get_operation_display()}, {self.get_shock_display()} ≤ {self.up_to_hours} h"


class StartFactor(Sourced):
    kind = _kind()
    up_to_starts = models.PositiveIntegerField(_("up to starts and stops an hour"))
    up_to_hours = _hours()
    up_to_inertia_ratio = figure(_("up to inertia ratio"))
    up_to_kw = figure(_("up to motor power (kW)"))
    factor = figure(_("factor"))

    class Meta:
        verbose_name = _("gearmotor factor by starts")
        verbose_name_plural = _("gearmotor factors by starts")
        ordering = ("kind", "up_to_starts", "up_to_hours", "up_to_inertia_ratio")
        constraints = (
            unique("kind", "up_to_starts", "up_to_hours", "up_to_inertia_ratio"),
            above_zero("up_to_starts", "up_to_hours", "up_to_inertia_ratio", "factor"),
        )

    def __str__(self) -> str:
        limits = f"≤ {self.up_to_starts}/h, ≤ {self.up_to_hours} h, ≤ {self.up_to_inertia_ratio:g}"
        return f"{self.get_kind_display()} {limits}"


class FrequencyFactor(Sourced):
    up_to_starts = figure(_("up to starts a minute"), unique=True)
    from_starts = figure(_("from starts a minute"))
    factor = figure(_("factor"))

    class Meta:
        verbose_name = _("inverter start factor Fn")
        verbose_name_plural = _("inverter start factors Fn")
        ordering = ("up_to_starts",)
        constraints = (
            above_zero("from_starts", "factor"),
            in_order("from_starts", "up_to_starts", _("The lowest is above the highest.")),
        )

    def __str__(self) -> str:
        return f"{self.from_starts:g}–{self.up_to_starts:g}/min"


class InductionMotor(Sourced):
    kind = _kind()
    poles = models.PositiveSmallIntegerField(_("poles"))
    power_kw = figure(_("power (kW)"))
    symbol = models.CharField(_("capacity symbol in a model"), max_length=5, blank=True)
    inertia_kgm2 = figure(_("inertia (kg·m²)"))
    braked_inertia_kgm2 = optional_figure(_("inertia with a brake (kg·m²)"))

    class Meta:
        verbose_name = _("induction motor")
        verbose_name_plural = _("induction motors")
        ordering = ("kind", "poles", "power_kw")
        constraints = (
            unique("kind", "poles", "power_kw"),
            above_zero("poles", "power_kw", "inertia_kgm2"),
            in_order("inertia_kgm2", "braked_inertia_kgm2", _("A brake cannot lower the inertia.")),
        )

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.power_kw:g} kW {self.poles}P"


class ThermalLimit(Sourced):
    """The heating limits of four-pole motors."""

    kind = _kind()
    power_kw = figure(_("power (kW)"))
    up_to_ed_percent = models.PositiveSmallIntegerField(
        _("up to duty rate (ED, percent)"), validators=[MaxValueValidator(100)]
    )
    allowed_cz = figure(_("allowed C × Z"))

    class Meta:
        verbose_name = _("motor thermal limit")
        verbose_name_plural = _("motor thermal limits")
        ordering = ("kind", "power_kw", "up_to_ed_percent")
        constraints = (
            unique("kind", "power_kw", "up_to_ed_percent"),
            above_zero("power_kw", "up_to_ed_percent", "allowed_cz"),
        )

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.power_kw:g} kW ≤ {self.up_to_ed_percent} %ED"


class Brake(Sourced):
    code = models.CharField(_("model"), max_length=20, unique=True)
    work_j_per_min = figure(_("allowed work (J/min)"))

    class Meta:
        verbose_name = _("brake")
        verbose_name_plural = _("brakes")
        ordering = ("work_j_per_min", "code")
        constraints = (above_zero("work_j_per_min"),)

    def __str__(self) -> str:
        return self.code


class GearmotorRating(Sourced):
    """A line of the maker's selection table."""

    model = models.CharField(_("model"), max_length=50)
    input_speed_rpm = models.PositiveIntegerField(
        _("input speed (r/min)"), help_text=_("1450 at 50 Hz, 1750 at 60 Hz.")
    )
    kind = _kind()
    power_kw = figure(_("power (kW)"))
    ratio = figure(_("ratio"))
    output_torque_nm = figure(_("output torque (N·m)"))
    service_factor = optional_figure(_("service factor"))
    peak_torque_nm = optional_figure(_("peak torque (N·m)"))
    max_input_speed_rpm = optional_figure(_("highest input speed (r/min)"))
    radial_n = optional_figure(_("radial load (N)"))
    radial_at_mm = optional_figure(_("radial load position from the shaft end (mm)"))
    inertia_kgcm2 = optional_figure(_("inertia at the input (10⁻⁴ kg·m²)"))
    shaft_mounted_model = models.CharField(
        _("full model, shaft-mounted and level, with no brake"), max_length=50, blank=True
    )
    retired = models.BooleanField(_("discontinued"), default=False)

    class Meta:
        verbose_name = _("gearmotor rating")
        verbose_name_plural = _("gearmotor ratings")
        ordering = ("power_kw", "ratio", "model", "input_speed_rpm")
        constraints = (
            unique("model", "input_speed_rpm"),
            above_zero(
                "input_speed_rpm",
                "power_kw",
                "ratio",
                "output_torque_nm",
                "service_factor",
                "radial_n",
            ),
            in_order(
                "output_torque_nm", "peak_torque_nm", _("The peak is below the rated torque.")
            ),
        )

    def __str__(self) -> str:
        return f"{self.model} {self.input_speed_rpm} r/min"


def _frames(*, alone: bool = False) -> "models.CharField[str, str]":
    message = _("Separate frames by spaces, such as 6110 6115.")
    return models.CharField(
        _("frames"),
        max_length=50,
        validators=[RegexValidator(r"\A\w+( \w+)*\Z", message)],
        unique=alone,
    )


class CycloInertia(Sourced):
    """The inertia of one stage at its input, without a motor."""

    class Build(models.TextChoices):
        GEARMOTOR = "gearmotor", _("Gearmotor")
        REDUCER = "reducer", _("Reducer with an input shaft")
        GEARMOTOR_P = "gearmotor_p", _("Gearmotor, PHHM or PVVM")

    build = models.CharField(_("build"), max_length=20, choices=Build)
    frames = _frames()
    ratio = figure(_("ratio"))
    inertia_kgcm2 = figure(_("inertia at the input (10⁻⁴ kg·m²)"))

    class Meta:
        verbose_name = _("Cyclo inertia")
        verbose_name_plural = _("Cyclo inertias")
        ordering = ("build", "frames", "ratio")
        constraints = (unique("build", "frames", "ratio"), above_zero("ratio", "inertia_kgcm2"))

    def __str__(self) -> str:
        return f"{self.get_build_display()} {self.frames} {Ratio(self.ratio).label}"


class CycloFan(Sourced):
    """A reducer's inertia includes its fan, which a second stage does not have."""

    frames = _frames(alone=True)
    inertia_kgcm2 = figure(_("inertia at the input (10⁻⁴ kg·m²)"))

    class Meta:
        verbose_name = _("Cyclo fan")
        verbose_name_plural = _("Cyclo fans")
        ordering = ("frames",)
        constraints = (above_zero("inertia_kgcm2"),)

    def __str__(self) -> str:
        return self.frames
