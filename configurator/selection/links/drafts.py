"""Each tab keeps what was typed in it, so that going there and back changes nothing."""

from collections.abc import Mapping

from configurator.selection.forms.mechanisms import MECHANISM_FORMS
from configurator.selection.forms.moves import CAM_FIELDS, LOADS
from configurator.selection.forms.source_entry import ACCEPTED, TAB_INPUTS
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import BRAKE_FOR, COMPARED, DEFAULTS, VISITED, new_form


def draft_of(link: Link, tab: str) -> dict[str, str] | None:
    """What differs from a new form. None for a tab that was never opened."""
    texts = link.values if tab == link.tab else link.aside(tab)
    if tab != link.tab and VISITED not in texts:
        return None
    return {
        name: texts[name]
        for name in TAB_INPUTS[tab]
        if name in texts and (texts[name] != DEFAULTS[name] or name == "support")
    }


def with_tab_open(link: Link, tab: str) -> Link:
    """A tab's first draft starts from the move or the inertia of the tab that is left."""
    left = link.tab
    if tab == left:
        return link
    leaving = (left and draft_of(link, left)) or {}
    coming = draft_of(link, tab)
    if coming is None:
        coming = _first_draft(tab, leaving)
    if left:
        link = link.without(*TAB_INPUTS[left]).with_aside(left, {VISITED: "1", **leaving})
    opened = {"mode": "mechanism", "mechanism": tab} if tab in MECHANISM_FORMS else {"mode": tab}
    link = link.with_aside(tab, {}).without(*TAB_INPUTS[tab], "example.support", COMPARED)
    return link.changed(**opened, **coming)


def _first_draft(tab: str, leaving: Mapping[str, str]) -> dict[str, str]:
    # An incline, or whose shaft a speed is of, would come along unseen.
    left_behind = {"support", "speed_at", *["speed_rpm"] * ("speed_at" in leaving)}
    first = {}
    if form := MECHANISM_FORMS.get(tab):
        ways = dict(form.base_fields["move_by"].widget.choices)
        begun = leaving.keys() & {"speed_rpm", "speed_m_s", "distance_mm", "angle_deg", "move_s"}
        fits = begun and leaving.get("move_by") in ways.keys() - {"cam"}
        left_behind |= {
            *form.parameter_names,
            *LOADS,
            *CAM_FIELDS,
            "further_moves",
            *["move_by"] * (not fits),
        }
        first = new_form(tab)
        if "speed_rpm" in leaving.keys() - left_behind and "speed" in ways:
            del first["move_by"]  # the move comes along
    return first | {n: leaving[n] for n in TAB_INPUTS[tab] if n in leaving and n not in left_behind}


def open_tab_only(link: Link) -> Link:
    """Without the other tabs' drafts, for a link that is stored or printed."""
    tab, mode = link.tab, link["mode"]
    others = [
        name
        for name in link.values
        if ("." in name and not (name.startswith("copy.") and tab == "segments"))
        or (name in ("copy_of", ACCEPTED) and tab != "segments")
        or (name in ("trace", "mechanism", COMPARED, BRAKE_FOR) and name != mode)
    ]
    return (link if tab == "segments" else link.with_rows([])).without(*others)
