from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from configurator.selection.stock.snapshot import current_catalog
from configurator.site.middleware.content_policy import View


def answer_healthz(get_response: View) -> View:
    """Ahead of all other middleware: a monitor asks often, by plain HTTP and under any name."""
    return lambda request: (healthz if request.path_info == "/healthz" else get_response)(request)


@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    try:
        problem = "" if current_catalog().pairs else "the catalog is empty"
    except Error:
        problem = "the database is not ready"
    return HttpResponse(problem or "ok", content_type="text/plain", status=503 if problem else 200)
