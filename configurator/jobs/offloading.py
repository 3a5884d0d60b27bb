"""Turns a heavy request into a job. A program waits for it; a browser sees its progress."""

import threading
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.db import connection
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.crypto import salted_hmac
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from configurator.jobs import keeper, packing, pages
from configurator.jobs.models import Job
from configurator.jobs.working import answer
from configurator.site.middleware import turns
from configurator.site.middleware.addresses import client_address
from configurator.site.middleware.content_policy import View
from configurator.site.middleware.refusals import refusal

PATIENCE_S, LONGEST_WAIT_S = 2, 1800
# The database is polled, because the job may be running in another worker.
LOOK_EVERY_S = 0.25
# For one browser user. A program's jobs are limited by `_waiting`: each occupies a thread.
MOST_UNFINISHED = 10
RETRY_AFTER_S = 10

_waiting = threading.Semaphore(turns.MOST_WAITING)


class Offloading:
    """The last middleware, so that only a request that has passed the others is stored."""

    def __init__(self, get_response: View) -> None:
        self.get_response = get_response
        self.is_heavy: Callable[[HttpRequest], bool] = import_string(settings.IS_HEAVY_REQUEST)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_view(self, request: HttpRequest, *_view: Any) -> HttpResponse | None:
        if packing.IN_JOB in request.META:
            return None
        # A page that a job produced has the job's token in its URL, and its forms post to that URL.
        # So only GET and HEAD fetch the job's response.
        if (token := pages.take_token(request)) and request.method in ("GET", "HEAD"):
            jobs = Job.objects.filter(browser=_browser(request)).defer("request", "response")
            return pages.show(request, jobs.filter(pk=token).first())
        can_wait = keeper.SERVED in request.META
        return _offloaded(request) if can_wait and self.is_heavy(request) else None


def _digest(*parts: object) -> str:
    return salted_hmac("job", repr(parts), algorithm="sha256").hexdigest()


def _browser(request: HttpRequest) -> str:
    """A digest that ties a job's page to one browser, one path and one signed-in session."""
    names = (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)
    return _digest(request.path, request.user.pk, *map(request.COOKIES.get, names))


def _opens_a_page(request: HttpRequest) -> bool:
    """Whether a browser is opening a page, as opposed to a program or a script calling.

    Over plain HTTP a browser omits `Sec-Fetch-Mode`, but sends `Upgrade-Insecure-Requests`.
    """
    headers = request.headers
    says_so = headers.get("Sec-Fetch-Mode") == "navigate" or "Upgrade-Insecure-Requests" in headers
    return says_so and request.method != "HEAD" and not request.path_info.startswith("/api/")


def _offloaded(request: HttpRequest) -> HttpResponse:
    sender, is_person = _digest(request.user.pk or client_address(request)), _opens_a_page(request)
    own = Job.objects.filter(sender=sender, state__in=Job.UNFINISHED).defer("request", "response")
    marks = {"browser": _browser(request), "asked": packing.digest_of(request)}
    job, earlier = own.filter(**marks).first(), own.count()
    if (is_person and not job and earlier >= MOST_UNFINISHED) or not _waiting.acquire(False):
        reason = _("The server is busy with other long jobs. Try again in a moment.")
        busy = refusal(request, "not_now.html", reason, 429)
        busy["Retry-After"] = str(RETRY_AFTER_S)
        return busy
    try:
        if job is None:
            packed, method = packing.packed_request(request), request.method or ""
            job = Job.objects.create(sender=sender, method=method, request=packed, **marks)
            packing.store_files(job, request)
            # Each unfinished job lowers the priority of its sender's next one. So one sender's many
            # jobs delay neither another sender's first job nor a live recalculation.
            priority = 0 if request.headers.get("HX-Request") else -min(earlier, 100)
            answer.using(priority=priority).enqueue(job.pk)
        _wait_for(job, PATIENCE_S if is_person else LONGEST_WAIT_S)
    finally:
        _waiting.release()
    if is_person and job.state != Job.State.DONE:
        return HttpResponseRedirect(pages.address_of(request, job), status=303)
    return pages.outcome(request, job)


def _wait_for(job: Job, most_s: float) -> None:
    end, row = time.monotonic() + most_s, Job.objects.filter(pk=job.pk)
    with turns.standing_aside():
        while job.state in Job.UNFINISHED and (left := end - time.monotonic()) > 0:
            with keeper.task_ended:
                keeper.task_ended.wait(min(left, LOOK_EVERY_S))
            job.state = row.values_list("state", flat=True).first() or Job.State.LOST
            connection.close_if_unusable_or_obsolete()
