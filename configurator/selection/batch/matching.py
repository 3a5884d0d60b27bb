"""A list of axes in its author's own columns: which of ours each is, or may be."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple

from django.utils.translation import gettext as _

from common.numbers import normalise
from common.spreadsheets import (
    Header,
    Row,
    Sheet,
    SheetError,
    Unreadable,
    cell_name,
    column_letters,
    header_key,
    header_of,
    header_rows,
    split_unit,
)
from configurator.selection.batch.columns import FIELDS, column_named, known_names
from configurator.selection.batch.units import units_mentioned

MOST_COLUMNS = 300
CELLS_SHOWN = 3
# Another sheet with a row of so many of our columns is a list too.
FEWEST_IN_A_LIST = 3
# Too vague to be read unasked.
_LIKELY = {
    "axis": r"^(axis|軸|用途|部位|ユニット|tag|item|application|position)|名称$",
    "motor": r"^(servo|サーボ)?(motor|モータ)?(model|type|partno|[型形][式番名])$",
    "quantity": r"pcs|数量|個数|員数",
    "ratio": r"^i$|gearratio|reduction|速比|ギ[アヤ]比",
    "accel_s": r"(acc|加速|起動|始動|立ち?上).*(time|時間)|^ta$",
    "accel_nm": r"(acc|start|加速|起動|始動).*(torque|trq|トルク)",
    "brake_s": r"(dec|brak|減速|制動|立ち?下).*(time|時間)|^td$",
    "brake_nm": r"(dec|brak|減速|制動).*(torque|trq|トルク)",
    "run_s": r"(run|const|steady|定速|等速|定常|運転|走行).*(time|時間)",
    "run_nm": r"(run|const|steady|load|定速|等速|定常|運転|負荷).*(torque|trq|トルク)",
    "dwell_s": r"dwell|pause|idle|(rest|stop|wait|停止|休止|待機).*(time|時間)",
    "speed_rpm": r"speed|rpm$|^n$|回転数|回転速度",
    "radial_n": r"radial|overhung|^ohl$|^fr$|ラジアル",
    "thrust_n": r"thrust|axial|^fa$|スラスト|アキシ[アャ]ル",
    "load_inertia_kgm2": r"inertia|イナーシャ|慣性",
    "mass_kg": r"mass|weight|質量|重量",
}
# Our figures are the load's, at the output shaft.
_NOT_THE_LOADS = re.compile(r"motor|input|rated|allow|limit|モータ|入力|定格|許容")
_MOTORS_GROUP = re.compile(r"(at(the)?)?(motor|input|モーター?|入力)(shaft|side|軸|側|$)")
_OF_THE_LOAD = ("accel_nm", "run_nm", "brake_nm", "dwell_nm", "load_inertia_kgm2")
_FIGURE = re.compile(r"(約|最大|(about|approx|ca|max)\.?|[~<>≈≒≤≦±(])?\s*[-+]?\.?\d", re.IGNORECASE)


class UnmatchedError(SheetError):
    """The user has to say what a column is."""


class OwnColumn(NamedTuple):
    position: int
    title: str
    unit: str
    cells: list[str]  # its first few, and a number if it has any
    # Ours, or "" for notes, or None.
    known: str | None
    guess: str

    @property
    def letters(self) -> str:
        return column_letters(self.position)

    @property
    def holds_numbers(self) -> bool:
        return any(map(_may_be_a_number, self.cells))


class OwnHeader(NamedTuple):
    sheet: Sheet
    row: int
    columns: list[OwnColumn]
    # That hold a list too, and are not read.
    other_sheets: tuple[str, ...] = ()

    @property
    def titles(self) -> list[str]:
        return [f"{column.letters} {column.title} {column.unit}" for column in self.columns]


def own_header(sheets: list[Sheet]) -> OwnHeader:
    """The row, in any sheet, with the most columns that we know or can guess."""
    best, most = None, (0, 0, 0)
    lists: dict[str, None] = {}
    for sheet in sheets:
        rows = header_rows(sheet)
        for at, (number, cells) in enumerate(rows):
            titles = [cell for cell in cells[:MOST_COLUMNS] if re.search(r"[^\W\d]", cell)]
            known = len(set(filter(None, map(column_named, titles))))
            likely = len(set(filter(None, map(_likely, titles))))
            wordy = len(titles) * (len(titles) == sum(bool(cell.strip()) for cell in cells))
            score = (known * (known > 1), likely * (likely > 1), wordy * (wordy > 2))
            if max(known, likely) >= FEWEST_IN_A_LIST:
                lists[sheet.name] = None
            if score > most:
                best, most = (sheet, number, cells, rows[at - 1] if at else (0, [])), score
    if best is None:
        raise SheetError(_("No header row was found. Start from the template."))
    others = tuple(name for name in lists if name != best[0].name)
    return _described(*best)._replace(other_sheets=others)


def _described(sheet: Sheet, number: int, cells: list[str], above: Row) -> OwnHeader:
    if any(map(str.strip, cells[MOST_COLUMNS:])):
        raise SheetError(_("The sheet has more than %d columns.") % MOST_COLUMNS)
    below = [row[:MOST_COLUMNS] for n, row in sheet.rows() if n > number]
    groups = above[1] if above[0] == number - 1 else []
    columns, group = [], ""
    taken = set(filter(None, map(column_named, cells)))
    for at, text in enumerate(cells[:MOST_COLUMNS]):
        group = "".join(groups[at:][:1]).strip() or group
        if not text.strip():
            continue
        title, unit = split_unit(text)
        title, unit = (title, unit) if title else (unit, "")
        unit = unit or _unit_above("".join(groups[at:][:1]))
        known, guess = column_named(text), ""
        if _is_the_motors(group, title, known):
            title, known = f"{group} {title}", None
        elif known is None:
            # Under "Acceleration", "Time" is the acceleration time.
            guess = _guess(title) or (_likely(group + title) if len(title) < 8 else "")
            guess = "" if guess in taken else guess
            taken.add(guess)
        elif _likely(title) == "run_nm" and not taken & {"run_nm", "mechanism"}:
            guess = "run_nm"  # our "Load torque" is a mechanism's
            taken.add(guess)
        filled = (row[at] for row in below if at < len(row) and row[at].strip())
        columns.append(OwnColumn(at, title, unit, _first_cells(filled), known, guess))
    return OwnHeader(sheet, number, columns)


def _is_the_motors(group: str, title: str, known: str | None) -> bool:
    """Read as the load's, a torque under "Motor shaft" would be too low by the ratio."""
    under_motor = _MOTORS_GROUP.match(header_key(split_unit(group[:100])[0]))
    return bool(under_motor) and (known or _guess(title)) in _OF_THE_LOAD


