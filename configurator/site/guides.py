"""The users' guides. Each language has its own text, in templates/guides/."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy as _
from django.views.generic import RedirectView

from configurator.site.languages import active_language

TITLES = {
    "customer": _("How to select a reducer and get a quote"),
    "sales": _("For sales staff: from a request to an order"),
    "catalog": _("For catalog admins: maintaining the catalog"),
}


def show_guide(request: HttpRequest, reader: str) -> HttpResponse:
    others = [(f"guide-{other}", title) for other, title in TITLES.items() if other != reader]
    context = {"title": TITLES[reader], "others": others}
    return render(request, f"guides/{active_language()}/{reader}.html", context)


urlpatterns = [
    path("", RedirectView.as_view(pattern_name="guide-customer"), name="guide"),
    *(path(f"{name}/", show_guide, {"reader": name}, name=f"guide-{name}") for name in TITLES),
]
