"""Messages that more than one refusal uses."""

from django.utils.translation import gettext as _


def never_moves_message() -> str:
    return _("This duty never moves. Give at least one segment a speed.")


def not_one_of(value: object, known: list[str]) -> str:
    return _("“%(value)s” is not one of: %(known)s") % {"value": value, "known": ", ".join(known)}
