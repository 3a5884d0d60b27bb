"""Whatever a release offered to import is still there, and takes the same arguments."""

import importlib
import inspect
import subprocess
import sys
from functools import reduce

import pytest

from tests.compatibility.record import parameters
from tests.compatibility.releases import ANSWERS
from tests.operations.test_promises import lost


@pytest.mark.parametrize("commit", ANSWERS)
def test_every_name_can_be_imported(commit):
    broken = []
    for path, names in ANSWERS[commit]["names"].items():
        module = importlib.import_module(path)
        for name, old in names.items():
            try:
                thing = reduce(getattr, name.split("."), module)
            except AttributeError:
                broken.append(f"{path}.{name}")
                continue
            if old and not keeps(old, thing):
                broken.append(f"{path}.{name}: {old} became {parameters(thing)}")
    assert broken == []


def keeps(old, thing):
    new = inspect.signature(thing).parameters
    # The order means nothing where every argument must be given by its keyword.
    if all(one.kind in (one.KEYWORD_ONLY, one.VAR_KEYWORD) for one in new.values()):
        return set(old) <= set(new)
    return list(new)[: len(old)] == old


def test_an_old_path_gives_the_very_module():
    from configurator.selection import link, snapshot
    from configurator.selection.links.link import Link
    from configurator.selection.stock import snapshot as moved

    assert (link.Link, snapshot) == (Link, moved)
    with pytest.raises(ImportError):
        from configurator.selection.link import Nothing  # noqa: F401


def test_an_old_path_of_the_catalog_works_as_a_programs_first_import():
    program = "from catalog.numbers import parse_number; print(parse_number('1,200'))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "1200.0\n"


def test_a_module_that_became_a_folder_still_gives_all_its_names():
    names = {}
    exec("from configurator.sizing.duty import *", names)
    assert names["Duty"].__module__ == "configurator.sizing.duty.segments"


@pytest.mark.parametrize("commit", ANSWERS)
def test_the_api_schema_only_grows(client, commit):
    assert lost(ANSWERS[commit]["schema"], client.get("/api/v1/openapi.json").json()) == []
