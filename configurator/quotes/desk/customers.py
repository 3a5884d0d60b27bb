"""Customers and their contacts."""

from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_safe

from common.heavy import heavy_when
from common.numbers import normalise
from common.spreadsheets import Value
from configurator.quotes import fields
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.listing import SearchForm, list_response, long_export_of
from configurator.quotes.desk.price_pages import rate_rows
from configurator.quotes.finding import namesakes
from configurator.quotes.models import Contact, Customer
from configurator.quotes.money import decimal_text
from configurator.quotes.spelling import company_key
from configurator.quotes.workflow import lifecycle
from configurator.site.accounts.roles import SET_RATES

QUOTES_SHOWN, MOST_CONTACTS = 20, 100


class CustomerForm(forms.ModelForm[Customer]):
    name = fields.AddresseeField(gettext_lazy("Company"), required=True)
    code = fields.LineField(
        gettext_lazy("Customer code"), 30, gettext_lazy("The code in your accounting system.")
    )
    discount_percent = fields.DecimalField(
        gettext_lazy("Usual discount"),
        "%",
        fields.PERCENT,
        gettext_lazy("For catalog lines that have no agreed rate."),
        required=True,
    )
    address = fields.LineField(gettext_lazy("Place of delivery"))
    notes = fields.TextField(gettext_lazy("Internal notes"))

    class Meta:
        model = Customer
        fields = ("name", "code", "language", "discount_percent", "address", "notes")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.sets_rates, self.namesakes = False, list[Customer]()
        self.initial["discount_percent"] = decimal_text(self.instance.discount_percent)

    def clean_code(self) -> str:
        code: str = normalise(self.cleaned_data["code"])[:30]
        others = Customer.objects.exclude(pk=self.instance.pk)
        if code and (holder := others.filter(code=code).first()):
            raise forms.ValidationError(_("%s already has this code.") % holder)
        return code

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        known = self.instance
        if known.pk and company_key(name) == company_key(known.name):
            return name
        if known.pk and known.rates.exists() and not self.sets_rates:
            raise forms.ValidationError(
                _("This customer has agreed rates, so only a sales manager can rename it.")
            )
        self.namesakes = namesakes(name)
        if any(other.name == name for other in self.namesakes):
            raise forms.ValidationError(_("A customer with this name already exists."))
        if self.namesakes and "another" not in self.data:
            raise forms.ValidationError(_("This looks like an existing customer."))
        return name


class ContactForm(forms.ModelForm[Contact]):
    name = fields.AddresseeField(gettext_lazy("Contact person"), required=True)
    email = fields.EmailField()
    phone = fields.LineField(gettext_lazy("Telephone"), 30)

    class Meta:
        model = Contact
        fields = ("name", "email", "phone")


ContactForms = forms.inlineformset_factory(
    Customer,
    Contact,
    ContactForm,
    extra=1,
    can_delete_extra=False,
    max_num=MOST_CONTACTS,
    validate_max=True,
)


class CustomerFilter(SearchForm):
    def narrowed(self, rows: QuerySet[Customer]) -> QuerySet[Customer]:
        return self.searched(rows, "search_text", more=_with_contact)


def _with_contact(word: str) -> Q:
    contacts = Contact.objects.filter(search_text__contains=word)
    return Q(pk__in=contacts.values("customer"))


@for_sales
@require_safe
@heavy_when(long_export_of(Customer))
def list_customers(request: StaffRequest) -> HttpResponse:
    rows = Customer.objects.prefetch_related("contacts")
    return list_response(request, "customers", CustomerFilter(request), rows, _table)


def _table(customers: Iterable[Customer]) -> Iterator[list[Value]]:
    yield [
        _("Company"),
        _("Usual discount"),
        _("Place of delivery"),
        _("Contact person"),
        _("E-mail"),
        _("Telephone"),
        _("Customer code"),
        _("Language"),
    ]
    for customer in customers:
        for contact in customer.contacts.all() or [Contact()]:
            yield [
                customer.name,
                customer.discount_percent,
                customer.address,
                contact.name,
                contact.email,
                contact.phone,
                customer.code,
                customer.get_language_display(),
            ]


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
def edit_customer(request: StaffRequest, pk: int | None = None) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk) if pk is not None else Customer()
    sent = request.POST if request.method == "POST" else None
    form = CustomerForm(sent, instance=customer)
    form.sets_rates = request.user.has_perm(SET_RATES)
    contacts = ContactForms(sent, instance=customer)
    if form.is_valid() and contacts.is_valid():
        with transaction.atomic():
            form.save()
            contacts.save()
        messages.success(request, _("Saved."))
        return redirect(customer)
    lifecycle.expire_overdue()
    quotes = customer.quotes.select_related("owner")[:QUOTES_SHOWN] if customer.pk else []
    context = {
        "tab": "customers",
        "form": form,
        "contacts": contacts,
        "customer": customer,
        "quotes": quotes,
        "rates": rate_rows(customer.rates.all()) if customer.pk else [],
    }
    return render(request, "desk/customers/customer.html", context)
