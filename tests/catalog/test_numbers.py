import pytest

from common.numbers import NumberError, parse_number


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("12.5", 12.5),
        ("\u3000１２．５ ", 12.5),
        ("１２。５", 12.5),
        ("1,200", 1200),
        ("１，２００．５", 1200.5),
        ("1 200", 1200),
        ("ー８０", -80),
        ("−80", -80),
        (".5", 0.5),
        ("2e3", 2000),
    ],
)
def test_numbers_as_people_type_them(text, number):
    assert parse_number(text) == number


@pytest.mark.parametrize(
    ("text", "guess"), [("1,5", "1.5"), ("0,125", "0.125"), ("12,50", "12.50")]
)
def test_a_decimal_comma_gets_a_question(text, guess):
    with pytest.raises(NumberError, match=f"Do you mean {guess}"):
        parse_number(text)


@pytest.mark.parametrize(
    "text",
    ["", "nan", "inf", "1e999", "1_000", "1.2.3", "1.200,5", "10²", "①", "5 kg", "٣", "9" * 99],
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(NumberError):
        parse_number(text)
