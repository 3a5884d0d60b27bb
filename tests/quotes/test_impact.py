from tests.catalog.support import previewed
from tests.quotes.desk import act, draft, issued
from tests.support import PE_CODE, example_url, text_of

PRICE = (
    "frame,ratio,motor_speed_rpm,motor_power_w,valid_from,price_jpy\nPE30,15,3000,1500,{},75000\n"
)
RATING = "frame,ratio,input_speed_rpm,rated_torque_nm\nPE30,15,3000,{}\n"


def effects(table, text):
    return [tuple(effect) for effect in previewed({f"{table}.csv": text}).effects]


def test_open_quotes_and_drafts_are_named_and_closed_ones_are_not(seller):
    act(seller, issued(seller), "accept")
    standing, unissued = issued(seller), draft(seller).quote
    assert effects("prices", PRICE.format("")) == [
        (str(unissued), "Draft", PE_CODE, "¥71,200", "¥75,000"),
        (standing.number, "Issued", PE_CODE, "¥71,200", "¥75,000"),
    ]


def test_a_later_price_is_told_with_its_date(seller):
    draft(seller)
    ((*_line, before, after),) = effects("prices", PRICE.format("2099-04-01"))
    assert (before, after) == ("¥71,200", "¥75,000 (2099-04-01–)")


def test_a_verdict_that_would_change(seller):
    issued(seller)
    # The example needs 39.6 N·m.
    assert not effects("ratings", RATING.format(40))
    ((*_line, before, after),) = effects("ratings", RATING.format(39))
    assert (before.split(",")[0], after.split(",")[0]) == ("Reducer Pass", "Reducer Fail")
    assert "91.0" in text_of(seller.get(example_url("select/result")))


def test_a_unit_that_would_be_retired(seller):
    draft(seller)
    ((*_line, after),) = effects("units", "frame,ratio,retired\nPE30,15,yes\n")
    assert after.endswith("Discontinued")
