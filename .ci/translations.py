"""Keeps the Japanese translation in step with the source.

Without arguments: add new texts to django.po and compile django.mo.
With --check: change nothing, and fail if a text is untranslated or django.mo is out of date.
"""

import ast
import gettext
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from babel.messages.pofile import read_po

ROOT = Path(__file__).resolve().parent.parent
PO_FILE = Path("configurator/locale/ja/LC_MESSAGES/django.po")
MO_FILE = PO_FILE.with_suffix(".mo")
FOLDERS = ("catalog", "common", "configurator", "templates")
PLACEHOLDER = re.compile(r"%\(\w+\)[sd]|%[sd]|\{\w+\}")


def extract(into: Path) -> None:
    """Run makemessages on a copy of the source."""
    for folder in FOLDERS:
        shutil.copytree(ROOT / folder, into / folder, ignore=shutil.ignore_patterns("__pycache__"))
    options = ["--locale=ja", "--no-location", "--no-obsolete", "--no-wrap", "--verbosity=0"]
    command = [sys.executable, "-m", "django", "makemessages", "--settings=configurator.settings"]
    subprocess.run([*command, *options], cwd=into, check=True)


def problems(po_file: Path) -> Iterator[str]:
    with (ROOT / MO_FILE).open("rb") as compiled, po_file.open("rb") as source:
        shipped, messages = gettext.GNUTranslations(compiled), read_po(source)
    for message in messages:
        english, japanese = str(message.id), str(message.string or "")
        if not english:
            continue
        context = message.context
        in_use = shipped.pgettext(context, english) if context else shipped.gettext(english)
        if not japanese or message.fuzzy:
            yield f"untranslated: {english}"
        elif sorted(PLACEHOLDER.findall(english)) != sorted(PLACEHOLDER.findall(japanese)):
            yield f"placeholders differ: {english}"
        elif "%" in "".join(PLACEHOLDER.findall(english)) and "%" in _bare(japanese):
            yield f"a percent sign must be doubled: {english}"
        elif in_use != japanese:
            yield f"not compiled: {english}"


def _bare(text: str) -> str:
    return PLACEHOLDER.sub("", text.replace("%%", ""))


def hidden_texts() -> Iterator[str]:
    """xgettext does not look inside f-strings."""
    for path in (path for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.FormattedValue) and re.search(r"\b_\(", ast.unparse(node)):
                yield f"inside an f-string: {path.relative_to(ROOT)}, line {node.lineno}"


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        extracted = Path(folder) / PO_FILE
        extract(Path(folder))
        if "--check" not in sys.argv:
            (ROOT / PO_FILE).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(extracted, ROOT / PO_FILE)
            subprocess.run(["msgfmt", "-o", ROOT / MO_FILE, ROOT / PO_FILE], check=True)
        found = [*problems(extracted), *hidden_texts()]
    print("\n".join(found) or "Every text has its Japanese.")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main())
