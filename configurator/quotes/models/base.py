from decimal import Decimal
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from configurator.quotes.spelling import searchable


class Rounding(models.TextChoices):
    DOWN = "down", _("Round down")
    NEAREST = "nearest", _("Round to nearest")
    UP = "up", _("Round up")


def money(label: Any) -> "models.DecimalField[Decimal | None, Decimal | None]":
    """An amount. Null means "on request", which is different from zero."""
    return models.DecimalField(label, max_digits=22, decimal_places=2, null=True, blank=True)


def percentage(label: Any, default: int, **options: Any) -> "models.DecimalField[Decimal, Decimal]":
    return models.DecimalField(
        label,
        max_digits=5,
        decimal_places=2,
        default=Decimal(default),
        validators=[MinValueValidator(0), MaxValueValidator(100)],
        **options,
    )


class SearchText(models.TextField[str, str]):
    """The fields named in `of`, normalised for searching.

    It is rewritten whenever the row is saved.
    """

    def __init__(self, *, of: tuple[str, ...], **options: Any) -> None:
        self.of = of
        super().__init__(**{**options, "default": "", "editable": False})

    def deconstruct(self) -> Any:
        name, path, arguments, _options = super().deconstruct()
        return name, path, arguments, {"of": self.of}

    def pre_save(self, row: models.Model, add: bool) -> str:
        text = searchable(*(getattr(row, name) for name in self.of))
        setattr(row, self.attname, text)
        return text
