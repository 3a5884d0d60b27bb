import time

import pytest

from configurator.operations.schemas import migration_lock
from tests.support import at_once


@pytest.mark.django_db
def test_two_holders_take_turns():
    steps = []

    def hold():
        with migration_lock("default"):
            steps.append("in")
            time.sleep(0.3)
            steps.append("out")

    at_once(hold, hold)
    assert steps == ["in", "out", "in", "out"]
