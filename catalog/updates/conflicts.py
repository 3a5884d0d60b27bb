"""A conflict is a row in which an update kept the admin's version instead of the release's."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db.models import TextChoices
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.models import ChangeSet
from catalog.tables import TABLES_BY_NAME


class Cause(TextChoices):
    EDITED = "edited", _("Changed here")
    ADDED = "added", _("Added here, with other values")
    DELETED = "deleted", _("Deleted here, and changed in the release")
    DROPPED = "dropped", _("No longer in the release, but changed or needed here")
    REFUSED = "refused", _("Does not match this site's data")


class Conflict(NamedTuple):
    """The history stores a conflict as a JSON object, so a new field needs a default."""

    table: str
    label: str
    cause: str
    cells: list[tuple[str, str, str]]  # column, as kept, as shipped
    problem: str = ""  # in English, and translated when it is shown


class ShownConflict(NamedTuple):
    row: str
    why: str
    cells: list[tuple[str, str, str]]

    def __str__(self) -> str:
        form = gettext("%(column)s: yours “%(kept)s”, the release's “%(shipped)s”")
        cells = (form % {"column": c, "kept": k, "shipped": s} for c, k, s in self.cells)
        return "\n    ".join((f"{self.row}: {self.why}", *cells))


def conflicts_of(update: ChangeSet) -> list[ShownConflict]:
    return list(_shown(Conflict(**stored) for stored in update.conflicts))


def _shown(conflicts: Iterable[Conflict]) -> Iterator[ShownConflict]:
    for name, label, cause, cells, problem in conflicts:
        table = TABLES_BY_NAME.get(name)  # a later release may have dropped it
        labels = table.labels if table else {}
        yield ShownConflict(
            f"{table.title if table else name} {label}",
            f"{Cause(cause).label} ({gettext(problem)})" if problem else str(Cause(cause).label),
            [(str(capfirst(labels.get(c, c))), kept, shipped) for c, kept, shipped in cells],
        )
