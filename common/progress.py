"""Long work reports its progress here, and any listener receives it."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass
class Progress:
    text: str = ""
    share: float | None = None
    detail: str = ""

    def __str__(self) -> str:
        return " · ".join(filter(None, (self.text, self.detail)))


_listener: ContextVar[Progress | None] = ContextVar("progress", default=None)


@contextmanager
def listening() -> Iterator[Progress]:
    token = _listener.set(progress := Progress())
    try:
        yield progress
    finally:
        _listener.reset(token)


def report(text: str, share: float | None = None) -> None:
    if progress := _listener.get():
        progress.text, progress.share, progress.detail = text, share, ""


def detail(text: str) -> None:
    """Reports progress within the step that was last reported."""
    if progress := _listener.get():
        progress.detail = text


def counted(things: Collection[T], text: str) -> Iterator[T]:
    """
    >>> with listening() as progress:
    ...     [(progress.text, progress.share) for _ in counted("ab", "Letters")]
    [('Letters: 1 / 2', 0.0), ('Letters: 2 / 2', 0.5)]
    """
    for done, thing in enumerate(things):
        report(f"{text}: {done + 1:,} / {len(things):,}", done / len(things))
        yield thing
