import os
import shutil

import pytest
from playwright.sync_api import expect

# The first draws no window around a page, and so takes about half the time.
CHROMIUMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")

# Other workers share the cores. Only a failing test waits this long.
expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser_type_launch_args(browser_type_launch_args):
    found = filter(None, map(shutil.which, CHROMIUMS))
    return {
        **browser_type_launch_args,
        "executable_path": os.environ.get("GEARFIT_CHROMIUM") or next(found, None),
        "args": [
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-gpu",
            # Each page compiles axe anew, and is gone before optimising or collecting would pay.
            "--js-flags=--no-turbofan --min-semi-space-size=64 --single-threaded-gc",
        ],
    }


@pytest.fixture
def browser_context_args(browser_context_args, live_server, transactional_db):
    return {**browser_context_args, "base_url": live_server.url}


@pytest.fixture
def page(page):
    """Any script error, or breach of the content policy, fails the test."""
    errors = []
    page.on("pageerror", lambda error: errors.append(error))

    def note(message):
        # axe adds styles of its own, from a script that has no address.
        if "Content Security Policy" in message.text and message.location["url"]:
            errors.append((message.text, message.location))

    page.on("console", note)
    yield page
    assert not errors
