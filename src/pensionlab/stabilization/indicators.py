"""The few numbers by which Lenney et al. (2021) describe a projection's shape."""

import pandas as pd


def relative_to_first_year(path: pd.DataFrame, numerator: str, denominator: str) -> pd.Series:
    """By year, the ratio's change since the first year of one plan's `path`."""
    ratio = (path[numerator] / path[denominator]).set_axis(path["year"]).sort_index()
    return ratio / ratio.iloc[0] - 1


def benefit_change(path: pd.DataFrame) -> pd.Series:
    return relative_to_first_year(path, "benefits", "economy")
