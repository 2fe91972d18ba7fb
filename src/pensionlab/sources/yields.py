"""Par yields from Treasury, FRED and users' own files, as tidy rows (contract `par_yields`)."""

import re
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from pensionlab.errors import InputError
from pensionlab.io.rows import heading_key
from pensionlab.io.tabular import Field, read_headings, read_table, refuse_rows

LOWEST_YIELD, HIGHEST_YIELD = -0.05, 0.25
LONGEST_MATURITY_YEARS = 120
KEY = ["curve", "date", "maturity_years"]

_DTYPES = {"curve": "str", "date": "datetime64[us]", "maturity_years": "float64", "par_yield": "float64"}
_TREASURY_DATE = Field("Date", "date", date_order="month_first")
_TREASURY_TENOR = re.compile(r"(\d+(?:[.,]\d+)?)(wk|week|mo|month|yr|year)s?")
_PER_YEAR = {"w": 52, "m": 12, "y": 1}
_SHORTEST_REAL_TENOR = 5
_FRED_DATE = Field("observation_date", "date", aliases=("DATE",))
_FRED_SERIES = re.compile(r"(dfii|dgs)(\d+)(mo)?")
_OWN_FIELDS = [
    Field("curve", "text", filled=True),
    Field("date", "date", filled=True),
    Field("maturity_years", "number", filled=True),
    Field("par_yield", "number"),
]


def read_treasury(path: Path | str) -> pd.DataFrame:
    """Treasury's daily par yields: an archive or one year, nominal (`treasury`) or real (`tips`)."""
    tenors = {
        heading: float(match[1].replace(",", ".")) / _PER_YEAR[match[2][0]]
        for heading in read_headings(path, [_TREASURY_DATE])
        if (match := _TREASURY_TENOR.fullmatch(heading_key(heading)))
    }
    if not tenors:
        raise InputError(f"{path}: no column is a tenor such as '10 Yr'. Is this Treasury's par yield curve?")
    # The real file has no short tenors and writes YR. A nominal file cut down to the long ones writes Yr.
    is_real = min(tenors.values()) >= _SHORTEST_REAL_TENOR
    if is_real and any("Yr" in heading for heading in tenors):
        raise InputError(
            f"{path}: these yields may be nominal or real. Nominal yields need a tenor under 5 years; "
            "real yields are headed '5 YR', in capitals."
        )
    curve = "tips" if is_real else "treasury"
    return _read_daily(path, _TREASURY_DATE, {heading: (curve, years) for heading, years in tenors.items()})


def read_fred(path: Path | str) -> pd.DataFrame:
    """FRED's constant-maturity series, one or several to a file: DFIIn is `tips` and DGSn is `treasury`."""
    series = {
        heading: ("tips" if match[1] == "dfii" else "treasury", int(match[2]) / (12 if match[3] else 1))
        for heading in read_headings(path, [_FRED_DATE])
        if (match := _FRED_SERIES.fullmatch(heading_key(heading)))
    }
    if not series:
        raise InputError(f"{path}: no column is a FRED yield series such as DFII10 or DGS10.")
    return _read_daily(path, _FRED_DATE, series)


def read_par_curves(path: Path | str) -> pd.DataFrame:
    """A user's own curves: curve, date, maturity_years, par_yield (0.043 or 4.3%; blank for no quote)."""
    table = read_table(path, _OWN_FIELDS, key="curve")
    impossible = ~table["maturity_years"].between(0, LONGEST_MATURITY_YEARS, inclusive="right")
    cause = f"{{:g}} is not a maturity above 0 and up to {LONGEST_MATURITY_YEARS} years"
    refuse_rows(path, table, impossible, "maturity_years", cause, key="curve")
    table = table.dropna(subset="par_yield")
    cause = (
        f"{{0:g}} is outside {LOWEST_YIELD:.0%} to {HIGHEST_YIELD:.0%}. If the yields are in percent, "
        "write each with its sign, as {0:g}%"
    )
    out_of_range = ~table["par_yield"].between(LOWEST_YIELD, HIGHEST_YIELD)
    refuse_rows(path, table, out_of_range, "par_yield", cause, key="curve")
    return _tidy(table.assign(curve=table["curve"].map(_curve_name)), path)


def combine_par_yields(frames: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """All the quotes, each once. Files may overlap, but may not disagree."""
    quotes, clash = _distinct(pd.concat([pd.DataFrame(columns=list(_DTYPES)).astype(_DTYPES), *frames]))
    if len(clash):
        first, second = clash["par_yield"]
        raise InputError(
            f"The yield files disagree about the {_quote_name(clash)}: {first:.3%} and {second:.3%}. "
            "Remove or correct one of the files that cover that day."
        )
    return quotes


def _read_daily(path: Path | str, date: Field, series: dict[str, tuple[str, float]]) -> pd.DataFrame:
    """A publisher's table of percent yields: a row a day, and a column for each (curve, maturity)."""
    table = read_table(path, [date, *(Field(heading, "number", in_percent=True) for heading in series)])
    percent = table[list(series)]
    refuse_rows(path, table, table[date.name].isna() & percent.notna().any(axis=1), date.name, "is blank")
    for heading in series:
        out_of_range = (percent[heading] < 100 * LOWEST_YIELD) | (percent[heading] > 100 * HIGHEST_YIELD)
        cause = f"{{:g}}% is outside {LOWEST_YIELD:.0%} to {HIGHEST_YIELD:.0%}"
        refuse_rows(path, table, out_of_range, heading, cause)
    # Both publishers quote to 0.01%, so small values with more digits have been divided by 100.
    has_more_digits = (percent - percent.round(2)).abs().max(axis=None) > 1e-9
    if has_more_digits and percent.abs().max(axis=None) < HIGHEST_YIELD:
        raise InputError(f"{path}: the yields look like fractions. This format is in percent: 4.3 for 4.3%.")
    days = pd.DataFrame({"date": table[date.name]})
    quotes = pd.concat(
        days.assign(curve=curve, maturity_years=years, par_yield=percent[name] / 100)
        for name, (curve, years) in series.items()
    )
    return _tidy(quotes.dropna(subset="par_yield"), path)


def _tidy(quotes: pd.DataFrame, path: Path | str) -> pd.DataFrame:
    """One file's quotes, which are indexed by line, each once and in order."""
    if quotes.empty:
        raise InputError(f"{path}: the file holds no yields.")
    quotes, clash = _distinct(quotes)
    if len(clash):
        first, second = clash.index
        raise InputError(
            f"{path}, lines {first} and {second}: two different values of the {_quote_name(clash)}."
        )
    return quotes


def _distinct(quotes: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The quotes in order and without repeats; and the first two that contradict each other, if any do."""
    # Rounding makes 4.3 / 100 and 0.043 the same quote.
    quotes = quotes[list(_DTYPES)].astype(_DTYPES).round({"par_yield": 12}).drop_duplicates().sort_values(KEY)
    return quotes.reset_index(drop=True), quotes[quotes.duplicated(KEY, keep=False)].head(2)


def _quote_name(quotes: pd.DataFrame) -> str:
    return "{maturity_years:g}-year {curve} yield on {date:%Y-%m-%d}".format(**quotes.iloc[0])


def _curve_name(name: str) -> str:
    """`treasury`, `tips` and `muni_XX` in their one spelling. Other names stay as written."""
    if name.lower() in ("treasury", "tips"):
        return name.lower()
    match = re.fullmatch(r"muni[ _-]+(.+)", name, re.I)
    return f"muni_{match[1].upper()}" if match else name
