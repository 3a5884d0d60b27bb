from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from configurator.quotes.models import Enquiry, Issuer, Quote, QuoteLine


class NeitherAddedNorDeleted:
    def has_add_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


class Frozen(NeitherAddedNorDeleted):
    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(Issuer)
class IssuerAdmin(NeitherAddedNorDeleted, admin.ModelAdmin[Issuer]):
    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect("admin:quotes_issuer_change", Issuer.current().pk)


class QuoteLineInline(Frozen, admin.TabularInline[QuoteLine, Quote]):
    model = QuoteLine


@admin.register(Quote)
class QuoteAdmin(Frozen, admin.ModelAdmin[Quote]):
    list_display = ("number", "issued_on", "company", "person", "total")
    search_fields = ("number", "company", "person", "lines__order_code")
    inlines = (QuoteLineInline,)


@admin.register(Enquiry)
class EnquiryAdmin(admin.ModelAdmin[Enquiry]):
    list_display = ("created_at", "company", "person", "motor", "answered")
    list_filter = ("answered",)
    search_fields = ("company", "person", "email", "motor")
    readonly_fields = ("company", "person", "email", "motor", "message", "language", "reopen")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    @admin.display(description=_("selection"))
    def reopen(self, enquiry: Enquiry) -> str:
        url = f"{reverse('result')}?{enquiry.selection}"
        return format_html('<a href="{}">{}</a>', url, _("Open the selection"))
