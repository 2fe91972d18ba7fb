"""The quotes that a study uses, and the dates on which it keeps their zero curves."""

from collections.abc import Iterable

import pandas as pd

from pensionlab.curves.dates import covers, trading_days
from pensionlab.curves.strip import zero_curves

_FEW_DAYS = 30


def fiscal_year_end(year: int) -> pd.Timestamp:
    """June 30, on which most plans close their books."""
    return pd.Timestamp(year, 6, 30)


def own_dates(plans: pd.DataFrame) -> pd.Series:
    """The day that each plan's figures are as of: its `valuation_date`, or else June 30."""
    return plans["valuation_date"].fillna(plans["fiscal_year"].map(fiscal_year_end))


def flat_curves(annual_yield: float, dates: Iterable[pd.Timestamp]) -> pd.DataFrame:
    """Par yields that stand in for Treasury's on these days, and strip to `annual_yield` at every maturity."""
    quotes = [("treasury", date, tenor) for date in set(dates) for tenor in (1.0, 10.0, 30.0)]
    semiannual = 2 * ((1 + annual_yield) ** 0.5 - 1)
    return pd.DataFrame(quotes, columns=["curve", "date", "maturity_years"]).assign(par_yield=semiannual)


def overlay(*layers: pd.DataFrame) -> pd.DataFrame:
    """Par yields from all the layers. Where two quote a curve on the same day, the later layer wins.

    A day with too few tenors to be a curve is left out, so that it cannot hide an earlier layer's.
    """
    quotes = pd.concat(
        [_whole_days(layer).assign(layer=number) for number, layer in enumerate(layers) if len(layer)]
    )
    top = quotes.groupby(["curve", "date"])["layer"].transform("max")
    winners = quotes[quotes["layer"].to_numpy() == top.to_numpy()].drop(columns="layer")
    return winners.sort_values(["curve", "date", "maturity_years"], ignore_index=True)


def _whole_days(par_yields: pd.DataFrame) -> pd.DataFrame:
    return pd.concat(
        quotes[quotes["date"].isin(trading_days(quotes, str(curve)))]
        for curve, quotes in par_yields.groupby("curve")
    )


def curves_to_store(par_yields: pd.DataFrame, study_dates: Iterable[pd.Timestamp]) -> pd.DataFrame:
    """Each curve on every June 30 and study date that it covers, and on all its days if they are few."""
    frames, study_dates = [], set(study_dates)
    for curve in sorted(set(par_yields["curve"])):
        days = trading_days(par_yields, curve)
        wanted = {
            *study_dates,
            *map(fiscal_year_end, set(days.year)),
            *(days if len(days) <= _FEW_DAYS else ()),
        }
        if covered := [date for date in sorted(wanted) if covers(days, date)]:
            frames.append(zero_curves(par_yields, curve, covered))
    return pd.concat(frames)
