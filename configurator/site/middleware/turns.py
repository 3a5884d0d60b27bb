"""Limits how many requests a worker serves at once.

A request that waits for a job gives up its turn meanwhile.
"""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection
from django.http import HttpRequest, HttpResponse

from configurator.site.middleware.content_policy import View

# AT_ONCE is the size of the database pool. The worker's other threads wait for jobs.
AT_ONCE, MOST_WAITING = 8, 24


class Turns:
    """A first-come, first-served semaphore.

    Python's would let a new request overtake waiting ones.
    """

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
            connection.close()  # returns the connection to the pool for the next request
    finally:
        _turns.give()
