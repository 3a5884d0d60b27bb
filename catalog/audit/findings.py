"""What the audit reports, and the wording that its checks share."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from django.db.models import Model, TextChoices
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _


class Level(TextChoices):
    ERROR = "error", _("Error")  # rows that contradict each other
    WARNING = "warning", _("Warning")


@dataclass(frozen=True)
class Finding:
    level: Level
    subject: str
    message: str
    row: Model | None = field(default=None, compare=False)

    @classmethod
    def about(cls, row: Model, message: str, level: Level = Level.WARNING) -> "Finding":
        return cls(level, f"{capfirst(row._meta.verbose_name)} {row}", message, row)

    @property
    def url(self) -> str:
        if self.row is None:
            return ""
        return reverse(f"admin:catalog_{self.row._meta.model_name}_change", args=[self.row.pk])

    def __str__(self) -> str:
        return f"{self.level.label}: {self.subject}: {self.message}"


def unusual(figure: str, value: float | None, low: float, high: float) -> Iterator[str]:
    """Yields a message if the value is outside its usual range. Zero is never reported."""
    if value and not low <= value <= high:
        message = _("%(figure)s is %(value)s. The usual range is %(low)s to %(high)s.")
        numbers = {"value": value, "low": low, "high": high}
        texts = {name: f"{float(f'{x:.3g}'):,.10g}" for name, x in numbers.items()}
        yield message % {"figure": figure, **texts}


def field_label(model: type[Model], name: str) -> str:
    return str(capfirst(model._meta.get_field(name).verbose_name))  # type: ignore[union-attr]
