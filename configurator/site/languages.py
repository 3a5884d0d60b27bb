"""Links to the same page in the other languages."""

from django.conf import settings
from django.http import HttpRequest
from django.utils.translation import get_language


def active_language() -> str:
    return get_language() or settings.LANGUAGE_CODE


def in_each_language(path: str) -> list[dict[str, str]]:
    """`path` may have a query string, and may start with a language prefix."""
    language, _, rest = path.removeprefix("/").partition("/")
    if language not in dict(settings.LANGUAGES):
        rest = ""
    return [{"code": c, "name": name, "url": f"/{c}/{rest}"} for c, name in settings.LANGUAGES]


def language_links(request: HttpRequest) -> dict[str, object]:
    return {"language_links": in_each_language(request.get_full_path())}
