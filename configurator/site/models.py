from django.db import models
from django.utils import timezone


class RequestCount(models.Model):
    """How often one visitor did one thing in one hour. All hosts share it through the database."""

    key = models.CharField(max_length=64)
    hour = models.DateTimeField(db_index=True)
    count = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("key", "hour"), name="requestcount_unique"),)

    def __str__(self) -> str:
        return f"{self.hour:%Y-%m-%d %H:00} × {self.count}"


class Milestone(models.Model):
    """Records a successful backup or test mail, which leaves no other record in the database."""

    class Kind(models.TextChoices):
        MAIL = "mail"
        BACKUP = "backup"

    kind = models.CharField(max_length=10, choices=Kind)
    at = models.DateTimeField(default=timezone.now)
    # A digest of the settings with which it succeeded.
    proves = models.CharField(max_length=64, blank=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"{self.kind} {self.at:%Y-%m-%d %H:%M}"


class WaivedStep(models.Model):
    """A step of the set-up checklist that this site does not need."""

    step = models.SlugField(primary_key=True)

    def __str__(self) -> str:
        return self.step


class Requirement(models.Model):
    """Something that an admin requires of every account."""

    TWO_STEP = "two-step"

    name = models.SlugField(primary_key=True)

    def __str__(self) -> str:
        return self.name
