"""Liabilities as the plans themselves would state them, which is what amortization and funded ratios use."""

from collections.abc import Iterable, Mapping

import pandas as pd

from pensionlab.actuarial.calibration import Factors
from pensionlab.assumptions import Assumptions
from pensionlab.plan import Plan
from pensionlab.sustainability.projecting import project_plans


def project_at_stated_rates(
    plans: Iterable[Plan], factors: Mapping[str, Factors], assumptions: Assumptions
) -> pd.DataFrame:
    """The benefits of `projections`, valued at each plan's own discount rate."""
    frames = [
        project_plans([plan], factors, assumptions, (1 + plan.discount_rate) / (1 + assumptions.deflator) - 1)
        for plan in plans
        if plan.plan_id in factors
    ]
    return pd.concat(frames, ignore_index=True)[["plan_id", "year", "normal_cost", "liability"]]
