"""Gearfit's routes, and a plain Django page of any size to compare with."""

from functools import cache

from django.http import HttpResponse
from django.template import engines
from django.urls import path

from configurator.urls import urlpatterns as gearfit

ROW = '<tr><th class="name">{{ row.0 }}</th><td class="num">{{ row.1 }}</td><td>N·m</td></tr>\n'
ROW_BYTES = 86


@cache
def table():
    return engines["django"].from_string(f"{{% for row in rows %}}{ROW}{{% endfor %}}")


def plain(request, size):
    rows = [(f"Figure {n}", f"{n * 1.5:.1f}") for n in range(size // ROW_BYTES)]
    return HttpResponse(table().render({"rows": rows}, request))


urlpatterns = [path("plain/<int:size>", plain), *gearfit]
