from django.db import models


class RequestCount(models.Model):
    """How often one visitor did one thing in one hour. In the database, so that hosts share it."""

    key = models.CharField(max_length=64)
    hour = models.DateTimeField(db_index=True)
    count = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("key", "hour"), name="requestcount_unique"),)

    def __str__(self) -> str:
        return f"{self.hour:%Y-%m-%d %H:00} × {self.count}"
