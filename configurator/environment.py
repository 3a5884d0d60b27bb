"""Reads the settings' variables. One that cannot be read as it was meant stops the start."""

import difflib
import os
import re
import secrets
import tempfile
from contextlib import suppress
from email.utils import parseaddr
from pathlib import Path
from typing import Any, NoReturn
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import environ

NAMES = (
    *("DATA_DIR", "SECRET_KEY", "DEBUG", "ALLOWED_HOSTS", "RATE_LIMITS", "PROXIES", "HTTPS"),
    *("EMAIL_URL", "EMAIL_FROM", "TIME_ZONE"),
)
_SWITCH = {
    **dict.fromkeys(("on", "true", "yes", "y", "ok", "1"), True),
    **dict.fromkeys(("off", "false", "no", "n", "0"), False),
}
_STARTTLS_PORTS = (25, 587)


def _stop(name: str, why: str) -> NoReturn:
    """Django would swallow an ImproperlyConfigured, and report a missing command in its place."""
    raise SystemExit(f"{name} {why}. See the settings in docs/operating/running.md.")


def refuse_misspelt_names() -> None:
    for name in (name for name in os.environ if name.upper().startswith("GEARFIT_")):
        close = difflib.get_close_matches(name.upper().removeprefix("GEARFIT_"), NAMES, 1, 0.8)
        if close and name != f"GEARFIT_{close[0]}":
            _stop(name, f"is no setting, but GEARFIT_{close[0]} is")


def text(name: str, default: str = "") -> str:
    """`$OTHER` stands for that variable, if there is one."""
    value = os.environ.get(name, "").strip()
    if value.startswith("$"):
        if value[1:] not in os.environ:
            _stop(name, "starts with $, but names no variable")
        value = os.environ[value[1:]].strip()
    return value or default


def secret(name: str) -> str:
    """A random key may well start with $."""
    value = os.environ.get(name, "")
    return os.environ.get(value[1:], value) if value.startswith("$") else value


def switch(name: str, default: bool) -> bool:
    value = text(name).lower()
    if value and value not in _SWITCH:
        _stop(name, f"must be on or off, not “{value}”")
    return _SWITCH.get(value, default)


def count(name: str) -> int:
    if not re.fullmatch("[0-9]+", value := text(name, "0")):
        _stop(name, f"must be a whole number, not “{value}”")
    return int(value)


def hosts(name: str, default: str) -> list[str]:
    listed = [host.strip() for host in text(name, default).split(",") if host.strip()]
    for host in listed:
        if not re.fullmatch(r"\*|[\w.-]+|\[[0-9a-fA-F:.]+\]", host):
            _stop(name, f"takes host names between commas, with no scheme or port, not “{host}”")
    return listed


def time_zone(name: str, default: str) -> str:
    try:
        return str(ZoneInfo(value := text(name, default)))
    except (KeyError, ValueError, OSError):
        _stop(name, f"must be a zone such as {default}, not “{value}”")


def sender(name: str, default: str) -> str:
    if not re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(value := text(name, default))[1]):
        _stop(name, f"must be an e-mail address, not “{value}”")
    return value


def _url(name: str, schemes: tuple[str, ...]) -> tuple[str, str, int | None]:
    """With its scheme and its port. No message repeats it, as it holds a password."""
    url = text(name)
    try:
        parts = urlsplit(url)
        port = None if url == "sqlite://:memory:" or "," in parts.netloc else parts.port
    except ValueError:
        _stop(name, "is no URL. Percent-encode its user name and password")
    if parts.scheme not in schemes:
        _stop(name, f"must start with {' or '.join(f'{scheme}://' for scheme in schemes[:2])}")
    if "@" in parts.fragment or (parts.netloc and "@" in parts.path):
        _stop(name, "has a / or # in its password. Percent-encode it")
    return url, parts.scheme, port


def database(name: str) -> dict[str, Any] | None:
    if not text(name):
        return None
    url = _url(name, ("postgres", "sqlite", "postgresql", "psql", "pgsql"))[0]
    return dict(environ.Env.db_url_config(url))


def mail(name: str) -> dict[str, Any]:
    if not text(name):
        return dict(environ.Env.email_url_config("dummymail://"))
    url, scheme, port = _url(name, ("smtp+tls", "smtps", *environ.Env.EMAIL_SCHEMES))
    # It is TLS from the first byte. On these ports it has always meant STARTTLS, and still works.
    if scheme == "smtps" and port not in _STARTTLS_PORTS:
        url = f"smtp+ssl{url[len(scheme) :]}"
    config = dict(environ.Env.email_url_config(url))
    if scheme.startswith("smtp") and not config["EMAIL_HOST"]:
        _stop(name, "names no host")
    if config.get("EMAIL_USE_SSL"):
        config["EMAIL_PORT"] = port or 465
    return config


def stored_secret_key(path: Path) -> str:
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            # A link appears whole or not at all, so processes that start together agree on one key.
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()
