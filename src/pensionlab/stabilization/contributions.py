"""Exhaustion dates and stabilizing contributions for a whole sample, as tables."""

from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np
import pandas as pd

from pensionlab.plans.labels import POOL_ID
from pensionlab.settings.assumptions import FundingSettings
from pensionlab.stabilization.ledger import (
    DELAYS,
    EXERCISES,
    Outlook,
    Returns,
    assets,
    pool,
    required_change,
    years_to_exhaustion,
)
from pensionlab.stabilization.returns import RealPath, nominal_returns


def build_outlooks(
    projections: pd.DataFrame, plan_table: pd.DataFrame, assumptions: FundingSettings
) -> dict[str, Outlook]:
    """Each projected plan from its start year, after the pooled plan."""
    rows = projections.groupby("plan_id", sort=False).indices
    columns = {
        name: projections[name].to_numpy()
        for name in ("year", "benefits", "payroll", "normal_cost", "liability", "economy")
    }
    outlooks, pooled = {}, []
    for plan in plan_table[plan_table["plan_id"].isin(rows)].itertuples():
        from_start = rows[plan.plan_id][columns["year"][rows[plan.plan_id]] >= plan.start_year]
        path = {name: values[from_start] for name, values in columns.items()}
        # A closed plan's payroll runs out long before its benefits, and its sponsor goes on paying.
        base = path["economy" if plan.closed else assumptions.contribution_base]
        outlooks[plan.plan_id] = Outlook(
            start_year=plan.start_year,
            benefits=path["benefits"],
            contributions=plan.contribution_rate * base,
            contribution_base=base,
            normal_cost=path["normal_cost"],
            liability=path["liability"],
            economy=path["economy"],
            start_assets=assumptions.asset_scale * plan.start_assets,
            start_assets_slope=assumptions.asset_scale * plan.start_assets_slope,
        )
        if plan.pooled:
            pooled.append(outlooks[plan.plan_id])
    return ({POOL_ID: pool(pooled)} if pooled else {}) | outlooks


def _under_each_path(
    outlooks: Mapping[str, Outlook], paths: Mapping[str, RealPath], deflator: float
) -> Iterator[tuple[str, Outlook, str, Returns]]:
    for (plan_id, outlook), (name, path) in product(outlooks.items(), paths.items()):
        yield plan_id, outlook, name, nominal_returns(path, outlook.start_year, outlook.years, deflator)


def exhaustion_table(
    outlooks: Mapping[str, Outlook], paths: Mapping[str, RealPath], deflator: float
) -> pd.DataFrame:
    rows = []
    for plan_id, outlook, name, returns in _under_each_path(outlooks, paths, deflator):
        years = years_to_exhaustion(outlook, returns)
        rows.append((plan_id, name, years, None if years is None else outlook.start_year + years))
    table = pd.DataFrame(rows, columns=["plan_id", "returns", "years", "year"])
    return table.astype({"years": "Int64", "year": "Int64"})


def stabilization_table(
    outlooks: Mapping[str, Outlook], paths: Mapping[str, RealPath], deflator: float
) -> pd.DataFrame:
    rows = [
        (plan_id, exercise, name, delay, required_change(outlook, returns, exercise, delay))
        for plan_id, outlook, name, returns in _under_each_path(outlooks, paths, deflator)
        for exercise, delay in product(EXERCISES, DELAYS)
    ]
    return pd.DataFrame(
        rows, columns=["plan_id", "exercise", "returns", "delay_years", "contribution_change"]
    )


def pooled_paths(outlook: Outlook, paths: Mapping[str, RealPath], deflator: float) -> pd.DataFrame:
    """The pooled plan's assets and debt each year, under current policy and under each solved contribution."""
    frames = []
    for _, _, name, returns in _under_each_path({POOL_ID: outlook}, paths, deflator):
        solved = {target: required_change(outlook, returns, *target) for target in product(EXERCISES, DELAYS)}
        for (exercise, delay), change in [(("current", 0), 0.0), *solved.items()]:
            held = assets(outlook, returns, change, delay)
            keys = {"plan_id": POOL_ID, "exercise": exercise, "returns": name, "delay_years": delay}
            amounts = {"assets": held, "debt": outlook.liability - held, "economy": outlook.economy}
            frames.append(pd.DataFrame(keys | amounts | {"year": outlook.start_year + np.arange(len(held))}))
    return pd.concat(frames, ignore_index=True)
