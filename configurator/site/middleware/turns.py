"""A worker serves a few requests at a time. One that only waits for a job lets another in."""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection
from django.http import HttpRequest, HttpResponse

from configurator.site.middleware.content_policy import View

# As many as the database's pool has connections. The worker's other threads are for waiting.
AT_ONCE, MOST_WAITING = 8, 24


class Turns:
    """First come, first served. A semaphore would let a newcomer pass those who wait."""

    def __init__(self, count: int) -> None:
        self._free, self._lock = count, threading.Lock()
        self._line: deque[threading.Event] = deque()

    def take(self) -> None:
        with self._lock:
            if self._free:
                self._free -= 1
                return
            self._line.append(called := threading.Event())
        called.wait()

    def give(self) -> None:
        with self._lock:
            if self._line:
                self._line.popleft().set()
            else:
                self._free += 1


_turns = Turns(AT_ONCE)


def in_turn(get_response: View) -> View:
    def with_a_turn(request: HttpRequest) -> HttpResponse:
        _turns.take()
        try:
            return get_response(request)
        finally:
            _pass_on()

    return with_a_turn


@contextmanager
def standing_aside() -> Iterator[None]:
    _pass_on()
    try:
        yield
    finally:
        _turns.take()


def _pass_on() -> None:
    try:
        if getattr(connection, "pool", None) and not connection.in_atomic_block:
            connection.close()  # back to the pool, for the next in line
    finally:
        _turns.give()
