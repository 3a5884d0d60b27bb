"""A mechanism's moves, as the duty form shows them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.advice.law_table import law_table, with_law
from configurator.selection.forms.mechanisms import MechanismForm
from configurator.selection.forms.moves import LOADS, MoveForm, move_texts
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import COMPARED
from configurator.selection.reporting.moves_report import headlines
from configurator.selection.units import unit_in
from configurator.sizing.motion.moves import MAX_MOVES
from configurator.wizard.editing.cycles import moves_of, with_moves
from configurator.wizard.editing.folds import Fold, loads_fold

# In a longer cycle, a move is folded unless it has an error or its laws are being compared.
ALL_OPEN_UP_TO = 3


class Card(NamedTuple):
    number: int
    form: MoveForm
    headline: str
    open: bool
    loads: Fold


def about_the_moves(inputs: Inputs, form: MechanismForm, *, live: bool) -> dict[str, Any]:
    motion, count = inputs.machine, 1 + len(form.further)
    lines = headlines(motion, inputs.units) if motion and count > 1 else {}
    compared = next((n for n in range(1, count + 1) if str(n) == inputs.link[COMPARED]), 0)
    context = {
        "compared": compared,
        "laws": law_table(motion, compared, inputs.units) if motion and compared else [],
        "torque_unit": unit_in(inputs.units, "N·m").label,
        "move_errors": [str(e.message) for e in _of_the_whole(form)],
    }
    if live:
        return {**context, "fills": list(_fills(form, lines))}

    def card(number: int, own: MoveForm, sound: bool) -> Card:
        wanted = count <= ALL_OPEN_UP_TO or not sound or number == compared
        return Card(number, own, lines.get(number, ""), wanted, loads_fold(own, number))

    cards = [card(1, form, hasattr(form, "move") and not form.errors.keys() - {"further_moves"})]
    cards += [card(one.number, one.form, bool(one.move) and not one.errors) for one in form.further]
    return {**context, "cards": cards, "can_add": count < MAX_MOVES}


def _of_the_whole(form: MechanismForm) -> list[Any]:
    """The errors of the further moves that are not shown beside any field."""
    errors = form.errors["further_moves"].as_data() if "further_moves" in form.errors else []
    return [error for error in errors if error.code == "whole" or not form.further]


def _fills(form: MechanismForm, lines: dict[int, str]) -> Iterator[tuple[str, str]]:
    """The element ids and texts that typing can change.

    The page empties all other such elements.
    """
    yield from ((f"move-{number}-headline", line) for number, line in lines.items())
    yield "fold-loads-1-line", loads_fold(form, 1).line
    for one in form.further:
        loaded = one.texts.keys() & LOADS
        yield (
            f"fold-loads-{one.number}-line",
            loads_fold(one.form, one.number).line if loaded else _("None"),
        )
        for name, errors in one.errors.items():
            yield f"{one.form[name].auto_id}_error", " ".join(errors)


def by_another_law(inputs: Inputs, law: str) -> Link:
    """The link in which the compared move follows this law."""
    link, motion = inputs.link, inputs.machine
    moves = moves_of(link)
    for at, move in enumerate(motion.moves if motion else ()):
        if str(at + 1) == link[COMPARED] and (other := with_law(move, law)):
            texts = move_texts(other, link.tab)
            timing = ("move_by", "accel_s", "brake_s", "jerk_s")
            moves[at] |= {name: texts[name] for name in timing if texts[name]}
    return with_moves(link, moves)
