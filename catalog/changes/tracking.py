"""Previews, applies and records every change to the catalog.

A change is any function that writes. Its effect is found by comparing the catalog before and after
it. So an edit, an import and a price rise all get the same preview, history and undo.
"""

import hashlib
import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, Protocol

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from catalog.audit import Finding, audit
from catalog.audit.ranges import backdated, jumps
from catalog.combinations import new_clashes, units_by_code
from catalog.files.exporting import rows_by_id
from catalog.models import Change, ChangeSet
from catalog.problems import Problem, RefusedError
from catalog.ratios import Ratio
from catalog.revision import current_revision, lock_catalog
from catalog.tables import TABLES, TABLES_BY_NAME, Table
from common import progress
from common.spreadsheets import Value

Write = Callable[[], object]
Contents = dict[Table, dict[int, list[Value]]]


class Effect(NamedTuple):
    """How the change would affect one line of an open quote."""

    quote: str
    status: str
    line: str
    before: str
    after: str


class Impact(Protocol):
    """This object is made during the trial of a change. `effects` is called after the rollback."""

    def __init__(self, days: Sequence[date]) -> None: ...

    def effects(self) -> list[Effect]: ...


class StaleError(Exception):
    pass


@dataclass
class Preview:
    # `apply` takes the token as proof that it applies exactly what the user saw.
    token: str
    stamp: str
    changes: list[Change]
    problems: list[Problem]
    findings: list[Finding] = field(default_factory=list)  # only the new ones
    effects: list[Effect] = field(default_factory=list)


def preview(write: Write) -> Preview:
    impact: Impact | None = None
    with transaction.atomic():
        stamp, before, known, problems = lock_catalog(), contents(), set(audit()), []
        try:
            _write_without_new_clash(write)
        except RefusedError as error:
            problems = error.problems
        changes = list(_differences(before, contents()))
        seen = Preview(_token(stamp, changes), stamp, changes, problems)
        if changes:
            progress.report(_("Looking for figures that are probably wrong"))
            seen.findings = [finding for finding in audit() if finding not in known]
            named = {finding.subject for finding in seen.findings}
            seen.findings += [jump for jump in jumps(changes) if jump.subject not in named]
            seen.findings += backdated(changes)
        if changes and not problems:
            impact = import_string(settings.CATALOG_IMPACT)(_price_days(changes))
        transaction.set_rollback(True)
    seen.effects = impact.effects() if impact else []
    return seen


@transaction.atomic
def apply(write: Write, *, by: User | None, token: str = "", **record: Any) -> ChangeSet | None:
    """Applies the whole change or none of it. Returns None if nothing changed.

    `record` has the fields of the `ChangeSet`.
    """
    stamp, before = lock_catalog(), contents()
    if record.get("kind") == ChangeSet.Kind.UPDATE:
        write()  # An order code must not stop an upgrade. The audit reports a clash.
    else:
        _write_without_new_clash(write)
    changes = list(_differences(before, contents()))
    if token and token != _token(stamp, changes):
        raise StaleError(
            _(
                "Nothing was applied, because the catalog or your input has changed since the "
                "preview."
            )
        )
    if not changes:
        return None
    if by and not by.has_perms({_permission(change) for change in changes}):
        raise PermissionDenied
    change_set = ChangeSet.objects.create(
        by=by.username if by else "", revision=current_revision()[0], **record
    )
    for change in changes:
        change.change_set = change_set
    Change.objects.bulk_create(changes, batch_size=1000)
    return change_set


def _write_without_new_clash(write: Write) -> None:
    """An order code is made from several tables, so no constraint can keep it unique."""
    before = units_by_code()
    write()
    if clashes := new_clashes(before):
        raise RefusedError(*(Problem(str(clash)) for clash in clashes))


def contents() -> Contents:
    return {table: rows_by_id(table) for table in TABLES}


def cells_of(table: Table, values: Sequence[Value] | None) -> dict[str, str]:
    texts = ("" if value is None else str(value) for value in values or ())
    return dict(zip(table.columns, texts, strict=False))


def _differences(before: Contents, after: Contents) -> Iterator[Change]:
    for table in TABLES:
        for row_id in {**after[table], **before[table]}:
            old, new = before[table].get(row_id), after[table].get(row_id)
            if old != new:
                was, now = cells_of(table, old), cells_of(table, new)
                label = label_of(table, now or was)
                yield Change(table=table.name, row_id=row_id, label=label, before=was, after=now)


def label_of(table: Table, cells: dict[str, str]) -> str:
    """Returns a row's key as text, such as “PE30 1/15 3000 r/min”."""
    forms = {"ratios": "({})", "valid_from": "({}–)", "up_to_hours": "≤ {} h"}
    units = {"rpm": "{} r/min", "w": "{} W", "mm": "Ø{}"}
    return " ".join(
        Ratio(cells[column]).label
        if column == "ratio"
        else (forms.get(column) or units.get(column.rpartition("_")[2], "{}")).format(cells[column])
        for column in table.key_columns
        if cells[column]
    )


def _token(stamp: str, changes: list[Change]) -> str:
    # Row ids are left out, because a new row can get another id when the change is applied.
    listed = sorted(json.dumps([change.table, change.before, change.after]) for change in changes)
    return hashlib.sha256("\n".join([stamp, *listed]).encode()).hexdigest()


def _permission(change: Change) -> str:
    return f"catalog.{change.action}_{TABLES_BY_NAME[change.table].model._meta.model_name}"


def _price_days(changes: list[Change]) -> list[date]:
    """Returns today, and the last future day on which a changed price begins."""
    today = timezone.localdate()
    dates = (
        cells.get("valid_from") for change in changes for cells in (change.before, change.after)
    )
    return sorted({today, max([today, *(date.fromisoformat(text) for text in dates if text)])})
