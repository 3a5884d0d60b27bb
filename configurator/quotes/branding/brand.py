"""The details of the issuer that a page, a mail or a sheet shows."""

import re
import unicodedata
from dataclasses import dataclass, fields

from django.urls import reverse

from catalog.models.base import InLanguage
from configurator.quotes.branding.palette import COLOUR, Palette, palette_of, version_of
from configurator.quotes.models import Issuer
from configurator.quotes.models.parties import own_name


@dataclass(frozen=True)
class Brand:
    """A copy of the issuer's columns of the same names. An empty field means Gearfit's default."""

    name_en: str = ""
    name_ja: str = ""
    address_en: str = ""
    address_ja: str = ""
    phone: str = ""
    email: str = ""
    colour: str = ""
    logo_digest: str = ""

    address = InLanguage()

    @classmethod
    def of(cls, issuer: Issuer) -> "Brand":
        return cls(*(getattr(issuer, field.name) for field in fields(cls)))

    @property
    def name(self) -> str:
        return own_name(self.name_en, self.name_ja)

    @property
    def address_line(self) -> str:
        lines = filter(None, (line.strip().rstrip(",") for line in self.address.splitlines()))
        # A Japanese address takes no commas.
        return (" " if self.address == self.address_ja else ", ").join(lines)

    @property
    def has_contact(self) -> bool:
        return bool(self.address or self.phone or self.email)

    @property
    def dialled(self) -> str:
        """The number for a `tel:` link.

        Empty unless the text is exactly one telephone number.

        >>> Brand(phone="０３（0000）１２３４").dialled, Brand(phone="03-0000-1234 ext. 5").dialled
        ('0300001234', '')
        """
        # In +81 (0)3…, the zero is not dialled.
        number = re.sub(r"^(\+\d+)\s*\(0\)", r"\1", unicodedata.normalize("NFKC", self.phone))
        number = re.sub(r"[\s().\-‐−ー]", "", number)
        return number if re.fullmatch(r"\+?[0-9]{3,15}", number) else ""

    @property
    def palette(self) -> Palette | None:
        """Validates the colour again, because a restore or SQL can bypass the form."""
        return palette_of(self.colour) if COLOUR.fullmatch(self.colour) else None

    @property
    def stylesheet_url(self) -> str:
        return self._coloured("brand:stylesheet")

    @property
    def icon_url(self) -> str:
        return self._coloured("brand:icon")

    @property
    def logo_url(self) -> str:
        return self.logo_digest and f"{reverse('brand:logo')}?v={self.logo_digest}"

    def _coloured(self, route: str) -> str:
        if not self.palette:
            return ""
        return f"{reverse(route, args=[self.colour[1:]])}?v={version_of(self.palette)}"
