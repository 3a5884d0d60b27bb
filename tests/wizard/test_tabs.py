"""What a mechanism supplies follows its segments from tab to tab, and nothing else."""

import pytest

from configurator.selection.links.link import Link
from tests.catalog.support import submit

pytestmark = pytest.mark.django_db
LIFT = {"motor": "HK-KT153W", "ratio": "15", "mode": "mechanism", "lead_mm": "10"}
LIFT |= {"incline_deg": "90", "speed_rpm": "100", "accel_s": "1", "run_s": "5", "brake_s": "1"}


def lifting(client, mass_kg):
    return client.get(Link({**LIFT, "mass_kg": mass_kg}).url("duty"))


def press(client, page, tab, longer=False, **typed):
    rows = page.context["inputs"].link.rows if page.context["inputs"].mode == "segments" else ()
    table = dict(zip(("t", "n0", "n1", "nm"), map(list, zip(*rows, strict=True)), strict=False))
    if longer:
        table["t"][1] = "19"
    return submit(client, page, action=f"mode:{tab}", **table, **typed)


def lifted_kg(page):
    """The thrust is m × (9.8 + 0.0167 m/s²)."""
    return round(page.context["inputs"].request.conditions.thrust_n / 9.8167)


def test_edited_segments_get_their_loads_back(client):
    page = press(client, press(client, lifting(client, "800"), "segments"), "mechanism", True)
    page = press(client, page, "mechanism", mass_kg="50")
    assert lifted_kg(page) == 50
    page = press(client, page, "segments")
    assert (lifted_kg(page), page.context["inputs"].duty.cycle_s) == (800, 21)


def test_a_third_tab_freezes_nothing(client):
    page = lifting(client, "50")
    for tab in ("segments", "simple", "mechanism"):
        page = press(client, page, tab)
    page = press(client, page, "mechanism", mass_kg="800")
    assert lifted_kg(page) == lifted_kg(press(client, page, "segments")) == 800


def test_a_load_typed_over_the_supplied_one_stays(client):
    page = press(client, lifting(client, "50"), "segments")
    assert lifted_kg(press(client, page, "mechanism", thrust_n="981.67")) == 100
