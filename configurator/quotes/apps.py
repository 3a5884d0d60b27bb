from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import gettext_lazy as _


class QuotesConfig(AppConfig):
    name = "configurator.quotes"
    verbose_name = _("Quotes")

    def ready(self) -> None:
        from configurator.quotes import guards
        from configurator.quotes.mail import staff
        from configurator.site.accounts import roles

        user_logged_in.connect(staff.note_workplace)
        pre_migrate.connect(guards.before_migrate, sender=self)
        post_migrate.connect(guards.install_guards, sender=self)
        post_migrate.connect(roles.create_roles, sender=self)
