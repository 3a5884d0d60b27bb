"""Two instances on one PostgreSQL, behind nginx and TLS, as the manual sets them up."""

import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from html import unescape
from http.client import HTTPException
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.request import Request, install_opener, urlopen

import pytest

from configurator.site.middleware.rate_limits import PER_HOUR
from tests.operations.nginx import behind_nginx
from tests.servers import fetch_once_up, free_port, manage, order_quote, serving
from tests.support import PE_CODE, example_url

NUMBERS = "print(*sorted(Quote.objects.values_list('number', flat=True)))"


@pytest.fixture
def site(migrated_postgresql, tmp_path, request, monkeypatch):
    shared = {
        "DATABASE_URL": migrated_postgresql,
        "GEARFIT_HTTPS": "on",
        "GEARFIT_PROXIES": "1",
        "GEARFIT_RATE_LIMITS": getattr(request, "param", "off"),
        "GEARFIT_SECRET_KEY": "one key for both instances",
    }
    instances = free_port(), free_port()
    with ExitStack() as running:
        for one in instances:
            (folder := tmp_path / str(one)).mkdir()
            running.enter_context(serving(folder, one, log=subprocess.DEVNULL, **shared))
            fetch_once_up(f"http://127.0.0.1:{one}/healthz")
        address = running.enter_context(behind_nginx(tmp_path, instances))
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "gearfit.pem"))
        install_opener(None)  # an earlier one trusts an earlier certificate
        fetch_once_up(f"{address}/healthz")
        yield SimpleNamespace(
            address=address,
            form=address + example_url("quote/new", unit=PE_CODE),
            manage=lambda *arguments: manage(tmp_path, *arguments, **shared),
        )


def assert_gap_free(site):
    numbers = [int(number[-5:]) for number in site.manage("shell", "-v0", "-c", NUMBERS).split()]
    assert numbers == list(range(1, len(numbers) + 1))
    return len(numbers)


@pytest.mark.parametrize("site", ["on"], indirect=True)
def test_the_instances_act_as_one(site, tmp_path):
    path, answered_by = "/en/", set()
    for choice in ("maker=Mitsubishi", "power=1500", "motor=HK-KT153W", "ratio=15"):
        page = urlopen(site.address + path)
        answered_by.add(page.headers["X-Instance"])
        path = unescape(re.search(rf'href="([^"#]*{choice})["#]', page.read().decode())[1])
    assert (len(answered_by), "/duty/" in path) == (2, True)

    prices = tmp_path / "prices.csv"
    prices.write_text(
        "frame,ratio,motor_speed_rpm,motor_power_w,price_jpy\nPE30,15,3000,1500,75000\n"
    )
    site.manage("catalog_import", prices)
    assert all(
        "¥75,000" in fetch_once_up(site.address + example_url("select/result")) for _ in range(8)
    )

    def order(number):
        try:
            return order_quote(
                site.form, f"No. {number}", [("X-Forwarded-For", f"192.0.2.{number}")]
            )
        except HTTPError as error:
            return error.code

    with ThreadPoolExecutor(6) as pool:
        outcomes = list(pool.map(order, range(PER_HOUR["quote"] + 5)))
    assert outcomes.count(429) == 5
    assert assert_gap_free(site) == PER_HOUR["quote"]

    # Each redirect carries the link, and each next request has it as its referrer too.
    longest = example_url("select/result", language="").removeprefix("/") + "&x="
    longest += "y" * (8100 - len(longest))
    page = urlopen(Request(site.address + longest, headers={"Referer": site.address + longest}))
    assert (page.status, "/en/" in page.url, len(page.url) > 8100) == (200, True, True)

    assert "max-age" in page.headers["Strict-Transport-Security"]
    assert "Secure" in urlopen(site.form).headers["Set-Cookie"]
    log = (tmp_path / "gearfit.log").read_text()
    assert ("POST 302" in log, "/quote/" in log) == (True, False)


def test_postgresql_crashes_under_load(site, postgresql):
    acknowledged, stop = [], []

    def keep_ordering(visitor):
        while not stop:
            with suppress(OSError, HTTPException):
                acknowledged.append(order_quote(site.form, f"{visitor} {time.monotonic()}"))

    def wait_for(count):
        deadline = time.monotonic() + 120
        while len(acknowledged) < count and time.monotonic() < deadline:
            time.sleep(0.05)
        assert len(acknowledged) >= count

    with ThreadPoolExecutor(3) as pool:
        try:
            pool.map(keep_ordering, range(3))
            wait_for(5)
            postgresql.control("restart")
            wait_for(len(acknowledged) + 10)
        finally:
            stop.append(True)
    assert all("¥78,320" in fetch_once_up(url) for url in acknowledged)
    assert assert_gap_free(site) >= len(acknowledged)
