"""Links in which all tabs shared their parameters, and copied loads stood in the typed fields.

Nothing else knows of them: a link is brought up to date as it is read.
"""

import math
from collections.abc import Mapping
from dataclasses import MISSING

from common.numbers import NumberError, parse_number
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.forms.source_entry import LOADS_ONLY, TAB_INPUTS, origin_of
from configurator.selection.links.parameters import DEFAULTS, POWER_MODE, VISITED, new_form, tab_of
from configurator.selection.resolving.loads import INERTIA, load_of

SHAFT_LOADS = ("radial_n", "thrust_n")
# What a mechanism supplied when it was written out as segments, and where the link remembered it.
WITH_ROWS = {name: f"rows_{name}" for name in (INERTIA, *SHAFT_LOADS, "drive", "at_stop")}
PARAMETERS = frozenset(("rows_made", *WITH_ROWS.values()))
_OF_ANY_TAB = frozenset(name for names in TAB_INPUTS.values() for name in names)
# They were written to six digits.
SAME_FIGURE = 1e-5


def brought_up_to_date(given: Mapping[str, str], *, has_rows: bool = False) -> dict[str, str]:
    values = dict(given)
    kind = values.get("mechanism", DEFAULTS["mechanism"])
    tab = tab_of(values.get("mode", DEFAULTS["mode"]), kind)
    if has_rows and tab != "segments" and f"segments.{VISITED}" not in values:
        # With the known torques open, the speed basis is theirs, and may have been set for them.
        shared = (INERTIA, *["speed_at"] * (tab != "simple"))
        values |= {f"segments.{name}": values[name] for name in shared if name in values}
        values[f"segments.{VISITED}"] = "1"
    if values.keys() & PARAMETERS:
        _name_the_origin(values, kind, is_open=tab == "segments")
    if tab:
        _sort_into_drafts(values, tab, kind)
    if tab in MECHANISM_FORMS and "support" not in values and _is_blank(values, tab):
        # Only a link to a mechanism that was typed means `shaft`, and no friction.
        begun = values.keys() & TAB_INPUTS[tab]
        values |= {"support": "ask"} if begun else new_form(tab)
    return values


def _is_blank(values: Mapping[str, str], kind: str) -> bool:
    inputs = MECHANISM_FORMS[kind].inputs.values()
    return not any(values.get(spec.link) for spec in inputs if spec.default is MISSING)


def _sort_into_drafts(values: dict[str, str], open_tab: str, kind: str) -> None:
    """Each other tab that shows signs of use gets what it would have shown."""
    left_over = (values.keys() & _OF_ANY_TAB) - set(TAB_INPUTS[open_tab])
    typed = {name for name in left_over if values[name] != DEFAULTS[name]}
    signs = {
        tab: set(TAB_INPUTS[tab]) - set(TAB_INPUTS["simple"])
        for tab in (POWER_MODE, kind)
        if typed and tab in TAB_INPUTS
    }
    used = [tab for tab, own in signs.items() if typed & own]
    if typed.difference(*(TAB_INPUTS[tab] for tab in used)) & set(TAB_INPUTS["simple"]):
        used.append("simple")
    for tab in used:
        if tab != open_tab and f"{tab}.{VISITED}" not in values:
            values |= {f"{tab}.{n}": values[n] for n in TAB_INPUTS[tab] if n in values}
            values[f"{tab}.{VISITED}"] = "1"
    for name in left_over:
        del values[name]


def _name_the_origin(values: dict[str, str], kind: str, *, is_open: bool) -> None:
    values.pop("rows_made", None)
    supplied = {name: text for name, key in WITH_ROWS.items() if (text := values.pop(key, ""))}
    if not supplied:
        return
    for name, text in supplied.items() if is_open else ():
        if values.get(name) == text:
            del values[name]
        elif name in SHAFT_LOADS and not values.get(name):
            values[name] = "0"  # it had been cleared, which meant no load
    texts = {name: values[name] for name in TAB_INPUTS.get(kind, ()) if name in values}
    if _would_supply(kind, texts, supplied):
        values |= {"copy_of": kind, **{f"copy.{name}": text for name, text in texts.items()}}
        if not is_open and "support" in texts:
            values |= {"segments.support": texts["support"], f"segments.{VISITED}": "1"}
    else:
        values |= {"copy_of": LOADS_ONLY, **{f"copy.{n}": text for n, text in supplied.items()}}
        if is_open and (support := values.pop("support", None)) and kind in MECHANISM_FORMS:
            values |= {f"{kind}.{n}": t for n, t in {**texts, "support": support}.items()}
            values[f"{kind}.{VISITED}"] = "1"


def _would_supply(kind: str, texts: Mapping[str, str], supplied: Mapping[str, str]) -> bool:
    """Whether the link's mechanism is still the one that was copied."""
    try:
        origin = origin_of(kind, texts)
        figures = {n: parse_number(supplied[n]) for n in (INERTIA, *SHAFT_LOADS) if n in supplied}
    except (ValueError, NumberError):
        return False
    if not isinstance(origin, MovingMechanism):
        return False
    if texts.get("support") == "own" and figures.keys() & SHAFT_LOADS:
        return False
    implied = load_of(origin).implied
    return all(
        math.isclose(value, implied.get(name, 0), rel_tol=SAME_FIGURE)
        for name, value in figures.items()
    )
