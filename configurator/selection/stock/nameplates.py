"""What the letters after a listed model mean, by each maker's rule for its model names."""

import re
from enum import Enum, auto


class Option(Enum):
    BRAKE = auto()  # and otherwise the listed motor
    BRAKE_AND_MORE = auto()  # such as another shaft
    GEAR = auto()


# By maker, on what is left of a `search_key` after the listed model's.
_SUFFIXES = {
    "Mitsubishi": {Option.GEAR: r"[bj]*g[157].*", Option.BRAKE: "b", Option.BRAKE_AND_MORE: "b.+"},
    # Encoder, design order, then either a shaft and an option, or a gear's two letters before them.
    "Yaskawa": {
        Option.GEAR: r"\w[a-z][hgjl]\w\d\w",
        Option.BRAKE: r"\wa2[bc]",
        Option.BRAKE_AND_MORE: r"\w[a-z]\w[bcde]",
    },
    "Omron": {Option.BRAKE: r"[htcs]?b", Option.BRAKE_AND_MORE: r"[htcsfl]?b(o|s2|os2)"},
    # The letter is for shaft, brake and oil seal together.
    "Panasonic": {Option.BRAKE: r"([gs]1)?b2?", Option.BRAKE_AND_MORE: r"([gs][1c])?[dtv]\w?"},
}


def option_in(maker_code: str, suffix: str) -> Option | None:
    """
    >>> [option_in("Mitsubishi", s) for s in ("b", "bg5", "k")]
    [<Option.BRAKE: 1>, <Option.GEAR: 3>, None]
    """
    patterns = _SUFFIXES.get(maker_code, {}).items()
    return next((option for option, pattern in patterns if re.fullmatch(pattern, suffix)), None)
