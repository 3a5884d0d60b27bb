import gzip
import threading
from datetime import timedelta

import pytest
from django.db.models import F
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from configurator.jobs import keeper, runner, sweeping
from configurator.jobs.models import FilePart, Job
from configurator.jobs.working import answer
from configurator.operations.backups import back_up
from configurator.quotes.mail import outbox
from configurator.quotes.models import Mail
from configurator.quotes.workflow import digest
from configurator.site.middleware.turns import Turns
from tests.jobs.site import eventually

pytestmark = pytest.mark.django_db


def looks(count):
    for _ in range(count):
        Job.objects.update(looked_at=F("looked_at") - timedelta(seconds=5))
        sweeping.sweep()
    return dict(Job.objects.values_list("token", "state"))


def test_a_job_is_lost_when_its_beats_stop_but_not_while_it_queues():
    FilePart.objects.create(job=Job.objects.create(token="run", state="running"), file=0)
    for token in ("claimed", "queued"):
        answer.enqueue(Job.objects.create(token=token).pk)
    DBTaskResult.objects.first().claim("a worker that then died")
    assert looks(6) == {"run": "running", "claimed": "waiting", "queued": "waiting"}
    Job.objects.filter(pk="run").update(missed_beats=0)
    assert looks(6) == {"run": "running", "claimed": "lost", "queued": "waiting"}
    assert looks(1)["run"] == "lost"
    assert not FilePart.objects.exists()


def test_many_workers_count_no_faster_than_one():
    Job.objects.create(state="running", looked_at=timezone.now() - timedelta(minutes=30))
    for _ in range(10):
        sweeping.sweep()
    assert Job.objects.get().missed_beats == 1


def test_answers_are_kept_for_an_hour_and_a_fetched_page_for_a_minute():
    def made(token, minutes, **more):
        at = timezone.now() - timedelta(minutes=minutes)
        fetched = at if token.startswith("fetched") else None
        Job.objects.create(token=token, state="done", created_at=at, fetched_at=fetched, **more)

    made("page", 59)
    made("old page", 61)
    made("fetched page", 2)
    made("fetched file", 59, is_file=True)
    made("fetched form", 59, method="POST")
    assert set(looks(1)) == {"page", "fetched file", "fetched form"}


@pytest.mark.django_db(transaction=True)
def test_a_backup_holds_no_job(tmp_path):
    answer.enqueue(Job.objects.create(token="passing-by").pk)
    back_up(tmp_path / "b.gz")
    assert b"passing-by" not in gzip.decompress((tmp_path / "b.gz").read_bytes())


@pytest.mark.django_db(transaction=True)
def test_mail_goes_through_the_queue(mailoutbox):
    for to in ("a@example.com", "b@example.com"):
        outbox.queue_secret(to, "Subject", "Text")
    task = DBTaskResult.objects.get(queue_name="mail")
    assert not mailoutbox
    runner.work(str(task.pk))
    assert [mail.to for mail in mailoutbox] == [["a@example.com"], ["b@example.com"]]
    assert not DBTaskResult.objects.exists()


def test_mail_that_is_due_again_gets_a_task():
    later = timezone.now() + timedelta(minutes=1)
    Mail.objects.create(kind=Mail.Kind.NOTICE, to="a@example.com", due_at=later)
    digest.make_rounds()
    assert not DBTaskResult.objects.exists()
    Mail.objects.update(due_at=timezone.now())
    digest.make_rounds()
    assert DBTaskResult.objects.get().queue_name == "mail"


@pytest.mark.django_db(transaction=True)
def test_where_no_runner_can_start_the_worker_does_the_task(mailoutbox, monkeypatch):
    monkeypatch.setattr("sys.executable", "/no/such/python")
    outbox.queue_secret("a@example.com", "Subject", "Text")
    own = keeper.Keeper([])
    own._hand_out()
    eventually(lambda: not own.busy["mail"])
    assert len(mailoutbox) == 1


def test_turns_go_in_order_of_arrival():
    turns, served = Turns(1), []

    def visit(name):
        turns.take()
        served.append(name)
        turns.give()

    turns.take()
    for count, name in enumerate("abc", 1):
        threading.Thread(target=visit, args=[name]).start()
        eventually(lambda count=count: len(turns._line) == count)
    turns.give()
    visit("newcomer")
    assert served == ["a", "b", "c", "newcomer"]
