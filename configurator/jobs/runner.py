"""The runner process. It reads a task's id, runs that task, and replies with an empty line."""

import gc
import os
import signal
import sys
import threading
from queue import SimpleQueue

import django

# The runner gets about a tenth of a core that also serves pages, and all of an idle core.
NICENESS = 10


def work(task_id: str) -> None:
    from django.db import close_old_connections
    from django_tasks_db.management.commands.db_worker import Worker
    from django_tasks_db.models import DBTaskResult

    worker = Worker(
        queue_names=[],
        excluded_queue_names=[],
        interval=0,
        batch=True,
        backend_name="default",
        startup_delay=False,
        max_tasks=1,
        worker_id=str(os.getpid()),
    )
    for claimed in DBTaskResult.objects.filter(pk=task_id):
        worker.run_task(claimed)  # `run_task` logs any failure
        claimed.delete()
    close_old_connections()


def _listen(asked: SimpleQueue[str]) -> None:
    """Reads task ids, and exits when the input closes.

    The input closes whenever the worker that started this process ends, even if it is killed.
    """
    for line in sys.stdin:
        asked.put(line.strip())
    os._exit(0)


def main() -> None:
    if sys.platform != "win32":
        os.nice(NICENESS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server handles Ctrl+C
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)  # printed text goes to stderr, so it cannot be mistaken for a reply
    asked: SimpleQueue[str] = SimpleQueue()
    threading.Thread(target=_listen, args=[asked], daemon=True).start()
    gc.disable()  # importing creates no garbage to collect
    django.setup()
    from django.urls import get_resolver

    get_resolver().check()
    gc.freeze()
    gc.enable()
    while True:
        answers.write("\n")
        work(asked.get())
        gc.collect()  # a few large arrays would not trigger an automatic collection


if __name__ == "__main__":
    main()
