from django.conf.urls.i18n import i18n_patterns
from django.contrib import admin
from django.urls import include, path
from django.utils.translation import gettext_lazy as _

from configurator.api.heavy import urls_with_declarations
from configurator.api.routes import api
from configurator.site.accounts.first_admin import create_first_admin

admin.site.site_header = admin.site.site_title = _("Gearfit admin")

handler400 = "configurator.site.middleware.request_size.bad_request"
handler500 = "configurator.quotes.branding.views.server_error"

urlpatterns = [
    path("api/v1/", urls_with_declarations(api)),
    path("brand/", include("configurator.quotes.branding.views")),
    *i18n_patterns(
        path("", include("configurator.public_urls")),
        path("", include("configurator.quotes.urls")),
        path("", include("configurator.site.accounts.sign_in")),
        path("", include("configurator.site.accounts.two_step_pages")),
        path("guide/", include("configurator.site.guides")),
        path("setup/<slug:token>/", create_first_admin, name="first-admin"),
        path("admin/setup/", include("configurator.operations.checklist.views")),
        path("admin/tools/", include("catalog.admin.urls")),
        path("admin/", admin.site.urls),
    ),
]
