"""nginx on loopback, with the very settings that the manual prints."""

import re
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.servers import ROOT, free_port

NGINX = Path("/usr/sbin/nginx")
TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@contextmanager
def behind_nginx(folder, instances):
    """Gives the site's address. Its certificate is `gearfit.pem` in the folder."""
    if not NGINX.exists():
        pytest.skip("nginx is not installed")
    request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    files = ["-keyout", folder / "gearfit.key", "-out", folder / "gearfit.pem"]
    subprocess.run(["openssl", *request.split(), *files], check=True, capture_output=True)

    port, manual = free_port(), (ROOT / "docs/operating/production.md").read_text(encoding="utf-8")
    site = re.sub(
        r"/etc/ssl(/private)?|/var/log/nginx",
        str(folder),
        re.search(r"(?s)```nginx(.*?)```", manual)[1],
    )
    for printed, ours in {
        "listen 80;": f"listen 127.0.0.1:{free_port()};",
        "listen 443 ssl;": f"listen 127.0.0.1:{port} ssl; add_header X-Instance $upstream_addr;",
        "127.0.0.1:8000": "gearfit",
    }.items():
        assert printed in site
        site = site.replace(printed, ours)
    paths = " ".join(f"{kind}_temp_path {folder};" for kind in TEMPORARY)
    servers = " ".join(f"server 127.0.0.1:{one} max_fails=0;" for one in instances)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}}"
        f" http {{ {paths} upstream gearfit {{ {servers} }} {site} }}"
    )
    with subprocess.Popen([NGINX, "-c", folder / "nginx.conf", "-e", folder / "log"]) as nginx:
        try:
            yield f"https://127.0.0.1:{port}"
        finally:
            nginx.terminate()
