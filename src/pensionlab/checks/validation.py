"""Lenney et al.'s 40 plans, against the benefits that they went on to pay."""

import numpy as np
import pandas as pd

from pensionlab.plans.labels import labelled
from pensionlab.plans.panel import Panel

TREND_YEARS = 5


def backtest(projections: pd.DataFrame, about: pd.DataFrame, panel: Panel) -> pd.DataFrame:
    """Projected benefits against those paid, with refunds, in each later year that the PPD has."""
    paid = panel.fields["benefits"] + panel.fields["refunds"].fillna(0)
    frames = []
    for plan in about[about["plan_id"].isin(paid.index)].itertuples():
        actual = paid.loc[plan.plan_id]
        base, earlier = (
            actual.get(plan.fiscal_year, np.nan),
            actual.get(plan.fiscal_year - TREND_YEARS, np.nan),
        )
        later = actual[actual.index > plan.fiscal_year].dropna()
        if not (base > 0 and earlier > 0):
            continue
        projected = projections[projections["plan_id"] == plan.plan_id].set_index("year")["benefits"]
        forecasts = {
            "model": projected[later.index].to_numpy(),
            "trend": base * (base / earlier) ** ((later.index.to_numpy() - plan.fiscal_year) / TREND_YEARS),
        }
        for name, forecast in forecasts.items():
            columns = {
                "plan_id": plan.plan_id,
                "year": later.index,
                "method": name,
                "forecast": forecast,
                "actual": later.to_numpy(),
            }
            frames.append(pd.DataFrame(columns).assign(error=forecast / later.to_numpy() - 1))
    return labelled(pd.concat(frames), about) if frames else pd.DataFrame()
