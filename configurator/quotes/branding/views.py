"""Serves the brand's files and the error page.

A file's URL changes with its content, so browsers can cache it.
"""

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseServerError
from django.template.loader import render_to_string
from django.urls import path, re_path
from django.views.decorators.http import require_safe

from configurator.quotes.branding.current import last_seen_brand
from configurator.quotes.branding.palette import icon, palette_of, stylesheet, version_of
from configurator.quotes.models import Issuer

KEEP = "public, max-age=31536000, immutable"


@require_safe
def show_stylesheet(request: HttpRequest, colour: str) -> HttpResponse:
    """The colour is in the URL, so this works while the database is down."""
    palette = palette_of(colour)
    text = stylesheet(palette)
    return _file(request, text, "text/css", version_of(palette))


@require_safe
def show_icon(request: HttpRequest, colour: str) -> HttpResponse:
    palette = palette_of(colour)
    return _file(request, icon(palette), "image/svg+xml", version_of(palette))


@require_safe
def show_logo(request: HttpRequest) -> HttpResponse:
    issuer = Issuer.objects.first()
    if not (issuer and issuer.logo_png):
        raise Http404
    return _file(request, bytes(issuer.logo_png), "image/png", issuer.logo_digest)


def _file(request: HttpRequest, content: str | bytes, kind: str, version: str) -> HttpResponse:
    """An old page asks for an old version and gets the current file, which is not cached."""
    caching = KEEP if request.GET.get("v") == version else "no-cache"
    return HttpResponse(content, content_type=kind, headers={"Cache-Control": caching})


def server_error(request: HttpRequest) -> HttpResponse:
    """Makes no query: the database may be the cause, and the visitor would have to wait for it
    again.
    """
    return HttpResponseServerError(render_to_string("500.html", {"brand": last_seen_brand()}))


app_name = "brand"
urlpatterns = [
    re_path(r"^(?P<colour>[0-9a-f]{6})\.css$", show_stylesheet, name="stylesheet"),
    re_path(r"^(?P<colour>[0-9a-f]{6})\.svg$", show_icon, name="icon"),
    path("logo.png", show_logo, name="logo"),
]
