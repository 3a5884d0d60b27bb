"""A throw-away PostgreSQL on loopback."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.servers import free_port

INSTALLED = sorted(path.parent for path in Path("/usr/lib/postgresql").glob("*/bin/initdb"))


class PostgreSQL:
    def __init__(self, programs, folder):
        self.programs, self.folder, self.port, self.count = programs, folder, free_port(), 0

    def run(self, program, *arguments):
        owner = {"user": "postgres"} if os.geteuid() == 0 else {}  # it refuses to run as root
        command = [self.programs / program, *arguments]
        subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.DEVNULL, **owner)

    def control(self, action):
        # Tests kill the server but never the machine, so nothing need reach the disk.
        options = f"-p {self.port} -k {self.folder} -c listen_addresses=127.0.0.1 -c fsync=off"
        self.run(
            "pg_ctl", action, "-D", "data", "-l", "log", "-w", "-m", "immediate", "-o", options
        )

    def new_database(self, copy_of="template1"):
        """Empty, or a copy of the database at that URL."""
        self.count += 1
        server = ("-h", "127.0.0.1", "-p", str(self.port), "-U", "gearfit")
        self.run("createdb", *server, "-T", copy_of.rpartition("/")[2], f"d{self.count}")
        return f"postgres://gearfit@127.0.0.1:{self.port}/d{self.count}"


@contextmanager
def running_postgresql():
    with tempfile.TemporaryDirectory() as folder:
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
        server = PostgreSQL(INSTALLED[-1], folder)
        server.run(
            "initdb", "data", "-N", "-U", "gearfit", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8"
        )
        server.control("start")
        try:
            yield server
        finally:
            server.control("stop")
