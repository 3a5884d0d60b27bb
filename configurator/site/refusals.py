from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render


def refusal(request: HttpRequest, template: str, reason: str, status: int) -> HttpResponse:
    """A page, or for the API the shape that all its refusals have."""
    if request.path_info.startswith("/api/"):
        return JsonResponse({"detail": [{"field": "", "loc": [], "msg": reason}]}, status=status)
    return render(request, template, {"reason": reason}, status=status)
