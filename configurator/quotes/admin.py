"""The issuer's settings. Quotes and customers are at the sales desk."""

import io
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from PIL import Image

from configurator.quotes.models import ExchangeRate, Issuer

LOGO_PIXELS = (900, 300)
LARGEST_LOGO_BYTES, LARGEST_LOGO_SIDE = 5 * 2**20, 4000


class IssuerForm(forms.ModelForm[Issuer]):
    logo = forms.FileField(
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        label=_("Logo"),
        help_text=_("PNG or JPEG, up to 5 MB and 4,000 pixels a side. Replaces the present one."),
        required=False,
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    def clean_logo(self) -> bytes:
        """Drawn again at the size printed, so that only pixels get into a PDF."""
        if not (file := self.cleaned_data["logo"]):
            return b""
        png = io.BytesIO()
        too_large = forms.ValidationError(_("A logo can have up to 5 MB and 4,000 pixels a side."))
        try:
            with Image.open(file, formats=("PNG", "JPEG")) as image:
                if file.size > LARGEST_LOGO_BYTES or max(image.size) > LARGEST_LOGO_SIDE:
                    raise too_large
                image.thumbnail(LOGO_PIXELS)
                image.convert("RGBA").save(png, "PNG")
        except Image.DecompressionBombError as error:
            raise too_large from error
        except (OSError, SyntaxError, ValueError) as error:
            raise forms.ValidationError(_("This is not a PNG or JPEG picture.")) from error
        return png.getvalue()

    def save(self, commit: bool = True) -> Issuer:
        if self.cleaned_data["logo"] or self.cleaned_data["remove_logo"]:
            self.instance.logo_png = self.cleaned_data["logo"]
        return super().save(commit)


class ExchangeRateInline(admin.TabularInline[ExchangeRate, Issuer]):
    model = ExchangeRate
    extra = 1


@admin.register(Issuer)
class IssuerAdmin(admin.ModelAdmin[Issuer]):
    form = IssuerForm
    inlines = (ExchangeRateInline,)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:quotes_issuer_change", Issuer.current().pk)

    def response_post_save_change(self, request: HttpRequest, obj: Issuer) -> HttpResponseRedirect:
        return HttpResponseRedirect(request.path)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
