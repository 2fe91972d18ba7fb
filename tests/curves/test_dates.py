from datetime import date

import pandas as pd
import pytest

from pensionlab.curves.dates import NoQuoteError, quote_date, trading_days

FULL = {1: 0.01, 5: 0.02, 10: 0.03, 30: 0.04}


@pytest.fixture
def par_yields(quotes):
    return quotes(
        {
            "2009-07-01": FULL,
            "2009-07-02": FULL,
            "2009-07-06": {0.25: 0.01, 10: 0.03, 30: 0.04},
            "2009-07-07": {1: 0.01, 2: 0.01, 3: 0.02},
            "2009-07-08": dict.fromkeys(FULL, float("nan")),
            "2010-01-04": FULL,
        }
    )


@pytest.mark.parametrize("day", ["2009-07-02", date(2009, 7, 4), pd.Timestamp("2009-07-09 16:00")])
def test_a_date_uses_the_last_full_quote_within_a_week(par_yields, day):
    assert quote_date(par_yields, "treasury", day) == pd.Timestamp("2009-07-02")


@pytest.mark.parametrize("day", ["2009-06-30", "2009-07-10", "2030-01-01"])
def test_a_date_further_off_is_told_the_dates_covered(par_yields, day):
    with pytest.raises(NoQuoteError, match=f"{day}.*covered are 2009-07-01 to 2009-07-02, 2010-01-04"):
        quote_date(par_yields, "treasury", day)


def test_an_unknown_curve_is_told_the_others(par_yields):
    assert trading_days(par_yields, "tips").empty
    with pytest.raises(NoQuoteError, match=r"no tips yields.*Other curves: treasury"):
        quote_date(par_yields, "tips", "2009-07-01")


def test_a_curve_that_only_ever_has_one_tenor_is_not_quoted(quotes):
    assert len(trading_days(quotes({"2009-07-01": {5: 0.03}}), "treasury")) == 0
