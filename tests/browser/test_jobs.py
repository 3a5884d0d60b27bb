import re
import time

import pytest
from playwright.sync_api import expect

from tests.jobs.site import held_site

pytestmark = pytest.mark.xdist_group("jobs in a browser")


@pytest.fixture(scope="module")
def site(sqlite_template, tmp_path_factory):
    with held_site(sqlite_template, tmp_path_factory.mktemp("jobs")) as served:
        yield served


def test_progress_survives_a_reload_and_ends_in_the_download(page, site):
    page.goto(f"{site.address}/en/batch/")
    page.goto(f"{site.address}/held/file/?file=1")
    expect(page.get_by_text("Half way")).to_be_visible()
    page.reload()
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "0.5")
    with page.expect_download() as download:
        site.release("file")
    assert download.value.path().read_bytes() == b"the content"
    assert len(site.runners_of("file")) == 1
    page.get_by_role("button", name="Back").click()
    expect(page).to_have_url(re.compile("/en/batch/$"))

    page.goto(f"{site.address}/held/page/")
    expect(page.get_by_role("progressbar")).to_be_visible()
    site.release("page")
    expect(page.get_by_text("niceness")).to_be_visible()


def test_a_form_s_job_leads_on_to_a_page_that_outlasts_several_polls(page, site):
    page.goto(f"{site.address}/en/batch/")
    expect(page.get_by_role("link", name="日本語")).to_be_visible()
    page.eval_on_selector(
        "main form[method=post]", "form => { form.action = '/held/form/?then=next'; form.submit() }"
    )
    expect(page.get_by_role("progressbar")).to_be_visible(timeout=20_000)
    expect(page.get_by_role("link", name="日本語")).to_have_count(0)
    site.release("form")
    site.runners_of("next")
    time.sleep(2)
    site.release("next")
    expect(page).to_have_url(re.compile("/slow/next/$"))
    assert (len(site.runners_of("form")), len(site.runners_of("next"))) == (1, 1)


def test_a_live_answer_that_is_slow_says_so(page, site):
    page.goto(f"{site.address}/en/batch/")
    page.evaluate("void htmx.ajax('GET', '/held/live/', {swap: 'none'})")
    expect(page.get_by_text("Still calculating")).to_be_visible(timeout=20_000)
    site.release("live")
    expect(page.get_by_text("Still calculating")).to_be_hidden(timeout=20_000)
