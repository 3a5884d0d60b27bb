from django.conf import settings


def mail_is_set_up() -> bool:
    return not settings.EMAIL_BACKEND.startswith("django.core.mail.backends.dummy")
