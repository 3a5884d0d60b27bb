"""A remedy changes only what it names, and a sheet's link opens the sheet's unit."""

import re
from dataclasses import replace
from html import unescape

import pytest
from configurator.selection.reporting.offers import find_offer

import gearfit as g
from catalog.combinations import grouped
from configurator.documents.sheets import calculation_sheet
from configurator.selection.advice.remedies import remedies
from configurator.selection.axis.model import entries
from configurator.selection.resolving.request import AMPLIFIER
from configurator.sizing.figures import plain
from tests.axis.axes import DUTIES, EVERY_KIND, Axes
from tests.axis.visitor import Page

RAMPS = {"accel_s", "brake_s", "move_s", "accel_nm", "brake_nm", "brake_acts"}
PAYLOADS = {"mass_kg", "workpiece_mass_kg", "inertia_kgm2", "payload_kg", "tension_n"}
MAY_CHANGE = {
    "ramp": {*RAMPS, "cycles_per_min"},
    "load": {*PAYLOADS, "rows", "accel_nm", "run_nm", "brake_nm", "dwell_nm"},
    "dwell": {"dwell_s", "rows"},
    "brake": {"holding_brake"},
    "resistor": {"resistor_w"},
    "support": {"support"},
    "ambient": {"ambient_c"},
    "dwell_brake": {"holding_brake", "brake_holds_dwells"},
    "offset": {"radial_offset_mm"},
    "ratio": {"ratio"},
    "frame": {"ratio", "frame"},
    # A data sheet, an amplifier and a maker's concession are of one motor.
    "motor": {
        "motor",
        "ratio",
        "motor_peak_torque_nm",
        "motor_rotor_inertia_kgcm2",
        *AMPLIFIER,
        "max_inertia_ratio",
    },
}
MAY_CHANGE["rotor"] = MAY_CHANGE["motor"]
# Only its thrust fails, which few random axes give.
HEAVY_SCREW = g.Axis(
    g.Servo("HK-KT153W", 15),
    g.MovingMechanism(
        g.BallScrew(mass_kg=800, lead_mm=10, incline_deg=90),
        g.Move(speed_rpm=100, accel_s=1, run_s=1, decel_s=1),
    ),
    g.Conditions(support=g.Support.SHAFT),
)


def flat(axis):
    drive = axis.drive
    listed = replace(axis, drive=replace(drive, motor=None))
    chosen = {"motor": drive.motor, "ratio": drive.ratio, "frame": drive.frame}
    rows = {"rows": getattr(axis.source, "rows", ())}
    # Of a cycle, each move's figures together.
    found = grouped(entries(listed), lambda entry: entry[0].link)
    return {name: [value for _, value in both] for name, both in found.items()} | chosen | rows


@pytest.mark.parametrize("drive", ["listed", "unlisted"])
def test_a_remedy_changes_only_what_it_names(client, trace, drive):
    kinds = set()
    for source in DUTIES:
        axes = [Axes((drive, source, seed), trace).axis(drive, source) for seed in range(4)]
        if source == DUTIES[0]:
            axes.append(HEAVY_SCREW)
        for axis in axes:
            inputs = Page.at(client, "duty", g.to_link(axis).partition("?")[2]).inputs
            failing = [candidate for candidate in inputs.candidates if candidate.fails]
            for remedy in remedies(inputs, failing[0]) if failing else ():
                kinds.add(remedy.kind)
                other = g.from_link(remedy.link.url("result"))
                before, after = flat(axis), flat(other)
                changed = {name for name in before if before[name] != after[name]}
                assert changed
                assert changed <= MAY_CHANGE[remedy.kind], remedy.text
                if (remedy.kind == "ramp" and source != "cycle") or changed & PAYLOADS:
                    named = (max(after[name]) for name in changed - {"brake_acts"})
                    assert all(plain(value) in remedy.text for value in named)
                code = remedy.outcome.pair.order_code
                (there,) = [c for c in g.select(other, 500).candidates if c.order_code == code]
                promised = remedy.outcome.reducer.verdict, remedy.outcome.motor.verdict
                assert (there.verdict, there.motor_verdict) == promised
    assert kinds >= {"ramp", "load", "support", "motor"}


@pytest.mark.parametrize(("drive", "source"), [kind for kind in EVERY_KIND if kind[0] != "any"])
def test_a_sheets_link_opens_the_sheets_unit(client, catalog, trace, drive, source):
    axes = Axes((drive, source), trace)
    page = Page.at(client, "duty", g.to_link(axes.axis(drive, source)).partition("?")[2])
    offer = find_offer(catalog, page.inputs.link, axes.choice(sorted(page.candidates)))
    sheet = calculation_sheet(offer, "")
    opened = page.open(unescape(re.search(r'<a href="([^"]+)">Open the selection', sheet)[1]))
    assert opened.response.context["best"]["report"].summary == offer.summary
