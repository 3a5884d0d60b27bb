"""Runs a job: its request passes through all the middleware and its view, like any other."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

from django.core.handlers.wsgi import WSGIHandler
from django.db import Error, connection
from django.dispatch import Signal
from django_tasks import task

from common.progress import Progress, listening
from configurator.jobs.models import FilePart, Job
from configurator.jobs.packing import packed_response, request_of

BEAT_S = 0.5

# Sent with the job's `request`. Receivers can free what earlier jobs have left in memory.
job_started = Signal()
_handler = cache(WSGIHandler)


@task()
def answer(token: str) -> None:
    row = Job.objects.filter(pk=token)
    if not row.filter(state=Job.State.WAITING).update(state=Job.State.RUNNING, missed_beats=0):
        return
    try:
        with listening() as progress, _beating(token, progress), request_of(row.get()) as request:
            job_started.send(Job, request=request)
            response = _handler().get_response(request)
            is_file = response.get("Content-Disposition", "").startswith("attachment")
            packed = packed_response(response)
        row.update(state=Job.State.DONE, request=b"", response=packed, is_file=is_file)
    finally:
        give_up(token)


def give_up(token: str) -> None:
    """Marks an unfinished job as lost. It is not retried, because it may have changed data."""
    Job.objects.filter(pk=token, state__in=Job.UNFINISHED).update(state=Job.State.LOST, request=b"")
    FilePart.objects.filter(job=token).delete()


@contextmanager
def _beating(token: str, progress: Progress) -> Iterator[None]:
    """Writes the heartbeat and the progress while the block runs.

    A separate thread writes them, so they are visible while the job's own transaction is open.
    """

    def beat() -> None:
        while not ended.wait(BEAT_S):
            with suppress(Error):
                Job.objects.filter(pk=token).update(
                    progress=str(progress)[:200], share=progress.share, missed_beats=0
                )
            connection.close_if_unusable_or_obsolete()
        connection.close()

    ended, thread = threading.Event(), threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        yield
    finally:
        ended.set()
        thread.join()
