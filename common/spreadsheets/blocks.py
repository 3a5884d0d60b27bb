"""Reads long tables one block of rows at a time.

A compiled reader reads each block that is completely regular. Any other block is returned as rows
of text, so that a problem in it can be reported with its cell.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

# The row's number as a spreadsheet shows it, and its cells as text.
Row = tuple[int, list[str]]

# As NumPy names them. WHOLE keeps the 19 digits of a time in nanoseconds.
NUMBER, WHOLE, TEXT = "f8", "i8", "O"
# The first block is always read as text, so it is small.
FIRST_BLOCK_BYTES, BLOCK_BYTES = 2**15, 2**18
BLOCK_CELLS = 20_000


@dataclass
class Wanted:
    kinds: dict[int, str]  # by column
    first_row: int
    # A filled cell beyond these columns makes a block irregular.
    width: int
    # The caller sets the mark once it is known. Until then, only whole numbers are regular in text.
    decimal_mark: str = ""


class Block(NamedTuple):
    rows: NDArray[Any]
    columns: dict[int, NDArray[Any]]


def in_blocks(rows: Iterator[Row]) -> Iterator[list[Row]]:
    block: list[Row] = []
    cells = 0
    for row in rows:
        block.append(row)
        if (cells := cells + len(row[1])) >= BLOCK_CELLS:
            yield block
            block, cells = [], 0
    yield block
