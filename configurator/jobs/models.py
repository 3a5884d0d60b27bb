"""A heavy request while it waits, and its response until that is fetched."""

import secrets

from django.db import models
from django.utils import timezone


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Job(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        LOST = "lost"

    UNFINISHED = (State.WAITING, State.RUNNING)

    token = models.CharField(max_length=32, primary_key=True, default=new_token)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING)
    # Digests of the sender's account or IP address, of their cookies, and of the whole request.
    sender = models.CharField(max_length=64)
    browser = models.CharField(max_length=64)
    asked = models.CharField(max_length=64)
    method = models.CharField(max_length=10)
    request = models.BinaryField()
    response = models.BinaryField()
    is_file = models.BooleanField(default=False)
    progress = models.CharField(max_length=200)
    share = models.FloatField(null=True)
    created_at = models.DateTimeField(default=timezone.now)
    fetched_at = models.DateTimeField(null=True)
    # The runner resets this to 0 at every heartbeat, and `sweep` increments it.
    missed_beats = models.PositiveSmallIntegerField(default=0)
    looked_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.state} job"

    @property
    def is_kept(self) -> bool:
        """Whether the response is shown again after it was fetched.

        A page can be requested again instead, but a form must not be submitted twice.
        """
        return self.is_file or self.method == "POST"


class FilePart(models.Model):
    """A piece of an uploaded file. Small pieces save memory and keep SQLite's locks short."""

    job = models.ForeignKey(Job, models.CASCADE, related_name="parts")
    file = models.PositiveSmallIntegerField()
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"part {self.pk}"
