from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.generic import TemplateView

from configurator.quotes.desk import (
    customer_import,
    customers,
    dashboard,
    inbox,
    order_list,
    order_pages,
    price_pages,
    quote_list,
    quote_pages,
)
from configurator.quotes.public import checkout, enquiries, quote_page
from configurator.site.accounts.sign_in import SignIn

urlpatterns = [
    path("list/", checkout.show_list, name="list"),
    path("list/batch/<slug:token>/", checkout.add_batch, name="list-batch"),
    path("quote/new/", checkout.new_quote, name="quote-new"),
    path("quote/<slug:token>/", quote_page.show_quote, name="quote"),
    path("quote/<slug:token>/<slug:language>.pdf", quote_page.download_quote, name="quote-pdf"),
    path("enquiry/", enquiries.enquire, name="enquiry"),
    path(
        "enquiry/sent/",
        TemplateView.as_view(template_name="quotes/public/enquiry_sent.html"),
        name="enquiry-sent",
    ),
    path("sign-in/", SignIn.as_view(), name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("desk/", dashboard.show_dashboard, name="desk"),
    path("desk/inbox/", inbox.list_requests, name="desk-inbox"),
    path("desk/inbox/<int:pk>/", inbox.show_request, name="desk-request"),
    path("desk/quotes/", quote_list.list_quotes, name="desk-quotes"),
    path("desk/quotes/new/", quote_pages.create_quote, name="desk-quote-new"),
    path("desk/quotes/from-list/", quote_pages.take_list, name="desk-take-list"),
    path("desk/quotes/<int:pk>/", quote_pages.show_quote, name="desk-quote"),
    path("desk/quotes/<int:pk>/<slug:language>.pdf", quote_pages.download_pdf, name="desk-pdf"),
    path("desk/quotes/<int:pk>/order/", order_pages.new_order, name="desk-order-new"),
    path("desk/orders/", order_list.list_orders, name="desk-orders"),
    path("desk/orders/<int:pk>/", order_pages.show_order, name="desk-order"),
    path("desk/orders/<int:pk>/change/", order_pages.change_order, name="desk-order-change"),
    path(
        "desk/orders/<int:pk>/<slug:language>.pdf", order_pages.download_pdf, name="desk-order-pdf"
    ),
    path("desk/rates/", price_pages.list_rates, name="desk-rates"),
    path("desk/costs/", price_pages.list_costs, name="desk-costs"),
    path("desk/mail/<int:pk>/retry/", quote_pages.retry_mail, name="desk-mail-retry"),
    path("desk/customers/", customers.list_customers, name="desk-customers"),
    path("desk/customers/new/", customers.edit_customer, name="desk-customer-new"),
    path("desk/customers/import/", customer_import.import_customers, name="desk-customer-import"),
    path("desk/customers/<int:pk>/", customers.edit_customer, name="desk-customer"),
]
