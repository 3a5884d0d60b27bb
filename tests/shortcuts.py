"""Spares the tests work whose result is known already. `conftest.py` takes these in."""

import pytest
from _pytest import runner
from django.core.handlers.wsgi import WSGIHandler
from django.db import connection
from django.utils import timezone, translation
from whitenoise.middleware import WhiteNoiseMiddleware

from catalog.changes import tracking
from catalog.tables import TABLES
from tests.servers import this_thread
from tests.warm_start import warm_start

MOST_CATALOGS = 32


def with_room_for_frames(function):
    """CPython keeps its frames in small blocks, and gives a block back as soon as it is empty.

    A busy loop at a block's edge then spends its time in the kernel, which cost a fifth of these
    deep stacks' time. One huge frame makes the block large enough for all that follow.
    """

    def roomy(*arguments):
        return function(*arguments)

    roomy.__code__ = roomy.__code__.replace(co_stacksize=2**16)
    return roomy


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item, nextitem):
    return with_room_for_frames(runner.pytest_runtest_protocol)(item, nextitem)


def catalog_rows():
    with connection.cursor() as cursor:

        def rows_of(table):
            cursor.execute(f'SELECT * FROM "{table.model._meta.db_table}" ORDER BY 1')
            return tuple(cursor.fetchall())

        return tuple(map(rows_of, TABLES))


def once_for_the_same_rows(read):
    """The key is what the tables hold, so no change to them can be missed."""
    kept = {}

    def recalled():
        key = catalog_rows(), timezone.localdate(), translation.get_language()
        found = kept.pop(key, None)
        kept[key] = found = read() if found is None else found
        if len(kept) > MOST_CATALOGS:
            del kept[next(iter(kept))]
        return found.copy()

    return recalled


def once_for_every_client(find_static_files):
    found = {}

    def recalled(middleware):
        if not found:
            find_static_files(middleware)
            found.update(middleware.files)
        middleware.files.update(found)

    return recalled


@pytest.fixture(scope="session", autouse=True)
def shortcuts():
    with pytest.MonkeyPatch.context() as patch, warm_start() as start:
        patch.setattr(this_thread, "start", start, raising=False)
        for owner, name, shortcut in (
            # Each preview reads and audits the catalog twice, and many tests make the same change.
            (tracking, "audit", once_for_the_same_rows),
            (tracking, "contents", once_for_the_same_rows),
            (WhiteNoiseMiddleware, "add_files_from_finders", once_for_every_client),
            # The live server answers in threads, each with a stack of its own.
            (WSGIHandler, "__call__", with_room_for_frames),
        ):
            patch.setattr(owner, name, shortcut(getattr(owner, name)))
        yield
