"""The whole-catalog search, the comparison and the order code lookup."""

import pytest

from tests.support import PE_CODE, SA_CODE, error_beside, example_url, text_of

pytestmark = pytest.mark.django_db


def search(client, **filters):
    return client.get(example_url("select/search", **filters))


def found(client, **filters):
    return [candidate.pair for candidate in search(client, **filters).context["inputs"].candidates]


def test_nothing_that_fails_is_listed_and_groups_lose_no_pair(client):
    response = search(client, only_ratio="15")
    assert not any(candidate.fails for candidate in response.context["inputs"].candidates)
    groups = response.context["page"].paginator.object_list
    assert (
        len(groups)
        < sum(1 + len(g.equivalents) for g in groups)
        == len(found(client, only_ratio="15"))
    )
    for first, others in groups:
        assert {(c.pair.unit, c.pair.motor.power_w) for c in others} <= {
            (first.pair.unit, first.pair.motor.power_w)
        }


def test_filters(client):
    assert {p.motor.maker.code for p in found(client, only_maker="Fuji")} == {"Fuji"}
    assert {p.series.code for p in found(client, only_series="PE")} == {"PE"}
    assert {p.unit.ratio for p in found(client, only_ratio="9")} == {9}
    assert {p.price_jpy for p in found(client, max_price_jpy="68,000")} == {68000}
    assert max(p.length_mm for p in found(client, max_length_mm="215")) == 215
    assert max(p.mass_kg for p in found(client, max_mass_kg="9.5")) == 9.3


def test_the_cheapest_and_the_most_compact_are_called_out(client):
    context = search(client).context
    lines = {str(line["name"]): line["summary"] for line in context["highlights"]}
    proven = [one.pair for one in context["inputs"].candidates if one.proven]
    assert (lines["Cheapest"].price, lines["Most compact, by length"].length) == (
        f"¥{min(pair.price_jpy for pair in proven if pair.price_jpy):,}",
        f"{min(pair.length_mm for pair in proven if pair.length_mm):g} mm",
    )
    # Pairs for ¥68,000 are listed too, but they leave something to confirm.
    assert 68_000 in {pair.price_jpy for pair in found(client)} - {one.price_jpy for one in proven}


def test_sorting_by_price_puts_unpriced_units_last(client):
    groups = search(client, sort="price").context["page"].paginator.object_list
    prices = [group.first.pair.price_jpy for group in groups]
    priced = [price for price in prices if price]
    assert prices == sorted(priced) + [None] * (len(prices) - len(priced))
    assert prices[-1] is None


def test_a_bad_filter_gets_a_message_and_no_list(client):
    response = search(client, max_price_jpy="cheap")
    assert "Enter a number" in error_beside(response, "id_max_price_jpy")
    assert "Reducer:" not in text_of(response)


def test_where_nothing_holds_the_nearest_miss_is_named(client):
    text = text_of(search(client, accel_nm="400"))
    assert "comes closest. It is limited by" in text
    assert "No pair matches these filters" in text_of(search(client, max_price_jpy="5"))


def test_at_most_four_are_compared(client, catalog):
    picks = [f"{p.order_code}~{p.motor.model}" for p in found(client)[:5]]
    response = client.get(example_url("select/compare", pick=picks))
    assert response.text.count('class="chart plane"') == 4
    assert "first four" in text_of(response)


def test_the_duty_on_the_motors_plane(client):
    # The axes span 0 to 10,000 r/min over x 40 to 244, and 0 to 20 N·m over y 172 to 22.
    plane = client.get(example_url("select/compare", pick=f"{PE_CODE}~HK-KT153W")).context[
        "columns"
    ][0]["plane"]
    assert "M40 98.8H101.2" in plane.duty  # 9.76 N·m from rest to 3,000 r/min
    assert plane.limits_assumed


def test_an_order_code_opens_its_unit(client):
    text = text_of(client.get("/en/unit/", {"code": "ａｎｆｘ pe30w 7vld 15"}))
    assert "Mitsubishi HK-KT153W" in text
    assert SA_CODE in text
    assert "Rated torque 91 N·m ≠ 57.2 N·m" in text
    assert "Ratio 1/15 1/15" in text


def test_an_unknown_order_code_gets_suggestions(client):
    response = client.get("/en/unit/", {"code": "SA24S25H075MT"})
    assert response.status_code == 404
    assert "SA24S25H075M" in response.context["suggestions"]
