"""The pairs that a search may propose, indexed so that it need not visit each one."""

from collections.abc import Callable, Sequence

import numpy as np

from catalog.combinations import grouped
from configurator.selection.stock.pairs import Pair
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty
from configurator.sizing.equipment import MotorAssumptions
from configurator.sizing.motor_screen import MotorScreen


class SearchIndex:
    """Pairs with the same reducer and motor figures form a set, which holds or fails as one."""

    def __init__(self, pairs: Sequence[Pair], assumptions: MotorAssumptions) -> None:
        sets = list(grouped(pairs, lambda pair: pair.figures_key).values())
        place = {pair: index for index, members in enumerate(sets) for pair in members}
        self._pairs = np.array(pairs, dtype=object)
        self._set_of_pair = np.array([place[pair] for pair in pairs], dtype=np.intp)
        firsts = [members[0] for members in sets]
        self._screen = MotorScreen([(p.reducer, p.motor_figures) for p in firsts], assumptions)
        self._ratios = np.array([pair.reducer.ratio for pair in firsts])

        self._one_per_reducer = list({id(pair.reducer): pair for pair in firsts}.values())
        order = {id(pair.reducer): index for index, pair in enumerate(self._one_per_reducer)}
        self._reducer_of_set = np.array([order[id(p.reducer)] for p in firsts], dtype=np.intp)

    def holding(
        self,
        duty: Duty | Callable[[float], Duty],
        conditions: Conditions,
        reducer_holds: Callable[[Pair], bool],
    ) -> list[Pair]:
        """The pairs that fail neither verdict, in their order. A duty may depend on the ratio."""
        if isinstance(duty, Duty):
            held = ~self._screen.fails(duty, conditions)
        else:
            held = np.zeros(len(self._ratios), dtype=bool)
            for ratio in set(self._ratios.tolist()):
                held |= (self._ratios == ratio) & ~self._screen.fails(duty(ratio), conditions)
        sound = np.zeros(len(self._one_per_reducer), dtype=bool)
        for index in set(self._reducer_of_set[held].tolist()):
            sound[index] = reducer_holds(self._one_per_reducer[index])
        held &= sound[self._reducer_of_set]
        found: list[Pair] = self._pairs[held[self._set_of_pair]].tolist()
        return found
