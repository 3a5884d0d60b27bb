"""One pasted grid, with a choice for each of its rows, columns and figures."""

import hashlib
from collections.abc import Iterator, Sequence
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.grids.facts import Reading
from catalog.grids.grid import Grid, grids_in
from catalog.grids.guessing import Meaning, further_titles, guess_layout, guess_meanings
from catalog.grids.kinds import ROLE_NAMES, Kind, Role
from catalog.grids.layout import Cell, Layout, cells_of
from catalog.problems import Problem
from common.spreadsheets import SheetError, column_letters

UNREAD = "unread"


def _digest(text: str) -> str:
    return hashlib.sha256("\n".join(text.splitlines()).encode()).hexdigest()[:12]


class GridForm(forms.Form):
    """The form fills `data` with guesses, where the admin has made no choice for this text."""

    text = forms.CharField(
        label=_("The table, with its headings"),
        required=False,
        strip=False,
        max_length=200_000,
        widget=forms.Textarea({"rows": 6, "wrap": "off", "spellcheck": "false"}),
    )
    source = forms.CharField(
        label=_("Source"),
        help_text=_("The document and its page. It is shown beside each figure."),
        required=False,
        max_length=200,
    )
    chosen_for = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, data: QueryDict, number: int, kind: Kind) -> None:
        super().__init__(data, prefix=f"g{number}", label_suffix="", use_required_attribute=False)
        self._sent, self.kind, self.title = data, kind, gettext("Grid %d") % number
        self.grid: Grid | None = None
        self.cells: list[Cell] = []
        self.meanings: dict[str, Meaning | None] = {}
        self._unreadable, text = "", data.get(self.add_prefix("text"), "")
        self._is_new = data.get(self.add_prefix("chosen_for")) != _digest(text)
        data[self.add_prefix("chosen_for")] = _digest(text)
        try:
            self.grid = grids_in(text.encode(errors="replace"))[0] if text.strip() else None
        except SheetError as error:
            self._unreadable = str(error)
        if self.grid:
            self._add_choices(self.grid)

    def clean(self) -> None:
        if self._unreadable:
            self.add_error("text", self._unreadable)
        if self.grid and self.cleaned_data.get("source") == "":
            self.add_error("source", _("Enter the source of this table."))

    def reading(self, decimal_mark: str) -> Reading:
        assert self.grid
        source = self.cleaned_data["source"]
        reading = Reading(self.title, self.grid, self.cells, self.meanings, source, decimal_mark)
        message = gettext("Another table begins here. Paste it into a separate grid.")
        rows = further_titles(self.grid, self.kind, self.cells)
        reading.problems[:0] = [Problem(message, self.title, row) for row in rows]
        return reading

    def columns(self) -> list[tuple[str, forms.BoundField]]:
        return [
            (column_letters(at), self[f"c{at}"])
            for at in range(self.grid.width if self.grid else 0)
        ]

    def rows(self) -> Iterator[tuple[int, forms.BoundField, list[tuple[str, str]]]]:
        """Returns each cell with the way it is shown: as a value, as a heading, or as not read."""
        read = {(cell.row, cell.column) for cell in self.cells if self.meanings[cell.label]}
        headings = {(one.row, one.column) for cell in self.cells for one in cell.headings}
        for number, cells in self.grid.rows.items() if self.grid else ():
            places = [(number, at) for at in range(len(cells))]
            styles = [
                "num" if p in read else "heading" if p in headings else UNREAD for p in places
            ]
            yield number, self[f"r{number}"], list(zip(cells, styles, strict=True))

    def figures(self) -> list[forms.BoundField]:
        return [self[f"m{_digest(label)}"] for label in self.meanings]

    def _add_choices(self, grid: Grid) -> None:
        kind, guess = self.kind, guess_layout(grid, self.kind)
        roles = [(role.value, ROLE_NAMES[role]) for role in kind.roles]

        def role(name: str, label: str, guessed: Role) -> Role:
            chosen = self._choice(name, label, roles, guessed.value, kind.roles)
            self.fields[name].widget.attrs["aria-label"] = f"{self.title}, {label}"
            return Role(chosen)

        layout = Layout(
            {n: role(f"r{n}", gettext("row %d") % n, one) for n, one in guess.rows.items()},
            [
                role(f"c{at}", gettext("column %s") % column_letters(at), one)
                for at, one in enumerate(guess.columns)
            ],
        )
        self.cells = list(cells_of(grid, layout))
        every = {
            _value_of(meaning): meaning
            for figure in kind.figures
            for meaning in (Meaning(figure, unit) for unit in (*figure.quantity, None))
        }
        for label, guessed in guess_meanings(grid, kind, self.cells).items():
            name = f"m{_digest(label)}"
            chosen = self._choice(
                name, label or gettext("Cell values"), [], _value_of(guessed), [UNREAD, *every]
            )
            self.meanings[label] = meaning = every.get(chosen)
            offered = (one for one in every.values() if one.unit or one == meaning)
            self.fields[name].choices = [  # type: ignore[attr-defined]
                (UNREAD, _("Not read")),
                *sorted(
                    ((_value_of(one), _text_of(one)) for one in offered),
                    key=lambda c: c[1].partition(" [")[0],
                ),
            ]

    def _choice(
        self, name: str, label: str, choices: Any, guessed: str, valid: Sequence[str]
    ) -> str:
        self.fields[name] = forms.ChoiceField(label=label, choices=choices)
        if self._is_new or self._sent.get(self.add_prefix(name)) not in valid:
            self._sent[self.add_prefix(name)] = guessed
        return str(self._sent[self.add_prefix(name)])


def _value_of(meaning: Meaning | None) -> str:
    if meaning is None:
        return UNREAD
    return f"{meaning.figure.name} {meaning.unit.label if meaning.unit else '?'}".strip()


def _text_of(meaning: Meaning) -> str:
    unit = meaning.unit.label if meaning.unit else gettext("which unit?")
    return f"{meaning.figure.title} [{unit}]" if unit else meaning.figure.title
