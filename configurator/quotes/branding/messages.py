"""Turns a stored mail into an e-mail message from the issuer."""

import io
from email.headerregistry import Address
from email.mime.image import MIMEImage
from email.mime.multipart import MIMEMultipart
from email.utils import make_msgid, parseaddr
from typing import Any

from django.conf import settings
from django.core.mail import EmailMultiAlternatives
from django.template.loader import render_to_string
from PIL import Image

from configurator.quotes.branding.brand import Brand
from configurator.quotes.models import Issuer, Mail

LOGO_BOX_PX = (180, 40)


class IssuerMessage(EmailMultiAlternatives):
    """A plain-text message. If the issuer has a logo or a colour, it also has an HTML part."""

    def __init__(self, mail: Mail) -> None:
        issuer = Issuer.current()
        brand = Brand.of(issuer)
        reply_to = list(filter(None, [mail.reply_to]))
        super().__init__(mail.subject, mail.body, sender(brand.name), [mail.to], reply_to=reply_to)
        self.logo_png = bytes(issuer.logo_png)
        # The default domain would reveal this host's name.
        self.logo_id = make_msgid(domain="gearfit.invalid")
        if self.logo_png or brand.palette:
            context = {"mail": mail, "brand": brand, "logo": self.logo_png and self._logo_tag()}
            self.attach_alternative(render_to_string("branding/mail.html", context), "text/html")

    def _logo_tag(self) -> dict[str, object]:
        """The logo's id and size.

        The size is stated because some mail programs ignore `max-width`.
        """
        with Image.open(io.BytesIO(self.logo_png)) as image:
            scale = min(1, LOGO_BOX_PX[0] / image.width, LOGO_BOX_PX[1] / image.height)
            width, height = (max(1, round(side * scale)) for side in image.size)
        return {"id": self.logo_id.strip("<>"), "width": width, "height": height}

    def message(self, **options: Any) -> Any:
        """Embeds the logo in the HTML part, so it is neither downloaded nor listed as an
        attachment.
        """
        message = super().message(**options)
        if self.logo_png:
            logo = MIMEImage(self.logo_png, "png")
            logo["Content-ID"], logo["Content-Disposition"] = self.logo_id, "inline"
            both = next(p for p in message.walk() if p.get_content_subtype() == "alternative")
            parts: Any = both.get_payload()
            parts[-1] = MIMEMultipart("related", _subparts=[parts[-1], logo], type="text/html")
        return message


def sender(name: str) -> str:
    """The From header: the configured address, with the issuer's name if it has no name."""
    configured_name, address = parseaddr(settings.DEFAULT_FROM_EMAIL)
    user, _, domain = address.rpartition("@")
    if configured_name or not (name and user):
        return settings.DEFAULT_FROM_EMAIL
    # A line break would start another header, and "=?" starts an encoded word that could hide one.
    shown = "".join(c if c.isprintable() else " " for c in name).replace("=?", "= ?")
    return str(Address(" ".join(shown.split()), user, domain))
