"""A page reads the catalog's revision and nothing else, however much it shows."""

import pytest

from tests.support import example_url

MANY = {"mode": "segments", **dict.fromkeys(("t", "n0", "n1", "nm"), ["9"] * 40)}


@pytest.mark.parametrize("step", ["maker", "motor", "ratio", "duty", "result", "search"])
@pytest.mark.parametrize("changes", [{}, {"ratio": "any"}, {"run_nm": "500"}, MANY])
def test_a_step(client, catalog, django_assert_num_queries, step, changes):
    with django_assert_num_queries(1):
        assert client.get(example_url(f"select/{step}", **changes)).status_code == 200


@pytest.mark.parametrize("motor", ["HK-KT153W", "any", "gearmotor"])
def test_a_live_recalculation(client, catalog, django_assert_num_queries, motor):
    url = example_url("select/duty", motor=motor, ratio=[] if motor == "gearmotor" else "15")
    with django_assert_num_queries(1):
        assert client.post(url, {"run_nm": "31"}, HTTP_HX_REQUEST="true").status_code == 200
