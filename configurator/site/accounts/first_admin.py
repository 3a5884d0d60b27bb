"""The one-time link that creates the first admin, so that there is no default password."""

from django.conf import settings
from django.contrib.auth import login
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac


def _token() -> str:
    return salted_hmac("first admin", "", algorithm="sha256").hexdigest()[:32]


def first_admin_path() -> str | None:
    """The link's path. None once any account exists."""
    return None if User.objects.exists() else reverse("first-admin", args=[_token()])


def create_first_admin(request: HttpRequest, token: str) -> HttpResponse:
    if not constant_time_compare(token, _token()) or User.objects.exists():
        raise Http404
    form: UserCreationForm[User] = UserCreationForm(
        request.POST or None, instance=User(is_staff=True, is_superuser=True)
    )
    if form.is_valid():
        login(request, form.save(), settings.MODEL_BACKEND)
        return redirect("checklist:show")
    return render(request, "site/first_admin.html", {"form": form})
