"""Collects facts into catalog rows, and traces each row's problems back to the grid's cells."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from catalog.files.storing import Entry
from catalog.files.values import OWN_NUMERALS
from catalog.grids.facts import Fact
from catalog.models.citations import cite
from catalog.problems import Problem
from common.spreadsheets import StoredNumber


@dataclass
class Row:
    label: str  # the row's name in a citation
    cells: dict[str, str]  # the cells that do not come from a fact
    row_id: int | None = None
    facts: dict[str, Fact] = field(default_factory=dict)


class Rows:
    def __init__(self, labels: Mapping[str, str]) -> None:
        """`labels` has the label of each column."""
        self.labels, self.all = labels, list[Row]()
        self.problems, self.remarks = list[Problem](), list[str]()

    def new(self, label: str, cells: dict[str, str], row_id: int | None = None) -> Row:
        self.all.append(Row(label, cells, row_id))
        return self.all[-1]

    def refuse(self, problem: Problem) -> None:
        if problem not in self.problems:
            self.problems.append(problem)

    def give(self, row: Row, fact: Fact) -> None:
        first = row.facts.setdefault(fact.column, fact)
        if not math.isclose(first.value, fact.value):
            message = _("%(cell)s has a different value for the same figure: %(figure)s.")
            names = {"cell": first.place, "figure": self.labels[fact.column]}
            self.refuse(fact.problem(message % names))

    def entries(self) -> list[Entry]:
        """Each entry's row number is the index of its row in `all`."""
        return [
            Entry("", place, row.cells | _figures(row), OWN_NUMERALS, row_id=row.row_id)
            for place, row in enumerate(self.all)
        ]

    def trace(self, problems: Iterable[Problem]) -> None:
        """Reports the problems of `entries` at the grid cells that caused them."""
        for problem in problems:
            row, columns = self.all[problem.row], problem.column.split(", ")
            if facts := [row.facts[column] for column in columns if column in row.facts]:
                others = "".join(f" ({fact.place})" for fact in facts[:-1])
                self.refuse(facts[-1].problem(problem.message + others))
            else:
                named = ", ".join(self.labels.get(column, column) for column in columns)
                self.refuse(Problem(problem.message, row.label, 0, named))

    def cite(self, fields: Mapping[str, str] = {}) -> None:
        """Records each fact's source.

        `fields` maps the columns that are stored under another name.
        """
        if self.problems:  # A refused row's name may be too long to store.
            return
        cite(
            (row.label, fields.get(column, column), fact.value, fact.document)
            for row in self.all
            for column, fact in row.facts.items()
        )


def number_text(value: float) -> str:
    return StoredNumber(f"{value:.15g}")


def _figures(row: Row) -> dict[str, str]:
    return {column: number_text(fact.value) for column, fact in row.facts.items()}
