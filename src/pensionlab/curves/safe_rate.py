"""The real rate at which pension debt is discounted."""

import pandas as pd

from pensionlab.curves.dates import NoQuoteError, quote_date
from pensionlab.curves.strip import discount_matrix

SAFE_MATURITY = 20  # years (Lenney et al. 2021, Section IV.D)


def stated_rate(rate: float) -> pd.DataFrame:
    return _table(rate, "setting", f"The real discount rate is set to {rate:.2%}.")


def market_rate(par_yields: pd.DataFrame, date: pd.Timestamp, fallback: float) -> pd.DataFrame:
    try:
        quoted = quote_date(par_yields, "tips", date)
    except NoQuoteError as error:
        return _table(
            fallback, "fallback", f"{error} The setting fallback_real_rate, {fallback:.2%}, stands in."
        )
    rate = discount_matrix(par_yields, "tips", [date], [SAFE_MATURITY])[0, 0] ** (-1 / SAFE_MATURITY) - 1
    return _table(
        rate, "market", f"The {SAFE_MATURITY}-year TIPS zero rate of {quoted:%Y-%m-%d} is {rate:.2%}."
    )


def _table(rate: float, basis: str, note: str) -> pd.DataFrame:
    return pd.DataFrame({"real_rate": [rate], "basis": basis, "note": note})
