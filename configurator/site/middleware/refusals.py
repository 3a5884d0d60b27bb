from collections.abc import Iterable, Sequence

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

Problem = tuple[Sequence[str | int], str]


def json_refusal(problems: Iterable[Problem], status: int = 422, **more: object) -> HttpResponse:
    detail = [
        {"field": ".".join(map(str, path)), "loc": path, "msg": message, **more}
        for path, message in problems
    ]
    return JsonResponse({"detail": detail}, status=status)


def refusal(request: HttpRequest, template: str, reason: str, status: int) -> HttpResponse:
    """An error page or, for the API, an error in its usual JSON format."""
    if request.path_info.startswith("/api/"):
        return json_refusal([([], reason)], status)
    return render(request, template, {"reason": reason}, status=status)
