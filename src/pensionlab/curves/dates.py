"""Which day's quotes stand for a date."""

import datetime
from collections.abc import Iterable

import numpy as np
import pandas as pd

from pensionlab.errors import InputError
from pensionlab.schema.yields import (
    CURVE_RULE,
    FEWEST_TENORS,
    LOOK_BACK_DAYS,
    SHORTEST_REACH_YEARS,
    SHORTEST_TENOR_YEARS,
)

DateLike = str | datetime.date | np.datetime64

_SPANS_SHOWN = 8


class NoQuoteError(InputError):
    """The input has no yields for this curve on or shortly before this date."""


def trading_days(par_yields: pd.DataFrame, curve: str) -> pd.DatetimeIndex:
    """The days on which the curve has enough tenors to be stripped, in order. Empty for an unknown curve."""
    usable = (par_yields["curve"] == curve) & (par_yields["maturity_years"] >= SHORTEST_TENOR_YEARS)
    quotes = par_yields.loc[usable & par_yields["par_yield"].notna(), ["date", "maturity_years"]]
    days = quotes.groupby("date")["maturity_years"].agg(["size", "max"])
    enough = days["size"] >= FEWEST_TENORS
    long_enough = days["max"] >= SHORTEST_REACH_YEARS
    return pd.DatetimeIndex(days.index[enough & long_enough])


def covers(days: pd.DatetimeIndex, date: pd.Timestamp) -> bool:
    """Whether one of the trading `days` can stand for `date`."""
    return bool(((days <= date) & (days >= date - pd.Timedelta(days=LOOK_BACK_DAYS))).any())


def quote_date(par_yields: pd.DataFrame, curve: str, date: DateLike) -> pd.Timestamp:
    """`date` if the curve was quoted then, else the last earlier trading day within a week."""
    return quote_dates(par_yields, curve, [date])[0]


def quote_dates(par_yields: pd.DataFrame, curve: str, dates: Iterable[DateLike]) -> pd.DatetimeIndex:
    """`quote_date` for many dates at once."""
    wanted = as_days(dates)
    days = trading_days(par_yields, curve)
    if days.empty:
        known = ", ".join(sorted(set(par_yields["curve"]) - {curve})) or "none"
        raise NoQuoteError(f"There are no {curve} yields to strip. {CURVE_RULE}. Other curves: {known}.")
    positions = days.searchsorted(wanted, side="right") - 1
    unquoted = (positions < 0) | ((wanted - days[positions]).days > LOOK_BACK_DAYS)
    if unquoted.any():
        raise NoQuoteError(
            f"There are no {curve} yields on {wanted[unquoted][0]:%Y-%m-%d} or in the week before. "
            f"The dates covered are {_coverage(days)}."
        )
    return days[positions]


def as_days(dates: Iterable[DateLike]) -> pd.DatetimeIndex:
    days = pd.DatetimeIndex([pd.Timestamp(date) for date in dates]).normalize().as_unit("us")
    if days.hasnans:
        raise InputError("A curve was asked for on a missing date.")
    return days


def _coverage(days: pd.DatetimeIndex) -> str:
    """The unbroken spans of trading days, in words."""
    gaps = np.flatnonzero((days[1:] - days[:-1]).days > LOOK_BACK_DAYS + 1)
    spans = [
        f"{first:%Y-%m-%d}" if first == last else f"{first:%Y-%m-%d} to {last:%Y-%m-%d}"
        for first, last in zip(days[np.r_[0, gaps + 1]], days[np.r_[gaps, -1]], strict=True)
    ]
    if len(spans) > _SPANS_SHOWN:
        return f"{days[0]:%Y-%m-%d} to {days[-1]:%Y-%m-%d}, with {len(gaps)} gaps of over a week"
    return ", ".join(spans)
