"""The quotes that a study uses, and the dates on which it keeps their zero curves."""

from collections.abc import Iterable

import pandas as pd

from pensionlab.curves.dates import LOOK_BACK_DAYS, trading_days
from pensionlab.curves.strip import zero_curves

_FEW_DAYS = 30


def fiscal_year_end(year: int) -> pd.Timestamp:
    """June 30, on which most plans close their books."""
    return pd.Timestamp(year, 6, 30)


def overlay(*layers: pd.DataFrame) -> pd.DataFrame:
    """Par yields from all the layers. Where two quote a curve on the same day, the later layer wins."""
    quotes = pd.concat([layer.assign(layer=number) for number, layer in enumerate(layers) if len(layer)])
    top = quotes.groupby(["curve", "date"])["layer"].transform("max")
    kept = quotes[quotes["layer"].to_numpy() == top.to_numpy()].drop(columns="layer")
    return kept.sort_values(["curve", "date", "maturity_years"], ignore_index=True)


def kept_curves(par_yields: pd.DataFrame, also: Iterable[pd.Timestamp]) -> pd.DataFrame:
    """Each curve on every June 30 and each date in `also` that it covers, and on all its days if they are few."""
    frames, also = [], set(also)
    for curve in sorted(set(par_yields["curve"])):
        days = trading_days(par_yields, curve)
        wanted = (
            also
            | set(map(fiscal_year_end, set(days.year)))
            | (set(days) if len(days) <= _FEW_DAYS else set())
        )
        week = pd.Timedelta(days=LOOK_BACK_DAYS)
        if covered := [date for date in sorted(wanted) if ((days <= date) & (days >= date - week)).any()]:
            frames.append(zero_curves(par_yields, curve, covered))
    return pd.concat(frames)
