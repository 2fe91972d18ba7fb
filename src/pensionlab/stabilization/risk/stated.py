"""Liabilities as the plans themselves would state them, which is what amortization and funded ratios use."""

from collections.abc import Iterable, Mapping

import pandas as pd

from pensionlab.calibration.factors import Factors
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import ProjectionSettings
from pensionlab.stabilization.projection_table import project_plans


def project_at_stated_rates(
    plans: Iterable[Plan], factors: Mapping[str, Factors], assumptions: ProjectionSettings
) -> pd.DataFrame:
    """The benefits of `projections`, valued at each plan's own discount rate."""
    frames = [
        project_plans([plan], factors, assumptions, (1 + plan.discount_rate) / (1 + assumptions.deflator) - 1)
        for plan in plans
        if plan.plan_id in factors
    ]
    return pd.concat(frames, ignore_index=True)[["plan_id", "year", "normal_cost", "liability"]]
