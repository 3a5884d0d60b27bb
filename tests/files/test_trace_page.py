"""The preview of a trace, without JavaScript."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from configurator.selection.models import StoredTrace
from tests.catalog.support import submit
from tests.files.support import case, move, timed
from tests.quotes.desk import signed_in
from tests.support import delimited, text_of

pytestmark = pytest.mark.django_db


def preview(client, content):
    file = SimpleUploadedFile("t.csv", content)
    return client.post("/en/select/trace/?motor=any", {"file": file}, follow=True)


@pytest.mark.parametrize(("answer", "window"), [("propose", [0.6, 1.1]), ("whole", [0, 1.8])])
def test_idle_time_is_asked_about(client, answer, window):
    asked = submit(client, preview(client, case("idle-around.csv")), action="use")
    assert "Choose which part" in text_of(asked)
    assert not StoredTrace.objects.exists()
    used = submit(client, submit(client, asked, action=answer), action="use")
    stored = StoredTrace.objects.get().assumed["window"]
    assert [stored["start_s"], stored["end_s"]] == window
    assert "The cycle runs from" in text_of(used)


def test_a_known_program_needs_only_what_its_file_cannot_say(client):
    page = preview(client, case("nanoseconds.csv"))
    assert "a file from Omron Sysmac Studio" in text_of(page)
    assert "32.1 N·m" in text_of(submit(client, page, ratio="10", motor="HK-KT153W"))


def test_axes_that_follow_each_other(client):
    rows = timed(move(per_s=1000), 1000)
    both = [*((t, "a", n, 1) for t, n, _q in rows), *((t, "b", n, q) for t, n, q in rows)]
    page = preview(
        client, delimited([("time_s", "Axis", "speed_rpm", "torque_nm"), *both]).encode()
    )
    assert "Which axis do you want? a, b" in text_of(page)
    assert "32.1 N·m" in text_of(submit(client, page, axis="b"))


def test_a_kept_matching_is_offered_without_the_machines_figures(client):
    content, staff = case("double-tabs.txt"), signed_in("Sales")
    units = {"time_unit": "s", "speed_unit": "rpm", "torque_unit": "nm"}
    submit(staff, preview(staff, content), **units, ratio="10", keep="on", action="use")
    page = text_of(preview(client, content))
    assert "saved matching for this header" in page
    assert "2,400 r/min" in page
    assert "Save this matching" not in page
