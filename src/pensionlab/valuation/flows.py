"""Calibrated payments of a whole valuation sample, as tables and as one array."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pensionlab.calibration.novy_marx_rauh import (
    STREAMS,
    YEARS_AHEAD,
    CalibratedFlows,
    NationalModel,
    Reported,
    calibrated_flows,
)
from pensionlab.io.notes import Note
from pensionlab.plans.labels import labelled
from pensionlab.schema.plan import Array


def reported_figures(plan: Mapping[str, Any]) -> Reported:
    """From a row of the table `valuation_plans`."""
    names = ("liability", "discount_rate", "ean_share", "multiplier", "cola", "payroll", "benefits")
    return Reported(*(plan[name] for name in names), inactives_per_active=plan["inactives"] / plan["actives"])  # type: ignore[misc]


def calibrate_row(plan: Mapping[str, Any], model: NationalModel) -> CalibratedFlows:
    return calibrated_flows(reported_figures(plan), model, plan["first_year_benefits"])


def flow_tables(plans: pd.DataFrame, model: NationalModel) -> tuple[pd.DataFrame, pd.DataFrame, list[Note]]:
    """The tables `valuation_flows` and `valuation_calibration`, and notes."""
    results = [calibrate_row(plan, model) for plan in plans.to_dict("records")]
    flows = pd.DataFrame(np.hstack([result.flows for result in results]).T, columns=list(STREAMS))
    flows = flows.assign(
        plan_id=plans["plan_id"].to_numpy().repeat(len(YEARS_AHEAD)),
        years_ahead=np.tile(YEARS_AHEAD, len(plans)),
    )
    parts = ("uncalibrated_liability", "scale_active", "scale_inactive", "matches_first_year")
    calibration = pd.DataFrame([{name: getattr(result, name) for name in parts} for result in results])
    calibration = calibration.assign(
        plan_id=plans["plan_id"].to_numpy(), stated_liability=plans["liability"].to_numpy()
    )
    reason = "Matching the first year's benefits would need a negative scale, so one scale matches the liability alone."
    unmatched = plans[~calibration["matches_first_year"].to_numpy()]
    notes = [
        Note(plan.plan_id, plan.plan_name, "benefits", "repaired", reason) for plan in unmatched.itertuples()
    ]
    return labelled(flows, plans), labelled(calibration, plans), notes


def flow_array(flows: pd.DataFrame, plans: pd.DataFrame) -> Array:
    """The table `valuation_flows` as [plan, stream, year], in the order of `plans`."""
    ordered = flows.set_index(["plan_id", "years_ahead"]).loc[
        pd.MultiIndex.from_product([plans["plan_id"], YEARS_AHEAD])
    ]
    return (
        ordered[list(STREAMS)]
        .to_numpy()
        .reshape(len(plans), len(YEARS_AHEAD), len(STREAMS))
        .transpose(0, 2, 1)
    )
