"""What the catalog's tables have in common."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import F, Q
from django.utils.functional import Promise
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from common.languages import by_language

LARGEST_FIGURE = 1e9
SMALLEST_FIGURE = 1e-6


class InLanguage:
    """Reads `<name>_ja` or `<name>_en` by the active language, and the other if that is empty."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.english, self.japanese = f"{name}_en", f"{name}_ja"

    def __get__(self, row: object, owner: type | None = None) -> str:
        english: str = getattr(row, self.english, "")
        japanese: str = getattr(row, self.japanese, "")
        return (japanese or english) if get_language() == "ja" else (english or japanese)


def validate_figure(value: float) -> None:
    if not SMALLEST_FIGURE <= value <= LARGEST_FIGURE:
        raise ValidationError(_("Enter a figure above zero. Leave an unknown figure empty."))


def validate_figure_or_zero(value: float) -> None:
    if not 0 <= value <= LARGEST_FIGURE:
        raise ValidationError(_("Enter zero or more. Leave an unknown figure empty."))


def figure(label: str | Promise, **options: Any) -> "models.FloatField[float, float]":
    return models.FloatField(label, validators=[validate_figure], **options)  # type: ignore[arg-type]


def optional_figure(
    label: str | Promise, **options: Any
) -> "models.FloatField[float | None, float | None]":
    return figure(label, null=True, blank=True, **options)  # type: ignore[return-value]


def above_zero(*fields: str) -> models.CheckConstraint:
    return models.CheckConstraint(
        name="%(class)s_figures_above_zero",
        condition=Q(*((f"{field}__gt", 0) for field in fields)),
        violation_error_message=_("Enter a figure above zero. Leave an unknown figure empty."),
    )


def in_order(lower: str, higher: str, message: Any) -> models.CheckConstraint:
    return models.CheckConstraint(
        name=f"%(class)s_{lower}_in_order",
        condition=Q((f"{lower}__lte", F(higher))),
        violation_error_message=message,
        violation_error_code=f"column:{lower}, {higher}",
    )


def unique(*fields: str) -> models.UniqueConstraint:
    return models.UniqueConstraint(name="%(class)s_unique", fields=fields)


class Source(models.Model):
    code = models.SlugField(_("code"), unique=True)
    title_en = models.CharField(_("title (English)"), max_length=200)
    title_ja = models.CharField(_("title (Japanese)"), max_length=200, blank=True)

    title = InLanguage()

    class Meta:
        verbose_name = _("source")
        verbose_name_plural = _("sources")
        ordering = ("code",)

    def __str__(self) -> str:
        return self.title


class Sourced(models.Model):
    """A row that records where its figures come from, and any doubt about them."""

    source = models.ForeignKey(
        Source, models.PROTECT, verbose_name=_("source"), related_name="+", null=True, blank=True
    )
    note_en = models.CharField(_("note (English)"), max_length=500, blank=True)
    note_ja = models.CharField(_("note (Japanese)"), max_length=500, blank=True)

    note = InLanguage()

    class Meta:
        abstract = True


def notes_in_each_language(note: Promise, **figures: str) -> dict[str, str]:
    notes = by_language(lambda: str(note) % figures)
    return {f"note_{language}": text for language, text in notes.items()}


class Retirable(models.Model):
    """A row that links and quotes refer to. It is never deleted, so that they still open."""

    retired = models.BooleanField(
        _("discontinued"),
        default=False,
        help_text=_("No longer offered in selections. Old links and quotes still open."),
    )
    successor = models.ForeignKey(
        "self",
        models.RESTRICT,
        verbose_name=_("successor"),
        related_name="+",
        null=True,
        blank=True,
    )

    class Meta:
        abstract = True

    def clean(self) -> None:
        successor = self.successor
        if (
            self.pk
            and successor
            and self.pk in (successor.pk, successor.serializable_value("successor"))
        ):
            raise ValidationError({"successor": _("An item cannot be its own successor.")})


class Maker(models.Model):
    code = models.CharField(_("name"), max_length=50, unique=True)
    name_ja = models.CharField(_("name (Japanese)"), max_length=50, blank=True)

    name = InLanguage()

    class Meta:
        verbose_name = _("maker")
        verbose_name_plural = _("makers")
        ordering = ("code",)

    def __str__(self) -> str:
        return self.name

    @property
    def name_en(self) -> str:
        return self.code
