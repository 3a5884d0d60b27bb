"""Finds a motor from its name as it stands on the nameplate."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from enum import IntEnum
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.models import Motor
from common.numbers import normalise
from configurator.selection.stock.nameplates import Option, option_in

LONGEST_QUERY = 100
# Without its series prefix, a shorter name would match unrelated motors.
SHORTEST_BARE_NAME = 6
LEAST_SIMILARITY = 0.75
MOST_SIMILAR = 5


class Fit(IntEnum):
    """How a typed name matches, best first. Only EXACT may be taken without asking."""

    EXACT = 0
    EXTENDS = 1  # the listed name, followed by option letters
    PART = 2
    SIMILAR = 3


class Match(NamedTuple):
    motor: Motor
    fit: Fit


def search_key(name: str) -> str:
    """
    >>> search_key("ＨＧ－ＫＲ４３"), search_key("βis0.2/5000"), search_key("Beta iS 4/4000")
    ('hgkr43', 'betais0.25000', 'betais44000')
    """
    # ß and b are what people type for β; the point tells βis0.2 from βis02.
    text = normalise(name).replace("ß", "β").casefold().replace("β", "beta")
    return re.sub(r"^bis", "betais", re.sub(r"[^\w.*]|_", "", text))


class _Entry(NamedTuple):
    motor: Motor
    key: str
    names: tuple[str, ...]
    opening: re.Pattern[str]
    maker_names: tuple[str, ...]


class MotorIndex:
    def __init__(self, motors: Iterable[Motor]) -> None:
        self._entries = [_entry(motor) for motor in motors]
        self._entry_of = {entry.motor.model: entry for entry in self._entries}
        self._by_model = {entry.motor.model: entry.motor for entry in self._entries}

    def search(self, query: str) -> list[Match]:
        typed = search_key(query[:LONGEST_QUERY])
        if not typed:
            return []
        ranked = []
        for entry in self._entries:
            name = _without_maker(typed, entry)
            if name == entry.key:
                ranked.append((Fit.EXACT, 0, entry.motor))
            elif opening := entry.opening.match(name):
                ranked.append((Fit.EXTENDS, -opening.end(), entry.motor))
            elif any(name in known for known in entry.names):
                ranked.append((Fit.PART, 0 if entry.key.endswith(name) else 1, entry.motor))
        ranked.sort(key=lambda found: found[:2])
        return [Match(motor, fit) for fit, _, motor in ranked] or self._similar(typed)

    def option_of(self, name: str, motor: Motor) -> Option | None:
        """What this nameplate adds to a listed motor, where we know."""
        entry = self._entry_of[motor.model]
        typed = _without_maker(search_key(name[:LONGEST_QUERY]), entry)
        extends = typed.startswith(entry.key)
        return option_in(motor.maker.code, typed.removeprefix(entry.key)) if extends else None

    def with_brake(self, name: str) -> Motor | None:
        """The listed motor of a nameplate that adds a brake to it, and nothing else."""
        if name in self._by_model or not (matches := self.search(name)):
            return None
        motor, fit = matches[0]
        return motor if fit is Fit.EXTENDS and self.option_of(name, motor) is Option.BRAKE else None

    def exactly(self, name: str) -> Motor:
        """For where nobody can confirm a loose match. The LookupError suggests the close ones."""
        if name in self._by_model:
            return self._by_model[name]
        matches = self.search(name)
        if [match.fit for match in matches].count(Fit.EXACT) == 1:
            return matches[0].motor
        message = _("“%s” is not in the catalog.") % name
        if matches and self.option_of(name, matches[0].motor) is Option.GEAR:
            raise LookupError(f"{message} {built_in_gear(matches[0].motor)}")
        if close := ", ".join(match.motor.model for match in matches[:MOST_SIMILAR]):
            message += " " + _("Do you mean %s?") % close
        raise LookupError(message)

    def _similar(self, typed: str) -> list[Match]:
        def similarity(entry: _Entry) -> float:
            return SequenceMatcher(None, entry.key, typed[: len(entry.key) + 1]).ratio()

        closest = sorted(self._entries, key=similarity, reverse=True)[:MOST_SIMILAR]
        return [Match(e.motor, Fit.SIMILAR) for e in closest if similarity(e) >= LEAST_SIMILARITY]


def built_in_gear(motor: Motor) -> str:
    return (
        _(
            "The model's suffix means a built-in gear. "
            "The shaft, flange, speed and torque all differ from the standard %s."
        )
        % motor.model
    )


def _entry(motor: Motor) -> _Entry:
    key, printed = search_key(motor.model), search_key(motor.printed_as)
    bare = search_key(motor.model.partition("-")[2])
    openings = [printed, key, bare if len(bare) >= SHORTEST_BARE_NAME else ""]
    pattern = "|".join(re.escape(name).replace(r"\*", ".") for name in openings if name)
    makers = (search_key(motor.maker.code), search_key(motor.maker.name_ja))
    names = (key, printed, search_key(motor.family))
    return _Entry(motor, key, names, re.compile(pattern or "(?!)"), makers)


def _without_maker(typed: str, entry: _Entry) -> str:
    for maker in entry.maker_names:
        typed = typed.removeprefix(maker)
    return typed
