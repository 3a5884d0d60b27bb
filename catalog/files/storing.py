"""Writes rows of cells to one table, and names every cell that is wrong."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import IntegrityError, transaction
from django.db.models import CharField, Field, Model
from django.utils.translation import gettext as _

from catalog.files.values import folded, lost_in_saving, ratio_key, same, tidied, value_of
from catalog.problems import Problem
from catalog.tables import NATURAL_KEYS, Table, columns_of
from common import progress
from common.spreadsheets import Numerals, unescaped

Fields = Sequence["Field[Any, Any]"]


class Entry(NamedTuple):
    sheet: str
    row: int
    cells: Mapping[str, str]  # a column that is left out keeps its value
    numerals: Numerals
    encoding: str = ""
    # This is set for cells that the catalog wrote itself. They belong to this row, and are not
    # tidied.
    row_id: int | None = None


class TableWriter:
    def __init__(self, table: Table) -> None:
        self.table, self.problems = table, list[Problem]()
        self._stored = table.model._default_manager.in_bulk()
        self._ids: dict[type[Model], dict[tuple[str, ...], int]] = {}
        self._key_fields = [field for field in table.fields if field.name in table.key]
        self._successors = [field for field in table.fields if field.related_model is table.model]
        self._plain = [f for f in table.fields if f not in (*self._key_fields, *self._successors)]
        self._by_key = {self._key(row): row for row in self._stored.values()}
        self._seen: dict[tuple[Any, ...], Entry] = {}

    def write(self, entries: Iterable[Entry]) -> None:
        """Stores the rows that are valid, so that later tables can be checked against them."""
        each = progress.counted(list(entries), str(self.table.title))
        found = [(e, row) for e in each if (row := self._guarded(e, partial(self._row_for, e)))]
        progress.report(_("Checking the rows"))
        changed = self._update(found, self._plain)
        # A successor may be a new row further down the same sheet.
        self._ids.clear()
        stored = [(entry, row) for entry, row in found if not row._state.adding]
        changed += self._update(stored, self._successors)
        for entry, row in {id(row): (entry, row) for entry, row in changed}.values():
            self._guarded(entry, row.clean)

    def _key(self, row: Model) -> tuple[Any, ...]:
        values = (getattr(row, field.attname) for field in self._key_fields)
        return tuple(folded(value) if isinstance(value, str) else value for value in values)

    def _row_for(self, entry: Entry) -> Model:
        if entry.row_id:
            return self._stored.get(entry.row_id) or self.table.model(pk=entry.row_id)
        row = self.table.model()
        try:
            self._fill(row, entry, self._key_fields)
        except ValidationError:
            self._guarded(entry, partial(self._fill, row, entry, self._given(entry, self._plain)))
            raise
        first = self._seen.setdefault(self._key(row), entry)
        if first is not entry:
            raise ValidationError(
                str(Problem(_("This row appears twice."), first.sheet, first.row))
            )
        return self._by_key.get(self._key(row), row)

    def _update(self, rows: list[tuple[Entry, Model]], fields: Fields) -> list[tuple[Entry, Model]]:
        changed = []
        for entry, row in rows:
            own = [*self._key_fields, *fields] if entry.row_id else fields
            if self._guarded(entry, partial(self._fill, row, entry, own)):
                changed.append((entry, row))
        return self._store(changed)

    @staticmethod
    def _given(entry: Entry, fields: Fields) -> Fields:
        return [field for field in fields if any(c in entry.cells for c in columns_of(field))]

    def _fill(self, row: Model, entry: Entry, fields: Fields) -> bool:
        """Sets the fields from the entry. Returns whether the row needs to be stored."""
        values, errors = {}, {}
        for field in fields if row._state.adding else self._given(entry, fields):
            stored = getattr(row, field.attname)
            try:
                value = self._value(field, entry, stored)
                if not same(value, stored):
                    values[field.attname] = value
            except ValidationError as error:
                missing = ValidationError(_("A new row needs this column."))
                errors[", ".join(columns_of(field))] = (
                    error if self._given(entry, [field]) else missing
                )
        if errors:
            raise ValidationError(errors)
        for attribute, value in values.items():
            setattr(row, attribute, value)
        return bool(values) or row._state.adding

    def _value(self, field: "Field[Any, Any]", entry: Entry, stored: Any) -> object:
        texts = [entry.cells.get(column, "") for column in columns_of(field)]
        if isinstance(field.related_model, type):
            return self._related_id(field.related_model, texts, optional=field.null)
        text = texts[0]
        if isinstance(field, CharField) and not entry.row_id:
            readings = (text, unescaped(text))
            kept = any(t == stored or lost_in_saving(t, stored, entry.encoding) for t in readings)
            text = stored if kept else tidied(field, unescaped(text))
        return value_of(field, text, entry.numerals)

    def _related_id(self, model: type[Model], texts: list[str], *, optional: bool) -> int | None:
        key = tuple(map(folded, texts))
        if not any(key):
            if optional:
                return None
            raise ValidationError(_("This cell is empty."))
        if model not in self._ids:
            rows = model._default_manager.values_list("pk", *NATURAL_KEYS[model])
            self._ids[model] = {tuple(folded(str(part)) for part in key): pk for pk, *key in rows}
        if key not in self._ids[model]:  # The ratio may be written in another notation.
            key = (key[0], *map(ratio_key, key[1:]))
        if key not in self._ids[model]:
            raise ValidationError(_("“%s” is not in the catalog.") % " 1/".join(texts)[:60])
        return self._ids[model][key]

    def _store(self, rows: list[tuple[Entry, Model]]) -> list[tuple[Entry, Model]]:
        were = [(row.pk, row._state.adding) for _entry, row in rows]
        try:
            with transaction.atomic():
                self.table.model._default_manager.bulk_create(
                    [row for _entry, row in rows],
                    batch_size=1000,
                    update_conflicts=True,
                    unique_fields=["id"],
                    update_fields=[field.name for field in self.table.fields],
                )
            return rows
        except IntegrityError:
            # Saving row by row is slow, so it is done only to find the rows that the database
            # refused.
            for (_entry, row), was in zip(rows, were, strict=True):
                row.pk, row._state.adding = was
            return [(e, row) for e, row in rows if self._guarded(e, partial(_save_one, row))]

    def _guarded(self, entry: Entry, step: Callable[[], Any]) -> Any:
        try:
            return step()
        except ValidationError as error:
            for column, errors in error.update_error_dict({}).items():
                for one in ValidationError(errors).error_list:
                    name = "" if column == NON_FIELD_ERRORS else column
                    problem = Problem(one.messages[0], entry.sheet, entry.row, name or _column(one))
                    if problem not in self.problems[-len(entry.cells) :]:
                        self.problems.append(problem)
            return None


def _save_one(row: Model) -> bool:
    try:
        with transaction.atomic():
            row.save()
    except IntegrityError as error:
        row.validate_constraints()
        raise ValidationError(_("The database refuses this row.")) from error
    return True


def _column(error: ValidationError) -> str:
    """A constraint's error code names the columns that it is about."""
    code = getattr(error, "code", None) or ""
    return code.removeprefix("column:") if code.startswith("column:") else ""
