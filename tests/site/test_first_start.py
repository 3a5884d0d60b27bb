import re
import socket

from django.contrib.auth.models import User

from configurator.environment import stored_secret_key
from configurator.site.accounts.first_admin import first_admin_path
from tests.servers import fetch_once_up, free_port, manage, serving
from tests.support import PE_CODE, example_url

PASSWORD = {"username": "admin", "password1": "kept-quite-safe", "password2": "kept-quite-safe"}


def test_the_one_time_link_creates_one_admin(client, db):
    path = first_admin_path()
    assert client.post("/en/setup/guessed/", PASSWORD).status_code == 404
    assert client.post(path, PASSWORD).url == "/en/admin/setup/"
    assert User.objects.get().is_superuser
    assert client.post(path, {**PASSWORD, "username": "second"}).status_code == 404
    assert first_admin_path() is None


def test_each_installation_keeps_a_key_of_its_own(tmp_path):
    key = stored_secret_key(tmp_path / "one")
    assert key == stored_secret_key(tmp_path / "one") != stored_secret_key(tmp_path / "other")
    assert (tmp_path / "one").stat().st_mode & 0o077 == 0


def test_serving_from_an_empty_data_folder(tmp_path):
    port = free_port()
    with socket.create_server(("127.0.0.1", port)), serving(tmp_path, port) as server:
        assert f"Port {port} cannot be used" in server.stdout.read()

    with serving(tmp_path, port) as server:
        address = f"http://127.0.0.1:{port}"
        assert fetch_once_up(f"{address}/healthz") == "ok"
        assert PE_CODE in fetch_once_up(address + example_url("select/result"))
        assert "--accent" in fetch_once_up(f"{address}/static/css/base.css")
        printed = server.stdout.readline() + server.stdout.readline()
        assert "Create the admin" in fetch_once_up(re.search(r"\S+/setup/\S+", printed)[0])


def test_a_command_on_a_new_database_says_what_to_do(tmp_path):
    printed = manage(tmp_path, "backup", tmp_path / "backup.gz", check=False)
    assert ("`migrate`" in printed, "Traceback" in printed) == (True, False)
    assert not list(tmp_path.glob("backup*"))
