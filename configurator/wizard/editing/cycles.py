"""Adding, copying, reordering and removing the moves of a link's cycle."""

from collections.abc import Mapping, Sequence

from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.forms.moves import (
    CAM_FIELDS,
    LOADS,
    MOVE_FIELDS,
    STORED,
    join_moves,
    split_moves,
)
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import COMPARED
from configurator.sizing.motion.moves import MAX_MOVES

_OPPOSITE = {"forward": "reverse", "reverse": "forward"}


def moves_of(link: Link) -> list[dict[str, str]]:
    """The texts of each move, as typed. The first move is in the link's plain parameters."""
    known = MECHANISM_FORMS[link.tab].base_fields
    names = (name for name in MOVE_FIELDS if name in known and name not in CAM_FIELDS)
    first = {name: link.values.get(name, known[name].initial) for name in names}
    return [
        first,
        *([] if link["further_moves"].startswith(STORED) else split_moves(link["further_moves"])),
    ]


def with_moves(link: Link, moves: Sequence[Mapping[str, str]]) -> Link:
    own = [name for name in MOVE_FIELDS if name not in CAM_FIELDS]
    first = {name: text for name, text in moves[0].items() if name in own}
    return link.without(*own).changed(**first, further_moves=join_moves(moves[1:]))


def rearranged(link: Link, verb: str, number: int) -> tuple[Link, int]:
    """Returns the changed link, and the number of the move to show next."""
    moves, at = moves_of(link), number - 1
    # Such a move is a whole cycle, so it must stay first.
    is_all = moves[0].get("move_by") in ("cam", "steady")
    if not 0 <= at < len(moves) or (is_all and verb != "remove"):
        return link, 1
    if verb in ("add", "copy") and len(moves) < MAX_MOVES:
        moves.insert(at + 1, moves[at] if verb == "copy" else _way_back(link, moves[at]))
        at += 1
    elif verb == "remove" and len(moves) > 1:
        del moves[at]
    elif verb in ("up", "down") and 0 <= (to := at + (1 if verb == "down" else -1)) < len(moves):
        moves[at], moves[to], at = moves[to], moves[at], to
    return with_moves(link.without(COMPARED), moves), min(at + 1, len(moves))


def _way_back(link: Link, move: Mapping[str, str]) -> dict[str, str]:
    """The most likely next move: the same one without its load, reversed if the mechanism must
    return.
    """
    stroke = move.get("stroke", "forward")
    onward = link.tab in ("belt_conveyor", "turntable", "roll_feed", "crank", "winder")
    timing = {name: text for name, text in move.items() if name not in LOADS}
    return {**timing, "stroke": stroke if onward else _OPPOSITE.get(stroke, stroke)}
