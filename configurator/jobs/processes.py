"""A runner process, as seen from the worker that started it."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

# A runner that keeps more memory than this is ended. Python does not release much of what a long
# PDF used, and the next job would add to it.
MOST_KEPT_BYTES = 200 * 10**6
IDLE_S = 600


class Process:
    """A runner process. Raises `OSError` if the process cannot be started, or if it dies."""

    def __init__(self) -> None:
        self.used_at = time.monotonic()
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-m", "configurator.jobs.runner"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            bufsize=0,
        )
        self._await_answer()

    def work(self, task_id: str) -> None:
        assert self._child.stdin
        self._child.stdin.write(f"{task_id}\n".encode())
        self._await_answer()
        self.used_at = time.monotonic()

    def _await_answer(self) -> None:
        assert self._child.stdout
        if not self._child.stdout.readline():
            self.end()
            raise ChildProcessError(f"The job runner ended with status {self._child.returncode}")

    def is_spent(self) -> bool:
        idle = time.monotonic() - self.used_at > IDLE_S
        return idle or self._child.poll() is not None or self._resident_bytes() > MOST_KEPT_BYTES

    def _resident_bytes(self) -> int:
        with suppress(OSError):  # only Linux has /proc
            pages = Path(f"/proc/{self._child.pid}/statm").read_text().split()[1]
            return int(pages) * os.sysconf("SC_PAGE_SIZE")
        return 0

    def end(self) -> None:
        with self._child:  # closes the runner's input, and waits for it to exit
            pass
