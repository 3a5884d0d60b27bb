"""The brand for templates that are rendered without a request: sheets, and mails."""

import base64

from django import template
from django.utils.html import format_html

from configurator.quotes.branding.brand import Brand
from configurator.quotes.branding.current import current_brand
from configurator.quotes.branding.palette import stylesheet
from configurator.quotes.models import Issuer

register = template.Library()
register.simple_tag(current_brand)


@register.simple_tag
def document_colours(brand: Brand) -> str:
    """The styles are inside the document, so an issued quote keeps the colours that it had then."""
    return format_html("<style>{}</style>", stylesheet(brand.palette)) if brand.palette else ""


@register.inclusion_tag("branding/letterhead.html")
def letterhead(brand: Brand) -> dict[str, object]:
    png = Issuer.current().logo_png if brand.logo_digest else b""
    return {"brand": brand, "logo": base64.b64encode(png).decode()}
