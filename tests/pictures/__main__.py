"""Renews the pictures of the guides and the README: python -m tests.pictures

Each language gets a server of its own on loopback, with a throw-away data folder and mail server.
The pictures are replaced only once every step has worked.
"""

import os
import secrets
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Sink
from playwright.sync_api import Browser, sync_playwright

from tests.pictures import walks
from tests.pictures.camera import Window
from tests.servers import ROOT, fetch_once_up, free_port, manage, serving

GUIDES, README = Path("static/guides"), Path("docs/images")
# Just above the width at which side panels move under the page.
WINDOW = {"width": 1000, "height": 900}
PASSWORD = secrets.token_urlsafe()
STAFF = f"""
for name, role in (("sales", "Sales"), ("manager", "Sales manager"), ("catalog", "Catalog admin")):
    user = User.objects.create_user(name, name + "@example.com", {PASSWORD!r})
    user.groups.add(Group.objects.get(name=role))
User.objects.filter(username="catalog").update(is_staff=True)
"""


@contextmanager
def own_site() -> Iterator[str]:
    smtp, port = Controller(Sink(), hostname="127.0.0.1", port=free_port()), free_port()
    with tempfile.TemporaryDirectory() as data:
        manage(data, "migrate")
        manage(data, "shell", "-c", STAFF)
        mail = f"smtp://127.0.0.1:{smtp.port}"
        smtp.start()
        try:
            with serving(data, port, log=subprocess.DEVNULL, workers=1, GEARFIT_EMAIL_URL=mail):
                fetch_once_up(f"http://127.0.0.1:{port}/healthz")
                yield f"http://127.0.0.1:{port}"
        finally:
            smtp.stop()


def walk(browser: Browser, address: str, language: str, into: Path) -> None:
    folder = into / GUIDES / language
    folder.mkdir(parents=True)

    def window(account: str = "", path: str = "desk/") -> Window:
        page = browser.new_page(base_url=address, viewport=WINDOW, locale=language)
        opened = Window(page, language, folder)
        if account:
            opened.sign_in(path, account, PASSWORD)
        return opened

    if language == "en":
        (into / README).mkdir(parents=True)
        walks.readme(window(), into / README)
    walks.customer(buyer := window())
    walks.sales(window("sales"), window("manager"), buyer)
    walks.catalog_admin(window("catalog", "admin/"))
    for context in browser.contexts:
        context.close()


def main() -> None:
    names = ("chromium", "chromium-browser", "google-chrome", "chromium-headless-shell")
    found = filter(None, map(shutil.which, names))
    chromium = os.environ.get("GEARFIT_CHROMIUM") or next(found, None)
    with tempfile.TemporaryDirectory() as taken, sync_playwright() as playwright:
        for language in ("en", "ja"):
            # Date fields follow the browser's own language, if it has it (Debian: chromium-l10n).
            browser = playwright.chromium.launch(
                executable_path=chromium,
                args=[
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-lcd-text",
                ],
                env={**os.environ, "LANGUAGE": language},
            )
            with browser, own_site() as address:
                walk(browser, address, language, Path(taken))
        shutil.rmtree(ROOT / GUIDES, ignore_errors=True)
        for folder in (GUIDES, README):
            shutil.copytree(Path(taken) / folder, ROOT / folder, dirs_exist_ok=True)
    sizes = [path.stat().st_size for path in (ROOT / GUIDES).rglob("*.webp")]
    print(f"{len(sizes)} pictures in {GUIDES}, {sum(sizes) // 1000} kB; the README's in {README}")


if __name__ == "__main__":
    main()
