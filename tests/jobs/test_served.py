"""Jobs on a real server, with its runners."""

import hashlib
import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.error import HTTPError

import pytest

from configurator.jobs.offloading import MOST_UNFINISHED
from configurator.site.middleware import turns
from tests.jobs.site import eventually, held_site
from tests.servers import workers_of
from tests.support import example_url
from tests.visitor import AS_BROWSER, Visitor

pytestmark = pytest.mark.xdist_group("jobs")


@pytest.fixture(scope="module")
def site(sqlite_template, tmp_path_factory):
    with held_site(sqlite_template, tmp_path_factory.mktemp("jobs")) as served:
        yield served


def person(site):
    return Visitor(site.address, AS_BROWSER).open("/en/batch/")


def answer_to(visitor):
    eventually(lambda: visitor.open().status != 202)
    return json.loads(visitor.text)


def test_a_program_waits_for_an_answer_from_another_process(site):
    site.release("plain")
    answer = json.loads(Visitor(site.address).open("/held/plain/?a=%E6%97%A5").text)
    assert answer["address"] == "/held/plain/?a=%E6%97%A5"
    assert answer["pid"] not in (site.server.pid, *workers_of(site.server))
    assert answer["niceness"] > os.nice(0) or os.nice(0) == 19


def test_a_person_sees_progress_and_a_reload_starts_nothing_anew(site):
    visitor = person(site).open("/held/page/?a=1")
    assert (visitor.status, "_job=" in visitor.url) == (202, True)
    eventually(lambda: "Half way" in visitor.open().text)
    assert 'value="0.5"' in visitor.text
    progress = visitor.url
    assert visitor.open("/held/page/?a=1").url == progress
    site.release("page")
    assert answer_to(visitor)["address"] == "/held/page/?a=1"
    assert visitor.headers["Set-Cookie"].startswith('made="a b\\073c"; HttpOnly')
    assert len(site.runners_of("page")) == 1
    # Once it has been shown, it may be out of date.
    answer_to(visitor)
    assert len(site.runners_of("page")) == 2


def test_a_form_and_its_file_arrive_whole_and_once(site):
    visitor, content = person(site), os.urandom(2_500_000)
    visitor.content += b'<input name="typed" value="a\r\nb\xe6\x97\xa5">'
    form = visitor.content
    first = visitor.upload("軸.csv", content, "/held/form/").url
    visitor.content = form
    assert visitor.upload("軸.csv", content, "/held/form/").url == first
    site.release("form")
    answer = answer_to(visitor)
    assert answer["files"] == {"軸.csv": hashlib.sha256(content).hexdigest()}
    assert answer["typed"] == "a\r\nb日"
    assert answer_to(visitor) == answer  # a reload
    assert len(site.runners_of("form")) == 1


def test_a_forged_form_makes_no_job(site):
    with pytest.raises(HTTPError, match="403"):
        Visitor(site.address).open("/held/forged/", b"typed=1")
    assert not (site.folder / "forged.started").exists()


def test_a_job_s_address_gives_another_browser_nothing_of_it(site):
    owner = person(site)
    address = owner.send("/held/own/", typed="private").url
    site.runners_of("own")
    site.release("own")
    assert answer_to(person(site).open(address))["typed"] is None
    assert answer_to(owner)["typed"] == "private"


def test_a_runner_that_dies_is_reported_and_replaced(site):
    visitor = person(site).send("/held/dies/")
    os.kill(site.runners_of("dies")[0], signal.SIGKILL)
    with pytest.raises(HTTPError, match="503") as refusal:
        answer_to(visitor)
    assert "first check whether the change was made" in refusal.value.read().decode()
    site.release("dies")
    assert answer_to(visitor.open("/held/dies/"))["pid"] == site.runners_of("dies")[1]


def test_more_waiting_programs_than_turns_hold_up_no_page(site):
    count = turns.AT_ONCE + 4
    with ThreadPoolExecutor(count) as pool:
        try:
            sent = [
                pool.submit(Visitor(site.address).open, f"/held/many/?n={n}") for n in range(count)
            ]
            eventually(lambda: site.unfinished() == count)
            assert "ANFX" in Visitor(site.address).open(example_url("select/result")).text
            assert not any(one.done() for one in sent)
            assert count >= MOST_UNFINISHED
            with pytest.raises(HTTPError, match="429"):
                person(site).open("/held/one-more/")
        finally:
            site.release("many")
    assert {one.result().status for one in sent} == {200}


def test_a_long_trace_gives_the_figures_of_its_samples(site):
    # 30 N·m for half of the time and 40 for the other half.
    rows = (
        f"{i / 1000},{100 if 0 < i < 120_000 else 0},{30 if i < 60_000 else 40}"
        for i in range(120_001)
    )
    content = "\n".join(["time_s,speed_rpm,torque_nm", *rows]).encode()
    answer = Visitor(site.address).upload("t.csv", content, "/api/v1/duties/trace?store=true")
    read = json.loads(answer.text)
    assert read["rms_torque_nm"] == pytest.approx(((30**2 + 40**2) / 2) ** 0.5)
    before = site.jobs()
    again = answer.open("/api/v1/duties", json.dumps({"trace": read["trace"]}).encode())
    assert json.loads(again.text)["rms_torque_nm"] == read["rms_torque_nm"]
    assert len(site.jobs() - before) == 1


def test_runners_end_with_their_worker(site):
    person(site).open("/held/orphan/")
    runner = Path(f"/proc/{site.runners_of('orphan')[0]}/stat")
    os.kill(workers_of(site.server)[0], signal.SIGKILL)

    def has_ended():
        try:
            return runner.read_text().rpartition(")")[2].split()[0] == "Z"
        except OSError:
            return True

    assert eventually(has_ended)
