"""Every kind of page, narrow and wide, in both languages."""

from weakref import WeakSet

import pytest
from axe_playwright_python.sync_playwright import Axe

from configurator.selection.links.examples import (
    BUDDYBOX_CART,
    BUDDYBOX_CONVEYOR,
    MECHANISM_EXAMPLES,
)
from tests.support import PE_CODE, example_url

WCAG = {
    "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
    # Every rule still runs. Describing each element that passes is what takes the time.
    "resultTypes": ["violations"],
}
CYCLE = {"mode": "mechanism", **MECHANISM_EXAMPLES["lift_cycle"].values}
_with_axe = WeakSet()


def pages(language):
    return [
        f"/{language}/",
        f"/{language}/select/maker/?q=HG-KR4",
        example_url("select/duty", language, mode="mechanism", mass_kg="50", lead_mm="10"),
        example_url("select/trace", language),
        example_url("select/duty", language, **CYCLE, laws="2"),
        example_url("select/result", language, **CYCLE, ambient_c="45"),
        example_url("select/search", language),
        example_url("select/compare", language, pick=f"{PE_CODE}~HK-KT153W"),
        f"/{language}/inertia/?1-shape=tube&1-d=90&1-di=95&1-l=5",
        f"/{language}/unit/?code={PE_CODE}",
        f"/{language}/batch/",
        f"/{language}/select/own-motor/",
        f"/{language}/select/machine/?motor=gearmotor&q=conveyor",
        f"/{language}/select/duty/?{BUDDYBOX_CONVEYOR.query}",
        f"/{language}/select/result/?{BUDDYBOX_CART.query}",
        f"/{language}/calculators/?model=CNHM2-6115-EP-29",
        *(
            f"/{language}/catalog/{path}"
            for path in ("", "series/PE/", "units/SA19/9/", "motors/", "motors/HG-KR43/")
        ),
        f"/{language}/select/motor/?maker=Mitsubishi&power=500",
        f"/{language}/select/ratio/?motor=HG-KR13",
        example_url("select/duty", language, run_s="x"),
        example_url("select/duty", language, mode="segments", t="1", n0="0", n1="9", nm="5"),
        example_url("select/result", language, ratio="any", radial_n="900"),
        example_url("select/result", language, ratio="3"),
        example_url("quote/new", language, unit=PE_CODE),
        f"/{language}/enquiry/",
        f"/{language}/nowhere/",
    ]


def assert_fits_and_is_accessible(page, url, width):
    if page not in _with_axe:
        # Chromium compiles such a script once, and an evaluated one for every address.
        page.add_init_script(f"window.loadAxe = () => {{ {Axe().axe_script}\n}}")
        _with_axe.add(page)
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(url)
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width, url
    results = Axe("loadAxe()").run(page, options=WCAG)
    assert results.violations_count == 0, f"{url}\n{results.generate_report()}"


@pytest.mark.parametrize(("language", "width"), [("en", 360), ("ja", 360), ("en", 1440)])
def test_pages_fit_and_are_accessible(page, live_server, language, width):
    hosts = set()
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]))
    for url in pages(language):
        assert_fits_and_is_accessible(page, url, width)
    assert hosts == {live_server.url.split("/")[2]}
