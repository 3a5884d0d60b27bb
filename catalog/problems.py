"""Why a change to the catalog cannot be made."""

from typing import NamedTuple

from django.utils.translation import gettext as _


class Problem(NamedTuple):
    message: str
    sheet: str = ""
    row: int = 0
    column: str = ""

    def __str__(self) -> str:
        row = _("row %d") % self.row if self.row else ""
        place = ", ".join(filter(None, (self.sheet, row, self.column)))
        return f"{place}: {self.message}" if place else self.message


class RefusedError(Exception):
    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = list(problems)
