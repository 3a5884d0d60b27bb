"""What is too large for a link, each reached by a random token; and kept matchings."""

import hashlib
import json
import secrets
from collections.abc import Sequence
from datetime import timedelta

from django.db import models
from django.utils import timezone

from common.numbers import normalise
from configurator.site.middleware.rate_limits import spend


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Tokened(models.Model):
    token = models.CharField(max_length=32, unique=True, default=new_token)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"{self._meta.verbose_name} {self.pk}"


class Linked(Tokened):
    """Kept for as long as its link is in use."""

    used_at = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True

    def note_use(self) -> None:
        if self.used_at < timezone.now() - timedelta(days=1):  # or every page would write
            type(self)._default_manager.filter(pk=self.pk).update(used_at=timezone.now())


class StoredDuty(Linked):
    """Segment rows as typed, or one long text of a link as its only cell."""

    digest = models.CharField(max_length=64, unique=True)
    rows = models.JSONField()

    @classmethod
    def token_for(cls, rows: Sequence[Sequence[str]]) -> str:
        digest = hashlib.sha256(json.dumps(rows).encode()).hexdigest()
        if stored := cls.objects.defer("rows").filter(digest=digest).first():
            stored.note_use()
            return stored.token
        spend("long duty")
        return cls.objects.get_or_create(digest=digest, defaults={"rows": rows})[0].token


class Upload(Tokened):
    """A file as it came, kept so that its columns and units can be corrected."""

    name = models.CharField(max_length=200)
    content = models.BinaryField()


class StoredTrace(Linked):
    """Time, speed and torque at the output shaft, in NumPy's .npy format. Never changed."""

    name = models.CharField(max_length=200)
    samples = models.BinaryField()
    # What was assumed in reading it.
    assumed = models.JSONField()


class Batch(Tokened):
    """Many axes from one sheet, and the outcomes of the first `done` of them."""

    name = models.CharField(max_length=200)
    axes = models.JSONField()
    outcomes = models.JSONField(default=list)
    done = models.PositiveIntegerField(default=0)
    # Which columns were read as what, and what was left out.
    reading = models.JSONField(null=True)


class Matching(models.Model):
    """What the columns under one header are. It holds nothing of the file itself."""

    TRACE, AXES = "trace", "axes"

    kind = models.CharField(max_length=10)
    digest = models.CharField(max_length=64)
    options = models.JSONField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("kind", "digest"), name="one_matching"),)

    def __str__(self) -> str:
        return f"{self.kind} matching {self.pk}"

    @staticmethod
    def digest_of(titles: Sequence[str]) -> str:
        alike = ["".join(normalise(title).casefold().split()) for title in titles]
        return hashlib.sha256(json.dumps(alike).encode()).hexdigest()
