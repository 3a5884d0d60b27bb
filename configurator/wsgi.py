import gc
import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from configurator.site.middleware.request_size import with_measured_bodies

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "configurator.settings")
_site = with_measured_bodies(get_wsgi_application())

# These need the apps loaded.
from configurator.jobs import keeper, sweeping  # noqa: E402
from configurator.quotes.workflow import digest  # noqa: E402

# Loads the views now, and spares the garbage collector from walking all the code again and again.
get_resolver().check()
gc.freeze()


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    started()
    environ[keeper.SERVED] = True
    return _site(environ, start_response)


def started() -> WSGIApplication:
    """With its queue kept from now on. An import must start no thread: a fork would lose it."""
    keeper.start([sweeping.sweep, digest.make_rounds])
    return application
