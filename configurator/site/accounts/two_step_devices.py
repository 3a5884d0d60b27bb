"""An account's authenticator and its recovery codes."""

import re
import unicodedata

from django.contrib.auth.models import User
from django.db import transaction
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from configurator.site.models import Requirement

RECOVERY_CODES = 10
# Recovery codes contain no 0 or 1, so a 0 or 1 copied from paper is read as o or l.
_LOOK_ALIKES = str.maketrans("01", "ol")


class WaitError(Exception):
    """The code was not checked. After a wrong code there is a wait, which doubles each time."""


def is_required() -> bool:
    return Requirement.objects.filter(name=Requirement.TWO_STEP).exists()


def is_enrolled(user: User) -> bool:
    return bool(TOTPDevice.objects.filter(user=user, confirmed=True).exists())


def unconfirmed_device(user: User, known: int | None) -> Device:
    """Each session gets a new key, so a key that someone else saw earlier is never confirmed."""
    waiting = TOTPDevice.objects.filter(user=user, confirmed=False)
    if device := waiting.filter(pk=known or 0).first():
        return device
    waiting.delete()
    return TOTPDevice.objects.create(user=user, name="authenticator", confirmed=False)


def codes_left(user: User) -> int:
    return int(StaticToken.objects.filter(device__user=user).count())


def device_for(user: User, typed: str, *, confirmed: bool = True) -> Device | None:
    """The device that accepts this code, or None. Each code works only once."""
    code = re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", typed)).lower()
    kind = TOTPDevice if re.fullmatch("[0-9]{6}", code) else StaticDevice
    if kind is StaticDevice:
        code = code.translate(_LOOK_ALIKES)
    with transaction.atomic():
        device = kind.objects.select_for_update().filter(user=user, confirmed=confirmed).first()
        if device and not device.verify_is_allowed()[0]:
            raise WaitError
        return device if device and device.verify_token(code) else None


@transaction.atomic
def new_recovery_codes(user: User) -> list[str]:
    device, _made = StaticDevice.objects.get_or_create(user=user, name="recovery codes")
    device.token_set.all().delete()
    codes = [StaticToken.random_token() for _ in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=code) for code in codes)
    return codes


@transaction.atomic
def confirm(device: Device) -> list[str]:
    """Replaces any earlier authenticator with this one, and returns new recovery codes."""
    TOTPDevice.objects.filter(user=device.user).exclude(pk=device.pk).delete()
    StaticDevice.objects.filter(user=device.user).delete()
    device.confirmed = True
    device.save()
    return new_recovery_codes(device.user)


@transaction.atomic
def reset(user: User) -> None:
    for kind in (TOTPDevice, StaticDevice):
        kind.objects.filter(user=user).delete()
