"""Installs a wheel, and then a git repository, and does the main job with each.

Run `.venv/bin/python -m tests.installing`.
"""

import json
import shutil
import subprocess
import tempfile
import venv
from pathlib import Path
from urllib.request import urlopen

from tests.servers import ROOT, fetch_once_up, free_port, order_quote, serving
from tests.support import PE_CODE, example_url, pdf_text
from tests.visitor import Visitor


def do_the_main_job(program):
    address = f"http://127.0.0.1:{(port := free_port())}"
    with (
        tempfile.TemporaryDirectory() as empty,
        serving(empty, port, [program], GEARFIT_DATA_DIR="", PYTHONDONTWRITEBYTECODE="") as server,
    ):
        assert "平均負荷トルク" in fetch_once_up(address + example_url("select/result", "ja"))
        assert "--accent" in fetch_once_up(f"{address}/static/css/base.css")
        quote = order_quote(address + example_url("quote/new", unit=PE_CODE), "髙橋㈱")
        printed = pdf_text(urlopen(f"{quote}ja.pdf").read())
        assert all(part in printed for part in ("髙橋㈱", PE_CODE, "¥78,320"))
        # Long enough to be a job. If no runner could start, the log would say so.
        rows = (f"{i / 1000},{100 * (0 < i < 90_000)},30" for i in range(90_001))
        trace = "\n".join(["time_s,speed_rpm,torque_nm", *rows]).encode()
        read = Visitor(address).upload("t.csv", trace, "/api/v1/duties/trace")
        assert json.loads(read.text)["peak_torque_nm"] == 30
        server.terminate()
        assert "Traceback" not in (log := server.stdout.read()), log


def repository_in(folder):
    """Of the tree as it stands, which need not be a clone."""
    copy = Path(folder, "repository")
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "data"))
    git = ["git", "-c", "user.name=Gearfit", "-c", "user.email=gearfit@localhost"]
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "Copy"]):
        subprocess.run([*git, *arguments], cwd=copy, check=True)
    return copy


def main():
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)

        def pip(*arguments):
            subprocess.run(
                [f"{folder}/bin/pip", "-q", "--disable-pip-version-check", *arguments], check=True
            )

        pip("wheel", "--no-deps", "--wheel-dir", folder, ROOT)
        for source in (next(Path(folder).glob("*.whl")), f"git+{repository_in(folder).as_uri()}"):
            # Only a small part of what is installed is ever imported.
            pip("install", "--no-compile", "--constraint", ROOT / "requirements.txt", source)
            do_the_main_job(f"{folder}/bin/gearfit")
            pip("uninstall", "--yes", "gearfit")
            print(f"Works from {source}")


if __name__ == "__main__":
    main()
