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
