"""A unit's envelope as STEP. The CAD kernel is optional and large, so it runs apart."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from configurator.documents.outline import Section
from configurator.documents.pdf import RenderError

LONGEST_RUN_S = 60


@cache
def step_is_installed() -> bool:
    return find_spec("OCP") is not None


def step(sections: Sequence[Section]) -> bytes:
    return _written(json.dumps(sections))


@lru_cache(maxsize=100)
def _written(sections: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "envelope.step")
        command = [sys.executable, "-P", Path(__file__).with_name("step_writer.py"), sections, file]
        try:
            subprocess.run(command, check=True, capture_output=True, timeout=LONGEST_RUN_S)  # type: ignore[arg-type]
            return file.read_bytes()
        except (subprocess.SubprocessError, OSError) as error:
            raise RenderError(str(getattr(error, "stderr", error))) from error
