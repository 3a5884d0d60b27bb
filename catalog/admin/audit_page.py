from django.http import HttpResponse
from django.utils.translation import gettext as _

from catalog.admin.review import AdminRequest, page, tool
from catalog.audit import audit, gaps


@tool
def show_audit(request: AdminRequest) -> HttpResponse:
    return page(request, "audit", _("Audit"), findings=audit(), gaps=gaps())
