"""The pages at a job's URL: first its progress, then its response."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.shortcuts import render
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django_htmx.http import HTMX_STOP_POLLING, trigger_client_event

from configurator.jobs.models import Job
from configurator.jobs.packing import response_of
from configurator.site.middleware.refusals import refusal

PARAMETER = "_job"


def address_of(request: HttpRequest, job: Job) -> str:
    """The requested URL plus the job's token, so that the response's relative links still work."""
    path = request.get_full_path()
    return f"{path}{'&' if '?' in path else '?'}{PARAMETER}={job.token}"


def take_token(request: HttpRequest) -> str:
    """Removes the job's token from the request and returns it, so that no view sees it."""
    if not (token := request.GET.get(PARAMETER, "")):
        return ""
    parts = request.META["QUERY_STRING"].split("&")
    query = "&".join(part for part in parts if PARAMETER not in QueryDict(part))
    request.META["QUERY_STRING"], request.GET = query, QueryDict(query.encode("latin-1"))
    return token.replace("\0", "")


def show(request: HttpRequest, job: Job | None) -> HttpResponse:
    polling = bool(request.headers.get("HX-Request"))
    if job and job.state in Job.UNFINISHED:
        response = _progress(request, job, polling=polling)
    elif job and job.is_file and polling:
        response = _progress(request, job, polling=True)
        response.status_code = HTMX_STOP_POLLING
    elif polling:
        # HX-Refresh would not stop the polling, and each poll would cancel the previous page load.
        response = HttpResponse(status=HTMX_STOP_POLLING, headers={"HX-Reswap": "none"})
        trigger_client_event(response, "job-ended")
    elif job is None or (job.fetched_at and not job.is_kept):  # a reload repeats the request
        response = HttpResponseRedirect(request.get_full_path())
    else:
        return outcome(request, job)
    add_never_cache_headers(response)
    return response


def outcome(request: HttpRequest, job: Job) -> HttpResponse:
    done = Job.objects.filter(pk=job.pk, state=Job.State.DONE)
    if (packed := done.values_list("response", flat=True).first()) is None:
        reason = _("This job was interrupted before it finished. Go back and try again.")
        if job.method == "POST":
            reason += " " + _(
                "If the job was meant to change data, first check whether the change was made."
            )
        return refusal(request, "not_now.html", reason, 503)
    if request.method != "HEAD":
        done.update(fetched_at=timezone.now())
    return response_of(packed)


def _progress(request: HttpRequest, job: Job, *, polling: bool) -> HttpResponse:
    context = {
        "job": job,
        "address": address_of(request, job),
        "seconds": int((timezone.now() - job.created_at).total_seconds()),
    }
    return render(request, f"job.html{'#progress' * polling}", context, status=202)
