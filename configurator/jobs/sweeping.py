"""Marks jobs whose runner has died as lost, and deletes old jobs."""

from datetime import timedelta

from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from configurator.jobs.models import Job
from configurator.jobs.working import give_up

LOOK_EVERY, MOST_MISSED_BEATS = timedelta(seconds=4), 6
# A fetched page is kept only long enough to answer the second request of a double click.
KEPT, FETCHED_PAGE_KEPT = timedelta(hours=1), timedelta(minutes=1)


def sweep() -> None:
    """Writes to the database only if there is a job to check or to delete."""
    now = timezone.now()
    # Missed heartbeats are counted instead of timed. While SQLite is locked a runner cannot write
    # its heartbeat, but the count cannot rise either, so the job is not wrongly marked lost.
    for token in _due_for_a_look().values_list("pk", flat=True):
        due = _due_for_a_look().filter(pk=token)
        due.update(missed_beats=F("missed_beats") + 1, looked_at=now)
        if Job.objects.filter(pk=token, missed_beats__gt=MOST_MISSED_BEATS).exists():
            give_up(token)
    fetched = Q(is_file=False, fetched_at__lt=now - FETCHED_PAGE_KEPT) & ~Q(method="POST")
    over = Job.objects.filter(fetched | Q(created_at__lt=now - KEPT))
    for rows in (
        over.exclude(state=Job.State.RUNNING).only("pk"),
        DBTaskResult.objects.filter(started_at__lt=now - KEPT),
    ):
        if rows.exists():
            rows.delete()


def _due_for_a_look() -> QuerySet[Job]:
    claimed = DBTaskResult.objects.running().values_list("args_kwargs", flat=True)
    tokens = [token for given in claimed for token in given["args"]]
    taken = Q(state=Job.State.RUNNING) | Q(state=Job.State.WAITING, pk__in=tokens)
    return Job.objects.filter(taken, looked_at__lt=timezone.now() - LOOK_EVERY)
