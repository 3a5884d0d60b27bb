"""Fills in an example. It replaces the inputs of its tab, but no condition that the user typed."""

from collections.abc import Mapping

from configurator.selection.forms.source_entry import TAB_INPUTS
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import DEFAULTS, FIELDS
from configurator.selection.links.tabs import in_tab


def with_example(link: Link, example: Mapping[str, str]) -> Link:
    """Inputs that the example sets outside its tab are marked, so that the page can list them."""
    tab = Link(example).tab
    link, shown = in_tab(link, tab), set(TAB_INPUTS[tab]) - {"support"}
    others = {
        name: text
        for name, text in example.items()
        if name in FIELDS and name not in shown and (text != DEFAULTS[name] or name == "support")
    }
    if others.keys() - {"support"}:  # they replace those of an earlier example
        link = link.without(*link.aside("example")).with_aside("example", {})
    free = {n: text for n, text in others.items() if n == "support" or link[n] == DEFAULTS[n]}
    if link["shock"] != DEFAULTS["shock"]:  # a driven machine would override the user's load class
        free.pop("machine", None)
    own = {name: example[name] for name in shown if name in example}
    link = link.without(*shown, "support", "example.support").changed(**own, **free)
    return link.with_aside("example", link.aside("example") | free)


def set_by_example(link: Link) -> list[str]:
    """The names of the conditions that still have the value that an example set."""
    return [name for name, text in link.aside("example").items() if link[name] == text]