def _may_be_a_number(cell: str) -> bool:
    return isinstance(cell, Unreadable) or bool(_FIGURE.match(normalise(cell[:40])))


def _first_cells(filled: Iterator[str]) -> list[str]:
    """A load may stand in one row only, under a column of dashes."""
    cells = list(islice(filled, CELLS_SHOWN))
    if not any(map(_may_be_a_number, cells)):
        cells += islice(filter(_may_be_a_number, filled), 1)
    return [cell if isinstance(cell, Unreadable) else cell.strip()[:40] for cell in cells]


def _unit_above(text: str) -> str:
    """In a row of units over the header, or in the heading of a group: "Shaft load [kgf]"."""
    unit = split_unit(text)[1] or normalise(text)
    return unit if units_mentioned(unit) == [unit] else ""


def _likely(title: str) -> str:
    key = header_key(split_unit(title[:100])[0])
    names = (name for name, words in _LIKELY.items() if re.search(words, key))
    return next((n for n in names if n == "motor" or not _NOT_THE_LOADS.search(key)), "")


def _guess(title: str) -> str:
    close = get_close_matches(header_key(title[:100]), known_names(), 1, 0.85)
    return known_names()[close[0]] if close else _likely(title)


def matched(own: OwnHeader, matching: Mapping[str, str]) -> Header:
    """`matching` gives, by letter, one of our columns with an optional [unit], or "" to ignore."""
    for letters in sorted(matching.keys() - {column.letters for column in own.columns}):
        raise UnmatchedError(_("The header has no column %s.") % letters[:10])
    width = own.columns[-1].position + 1
    texts, names = [""] * width, list[str | None]([""] * width)
    for column in own.columns:
        cell, unit = cell_name(own.row, column.position), column.unit
        name = column.known
        if given := matching.get(column.letters):
            name, unit = column_named(given), split_unit(given)[1] if "[" in given else unit
            if name is None:
                raise UnmatchedError(_("We have no column “%s”.") % given[:60], cell=cell)
        elif given is not None:
            name = ""
        elif name is None:
            raise UnmatchedError(_unknown(column), cell=cell)
        texts[column.position], names[column.position] = f"{column.title} [{unit}]", name
    if not any(names):
        raise UnmatchedError(_("Match at least one column."))
    try:
        return header_of(own.sheet, own.row, texts, names)
    except SheetError as error:
        raise UnmatchedError(str(error)) from error


def _unknown(column: OwnColumn) -> str:
    message = _("The column “%s” is unknown. Match it to one of ours, or ignore it.")
    hint = " " + _("Is it “%s”?") % FIELDS[column.guess].label if column.guess else ""
    return message % column.title[:60] + hint


def ignoring(letters: str) -> dict[str, str]:
    """
    >>> ignoring("A, b O")
    {'A': '', 'B': '', 'O': ''}
    """
    return dict.fromkeys(
        re.findall(r"[^\s,;、]+", normalise(letters.replace("、", " ")).upper()), ""
    )
