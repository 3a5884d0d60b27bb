"""The state of each checklist step, read from the database and the settings."""

from dataclasses import dataclass

from django.contrib.auth.models import User
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.models import Price, Unit
from configurator.operations.checklist.trial_mail import last_trial, mail_server
from configurator.quotes.branding.current import current_brand
from configurator.site.models import Milestone

# The shipped catalog has no prices for this series.
UNPRICED_SERIES = "SA"


@dataclass(frozen=True)
class Finding:
    done: bool
    says: str
    # The page on which an admin does the step. Empty if that is the checklist's own page.
    url: str = ""


def issuer() -> Finding:
    brand, url = current_brand(), reverse("admin:quotes_issuer_changelist")
    needs = {
        _("company name"): brand.name,
        _("postal address"): brand.address,
        _("telephone or e-mail"): brand.phone or brand.email,
    }
    if missing := [label for label, value in needs.items() if not value]:
        return Finding(False, _("Still missing: %s") % " / ".join(missing), url)
    return Finding(True, brand.name, url)


def mail() -> Finding:
    if not (server := mail_server()):
        return Finding(False, _("No mail server is set."))
    if not (trial := last_trial()):
        return Finding(False, _("No test message has been sent through %s yet.") % server)
    told = {"server": server, "when": _when(trial)}
    return Finding(True, _("%(server)s accepted a test message on %(when)s.") % told)


def staff() -> Finding:
    """Done when an active account other than the first admin has a role or a permission."""
    active = User.objects.filter(is_active=True)
    first_admin = active.filter(is_superuser=True).order_by("pk").values("pk")[:1]
    others = active.exclude(pk__in=first_admin)
    has_role = Q(is_superuser=True) | Q(groups__isnull=False) | Q(user_permissions__isnull=False)
    everyone = reverse("admin:auth_user_changelist")
    if count := others.filter(has_role).distinct().count():
        return Finding(True, _("Staff accounts: %d") % count, everyone)
    if idle := others.first():
        url = reverse("admin:auth_user_change", args=[idle.pk])
        return Finding(False, _("%s is not in any group yet.") % idle.username, url)
    return Finding(False, _("The admin is the only account."), reverse("admin:auth_user_add"))


def prices() -> Finding:
    url = reverse("admin:catalog_unit_changelist")
    sold = Unit.objects.filter(frame__series__code=UNPRICED_SERIES, retired=False)
    in_force = Price.objects.exclude(valid_from__gt=timezone.localdate())
    unpriced = list(sold.exclude(pk__in=in_force.values("unit")).values_list("pk", flat=True))
    count = sold.count()
    told = {"priced": count - len(unpriced), "all": count}
    says = _("%(priced)d of %(all)d SA units have a price.") % told
    if unpriced:
        return Finding(False, says, f"{url}?id__in={','.join(map(str, unpriced))}")
    return Finding(True, says, f"{url}?q={UNPRICED_SERIES}")


def backup() -> Finding:
    if last := Milestone.objects.filter(kind=Milestone.Kind.BACKUP).last():
        return Finding(True, _("The last backup was made on %s.") % _when(last))
    return Finding(False, _("No backup has been made."))


def _when(milestone: Milestone) -> str:
    return f"{timezone.localtime(milestone.at):%Y-%m-%d %H:%M}"
