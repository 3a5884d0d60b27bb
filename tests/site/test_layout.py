"""The tree itself: every template that is named exists, and no folder is a heap."""

import re
from pathlib import Path

from django.template import TemplateDoesNotExist
from django.template.loader import get_template

ROOT = Path(__file__).parents[2]
PACKAGES = ("catalog", "common", "configurator", "gearfit")
MOST_FILES = 16
DATA_FOLDERS = ("migrations", "static/guides", "tests/files/cases", "__pycache__")

IN_A_TEMPLATE = re.compile(r'"([\w/]+\.(?:html|txt)(?:#\w+)?)"')
IN_SOURCE = re.compile(r'"([\w/]+\.html(?:#\w+)?|\w+/[\w/]+\.txt)"')
# `render_step` takes names within wizard/.
PREFIXES = {"configurator/wizard": "wizard/"}


def exists(name):
    try:
        get_template(name)
    except TemplateDoesNotExist:
        return False
    return True


def named_in(paths, pattern):
    return [
        (path.relative_to(ROOT).as_posix(), name)
        for path in paths
        for name in pattern.findall(path.read_text(encoding="utf-8"))
    ]


def test_every_template_that_a_template_names_exists():
    named = named_in((p for p in (ROOT / "templates").rglob("*") if p.is_file()), IN_A_TEMPLATE)
    assert len(named) > 100
    assert [(path, name) for path, name in named if not exists(name)] == []


def test_every_template_that_the_source_names_exists():
    named = named_in((p for name in PACKAGES for p in (ROOT / name).rglob("*.py")), IN_SOURCE)
    assert len(named) > 30

    def found(path, name):
        prefixes = [prefix for folder, prefix in PREFIXES.items() if path.startswith(folder)]
        return any(exists(prefix + name) for prefix in ("", *prefixes))

    assert [(path, name) for path, name in named if not found(path, name)] == []


def test_no_folder_has_too_many_loose_files():
    tops = [ROOT / name for name in (*PACKAGES, "templates", "static", "tests", "docs")]
    folders = [*tops, *(path for top in tops for path in top.rglob("*") if path.is_dir())]
    counts = {
        folder.relative_to(ROOT).as_posix(): sum(
            path.is_file() and path.name != "__init__.py" for path in folder.iterdir()
        )
        for folder in folders
    }
    assert {
        name: count
        for name, count in counts.items()
        if count > MOST_FILES and not any(data in name for data in DATA_FOLDERS)
    } == {}
