"""The keeper: a thread in each worker that passes queued tasks to runner processes.

The thread does not run the tasks itself, because it shares Python's global interpreter lock with
the threads that serve pages.
"""

import logging
import os
import threading
import time
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from django.db import connection, transaction
from django.dispatch import receiver
from django_tasks.signals import task_enqueued
from django_tasks_db.models import DBTaskResult

from configurator.jobs import runner
from configurator.jobs.processes import Process
from configurator.jobs.working import answer, give_up

# The most tasks that one worker runs at a time. Mail has its own queue, so jobs do not delay it.
AT_ONCE = {"default": 2, "mail": 1}
# How often the keeper does its periodic work and looks for tasks that other workers queued. A task
# that its own worker queues wakes it at once.
POLL_S = 5
# The key in `request.META` that marks a server with a keeper. No HTTP header can set it.
SERVED = "gearfit.served"

logger = logging.getLogger(__name__)
task_ended = threading.Condition()
_wake, _starting = threading.Event(), threading.Lock()
_keepers: list["Keeper"] = []


def start(chores: Sequence[Callable[[], object]]) -> None:
    """Starts the keeper thread, unless this process already has one."""
    with _starting:
        if not any(keeper.is_alive() for keeper in _keepers):
            _keepers.append(Keeper(chores))
            _keepers[-1].start()


@receiver(task_enqueued)
def _wake_on_commit(**_details: Any) -> None:
    transaction.on_commit(_wake.set)


class Keeper(threading.Thread):
    def __init__(self, chores: Sequence[Callable[[], object]]) -> None:
        super().__init__(name="keeper", daemon=True)
        self.chores, self.lock = chores, threading.Lock()
        self.idle: list[Process] = []
        self.busy: Counter[str] = Counter()
        self.failing: set[Callable[[], object]] = set()

    def run(self) -> None:
        chores_at = time.monotonic() + POLL_S
        while True:
            _wake.wait(max(chores_at - time.monotonic(), 0))
            _wake.clear()
            self._survive(self._hand_out)
            if time.monotonic() >= chores_at:
                for chore in (*self.chores, self._end_spent):
                    self._survive(chore)
                chores_at = time.monotonic() + POLL_S

    def _survive(self, step: Callable[[], object]) -> None:
        try:
            step()
            self.failing.discard(step)
        except Exception:  # for example, the database is down; the thread must keep running
            if step not in self.failing:
                logger.exception("The queue could not be kept")
            self.failing.add(step)
        finally:
            connection.close_if_unusable_or_obsolete()

    def _hand_out(self) -> None:
        for queue, most in AT_ONCE.items():
            ready = DBTaskResult.objects.ready().filter(queue_name=queue)
            while self.busy[queue] < most and ready.exists():  # `exists` takes no lock
                with transaction.atomic():
                    if (task := ready.get_locked()) is None:
                        break
                    task.claim(str(os.getpid()))
                with self.lock:
                    self.busy[queue] += 1
                threading.Thread(target=self._see_through, args=[task], daemon=True).start()

    def _see_through(self, task: DBTaskResult[Any, Any]) -> None:
        try:
            self._work(str(task.pk))
        except Exception:
            logger.exception("A task was cut off")
            with suppress(Exception):  # if this fails too, `sweep` finds the job later
                if task.task_path == answer.module_path:
                    give_up(*task.args_kwargs["args"])
                task.delete()
        finally:
            with self.lock:
                self.busy[task.queue_name] -= 1
            with task_ended:
                task_ended.notify_all()
            _wake.set()
            connection.close()

    def _work(self, task_id: str) -> None:
        self._end_spent()
        with self.lock:
            warm = self.idle.pop() if self.idle else None
        try:
            process = warm or Process()
        except OSError:
            logger.exception("No job runner could be started, so this worker does the task")
            runner.work(task_id)
            return
        process.work(task_id)
        with self.lock:
            self.idle.append(process)

    def _end_spent(self) -> None:
        with self.lock:
            spent = [process for process in self.idle if process.is_spent()]
            self.idle = [process for process in self.idle if process not in spent]
        for process in spent:
            process.end()
