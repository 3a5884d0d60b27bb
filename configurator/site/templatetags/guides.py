from functools import cache

from django import template
from django.conf import settings
from django.utils.html import format_html
from django.utils.translation import gettext
from PIL import Image

from configurator.site.languages import active_language

register = template.Library()


@register.simple_tag
def ui(english: str) -> str:
    """The label of a button or a field, translated as it is on its own page."""
    return format_html(
        "「<b>{}</b>」" if active_language() == "ja" else "<b>{}</b>", gettext(english)
    )


@register.inclusion_tag("guides/picture.html")
def picture(name: str, alt: str) -> dict[str, object]:
    """A picture from `python -m tests.pictures`. Its size is stated, so the page does not shift."""
    path = f"guides/{active_language()}/{name}.webp"
    width, height = _size(path)
    return {"path": path, "alt": alt, "width": str(width), "height": str(height)}


@cache
def _size(path: str) -> tuple[int, int]:
    with Image.open(settings.ASSET_DIR / "static" / path) as image:
        return image.size
