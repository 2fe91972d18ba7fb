import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensionlab.io.numbers import parse_amount, parse_number

# fmt: off
NUMBERS = {
    "0.071": 0.071, "7.1%": 0.071, "7,1 %": 0.071, "7.125%": 0.07125, "7,125%": 0.07125, ".5": 0.5,
    "$1,234": 1234, "$54,576,061,024": 54576061024, "(123)": -123, "($1,234.50)": -1234.5, "-$5": -5,
    "$ (5)": -5, "−2": -2, "12-": -12, "+3": 3, "1.234,5": 1234.5, "1.234.567": 1234567, "0,123": 0.123,
    "1\u00a0234,5": 1234.5, "1'234.5": 1234.5, "1234,567": 1234.567, "5.00E-04": 0.0005, "1,234E+3": 1234,
}
# fmt: on


@pytest.mark.parametrize(("text", "value"), NUMBERS.items())
def test_spellings_of_a_number(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "text",
    ["", ".", "abc", "inf", "nan", "1e999", "1,23,4", "1.2.3", "(5", "-(5)", "$5%", "1 2", "5-6", "1_000"],
)
def test_what_is_not_a_number(text):
    with pytest.raises(ValueError, match=r"not a number|too large"):
        parse_number(text)


@pytest.mark.parametrize(("text", "point", "comma"), [("1.234", 1.234, 1234), ("1,234", 1234, 1.234)])
def test_three_digits_after_a_mark_need_a_convention(text, point, comma):
    assert (parse_number(text, decimal="."), parse_number(text, decimal=",")) == (point, comma)
    with pytest.raises(ValueError, match=r"ambiguous.*1234 or 1\.2340"):
        parse_number(text)


def test_a_percent_sign_does_not_rescale_a_value_that_is_in_percent():
    assert parse_number("4.4%", in_percent=True) == parse_number("4.4", in_percent=True) == 4.4


@given(st.integers(-(10**14), 10**14))
def test_grouped_amounts_round_trip_in_both_conventions(cents):
    text = f"{cents / 100:,.2f}"
    assert parse_number(text) == parse_number(text.translate(str.maketrans(",.", ".,"))) == cents / 100


@pytest.mark.parametrize("text", ["8.2bn", "$8,200 million", "8.2 Billions", "8200000000"])
def test_a_scale_word_gives_the_same_float_as_the_digits(text):
    assert parse_amount(text, decimal=".") == 8200000000
