"""A real Gearfit server on loopback, with a data folder of its own."""

import os
import re
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, build_opener, urlopen

ROOT = Path(__file__).resolve().parent.parent
# Under pytest, the main thread has a quicker `start`. Races and benchmarks start from cold.
this_thread = threading.local()


def free_port():
    """Left in TIME_WAIT: a server can bind it, but for a minute no other worker is given it."""
    with (
        socket.create_server(("127.0.0.1", 0)) as free,
        socket.create_connection(free.getsockname()),
    ):
        free.accept()[0].close()
        return free.getsockname()[1]


def environment_for(data_dir, **variables):
    return {
        **os.environ,
        "DATABASE_URL": "",
        "DJANGO_ALLOW_ASYNC_UNSAFE": "",
        "GEARFIT_DATA_DIR": str(data_dir),
        "GEARFIT_RATE_LIMITS": "off",
        "DJANGO_SETTINGS_MODULE": "configurator.settings",
        **variables,
    }


def cold_start(script_and_arguments, environment, typed):
    command = [sys.executable, *script_and_arguments]
    return subprocess.run(command, env=environment, input=typed, capture_output=True, text=True)


def manage(data_dir, *arguments, check=True, stdin=None, **variables):
    """Gives what the command printed."""
    run = getattr(this_thread, "start", cold_start)
    done = run([ROOT / "manage.py", *arguments], environment_for(data_dir, **variables), stdin)
    assert not (check and done.returncode), done.stderr
    return done.stdout if check else done.stdout + done.stderr


@contextmanager
def serving(
    data_dir,
    port,
    program=(sys.executable, ROOT / "manage.py"),
    log=subprocess.PIPE,
    workers=2,
    **variables,
):
    command, environment = (
        [*program, "serve", "--port", str(port), "--workers", str(workers)],
        environment_for(data_dir, **variables),
    )
    with subprocess.Popen(
        command,
        cwd=data_dir,
        env=environment,
        stdout=log,
        stderr=subprocess.STDOUT,
        text=True,
    ) as server:
        try:
            yield server
        finally:
            server.terminate()


def workers_of(server):
    children = Path(f"/proc/{server.pid}/task/{server.pid}/children").read_text()
    return [int(pid) for pid in children.split()]


def fetch_once_up(url):
    for _ in range(1800):
        try:
            return urlopen(url).read().decode()
        except OSError:
            time.sleep(0.1)
    raise TimeoutError(url)


def hidden_fields(page):
    return re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page)


def order_quote(url, company, headers=()):
    """As a new visitor, from a unit's quote form. Gives the address of the issued quote."""
    visitor = build_opener(HTTPCookieProcessor(CookieJar()))
    visitor.addheaders += [("Origin", "/".join(url.split("/")[:3])), *headers]
    hidden = hidden_fields(visitor.open(url).read().decode())
    return visitor.open(
        url, urlencode([*hidden, ("action", "quote"), ("company", company)]).encode()
    ).url
