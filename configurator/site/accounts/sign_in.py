"""The sign-in page, its limits, and the password reset."""

import math
from typing import Any

from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth import views
from django.contrib.auth.forms import PasswordResetForm
from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render, resolve_url
from django.template.loader import render_to_string
from django.urls import path
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from configurator.site.accounts.roles import SELL
from configurator.site.mail import mail_is_set_up
from configurator.site.middleware.addresses import client_address
from configurator.site.middleware.rate_limits import spend


class CountedSignIn:
    """Limits sign-ins by IP address.

    The lock-out is per account, so it does not limit tries with new names, and each of those costs
    a password hash.
    """

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> None:
        spend("sign-in")


def locked_out(request: HttpRequest, *args: Any) -> HttpResponse:
    """Shows the remaining time. django-axes would always state the full 15 minutes."""
    name = (getattr(request, "axes_credentials", None) or {}).get("username")
    attempts = AccessAttempt.objects.filter(username=name, ip_address=client_address(request))
    since = attempts.aggregate(last=Max("attempt_time"))["last"] or timezone.now()
    left_s = max(
        math.ceil((since + settings.AXES_COOLOFF_TIME - timezone.now()).total_seconds()), 1
    )
    reason = _("Too many wrong passwords. Try again in %d minutes.") % math.ceil(left_s / 60)
    response = render(request, "not_now.html", {"reason": reason}, status=429)
    response["Retry-After"] = left_s
    return response


def home_of(user: Any) -> str:
    """The page after signing in: the sales desk, or the admin for staff who cannot use the desk."""
    sells = user.has_perm(SELL) or not user.is_staff
    return resolve_url(settings.LOGIN_REDIRECT_URL if sells else "admin:index")


class SignIn(views.LoginView):
    template_name = "desk/sign_in.html"

    def get_default_redirect_url(self) -> str:
        return home_of(self.request.user)


class ResetForm(PasswordResetForm):
    def send_mail(
        self,
        subject_template_name: str,
        email_template_name: str,
        context: dict[str, Any],
        from_email: str | None,
        to_email: str,
        html_email_template_name: str | None = None,
    ) -> None:
        """Uses the outbox.

        A wait for the mail server would reveal which addresses have an account.
        """
        subject = " ".join(render_to_string(subject_template_name, context).split())
        body = render_to_string(email_template_name, context)
        import_string(settings.QUEUE_SECRET_MAIL)(to_email, subject, body)


class AskForReset(views.PasswordResetView):
    form_class = ResetForm
    template_name = "site/password_reset.html"
    email_template_name = "site/password_mail.txt"
    subject_template_name = "site/password_mail_subject.txt"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(**context, mail_is_set_up=mail_is_set_up())

    def form_valid(self, form: Any) -> HttpResponse:
        spend("reset")
        return super().form_valid(form) if mail_is_set_up() else self.form_invalid(form)


# Django's views and mail templates refer to these route names.
urlpatterns = [
    path("password/", AskForReset.as_view(), name="password_reset"),
    path("password/", AskForReset.as_view(), name="admin_password_reset"),
    path(
        "password/sent/",
        views.PasswordResetDoneView.as_view(template_name="site/password_sent.html"),
        name="password_reset_done",
    ),
    path(
        "password/<uidb64>/<token>/",
        views.PasswordResetConfirmView.as_view(template_name="site/password_new.html"),
        name="password_reset_confirm",
    ),
    path(
        "password/set/",
        views.PasswordResetCompleteView.as_view(template_name="site/password_set.html"),
        name="password_reset_complete",
    ),
]
