import pytest

from configurator import environment
from tests.servers import manage

READ = {
    "GEARFIT_HTTPS": lambda name: environment.switch(name, False),
    "GEARFIT_PROXIES": environment.count,
    "GEARFIT_ALLOWED_HOSTS": lambda name: environment.hosts(name, ""),
    "GEARFIT_TIME_ZONE": lambda name: environment.time_zone(name, "Asia/Tokyo"),
    "GEARFIT_EMAIL_FROM": lambda name: environment.sender(name, ""),
    "GEARFIT_EMAIL_URL": environment.mail,
    "GEARFIT_SECRET_KEY": environment.secret,
    "DATABASE_URL": environment.database,
    "GEARFIT_HTPS": lambda name: environment.refuse_misspelt_names(),
}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("GEARFIT_HTTPS", "ture"),
        ("GEARFIT_HTTPS", "$NO_SUCH_VARIABLE"),
        ("GEARFIT_HTPS", "on"),
        ("GEARFIT_PROXIES", "-1"),
        ("GEARFIT_ALLOWED_HOSTS", "https://gearfit.example.com"),
        ("GEARFIT_ALLOWED_HOSTS", "a.example.com b.example.com"),
        ("GEARFIT_TIME_ZONE", "Tokyo"),
        ("GEARFIT_EMAIL_FROM", "Sales desk"),
        ("GEARFIT_EMAIL_URL", "mail.example.com:587"),
        ("GEARFIT_EMAIL_URL", "smtp://user:hunter2#x@mail.example.com"),
        ("DATABASE_URL", "mysql://user:hunter2@localhost/gearfit"),
        ("DATABASE_URL", "postgres://user:12/hunter2@localhost/gearfit"),
    ],
)
def test_what_cannot_be_read_as_meant_is_named_without_its_password(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    with pytest.raises(SystemExit, match=f"^{name} ") as stopped:
        READ[name](name)
    assert "hunter2" not in str(stopped.value)


@pytest.mark.parametrize(
    ("name", "value", "meant"),
    [
        ("GEARFIT_HTTPS", " True\r", True),
        ("GEARFIT_HTTPS", "", False),
        ("GEARFIT_SECRET_KEY", "$3cr#t", "$3cr#t"),
        ("GEARFIT_ALLOWED_HOSTS", "a.example.com, [::1]", ["a.example.com", "[::1]"]),
    ],
)
def test_what_can_be_is(monkeypatch, name, value, meant):
    monkeypatch.setenv(name, value)
    assert READ[name](name) == meant


@pytest.mark.parametrize(
    ("url", "port", "security"),
    [("smtps://h", 465, "SSL"), ("smtps://h:2465", 2465, "SSL"), ("smtps://h:587", 587, "TLS")],
)
def test_smtps_is_implicit_tls_but_on_the_submission_port(monkeypatch, url, port, security):
    monkeypatch.setenv("GEARFIT_EMAIL_URL", url)
    config = environment.mail("GEARFIT_EMAIL_URL")
    assert (
        config["EMAIL_PORT"],
        [key for key in config if "USE" in key and "USER" not in key],
    ) == (port, [f"EMAIL_USE_{security}"])


def test_a_start_stops_with_one_line(tmp_path):
    said = manage(tmp_path, "serve", check=False, GEARFIT_HTTPS="ture")
    assert said.splitlines() == [
        "GEARFIT_HTTPS must be on or off, not “ture”."
        " See the settings in docs/operating/running.md."
    ]
