"""Projections of a whole sample, as a table."""

from collections.abc import Iterable, Mapping

import pandas as pd

from pensionlab.calibration.factors import Factors
from pensionlab.calibration.sample import basis_for
from pensionlab.plans.labels import POOL_ID, labelled
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import ProjectionSettings
from pensionlab.stabilization.projection import GROUPS, project

_TOTALS = ("benefits", "payroll", "normal_cost", "liability", "actives", "beneficiaries", "economy")


def project_plans(
    plans: Iterable[Plan],
    factors: Mapping[str, Factors],
    assumptions: ProjectionSettings,
    real_discount_rate: float,
) -> pd.DataFrame:
    """A row for each calibrated plan and year."""
    discount_rate = (1 + real_discount_rate) * (1 + assumptions.deflator) - 1
    frames = []
    for plan in plans:
        if plan.plan_id in factors:
            basis = basis_for(plan, assumptions, assumptions.wage_growth)
            path = project(
                plan,
                factors[plan.plan_id],
                basis,
                discount_rate,
                assumptions.terminal_years,
                assumptions.workforce_growth_shift,
            )
            columns = {name: getattr(path, name) for name in ("year", *_TOTALS)}
            columns |= {
                f"benefits_{group}": row for group, row in zip(GROUPS, path.group_benefits, strict=True)
            }
            columns |= {
                f"beneficiaries_{group}": row
                for group, row in zip(GROUPS, path.group_beneficiaries, strict=True)
            }
            frames.append(pd.DataFrame({"plan_id": plan.plan_id, **columns}))
    return pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()


def with_pool(paths: pd.DataFrame, about: pd.DataFrame) -> pd.DataFrame:
    """`paths` with names, and with the sum of the pooled plans. `about` is the table `plans`."""
    pooled = paths[paths["plan_id"].isin(about.loc[about["pooled"], "plan_id"])]
    total = pooled.drop(columns="plan_id").groupby("year", as_index=False).sum().assign(plan_id=POOL_ID)
    return labelled(pd.concat([total, paths], ignore_index=True), about)
