from datetime import date

import pytest

from pensionlab.io.dates import parse_date

# fmt: off
DATES = [
    "2009-06-30", "2009/6/30", "20090630", "6/30/2009", "6/30/09", "30/06/2009", "30.06.2009", "30-Jun-09",
    "June 30, 2009", "Tuesday, June 30, 2009", "30th June 2009", "30JUN2009", "2009-06-30T23:00:00Z",
    "6/30/2009 12:00:00 AM", "39994", "June30,2009", "Jun. 302009",
]
# fmt: on


@pytest.mark.parametrize("text", DATES)
def test_spellings_of_a_date(text):
    assert parse_date(text) == date(2009, 6, 30)


def test_day_and_month_that_could_be_swapped_need_an_order():
    assert parse_date("1/2/90", order="month_first") == date(1990, 1, 2)
    assert parse_date("01/02/2024", order="day_first") == date(2024, 2, 1)
    assert parse_date("1/1/2024") == date(2024, 1, 1)
    with pytest.raises(ValueError, match="ambiguous"):
        parse_date("01/02/2024")


@pytest.mark.parametrize("text", ["2009", "2009-02-30", "13/13/2009", "30 Foo 2009", "June 2009", ""])
def test_what_is_not_a_date(text):
    with pytest.raises(ValueError, match="not a date"):
        parse_date(text)
