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
    # This is the account's name at that time. It is empty for the command line.
    by = models.CharField(_("who"), max_length=150, blank=True)
    kind = models.CharField(_("kind"), max_length=10, choices=Kind)
    reason = models.TextField(_("why"))
    files = models.TextField(_("files"), blank=True)
    revision = models.BigIntegerField(_("catalog revision"))
    undoes = models.OneToOneField("self", models.PROTECT, null=True, related_name="undone_by")
    # These are the rows in which an update kept the admin's version. See `updates.conflicts`.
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
        """An update's reason was not typed by a user, so it is translated for the reader."""
        return gettext(self.reason) if self.kind == self.Kind.UPDATE else self.reason


class Change(models.Model):
    change_set = models.ForeignKey(ChangeSet, models.CASCADE, related_name="changes")
    table = models.CharField(max_length=50)
    row_id = models.BigIntegerField()
    label = models.TextField()
    # Each is the whole row as a file's cells. It is empty if the row did not exist at that time.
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
        """The action, as Django's permissions name it."""
        return "change" if self.before and self.after else "add" if self.after else "delete"

    @property
    def columns(self) -> list[str]:
        """The columns whose values differ."""
        every = {**self.before, **self.after}
        return [name for name in every if self.before.get(name, "") != self.after.get(name, "")]


class Revision(models.Model):
    """One row, which database triggers change on every write to a catalog table."""

    number = models.BigIntegerField(default=0)
    # A number can occur again after a rollback or a restore, but a stamp never does.
    stamp = models.CharField(max_length=32, default="")

    def __str__(self) -> str:
        return str(self.number)


class SeededTable(models.Model):
    """A table whose fixture has been loaded."""

    name = models.CharField(max_length=50, unique=True)
    # The fixture as last shipped shows which cells an admin edited. The first release stored none.
    fixture = models.BinaryField(null=True)

    def __str__(self) -> str:
        return self.name


class UploadedFile(models.Model):
    """An import's file is stored here after the preview, as another host may apply it."""

    upload = models.UUIDField(db_index=True)
    name = models.CharField(max_length=255)
    content = models.BinaryField()
    at = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name
