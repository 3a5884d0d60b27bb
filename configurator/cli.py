"""The `gearfit` command, and `manage.py`."""

import gc
import io
import os
import sys

from django.core.management import execute_from_command_line
from django.db import OperationalError, ProgrammingError, connection


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "configurator.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every console can show Japanese
    # Most of what a command makes lives until it ends, so frequent collections free nothing.
    gc.set_threshold(50_000)
    try:
        execute_from_command_line(sys.argv)
    except (OperationalError, ProgrammingError) as error:
        if "--traceback" in sys.argv:
            raise
        sys.exit(
            f"The database {connection.settings_dict['NAME']} cannot be used: {error}\n"
            "Check DATABASE_URL and GEARFIT_DATA_DIR. A new or older one needs `migrate` first."
        )
    gc.freeze()  # spares the interpreter one last walk over everything as it exits
