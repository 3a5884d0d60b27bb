"""What the reader returns, for any file format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from common.spreadsheets.blocks import Block, Wanted, in_blocks
from common.spreadsheets.blocks import Row as Row


class SheetError(ValueError):
    """The text names the cause. `option` is the setting that would solve it, if there is one."""

    def __init__(self, message: str, *, cell: str = "", option: str = "") -> None:
        super().__init__(f"{cell}: {message}" if cell else message)
        self.cell, self.option = cell, option


class TooLargeError(SheetError):
    pass


class Merge(NamedTuple):
    column: int
    first_row: int
    last_row: int
    last_column: int


@dataclass(frozen=True)
class Sheet:
    name: str
    # Each call reads the rows that are not empty, from the top, and keeps none in memory.
    rows: Callable[[], Iterator[Row]]
    format: str
    # A workbook has no delimiter.
    delimiter: str = ""
    merged: Callable[[], list[Merge]] = list
    compiled: Callable[[Wanted], Iterator[Block | list[Row]]] | None = None
    # These are set if they are known before reading. A few bytes of ODS can mean millions of cells.
    row_count: int = 0
    cell_count: int = 0

    def blocks(self, wanted: Wanted) -> Iterator[Block | list[Row]]:
        """Rows of text may include some above `wanted.first_row`."""
        return self.compiled(wanted) if self.compiled else in_blocks(self.rows())
