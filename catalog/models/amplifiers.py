"""Servo amplifiers, and the external braking resistors that their makers offer for them."""

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import (
    Maker,
    Sourced,
    above_zero,
    figure,
    optional_figure,
    validate_figure_or_zero,
)


class AmplifierQuerySet(models.QuerySet["Amplifier"]):
    def delete(self) -> tuple[int, dict[str, int]]:
        """A resistor names its amplifiers in a text, which no foreign key protects."""
        names = set(self.values_list("model", flat=True))
        resistors = Resistor.objects.all()
        if users := {row for row in resistors if names.intersection(row.amplifier_models)}:
            raise models.ProtectedError("Resistors name these amplifiers.", set(users))
        return super().delete()


class Amplifier(Sourced):
    model = models.CharField(
        _("model"),
        max_length=50,
        unique=True,
        validators=[RegexValidator(r"\A\S+\Z", _("Write the model without spaces."))],
    )
    maker = models.ForeignKey(Maker, models.PROTECT, verbose_name=_("maker"))
    family = models.CharField(_("amplifier series"), max_length=50, blank=True)
    power_w = models.PositiveIntegerField(
        _("power (W)"), help_text=_("The power of the largest motor that it is made for.")
    )
    built_in_resistor_w = models.FloatField(
        _("built-in resistor (W)"),
        null=True,
        blank=True,
        validators=[validate_figure_or_zero],
        help_text=_("The mean power that it may absorb. 0 if there is none; empty if unknown."),
    )
    capacitor_j = optional_figure(_("energy that the capacitors absorb (J)"))
    min_external_ohm = optional_figure(_("lowest external resistance (Ω)"))

    objects = AmplifierQuerySet.as_manager()

    class Meta:
        verbose_name = _("amplifier")
        verbose_name_plural = _("amplifiers")
        ordering = ("maker", "family", "power_w", "model")
        constraints = (
            above_zero("power_w", "capacitor_j", "min_external_ohm"),
            models.CheckConstraint(
                name="amplifier_resistor_from_zero",
                condition=models.Q(built_in_resistor_w__gte=0),
                violation_error_message=_("Enter zero or more. Leave an unknown figure empty."),
                violation_error_code="column:built_in_resistor_w",
            ),
        )

    def __str__(self) -> str:
        return self.model


class Resistor(Sourced):
    model = models.CharField(_("model"), max_length=50, unique=True)
    maker = models.ForeignKey(Maker, models.PROTECT, verbose_name=_("maker"))
    continuous_w = figure(
        _("continuous power (W)"),
        help_text=_("The mean power that it may absorb. This can be far below its nameplate."),
    )
    ohm = figure(_("resistance (Ω)"))
    amplifiers = models.CharField(
        _("amplifiers"),
        max_length=500,
        help_text=_("The models that it is offered for, separated by spaces."),
    )

    class Meta:
        verbose_name = _("braking resistor")
        verbose_name_plural = _("braking resistors")
        ordering = ("maker", "continuous_w", "model")
        constraints = (above_zero("continuous_w", "ohm"),)

    def __str__(self) -> str:
        return self.model

    @property
    def amplifier_models(self) -> tuple[str, ...]:
        return tuple(self.amplifiers.split())

    def clean(self) -> None:
        known = set(Amplifier.objects.values_list("model", flat=True))
        if unknown := [name for name in self.amplifier_models if name not in known]:
            message = _(
                "“%s” is not in the table of amplifiers. Write each model exactly as it is there,"
                " and separate the models by spaces."
            )
            raise ValidationError({"amplifiers": message % unknown[0][:60]})
