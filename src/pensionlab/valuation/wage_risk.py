"""Do government wages move with the stock market? (Novy-Marx and Rauh 2011, Section VI and note 31.)"""

import numpy as np
import pandas as pd
from statsmodels.regression.linear_model import OLS

HORIZONS = (1, 3, 5)


def wage_history(printed: pd.DataFrame) -> pd.DataFrame:
    """Table IA.III as yearly real wage growth and excess returns, from its second year."""
    growth = printed["mean_wage"] / printed["mean_wage"].shift() / (1 + printed["inflation"]) - 1
    excess = printed["market_return"] - printed["risk_free"]
    return pd.DataFrame({"year": printed["year"], "real_wage_growth": growth, "excess_return": excess}).iloc[
        1:
    ]


def wage_regressions(history: pd.DataFrame) -> pd.DataFrame:
    """OLS of compounded wage growth on compounded excess returns, over periods that do not overlap."""
    rows = []
    for horizon in HORIZONS:
        periods = len(history) // horizon
        yearly = history[["real_wage_growth", "excess_return"]].to_numpy()[: periods * horizon]
        wages, market = (np.prod(1 + yearly.reshape(periods, horizon, 2), axis=1) - 1).T
        fit = OLS(wages, np.column_stack([market, np.ones(periods)])).fit()
        rows.append((horizon, fit.params[0], fit.bse[0], fit.pvalues[0], periods))
    return pd.DataFrame(rows, columns=["horizon_years", "beta", "std_error", "p_value", "n"])
