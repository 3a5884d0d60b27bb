"""Keeps an export from an earlier release from erasing what a later release filled in.

An empty cell normally makes a figure unknown. But the cells listed here were empty when the earlier
release exported them, so an empty one in such a file is nobody's edit.
"""

from typing import NamedTuple

from catalog.files.storing import Entry
from catalog.tables import Table


class Filled(NamedTuple):
    table: str
    keys: tuple[str, ...]
    columns: tuple[str, ...]
    # The earlier export is known by these: it has the first column, and lacks the second.
    old_column: str
    new_column: str


FILLED = (
    Filled(
        "motors",
        ("HG-MR053", "HG-MR13", "HG-MR23", "HG-MR43", "HG-MR73"),
        ("brake_torque_nm", "figures_read_in", "figures_source", "figures_source_ja"),
        "figures_note_ja",
        "amplifier",
    ),
    Filled("series", ("PE",), ("note_en", "note_ja"), "warranty_ja", "longest_run_min"),
)


def without_filled_cells(table: Table, entry: Entry) -> Entry:
    """A cell that is left out of a row keeps its stored value."""
    for filled in FILLED:
        cells = entry.cells
        is_earlier = filled.old_column in cells and filled.new_column not in cells
        if filled.table == table.name and is_earlier and cells[table.key[0]] in filled.keys:
            kept = {
                name: text for name, text in cells.items() if text or name not in filled.columns
            }
            entry = entry._replace(cells=kept)
    return entry
