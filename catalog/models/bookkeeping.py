"""What the catalog records about itself."""

from django.db import models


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
