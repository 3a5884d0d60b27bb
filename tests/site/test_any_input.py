"""Seeded random input gets an answer or a refusal, and never a server error."""

from contextlib import suppress

import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error

from common.spreadsheets import SheetError, read_sheets
from configurator.selection.links.examples import BUDDYBOX_CART, BUDDYBOX_CONVEYOR, PE_EXAMPLE
from configurator.selection.links.link import DEFAULTS
from tests.support import xlsx

SHARED_FIXTURES = {"suppress_health_check": list(HealthCheck)}
WORDS = (
    "any",
    "own",
    "gearmotor",
    "power",
    "trace",
    "segments",
    "mechanism",
    "hoist",
    "inch",
    "FB-2E",
)
NUMBERS = ("0", "1", "1e-6", "1e6", "-1", "0.001", "99999", "nan", "１２")
texts = st.one_of(st.sampled_from(WORDS), st.sampled_from(NUMBERS), st.text(max_size=8))


@settings(**SHARED_FIXTURES)
@given(
    st.sampled_from(["duty", "result", "search", "ratio", "machine", "own-motor", "compare"]),
    st.sampled_from([PE_EXAMPLE, BUDDYBOX_CART, BUDDYBOX_CONVEYOR]),
    st.dictionaries(st.sampled_from([*DEFAULTS, "t", "n0"]), texts, max_size=4),
)
def test_any_link(client, db, step, example, changes):
    assert client.get(f"/en/select/{step}/", {**example.values, **changes}).status_code < 500


SAMPLES = (
    xlsx([("a", "b"), (1, 2)]),
    'a;b\r\n1,5;"x"\r\n'.encode("utf-16"),
    "枠番,b\n1,2\n".encode("cp932"),
)


@given(st.sampled_from(SAMPLES), st.floats(0, 1), st.binary(max_size=12), st.integers(0, 40))
def test_any_damage_to_a_file(sample, place, inserted, removed):
    at = int(place * len(sample))
    with suppress(SheetError):
        rows = [
            row
            for sheet in read_sheets(sample[:at] + inserted + sample[at + removed :])
            for row in sheet.rows()
        ]
        assert all(isinstance(cell, str) for _number, cells in rows for cell in cells)


def test_any_api_call(live_server, transactional_db):
    schema = schemathesis.openapi.from_url(f"{live_server.url}/api/v1/openapi.json")
    operations = [found.ok() for found in schema.get_all_operations()]
    assert len(operations) == 6
    for operation in operations:
        modes = schemathesis.GenerationMode

        @settings(max_examples=60, **SHARED_FIXTURES)
        @given(st.one_of(*(operation.as_strategy(generation_mode=mode) for mode in modes)))
        def call(case):
            case.call_and_validate(checks=[not_a_server_error])

        call()
