from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError, CommandParser

from configurator.site.accounts import two_step_devices as devices


class Command(BaseCommand):
    help = (
        "Forget an account's authenticator and recovery codes, as when the only admin loses both."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        if (user := User.objects.filter(username=username).first()) is None:
            raise CommandError(f"There is no account named {username}.")
        devices.reset(user)
        self.stdout.write(f"{username} can now set it up again.")
