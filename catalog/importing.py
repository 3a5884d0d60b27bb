"""Loads catalog tables from files: every row is validated, and all are stored or none."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import IntegrityError, transaction
from django.db.models import BooleanField, CharField, Field, FloatField, ForeignKey, Model
from django.utils.translation import gettext as _

from catalog.numbers import NumberError, normalise
from catalog.spreadsheets import Numerals, Record, SheetError, find_header, header_key, read_sheets
from catalog.tables import NATURAL_KEYS, TABLES, Table, columns_of

_BOOLEANS = {"": False, "no": False, "false": False, "yes": True, "true": True}


class Problem(NamedTuple):
    table: str
    row: int
    column: str
    message: str

    def __str__(self) -> str:
        place = filter(None, (self.table, _("row %d") % self.row, self.column))
        return f"{', '.join(place)}: {self.message}"


class CatalogImportError(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems


@transaction.atomic
def import_tables(files: Mapping[Table, Path]) -> None:
    """Add each file's rows to its table, or update those whose key is there already."""
    problems: list[Problem] = []
    for table in TABLES:
        if table in files:
            problems += _TableImport(table).run(files[table])
    if problems:
        raise CatalogImportError(problems)


class _TableImport:
    def __init__(self, table: Table) -> None:
        self.table = table
        self.problems: list[Problem] = []
        self.related = {
            field.name: _ids_by_natural_key(field.related_model)
            for field in table.fields
            if isinstance(field.related_model, type)
        }
        self.key_attributes = [field.attname for field in table.fields if field.name in table.key]

    def run(self, path: Path) -> list[Problem]:
        stored = {self._key(row): row.pk for row in self.table.model._default_manager.all()}
        first_seen: dict[tuple[Any, ...], int] = {}
        rows: dict[int, Model] = {}
        try:
            records = self._read(path)
        except SheetError as error:
            return [Problem(self.table.name, 1, "", str(error))]
        for number, cells, stray in records:
            try:
                if stray:
                    raise ValidationError(_("Cell %s has no column header.") % stray)
                row = self._build(cells)
                key = self._key(row)
                row.pk, row._state.adding = stored.get(key), key not in stored
                if first_seen.setdefault(key, number) != number:
                    raise ValidationError(_("Repeats row %d.") % first_seen[key])
                row.clean()
                rows[number] = row
            except ValidationError as error:
                self._report(number, error)
        self._store(rows)
        return self.problems

    def _read(self, path: Path) -> list[Record]:
        known = {header_key(column): column for column in self.table.columns}
        header = find_header(
            read_sheets(path.read_bytes()), lambda text: known.get(header_key(text))
        )
        if header is None:
            raise SheetError(_("No header row was found."))
        wrong = [(header.texts[index], _("Unknown column.")) for index in header.unknown]
        missing = (column for column in self.table.columns if column not in header.columns)
        wrong += [(column, _("This column is missing.")) for column in missing]
        self.problems += [Problem(self.table.name, header.row, *problem) for problem in wrong]
        records = [] if wrong else list(header.records())
        numeric = [f.name for f in self.table.fields if not isinstance(f, CharField | ForeignKey)]
        self.numerals = Numerals(header.sheet, (r.cells[name] for r in records for name in numeric))
        return records

    def _key(self, row: Model) -> tuple[Any, ...]:
        return tuple(getattr(row, attribute) for attribute in self.key_attributes)

    def _build(self, cells: Mapping[str, str]) -> Model:
        values, errors = {}, {}
        for field in self.table.fields:
            texts = tuple(cells[column].strip() for column in columns_of(field))
            try:
                if field.is_relation:
                    values[field.attname] = self._related_id(field, texts)
                else:
                    values[field.attname] = field.clean(
                        _typed_value(field, cells[field.name], self.numerals), None
                    )
            except ValidationError as error:
                errors[columns_of(field)[0]] = error
            except NumberError as error:
                errors[columns_of(field)[0]] = ValidationError(str(error))
        if errors:
            raise ValidationError(errors)
        return self.table.model(**values)

    def _related_id(self, field: "Field[Any, Any]", texts: tuple[str, ...]) -> int | None:
        if field.null and not any(texts):
            return None
        if (found := self.related[field.name].get(_folded(texts))) is None:
            raise ValidationError(_("“%s” is not in the catalog.") % " ".join(texts))
        return found

    def _store(self, rows: Mapping[int, Model]) -> None:
        try:
            with transaction.atomic():
                self.table.model._default_manager.bulk_create(
                    rows.values(),
                    update_conflicts=True,
                    unique_fields=["id"],
                    update_fields=[field.name for field in self.table.fields],
                )
        except IntegrityError:
            # Asking the database about every row is slow, so it is done only to name the culprits.
            known = len(self.problems)
            for number, row in rows.items():
                try:
                    row.validate_constraints()
                except ValidationError as error:
                    self._report(number, error)
            if len(self.problems) == known:
                raise

    def _report(self, number: int, error: ValidationError) -> None:
        for column, errors in error.update_error_dict({}).items():
            name = "" if column == NON_FIELD_ERRORS else column
            for message in ValidationError(errors).messages:
                self.problems.append(Problem(self.table.name, number, name, message))


def _folded(texts: Iterable[str]) -> tuple[str, ...]:
    """A spreadsheet may change a code's case or width, and write a ratio of 3 as 3.0."""
    return tuple(re.sub(r"^(\d+)[.,]0+$", r"\1", normalise(text).casefold()) for text in texts)


def _ids_by_natural_key(model: type[Model]) -> dict[tuple[str, ...], int]:
    rows = model._default_manager.values_list("pk", *NATURAL_KEYS[model])
    return {_folded(map(str, key)): pk for pk, *key in rows}


def _typed_value(field: "Field[Any, Any]", text: str, numerals: Numerals) -> object:
    if isinstance(field, CharField):
        return text.strip()
    if isinstance(field, BooleanField):
        if (flag := _BOOLEANS.get(normalise(text).lower())) is None:
            raise ValidationError(_("Enter yes or no."))
        return flag
    if not text.strip():
        return None
    number = numerals.number(text)
    if isinstance(field, FloatField):
        return number
    if not number.is_integer():
        raise ValidationError(_("Enter a whole number."))
    return int(number)
