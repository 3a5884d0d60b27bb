"""Pages for agreed rates, which all sales staff can read, and costs, which only some can."""

from collections.abc import Iterable, Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods

from common.heavy import heavy_when
from common.spreadsheets import Value
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.listing import SearchForm, list_response, long_export_of
from configurator.quotes.models import Cost, Customer, PriceRule
from configurator.quotes.pricing.forms import CostForm, RateForm
from configurator.quotes.pricing.rates import CostWatch
from configurator.quotes.pricing.scopes import broad_names, scope_text
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.accounts.roles import SEE_COSTS, SET_COSTS, SET_RATES

EVERYONE = "everyone"


class CustomerRateForm(RateForm):
    customer = forms.ChoiceField(label=gettext_lazy("Customer"))
    field_order = ("customer",)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        field = self.fields["customer"]
        assert isinstance(field, forms.ChoiceField)
        known = [(str(pk), name) for pk, name in Customer.objects.values_list("pk", "name")]
        field.choices = [("", "–"), (EVERYONE, _("All customers")), *known]


class RateFilter(SearchForm):
    def narrowed(self, rows: QuerySet[PriceRule]) -> QuerySet[PriceRule]:
        return self.searched(rows, "customer__search_text", more=lambda w: Q(scope__icontains=w))


def rate_rows(rules: Iterable[PriceRule]) -> list[tuple[PriceRule, str]]:
    catalog = current_catalog()
    return [(rule, scope_text(catalog, rule.scope)) for rule in rules]


def _require(request: StaffRequest, permission: str) -> None:
    if not request.user.has_perm(permission):
        raise PermissionDenied


def _removed(request: StaffRequest, rows: QuerySet[Any]) -> bool:
    pk = request.POST.get("remove", "")
    if pk.isascii() and pk.isdecimal() and len(pk) < 10:
        rows.filter(pk=pk).delete()
        messages.success(request, _("Removed."))
    return "remove" in request.POST


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(long_export_of(PriceRule))
def list_rates(request: StaffRequest) -> HttpResponse:
    sent = request.POST if request.method == "POST" else None
    form = CustomerRateForm(sent, initial={"customer": request.GET.get("customer", "")})
    if sent is not None:
        _require(request, SET_RATES)
        if _removed(request, PriceRule.objects.all()):
            return redirect(request.get_full_path())
        if form.is_valid():
            data, chosen = form.cleaned_data, form.cleaned_data["customer"]
            PriceRule.objects.update_or_create(
                customer=None if chosen == EVERYONE else Customer.objects.get(pk=chosen),
                scope=data["scope"],
                from_quantity=data["from_quantity"],
                defaults={"rate_percent": data["rate_percent"], "set_by": request.user.username},
            )
            messages.success(request, _("Saved."))
            if request.user.has_perm(SEE_COSTS):
                for text in CostWatch().about(data["scope"], data["rate_percent"]):
                    messages.warning(request, text)
            return redirect(request.get_full_path())
    rules = PriceRule.objects.select_related("customer")
    extra = {"rate_form": form, "scopes": broad_names(current_catalog()), "tab": "prices"}
    return list_response(
        request, "rates", RateFilter(request), rules, _table, shown=rate_rows, **extra
    )


def _table(rules: Iterable[PriceRule]) -> Iterator[list[Value]]:
    yield [_("Customer code"), _("Company"), _("Applies to"), _("From quantity"), _("Rate")]
    for rule, scope in rate_rows(rules):
        customer = rule.customer or Customer(name=_("All customers"))
        yield [customer.code, customer.name, scope, rule.from_quantity, rule.rate_percent]


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
def list_costs(request: StaffRequest) -> HttpResponse:
    _require(request, SEE_COSTS)
    form, catalog = CostForm(request.POST if request.method == "POST" else None), current_catalog()
    if form.is_bound:
        _require(request, SET_COSTS)
        if _removed(request, Cost.objects.all()):
            return redirect("desk-costs")
        if form.is_valid():
            given = {**form.cleaned_data, "set_by": request.user.username}
            Cost.objects.update_or_create(scope=given.pop("scope"), defaults=given)
            messages.success(request, _("Saved."))
            return redirect("desk-costs")
    context = {
        "tab": "prices",
        "form": form,
        "costs": [(cost, scope_text(catalog, cost.scope)) for cost in Cost.objects.all()],
        "scopes": [*broad_names(catalog), *map(str, catalog.combinations.units.values())],
    }
    return render(request, "desk/prices/costs.html", context)
