"""A real Gearfit server on loopback, with a data folder of its own."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.request import urlopen


@contextmanager
def serving(root, data_dir, port):
    environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    environment.update(
        GEARFIT_DATA_DIR=str(data_dir),
        GEARFIT_RATE_LIMITS="off",
        DJANGO_SETTINGS_MODULE="configurator.settings",
    )
    command = [sys.executable, root / "manage.py", "serve", "--port", str(port)]
    with subprocess.Popen(
        command,
        cwd=data_dir,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as server:
        try:
            yield server
        finally:
            server.terminate()


def fetch_once_up(url):
    for _ in range(300):
        try:
            return urlopen(url).read().decode()
        except OSError:
            time.sleep(0.1)
    raise TimeoutError(url)
