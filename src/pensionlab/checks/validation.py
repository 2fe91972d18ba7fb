"""Two checks on Lenney et al.'s 40 plans: against what they went on to pay, and against their imputed selves."""

from collections.abc import Sequence
from copy import deepcopy

import numpy as np
import pandas as pd

from pensionlab.calibration.sample import calibrate_sample, load_factors
from pensionlab.io.parquet import conform
from pensionlab.plans.assembly import Sample, Step, completed
from pensionlab.plans.authors import DETAILS
from pensionlab.plans.labels import labelled
from pensionlab.plans.panel import Panel
from pensionlab.plans.store import load_plans, sample_tables
from pensionlab.settings.assumptions import Assumptions
from pensionlab.stabilization.contributions import build_outlooks, stabilization_table
from pensionlab.stabilization.projection_table import project_plans
from pensionlab.stabilization.returns import PAPER_PATHS

TREND_YEARS = 5
_NOT_IN_PPD = (*DETAILS, "retiree_liability", "inactive_liability")


def run_sample(sample: Sample, assumptions: Assumptions) -> tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]:
    """The sample's plans, projections and stabilizing contributions, at the paper's 0% real discount rate."""
    tables = {name: conform(table, name) for name, table in sample_tables(sample).items()}
    plans, about = load_plans(tables), tables["plans"]
    calibration, _ = calibrate_sample(plans, about, assumptions)
    projections = project_plans(plans, load_factors(calibration), assumptions, 0.0)
    outlooks = build_outlooks(projections, about, assumptions)
    return about, projections, stabilization_table(outlooks, PAPER_PATHS, assumptions.deflator)


def without_details(sample: Sample, steps: Sequence[Step]) -> Sample:
    """The same plans as if only the PPD covered them: no rules, member tables or split of the liability."""
    drafts = deepcopy(sample.drafts)
    for draft in drafts:
        draft.forget(*_NOT_IN_PPD)
        draft.tiers, draft.profile = (), None
    return Sample(completed(drafts, steps)[0], sample.average, [])


def imputation_cost(own: pd.DataFrame, imputed: pd.DataFrame, about: pd.DataFrame) -> pd.DataFrame:
    both = own.rename(columns={"contribution_change": "with_own_inputs"})
    both = both.merge(imputed.rename(columns={"contribution_change": "with_imputed_inputs"}))
    both["difference"] = both["with_imputed_inputs"] - both["with_own_inputs"]
    return labelled(both, about).drop(columns="inputs")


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
