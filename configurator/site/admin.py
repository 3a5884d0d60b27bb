"""Removes django-otp's admin pages, which would show colleagues' keys.

Our own page is in `accounts/two_step_pages.py`.
"""

from django.contrib import admin
from django_otp.plugins.otp_static.models import StaticDevice
from django_otp.plugins.otp_totp.models import TOTPDevice

admin.site.unregister([StaticDevice, TOTPDevice])
