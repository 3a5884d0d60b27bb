"""Gearfit's routes, and heavy ones that last until a test lets them end."""

import hashlib
import os
import time

from django.conf import settings
from django.http import HttpResponseRedirect, JsonResponse
from django.urls import path

from common import heavy, progress
from configurator.site.downloads import download
from configurator.urls import urlpatterns as gearfit


def is_heavy(request):
    return request.path.startswith("/held/") or heavy.is_heavy(request)


def held(request, name):
    with (settings.DATA_DIR / f"{name}.started").open("a") as runs:
        print(os.getpid(), file=runs)
    progress.report("Half way", 0.5)
    while not (settings.DATA_DIR / f"{name}.may-end").exists():
        time.sleep(0.02)
    if "then" in request.GET:
        return HttpResponseRedirect(f"/slow/{request.GET['then']}/")
    if "file" in request.GET:
        return download(b"the content", "text/plain", "made.txt")
    files = {f.name: hashlib.sha256(f.read()).hexdigest() for f in request.FILES.getlist("file")}
    seen = {"address": request.get_full_path(), "typed": request.POST.get("typed"), "files": files}
    response = JsonResponse({**seen, "pid": os.getpid(), "niceness": os.nice(0)})
    response.set_cookie("made", "a b;c", httponly=True)
    return response


urlpatterns = [path("held/<slug:name>/", held), path("slow/<slug:name>/", held), *gearfit]
