"""Settings come from the environment; docs/operating/running.md lists the variables."""

from datetime import timedelta
from pathlib import Path
from typing import Any

import django_stubs_ext
import environ

from configurator import environment
from configurator.environment import stored_secret_key

# Lets annotations such as ModelAdmin[Motor] be evaluated.
django_stubs_ext.monkeypatch()

# For settings modules that build on this one.
env = environ.Env()
environment.refuse_misspelt_names()

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/, static/ and fixtures/ inside the package.
INSTALLED = (PACKAGE_DIR / "bundled").is_dir()
ASSET_DIR = PACKAGE_DIR / "bundled" if INSTALLED else PACKAGE_DIR.parent
CATALOG_FIXTURE_DIR = ASSET_DIR / "fixtures"
# The catalog knows nothing of quotes, so it is told whom to ask about a change's effect.
CATALOG_IMPACT = "configurator.quotes.lines.impact.OpenQuotes"
# Says which of the catalog's gaps hold up quotes.
CATALOG_DEMAND = "configurator.quotes.lines.gap_demand.demand"
# The selection procedures that a series can have, with their titles.
CATALOG_PROCEDURES = "configurator.sizing.reducers.procedures.TITLES"

DATA_DIR = Path(
    environment.text("GEARFIT_DATA_DIR")
    or (Path("gearfit-data") if INSTALLED else ASSET_DIR / "data")
).resolve()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = environment.secret("GEARFIT_SECRET_KEY") or stored_secret_key(DATA_DIR / "secret_key")
DEBUG = environment.switch("GEARFIT_DEBUG", False)
ALLOWED_HOSTS = environment.hosts("GEARFIT_ALLOWED_HOSTS", "127.0.0.1,localhost,[::1]")
RATE_LIMITS = environment.switch("GEARFIT_RATE_LIMITS", True)
# How many of our own proxies stand in front. Their headers are believed, and nobody else's.
PROXIES = environment.count("GEARFIT_PROXIES")
if PROXIES:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
if environment.switch("GEARFIT_HTTPS", False):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

_sqlite = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "gearfit.sqlite3"}
DATABASES: dict[str, dict[str, Any]] = {"default": environment.database("DATABASE_URL") or _sqlite}
_options = DATABASES["default"].setdefault("OPTIONS", {})
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # Writers queue for the lock up front, where they would otherwise fail midway.
    _options.update(
        transaction_mode="IMMEDIATE", timeout=20, init_command="PRAGMA journal_mode=WAL"
    )
    DATABASES["default"]["CONN_MAX_AGE"] = None
else:
    # While the database is down, a request waits for the timeout before it fails. The pool
    # doubles its wait between tries, so it gives up early, and the next request starts it afresh.
    _options.setdefault(
        "pool", {"min_size": 1, "max_size": 8, "timeout": 5, "reconnect_timeout": 2}
    )
    DATABASES["default"]["CONN_HEALTH_CHECKS"] = True
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

INSTALLED_APPS = [
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "django_tasks",
    "django_tasks_db",
    "template_partials",
    "ninja",  # serves the API's docs page without a CDN
    "catalog",
    "configurator.site",
    "configurator.jobs",
    "configurator.selection",
    "configurator.wizard",
    "configurator.quotes",
    "configurator.operations",
]
MIDDLEWARE = [
    "configurator.api.health.answer_healthz",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "configurator.site.middleware.turns.in_turn",
    "configurator.site.middleware.content_policy.content_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "configurator.site.middleware.request_size.refuse_huge_bodies",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_otp.middleware.OTPMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "configurator.site.middleware.rate_limits.RateLimits",
    "configurator.quotes.branding.current.read_with_the_revision",
    "configurator.site.accounts.two_step_gate.Gate",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
    "configurator.jobs.offloading.Offloading",
]
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend", "QUEUES": ["default", "mail"]}}
# The function that decides whether a request becomes a job. This one asks the view's declaration.
IS_HEAVY_REQUEST = "common.heavy.is_heavy"
ROOT_URLCONF = "configurator.urls"
WSGI_APPLICATION = "configurator.wsgi.application"
_CACHED_LOADER = (
    "django.template.loaders.cached.Loader",
    ["configurator.site.unindenting.Loader", "django.template.loaders.app_directories.Loader"],
)
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSET_DIR / "templates"],
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "configurator.site.languages.language_links",
                "configurator.quotes.branding.current.brand_of_page",
            ],
            "loaders": [("template_partials.loader.Loader", [_CACHED_LOADER])],
            "builtins": ["django.templatetags.i18n", "template_partials.templatetags.partials"],
        },
    }
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]

MODEL_BACKEND = "django.contrib.auth.backends.ModelBackend"
AUTHENTICATION_BACKENDS = [
    "configurator.site.accounts.sign_in.CountedSignIn",
    "axes.backends.AxesStandaloneBackend",
    MODEL_BACKEND,
]
# By account and address together, so that a stranger cannot lock a colleague out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT, AXES_COOLOFF_TIME = 5, timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_CLIENT_IP_CALLABLE = "configurator.site.middleware.addresses.client_address"
AXES_LOCKOUT_CALLABLE = "configurator.site.accounts.sign_in.locked_out"
OTP_TOTP_ISSUER = "Gearfit"
PASSWORD_RESET_TIMEOUT = 2 * 3600

LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "desk"
LOGOUT_REDIRECT_URL = "home"
# A visitor's list of axes lives in the session.
SESSION_COOKIE_AGE = 30 * 24 * 3600

# With no server set the desk says so, and offers the quote's link instead.
globals().update(environment.mail("GEARFIT_EMAIL_URL"))
EMAIL_TIMEOUT = 15
# Accounts know nothing of quotes, so they are told where the outbox is.
QUEUE_SECRET_MAIL = "configurator.quotes.mail.outbox.queue_secret"
DEFAULT_FROM_EMAIL = environment.sender("GEARFIT_EMAIL_FROM", "gearfit@localhost")

LANGUAGE_CODE = "en"
LANGUAGES = [("ja", "日本語"), ("en", "English")]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = environment.time_zone("GEARFIT_TIME_ZONE", "Asia/Tokyo")

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSET_DIR / "static"]
# Files are served from where they lie, so there is no build step.
WHITENOISE_USE_FINDERS = True

DATA_UPLOAD_MAX_MEMORY_SIZE = 10 * 1024 * 1024
# The duty form has four fields a segment.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"class": "configurator.site.logs.WithoutTokens"}},
    "handlers": {
        "console": {"class": "logging.StreamHandler", "level": "ERROR", "formatter": "plain"}
    },
    # Its own handler would write a malformed request's address in full.
    "loggers": {"gunicorn.error": {"handlers": [], "propagate": True}},
    "root": {"handlers": ["console"]},
}
