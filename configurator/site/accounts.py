"""A locked-out sign-in, and a forgotten password."""

from typing import Any

from django.contrib.auth import views
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext as _

from configurator.site.rate_limits import too_many_message, within_limit

RESETS_PER_HOUR = 10


def locked_out(request: HttpRequest, *args: Any) -> HttpResponse:
    reason = _("Too many wrong passwords. Try again in 15 minutes.")
    return render(request, "not_now.html", {"reason": reason}, status=429)


class AskForReset(views.PasswordResetView):
    def form_valid(self, form: Any) -> HttpResponse:
        if not within_limit(self.request, "reset", RESETS_PER_HOUR):
            return render(self.request, "not_now.html", {"reason": too_many_message()}, status=429)
        return super().form_valid(form)


# Django's own pages and mail look these names up.
urlpatterns = [
    path("password/", AskForReset.as_view(), name="password_reset"),
    path("password/sent/", views.PasswordResetDoneView.as_view(), name="password_reset_done"),
    path(
        "password/<uidb64>/<token>/",
        views.PasswordResetConfirmView.as_view(),
        name="password_reset_confirm",
    ),
    path(
        "password/set/", views.PasswordResetCompleteView.as_view(), name="password_reset_complete"
    ),
]
