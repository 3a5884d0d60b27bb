"""Who changed what in the catalog, when, from what, and why."""

from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _


class ChangeSet(models.Model):
    """Changes that were applied together, and can be undone together."""

    class Kind(models.TextChoices):
        EDIT = "edit", _("Edit")
        IMPORT = "import", _("Import")
        PRICES = "prices", _("Price change")
        UNDO = "undo", _("Undo")
        UPDATE = "update", _("Catalog update")

    at = models.DateTimeField(_("when"), auto_now_add=True)
    # The account's name as it was; empty for the command line.
    by = models.CharField(_("who"), max_length=150, blank=True)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    reason = models.TextField(_("why"))
    files = models.TextField(_("files"), blank=True)
    revision = models.BigIntegerField(_("catalog revision"))
    undoes = models.OneToOneField("self", models.PROTECT, null=True, related_name="undone_by")
    # What a catalog update left as the admin has it. See `catalog.updates.conflicts`.
    conflicts: "models.JSONField[list[Any], list[Any]]" = models.JSONField(default=list)

    class Meta:
        verbose_name = _("change")
        verbose_name_plural = _("history")
        ordering = ("-id",)
        default_permissions = ("view",)

    def __str__(self) -> str:
        return gettext("Change %d") % self.pk

    def get_absolute_url(self) -> str:
        return reverse("catalog:change", args=[self.pk])

    @property
    def why(self) -> str:
        """Nobody typed an update's reason, so it is shown in the reader's language."""
        return gettext(self.reason) if self.kind == self.Kind.UPDATE else self.reason


class Change(models.Model):
    change_set = models.ForeignKey(ChangeSet, models.CASCADE, related_name="changes")
    table = models.CharField(max_length=50)
    row_id = models.BigIntegerField()
    label = models.TextField()
    # The whole row, as a file's cells. Empty before it was added, or after it was deleted.
    before: "models.JSONField[dict[str, str], dict[str, str]]" = models.JSONField()
    after: "models.JSONField[dict[str, str], dict[str, str]]" = models.JSONField()

    class Meta:
        ordering = ("id",)
        default_permissions = ()
        indexes = (models.Index(fields=("table", "row_id")),)

    def __str__(self) -> str:
        return self.label

    @property
    def action(self) -> str:
        """As Django's permissions name it."""
        return "change" if self.before and self.after else "add" if self.after else "delete"

    @property
    def columns(self) -> list[str]:
        """Those that differ."""
        every = {**self.before, **self.after}
        return [name for name in every if self.before.get(name, "") != self.after.get(name, "")]


class Revision(models.Model):
    """One row, which database triggers change on every write to a catalog table."""

    number = models.BigIntegerField(default=0)
    # A number can recur after a rollback or a restore; this never does.
    stamp = models.CharField(max_length=32, default="")

    def __str__(self) -> str:
        return str(self.number)


class SeededTable(models.Model):
    """A table whose fixture has been loaded."""

    name = models.CharField(max_length=50, unique=True)
    # As it was last shipped, to tell an admin's edits from ours. The first release kept none.
    fixture = models.BinaryField(null=True)

    def __str__(self) -> str:
        return self.name


class UploadedFile(models.Model):
    """Waits here between an import's preview and its applying, which another host may do."""

    upload = models.UUIDField(db_index=True)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
