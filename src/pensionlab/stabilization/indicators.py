"""The few numbers by which a projection's shape is described."""

import pandas as pd


def relative_to_first_year(path: pd.DataFrame, numerator: str, denominator: str) -> pd.Series:
    """By year, the ratio's change since the first year of one plan's `path`."""
    ratio = (path[numerator] / path[denominator]).set_axis(path["year"]).sort_index()
    return ratio / ratio.iloc[0] - 1


def benefit_change(path: pd.DataFrame) -> pd.Series:
    return relative_to_first_year(path, "benefits", "economy")


def share_running_out(exhaustion: pd.DataFrame, plan_table: pd.DataFrame) -> pd.Series:
    """By `returns`, the share of the pool's stated liability in plans whose own assets run out."""
    plans = exhaustion.merge(plan_table.loc[plan_table["pooled"], ["plan_id", "liability"]])
    liability, returns = plans["liability"], plans["returns"]
    return liability.where(plans["years"].notna()).groupby(returns).sum() / liability.groupby(returns).sum()
