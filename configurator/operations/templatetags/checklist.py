from django import template
from django.contrib.auth.models import User

from configurator.operations.checklist.steps import Checklist

register = template.Library()


@register.inclusion_tag("checklist/summary.html")
def checklist_summary(user: User) -> dict[str, object]:
    """The checklist for admins.

    The template shows nothing to other staff, or when no step is open.
    """
    return {"checklist": Checklist.current() if user.is_superuser and user.is_staff else None}
