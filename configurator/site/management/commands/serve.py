import os
import socket
import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError, call_command
from django.db import connections
from django.utils.module_loading import import_string

from configurator.site.accounts.first_admin import first_admin_path
from configurator.site.middleware import turns

# With threads, a browser's idle connections or a slow PDF do not block a whole worker.
THREADS = turns.AT_ONCE + turns.MOST_WAITING
# Each PDF copies the 16 MB fonts. These settings make glibc return large blocks to the system,
# instead of keeping a set of them for every thread.
MALLOC = {"MALLOC_MMAP_THRESHOLD_": str(4 * 2**20), "MALLOC_ARENA_MAX": "1"}


class Command(BaseCommand):
    help = "Bring the database up to date, then serve Gearfit."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="an IPv4 address to listen on")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--workers", type=int, default=2)

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        _require_free(host, port)
        call_command("migrate", verbosity=0, interactive=False)
        call_command("expire", verbosity=0)
        address = f"http://{'127.0.0.1' if host == '0.0.0.0' else host}:{port}"
        self.stdout.write(f"Gearfit is starting at {address}/ (Ctrl+C stops it)")
        if path := first_admin_path():
            self.stdout.write(f"Create the admin at this one-time link: {address}{path}")
        self.stdout.flush()
        connections.close_all()

        if sys.platform == "win32":
            from waitress import serve

            application = import_string("configurator.wsgi.started")()
            serve(application, host=host, port=port, threads=workers * THREADS)
        else:
            gunicorn = [
                *(sys.executable, "-m", "gunicorn", "configurator.wsgi:started()"),
                *(f"--bind={host}:{port}", f"--workers={workers}", f"--threads={THREADS}"),
                *("--limit-request-line=8190", "--log-level=warning", "--no-control-socket"),
                *("--graceful-timeout=5", f"--pythonpath={sys.path[0]}"),
            ]
            os.execve(sys.executable, gunicorn, {**MALLOC, **os.environ})


def _require_free(host: str, port: int) -> None:
    try:
        socket.create_server((host, port)).close()
    except (OSError, OverflowError) as error:
        raise CommandError(
            f"Port {port} cannot be used on {host} ({error}). Try --port 8001."
        ) from error
