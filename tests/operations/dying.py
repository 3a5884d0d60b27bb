"""Settings for a server whose worker can be told to die in the middle of a transaction."""

import os
import signal

from django.db.models.signals import post_save

from configurator.settings import *  # noqa: F403
from configurator.settings import DATA_DIR


def die_if_told(sender, **kwargs):
    order = DATA_DIR / f"die-after-{sender.__name__}"
    if order.exists():
        order.unlink()
        os.kill(os.getpid(), signal.SIGKILL)


post_save.connect(die_if_told)
