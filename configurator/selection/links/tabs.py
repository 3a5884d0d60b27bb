"""Changing the duty's tab, and copying a duty into the segment table."""

from collections.abc import Mapping

from configurator.selection.axis.errors import InputError
from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.forms.segment_table import MAX_ROWS
from configurator.selection.forms.source_entry import (
    ACCEPTED,
    LOADS_ONLY,
    ORIGIN_INPUTS,
    TAB_INPUTS,
    SourceEntry,
)
from configurator.selection.links.drafts import draft_of, with_tab_open
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import BRAKE_FOR, DEFAULTS, GEARMOTOR
from configurator.selection.resolving.loads import SHAFT_LOADS, load_of
from configurator.sizing.duty.segments import Duty

# The mechanisms whose load would fall, as their new form has them.
HANGING = ("hoist", "swing_arm")


def in_tab(link: Link, tab: str) -> Link:
    """A new segment table starts as a copy. Until it is edited, it follows what it is a copy of."""
    before, left = link, link.tab
    if tab == left:
        return link
    is_new = tab == "segments" and draft_of(link, tab) is None and not _has_rows(link)
    link = with_tab_open(link, tab)
    if is_new:
        link = _copied(link, left) or link
    elif tab == "segments" and origin_changed(link) and is_untouched_copy(link):
        link = _copied(link, link["copy_of"]) or link
    return _with_the_forms_brake(before, _with_example_loads(link))


def as_segments(link: Link) -> Link:
    """The open tab's duty in place of whatever the table held. Unchanged if it has no duty yet."""
    copy = _copied(with_tab_open(link, "segments"), link.tab)
    return _with_the_forms_brake(link, _with_example_loads(copy)) if copy else link


def is_untouched_copy(link: Link) -> bool:
    again = _copy_of(link, link["copy_of"], link.aside("copy"))
    return again is not None and (again.rows, _own(again)) == (link.rows, _own(link))


def origin_changed(link: Link) -> bool:
    now = _texts_of(link, link["copy_of"])
    return now is not None and _said(now) != _said(link.aside("copy"))


def can_be_copied(duty: Duty) -> bool:
    return len(duty.table) <= MAX_ROWS and len(duty.cases) == 1


def _has_rows(link: Link) -> bool:
    return link.lost_rows or any(map(any, link.rows))


def _said(texts: Mapping[str, str]) -> dict[str, str]:
    return {name: text for name, text in texts.items() if text != DEFAULTS[name]}


def _own(link: Link) -> dict[str, str]:
    return _said(draft_of(link, "segments") or {})


def _texts_of(link: Link, tab: str) -> dict[str, str] | None:
    texts = draft_of(link, tab) if tab in TAB_INPUTS and tab in ORIGIN_INPUTS else None
    return {**texts, "trace": link["trace"]} if texts is not None and tab == "trace" else texts


def _copied(link: Link, tab: str) -> Link | None:
    texts = _texts_of(link, tab)
    return None if texts is None else _copy_of(link, tab, texts)


def _copy_of(link: Link, tab: str, texts: Mapping[str, str]) -> Link | None:
    if tab not in ORIGIN_INPUTS or tab == LOADS_ONLY:
        return None
    try:
        source = SourceEntry(tab, texts).source()
        duty = load_of(source).duty if source else None
    except InputError:
        return None
    if duty is None or not can_be_copied(duty):
        return None
    own = {name: texts[name] for name in TAB_INPUTS["segments"] if name in texts}
    link = with_tab_open(link, "segments").without(*TAB_INPUTS["segments"], ACCEPTED)
    return link.with_segments(duty.table).changed(copy_of=tab, **own).with_aside("copy", texts)


def has_mechanism(link: Link) -> bool:
    """Whether the open tab implies shaft loads of its own."""
    return _origin_of(link) in (*MECHANISM_FORMS, LOADS_ONLY)


def _origin_of(link: Link) -> str:
    return link["copy_of"] if link.tab == "segments" else link.tab


def _with_the_forms_brake(before: Link, after: Link) -> Link:
    """A new form for a hanging load starts with a brake, which does not spread to other tabs."""
    braked = [kind for kind in HANGING if kind in before[BRAKE_FOR].split()]
    left, entered = _origin_of(before), _origin_of(after)
    if left in braked and before["holding_brake"] == "yes":
        after = after.without("holding_brake")
    elif left in braked:  # the user took the brake away
        braked.remove(left)
    is_new = entered in HANGING and after.tab == entered and draft_of(before, entered) is None
    if after["holding_brake"] == "yes":  # the user chose it
        braked = [kind for kind in braked if kind != entered]
    elif entered in braked or (is_new and after["motor"] != GEARMOTOR):
        braked, after = [*braked, entered], after.changed(holding_brake="yes")
    return after.changed(**{BRAKE_FOR: " ".join(sorted(set(braked)))})


def _with_example_loads(link: Link) -> Link:
    """An example's shaft load is of the example's machine, and gives way to a mechanism's."""
    loads = {name: text for name, text in link.aside("example").items() if name in SHAFT_LOADS}
    return link.without(*loads) if has_mechanism(link) else link.changed(**loads)
