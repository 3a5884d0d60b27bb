"""Guesses what a grid contains. An admin then corrects the guess."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from catalog.files.series_rows import is_none
from catalog.grids import units
from catalog.grids.cells import footnote_in, is_figure, without_mark, wording
from catalog.grids.grid import Grid
from catalog.grids.kinds import Figure, Kind, Role
from catalog.grids.layout import Cell, Layout, titles_of
from catalog.ratios import bare_ratio
from common.numbers import normalise
from common.spreadsheets import split_unit

# These headings say what their own row or column contains. They do not name a figure.
_WORDS = {
    Role.RATIO: r"(?:gear |reduction |nominal )?ratios?(?: i)?|i|(?:公称)?減速比(?: ?i)?",
    Role.STAGES: r"(?:number of |no\.? of )?stages?|段数|減速段数?",
    Role.UNIT: r"units?|単位",
    Role.POWER: r"(?:motor )?(?:power|capacity)|(?:モータ)?容量|k?w",
    Role.SPEED: r"(?:motor|input) speed|frequency|(?:モータ|入力)回転(?:数|速度)|周波数",
    Role.FRAME: r"frames?(?: size)?|size|model(?: no\.?)?|type|枠番|サイズ|型番|[形型]式",
    Role.MODEL: r"(?:servo ?)?(?:motor )?(?:models?(?: no\.?)?|type)|frame|枠番|型番"
    r"|(?:モータ)?[形型][式名]",
}
# No frame has so small a number as its name, but nearly every series has so small a ratio.
SMALL_RATIO = 20
_WITH_TAX = re.compile(r"税込|(?<!not )incl(?:\.|uding|\b).*(?:tax|vat)|(?:tax|vat) incl|with tax")
_UNIT_NOTE = re.compile(r"[(\[【※*]? ?(?:units?|単位) ?:|(?:all )?prices (?:are )?in")


class Meaning(NamedTuple):
    figure: Figure
    unit: units.Printed | None  # None until an admin chooses it


def guess_layout(grid: Grid, kind: Kind) -> Layout:
    first = next((at for at in range(grid.width) if any(c[at] for c in grid.rows.values())), 0)
    heads, body = _heads_and_body(grid, kind, first)
    again = _repeated_heads(grid, kind, heads, body)
    body = [number for number in body if number not in again]
    columns = [_column_role(grid, kind, at, heads, body, first) for at in range(grid.width)]
    rows = dict.fromkeys(grid.rows, Role.UNREAD) | dict.fromkeys(body, Role.CELLS)
    for number in heads:
        cells = grid.rows[number]
        texts = [_bare(cells[at]) for at, role in enumerate(columns) if role is Role.CELLS]
        named = [_role_named(cell, kind) for cell in cells]
        rows[number] = _row_role([text for text in texts if text], kind, columns, named)
    rows |= {number: rows[head] for number, head in again.items()}
    # Ignore a column that only labels a row of headings, such as "Frame" in the corner.
    if kind.keys[0] in rows.values():
        columns = [Role.UNREAD if role is kind.keys[0] else role for role in columns]
    return Layout(rows, columns)


def guess_meanings(grid: Grid, kind: Kind, cells: list[Cell]) -> dict[str, Meaning | None]:
    """Guesses the figure and unit of each label.

    A grid that has only one figure names it in a title or in a corner.
    """
    titles = [text for text in titles_of(grid, cells) if not _role_named(text, kind)]
    bottom = max((cell.row for cell in cells), default=0)
    below = (text for number, row in grid.rows.items() if number > bottom for text in row)
    titles += [text for text in below if _UNIT_NOTE.match(wording(text))]
    found: dict[str, Meaning | None] = {}
    names: dict[str, str] = {}
    for cell in (cell for cell in cells if cell.label not in found):
        name, unit_text = (" ".join(cell.texts(role)) for role in (Role.FIGURE, Role.UNIT))
        hints = [name] if name else titles
        figure = next(filter(None, map(kind.figure_in, hints)), None)
        figure = figure or (kind.figures[0] if len(kind.figures) == 1 and not name else None)
        if figure and figure.quantity is units.YEN and _WITH_TAX.search(wording(" ".join(hints))):
            figure = None  # the catalog's prices are before tax
        hints = (
            [cell.label] if name else [f"{' '.join(titles)} {unit_text}"] if unit_text else titles
        )
        found[cell.label] = figure and Meaning(
            figure, _unit(figure, hints, printed=bool(unit_text))
        )
        names[cell.label] = split_unit(name)[0]
    # Many makers print a figure twice, as in N·m and in kgf·m.
    own = {
        (names[label], m.figure)
        for label, m in found.items()
        if m and m.unit is m.figure.quantity[0]
    }
    return {
        label: None
        if m and m.unit is not m.figure.quantity[0] and (names[label], m.figure) in own
        else m
        for label, m in found.items()
    }


def further_titles(grid: Grid, kind: Kind, cells: list[Cell]) -> list[int]:
    """Finds title rows among the values that name another figure.

    Without this, the cells below such a row would be read as the figure above it.
    """
    unnamed = {cell.row for cell in cells if not cell.texts(Role.FIGURE)}
    titles, found = titles_of(grid, cells), []
    for number, row in grid.rows.items():
        text, *others = filter(None, row) if any(row) else ("",)
        among = min(unnamed, default=0) < number < max(unnamed, default=0)
        if among and not (others or text in titles or footnote_in(text)) and kind.figure_in(text):
            found.append(number)
    return found


def _unit(figure: Figure, hints: list[str], *, printed: bool) -> units.Printed | None:
    quantity = figure.quantity
    # "GD²" and a multiplier may be in separate cells. A series' name is not read as either.
    texts = [without_mark(hint)[0] for hint in hints]
    whole = " ".join(text for text in texts if not _is_series_name(text, figure))
    scaled = units.has_multiplier(whole)
    gd2 = quantity is units.INERTIA and "GD" in normalise(whole)
    hints = [whole] if scaled or gd2 else texts
    if found := next(filter(None, (units.unit_of_heading(text, quantity) for text in hints)), None):
        return found
    unknown = printed or scaled or any(split_unit(hint)[1] for hint in hints)
    taken = any(quantity is one for one in units.TAKEN_AS_READ)
    return quantity[0] if quantity is units.COUNT or (taken and not unknown) else None


def _is_series_name(title: str, figure: Figure) -> bool:
    text = wording(title)
    return bool(re.search("series|シリーズ", text)) and not re.search(figure.words, text)


def _bare(cell: str) -> str:
    return wording(without_mark(cell)[0])


def _role_named(cell: str, kind: Kind) -> Role | None:
    text = split_unit(_bare(cell))[0]
    roles = (role for role in _WORDS if role in kind.roles)
    return next(
        (role for role in roles if re.fullmatch(f"(?:{_WORDS[role]})(?: k?w)?", text)), None
    )


def _heads_and_body(grid: Grid, kind: Kind, first: int) -> tuple[list[int], list[int]]:
    """Returns the heading rows and the body rows.

    Titles and footnotes fill only the first column, and are in neither list.
    """
    heads: list[int] = []
    body: list[int] = []
    for number, cells in grid.rows.items():
        corner, rest = cells[first], cells[first + 1 :]
        if not any(rest):
            continue
        labelled = not corner or _role_named(corner, kind) or re.search(r"[\\＼]", corner)
        in_heads = not heads or labelled or not any(map(is_figure, rest))
        (heads if in_heads and not body else body).append(number)
    return heads, body


def _repeated_heads(grid: Grid, kind: Kind, heads: list[int], body: list[int]) -> dict[int, int]:
    """A wide table can continue below, under new headings for more frames.

    Returns each repeated heading row with the first heading row that it corresponds to.
    """
    found: dict[int, int] = {}
    for level, head in enumerate(heads):
        words = {at: text for at, text in enumerate(grid.rows[head]) if _role_named(text, kind)}
        if not words:
            continue
        for place, number in enumerate(body):
            if place > level and all(grid.rows[number][at] == text for at, text in words.items()):
                found |= dict(zip(body[place - level :], heads, strict=False))
        break
    return found


def _most(texts: Sequence[str], test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(text)) for text in texts) > len(texts)


def _starts_with_ratio_notation(text: str) -> bool:
    """Only the first ratio of a list or a range is looked at: "1/3" in "1/3-1/10"."""
    first = re.match(r"[i\d ./:=]*", text)
    return first is not None and bare_ratio(first[0]) != first[0]


def _are_ratios(texts: Sequence[str]) -> bool:
    if _most(texts, _starts_with_ratio_notation):
        return True
    starts = [re.match(r"[1-9]\d*(?=$| ?[-~〜,、.])", text) for text in texts]
    return all(starts) and min((int(s[0]) for s in starts if s), default=99) <= SMALL_RATIO


def _column_role(
    grid: Grid, kind: Kind, at: int, heads: list[int], body: list[int], first: int
) -> Role:
    texts = [text for number in body if (text := _bare(grid.rows[number][at]))]
    if not texts:
        return Role.UNREAD if at <= first else Role.CELLS
    named = next(filter(None, (_role_named(grid.rows[n][at], kind) for n in reversed(heads))), None)
    filled = [text for text in texts if not is_none(text)]
    if named is Role.UNIT or (filled and _most(filled, units.is_unit)):
        return Role.UNIT
    if Role.POWER in kind.keys and _most(texts, lambda text: re.fullmatch(r"[\d.,]+ ?k?w", text)):
        return Role.POWER
    numeric = _most(texts, is_figure)
    if not numeric and (
        any(map(kind.figure_in, texts)) or any("brake" in t or "ブレーキ" in t for t in texts)
    ):
        return Role.FIGURE
    # In a frame's column, a cell that is not a figure is reported, and the column is still read.
    over = _bare(grid.rows[heads[-1]][at]) if heads else ""
    if any(map(is_figure, texts)) and re.fullmatch(r"[a-z]+[ -]?\d{2,}", over):
        return Role.CELLS
    if named in (Role.STAGES, Role.POWER, Role.SPEED):
        return named
    unheaded = bool(heads) and not any(any(grid.rows[n][first + 1 : at + 1]) for n in heads)
    beside = at == first or named or not numeric or unheaded
    if Role.RATIO in kind.keys and beside and _are_ratios(filled):
        return Role.RATIO
    if named is Role.RATIO and numeric and not any(text.startswith("0") for text in texts):
        return named
    # A heading that spans the values, such as "Frame", is in their first column.
    if at != first and (numeric or _most(texts, lambda text: text[0].isdigit() and not named)):
        return Role.CELLS
    return kind.keys[0] if named or at == first else Role.UNREAD


def _row_role(texts: list[str], kind: Kind, columns: list[Role], named: list[Role | None]) -> Role:
    if not texts or all(_role_named(text, kind) for text in texts):
        return Role.UNREAD
    if _most(texts, lambda text: units.is_unit(text) or is_none(text)):
        return Role.UNIT
    if Role.SPEED in kind.keys and _most(
        texts, lambda t: re.search(r"^\d[\d,]* ?(hz|r/min|rpm)", t)
    ):
        return Role.SPEED
    if Role.POWER in kind.keys and _most(texts, lambda text: re.fullmatch(r"[\d.,]+ ?k?w", text)):
        return Role.POWER
    if any(map(kind.figure_in, texts)):
        return Role.FIGURE
    if Role.STAGES in kind.keys and _most(texts, lambda t: re.fullmatch(r"\d[ -]?(stages?|段)", t)):
        return Role.STAGES
    if (
        Role.RATIO in kind.keys
        and Role.RATIO not in columns
        and (_are_ratios(texts) or (Role.RATIO in named and _most(texts, is_figure)))
    ):
        return Role.RATIO
    return kind.keys[0] if _most(texts, lambda text: re.search(r"\d", text)) else Role.UNREAD
