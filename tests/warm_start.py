"""Runs `manage.py` in forks of a process that has imported the libraries, but nothing of Gearfit.

Those imports are most of a short command's time. A fork reads its own settings, and exits as usual.
"""

import gc
import importlib
import json
import os
import runpy
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

LIBRARIES = (
    "annotated_types",
    "babel.numbers",
    "django.contrib.admin",
    "django.core.management.commands.shell",
    "django.core.serializers.jsonl",
    "django.db.backends.postgresql.psycopg_any",
    "django.db.backends.sqlite3.base",
    "django.db.migrations.autodetector",
    "django.db.migrations.executor",
    "django.test",
    "environ",
    "numpy",
    "PIL.Image",
    "psycopg_pool",
    "pydantic.main",
    "pydantic.types",
)


@contextmanager
def warm_start():
    """Gives a function like `subprocess.run`, for one script at a time."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    # -P keeps this folder's modules, such as `site`, off the path.
    with subprocess.Popen([sys.executable, "-P", __file__], **pipes) as parent:

        def run(script_and_arguments, environment, typed):
            with tempfile.TemporaryDirectory() as folder:
                streams = [Path(folder, name) for name in ("in", "out", "err")]
                streams[0].write_text(typed or "")
                order = [script_and_arguments, environment, Path.cwd(), streams]
                print(json.dumps(order, default=str), file=parent.stdin, flush=True)
                status = int(parent.stdout.readline())
                printed = (path.read_text() for path in streams[1:])
                return subprocess.CompletedProcess(script_and_arguments, status, *printed)

        yield run


def become(script_and_arguments, environment, folder, streams):
    for number, path in enumerate(streams):
        os.dup2(os.open(path, os.O_RDWR | os.O_CREAT), number)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.argv = script_and_arguments
    sys.path.insert(0, str(Path(sys.argv[0]).parent))
    runpy.run_path(sys.argv[0], run_name="__main__")


def main():
    os.environ.pop("DJANGO_SETTINGS_MODULE", None)  # so that no library can load any
    for name in LIBRARIES:
        importlib.import_module(name)
    gc.freeze()
    for line in sys.stdin:
        if not (child := os.fork()):
            return become(*json.loads(line))
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
    return None


if __name__ == "__main__":
    main()
