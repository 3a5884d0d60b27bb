"""No walk through tabs, mechanisms, units and languages changes what a tab holds."""

from dataclasses import replace

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

import gearfit as g
from configurator.selection.forms.source_entry import TAB_INPUTS
from configurator.selection.links.parameters import DEFAULTS
from tests.axis.axes import DUTIES, Axes
from tests.axis.visitor import Page


def state_of(page):
    """All that is typed, in SI, and all that follows from it."""
    inputs, link = page.inputs, page.inputs.link
    plain = (name for name in page.form.values if name in DEFAULTS)
    typed = {name: link[name] for name in plain}
    derived = inputs.derived
    if derived is None:
        return typed, inputs.source, inputs.axis, None
    trip = derived.conditions.round_trip
    conditions = replace(derived.conditions, round_trip=trip and trip.table.tolist())
    return typed, inputs.source, inputs.axis, (conditions, derived.unconfirmed)


@pytest.mark.parametrize("drive", ["listed", "gearmotor"])
def test_a_walk_changes_nothing(client, trace, drive):
    class Walk(RuleBasedStateMachine):
        @initialize(source=st.sampled_from((*DUTIES, "example")), seed=st.integers(0, 99))
        def start(self, source, seed):
            axis = Axes(seed, trace).axis(drive, "torques" if source == "example" else source)
            self.page = Page.at(client, "duty", g.to_link(axis).partition("?")[2])
            if source == "example":
                self.page = self.page.press("example")
            self.seen, self.first = {}, self.page.inputs.link.tab

        @rule(data=st.data())
        def click(self, data):
            moves = [b for b in self.page.form.buttons if b.startswith(("mode:", "units:"))]
            self.page = self.page.press(data.draw(st.sampled_from(moves)))

        @precondition(lambda self: self.page.inputs.mode == "mechanism")
        @rule(data=st.data())
        def choose_a_mechanism(self, data):
            kinds = [b for b in self.page.form.buttons if b.startswith("mechanism:")]
            self.page = self.page.press(data.draw(st.sampled_from(kinds)))

        @rule()
        def switch_language(self):
            other = "/ja/" if self.page.url.startswith("/en/") else "/en/"
            self.page = self.page.open(other + self.page.url[4:])

        @precondition(lambda self: self.page.inputs.link.tab not in (self.first, "segments"))
        @rule(data=st.data(), text=st.sampled_from(("7", "0.5", "", "x")))
        def type_in_another_tab(self, data, text):
            """An untouched copy follows its origin, and so may change with it."""
            link = self.page.inputs.link
            own = [n for n in TAB_INPUTS[link.tab] if n in self.page.form.placeholders]
            self.page = self.page.type(**{data.draw(st.sampled_from(own)): text})
            del self.seen[link.tab]
            if link["copy_of"] == link.tab:
                self.seen.pop("segments", None)

        @invariant()
        def each_tab_is_as_it_was_left(self):
            state = state_of(self.page)
            assert self.seen.setdefault(self.page.inputs.link.tab, state) == state

        def teardown(self):
            if self.first in self.seen:
                if self.first not in ("simple", "segments", "trace"):
                    self.page = self.page.press("mode:mechanism").press(f"mechanism:{self.first}")
                else:
                    self.page = self.page.press(f"mode:{self.first}")
                self.each_tab_is_as_it_was_left()

    limits = settings(
        max_examples=25, stateful_step_count=14, suppress_health_check=list(HealthCheck)
    )
    run_state_machine_as_test(Walk, settings=limits)
