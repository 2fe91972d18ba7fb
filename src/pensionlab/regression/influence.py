"""How much the regressions rest on single plans: leave-one-out estimates and a bootstrap."""

import numpy as np
import pandas as pd
from statsmodels.regression.linear_model import OLS

from pensionlab.regression.ols import regressions_to_fit

DRAWS = 2000


def influence_tables(data: pd.DataFrame, seed: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The tables `regression_bootstrap` and `regression_influence`, from the table `regression_data`."""
    intervals, influence = [], []
    for keys, outcome, regressors, _ in regressions_to_fit(data):
        y, x = outcome.to_numpy(), regressors.to_numpy()
        fit = OLS(y, x).fit()
        without = _weighted_fits(y, x, 1 - np.eye(len(y)))  # [plan left out, term]
        counts = np.random.default_rng(seed).multinomial(len(y), np.full(len(y), 1 / len(y)), DRAWS)
        low, high = np.percentile(_weighted_fits(y, x, counts), [2.5, 97.5], axis=0)
        extremes = {"lowest_without_one": without.min(axis=0), "highest_without_one": without.max(axis=0)}
        intervals.append(
            pd.DataFrame(
                keys
                | {"term": regressors.columns, "coefficient": fit.params, "low": low, "high": high}
                | extremes
            )
        )
        change, terms = without - fit.params, x.shape[1]
        cooks_distance = ((change @ x.T) ** 2).sum(axis=1) / (terms * fit.scale)  # [plan left out]
        columns = {"plan_id": outcome.index.repeat(terms), "term": np.tile(regressors.columns, len(y))}
        columns |= {"coefficient_without": without.ravel(), "change": change.ravel()}
        columns["standard_errors"] = (abs(change) / np.minimum(fit.bse, fit.HC1_se)).ravel()
        influence.append(pd.DataFrame(keys | columns | {"cooks_distance": cooks_distance.repeat(terms)}))
    return (pd.concat(intervals), pd.concat(influence)) if intervals else (pd.DataFrame(), pd.DataFrame())


def _weighted_fits(y: np.ndarray, x: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """OLS coefficients [sample, term] with each plan counted `weights` [sample, plan] times, all at once."""
    moments = np.einsum("sp,pi,pj->sij", weights, x, x, optimize=True)
    return (np.linalg.pinv(moments, hermitian=True) @ ((weights * y) @ x)[..., None])[..., 0]
