"""Where a single figure came from, as a row's figures may be from several documents."""

from collections.abc import Iterable
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalog.models.base import unique


class Citation(models.Model):
    """A citation applies only while the figure has this value, so no edit keeps its source."""

    subject = models.CharField(
        _("unit or motor"),
        max_length=100,
        help_text=_("As written in the history, such as PE30 1/15."),
    )
    figure = models.CharField(_("column"), max_length=50)
    value = models.FloatField(_("value"))
    document = models.CharField(_("source"), max_length=500)

    class Meta:
        verbose_name = _("source of a figure")
        verbose_name_plural = _("sources of figures")
        ordering = ("subject", "figure")
        constraints = (unique("subject", "figure"),)

    def __str__(self) -> str:
        return f"{self.subject} {self.figure}"


def cited(row: Any, citations: Iterable[Citation]) -> dict[str, str]:
    """Returns the document for each figure of the row that still has its cited value."""
    return {
        one.figure: one.document for one in citations if getattr(row, one.figure, None) == one.value
    }


def cite(figures: Iterable[tuple[str, str, float, str]]) -> None:
    """Stores citations. Each item is a subject, a field, its value and the document."""
    latest = {(subject, name): (value, document) for subject, name, value, document in figures}
    Citation.objects.bulk_create(
        (
            Citation(subject=subject, figure=name, value=value, document=document)
            for (subject, name), (value, document) in latest.items()
        ),
        update_conflicts=True,
        unique_fields=("subject", "figure"),
        update_fields=("value", "document"),
    )
