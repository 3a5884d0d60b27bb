from django.urls import path
from django.views.generic import TemplateView

from configurator.quotes import enquiries, views

urlpatterns = [
    path("quote/new/", views.new_quote, name="quote-new"),
    path("quote/<slug:token>/", views.show_quote, name="quote"),
    path("quote/<slug:token>/<slug:language>.pdf", views.download_quote, name="quote-pdf"),
    path("enquiry/", enquiries.enquire, name="enquiry"),
    path(
        "enquiry/sent/",
        TemplateView.as_view(template_name="quotes/enquiry_sent.html"),
        name="enquiry-sent",
    ),
]
