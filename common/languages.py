from collections.abc import Callable
from typing import TypeVar

from django.conf import settings
from django.utils import translation

Made = TypeVar("Made")


def by_language(make: Callable[[], Made]) -> dict[str, Made]:
    """Calls `make` once in each of the site's languages, and returns the results by language."""
    made = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            made[language] = make()
    return made
