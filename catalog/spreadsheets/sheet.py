"""What the reader gives, whatever the file's format."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

# The row's number as a spreadsheet shows it, and its cells as text.
Row = tuple[int, list[str]]


class SheetError(ValueError):
    """Its text names the cause. `option` is the setting that would settle it, if there is one."""

    def __init__(self, message: str, *, cell: str = "", option: str = "") -> None:
        super().__init__(f"{cell}: {message}" if cell else message)
        self.cell, self.option = cell, option


class TooLargeError(SheetError):
    pass


@dataclass(frozen=True)
class Sheet:
    name: str
    # Each call reads the rows that are not empty, from the top, holding none in memory.
    rows: Callable[[], Iterator[Row]]
    format: str
    # Empty for a workbook.
    delimiter: str = ""
    # Merged cells, each as its column's index, its first row and its last.
    merged: Callable[[], list[tuple[int, int, int]]] = list
