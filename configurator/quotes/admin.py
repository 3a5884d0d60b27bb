"""The admin page for the issuer's settings. Quotes and customers are edited at the sales desk."""

from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.translation import gettext_lazy as _

from configurator.quotes.branding.brand import Brand
from configurator.quotes.branding.fields import ColourField, logo_png
from configurator.quotes.models import ExchangeRate, Issuer


class IssuerForm(forms.ModelForm[Issuer]):
    logo = forms.FileField(
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        label=_("Logo"),
        help_text=_("PNG or JPEG, up to 5 MB and 4,000 pixels a side. Replaces the present one."),
        required=False,
    )
    remove_logo = forms.BooleanField(label=_("Remove the logo"), required=False)

    class Meta:
        field_classes = {"colour": ColourField}  # noqa: RUF012

    def clean_logo(self) -> bytes:
        return logo_png(file) if (file := self.cleaned_data["logo"]) else b""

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
    readonly_fields = ("sample",)
    fieldsets = (
        (
            _("Name and contact details"),
            {
                "description": _("Shown on the public pages, and in e-mails, sheets and quotes."),
                "fields": ("name_en", "name_ja", "address_en", "address_ja", "phone", "email"),
            },
        ),
        (_("Logo and colour"), {"fields": ("logo", "remove_logo", "colour", "sample")}),
        (
            _("Quotes"),
            {
                "fields": (
                    *("registration_number", "number_prefix", "order_prefix", "valid_days"),
                    *("tax_percent", "tax_rounding", "discount_limit_percent"),
                    "margin_floor_percent",
                    *("payment_terms_en", "payment_terms_ja", "remarks_en", "remarks_ja"),
                )
            },
        ),
    )

    @admin.display(description=_("As saved"))
    def sample(self, issuer: Issuer) -> str:
        # Read from the database, because a form with errors has already changed `issuer`.
        return render_to_string("branding/sample.html", {"brand": Brand.of(Issuer.current())})

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:quotes_issuer_change", Issuer.current().pk)

    def response_post_save_change(self, request: HttpRequest, obj: Issuer) -> HttpResponseRedirect:
        return HttpResponseRedirect(request.path)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
