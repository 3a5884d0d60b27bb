"""Two instances on one PostgreSQL, behind nginx with the manual's own proxy settings."""

import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from html import unescape
from http.client import HTTPException
from pathlib import Path
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.request import urlopen

import pytest

from configurator.quotes.public.checkout import QUOTES_PER_HOUR
from tests.servers import ROOT, fetch_once_up, free_port, manage, order_quote, serving
from tests.support import PE_CODE, example_url

NGINX = Path("/usr/sbin/nginx")
NUMBERS = "print(*sorted(Quote.objects.values_list('number', flat=True)))"


def nginx_settings(folder, port, instances):
    manual = (ROOT / "docs/production.md").read_text(encoding="utf-8")
    headers = " ".join(re.findall(r"proxy_set_header .*;", manual))
    paths = " ".join(
        f"{kind}_temp_path {folder};"
        for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    servers = " ".join(f"server 127.0.0.1:{one} max_fails=0;" for one in instances)
    return (
        f"daemon off; master_process off; pid {folder}/pid; events {{}}"
        f" http {{ access_log off; {paths} upstream gearfit {{ {servers} }}"
        f" server {{ listen 127.0.0.1:{port}; add_header X-Instance $upstream_addr;"
        f" location / {{ proxy_pass http://gearfit; {headers} }} }} }}"
    )


@pytest.fixture
def site(postgresql, tmp_path, request):
    if not NGINX.exists():
        pytest.skip("nginx is not installed")
    shared = {
        "DATABASE_URL": postgresql.new_database(),
        "GEARFIT_PROXIES": "1",
        "GEARFIT_RATE_LIMITS": getattr(request, "param", "off"),
        "GEARFIT_SECRET_KEY": "one key for both instances",
    }
    instances, port = (free_port(), free_port()), free_port()
    with ExitStack() as running:
        for one in instances:
            (folder := tmp_path / str(one)).mkdir()
            running.enter_context(serving(folder, one, log=subprocess.DEVNULL, **shared))
            fetch_once_up(f"http://127.0.0.1:{one}/healthz")
        (tmp_path / "nginx.conf").write_text(nginx_settings(tmp_path, port, instances))
        command = [NGINX, "-c", tmp_path / "nginx.conf", "-e", tmp_path / "nginx.log"]
        running.callback(running.enter_context(subprocess.Popen(command)).terminate)
        address = f"http://127.0.0.1:{port}"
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
        outcomes = list(pool.map(order, range(QUOTES_PER_HOUR + 5)))
    assert outcomes.count(429) == 5
    assert assert_gap_free(site) == QUOTES_PER_HOUR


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
