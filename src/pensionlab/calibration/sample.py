"""The calibration of a whole sample, as tables."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, fields

import numpy as np
import pandas as pd

from pensionlab.calibration.lenney import Calibration, Factors, calibrate, lenney_basis
from pensionlab.calibration.novy_marx_rauh import STREAMS, YEARS_AHEAD, NationalModel, calibrate_row
from pensionlab.errors import InputError, PlanFault
from pensionlab.io.notes import Note
from pensionlab.plans.draft import LEFT_OUT_IF_FAULTY
from pensionlab.plans.labels import labelled
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import CalibrationSettings

_PARTS = ("active_liability", "inactive_liability", "beneficiary_liability")


def calibrate_sample(
    plans: list[Plan], names: pd.DataFrame, assumptions: CalibrationSettings
) -> tuple[pd.DataFrame, list[Note]]:
    """The table `calibration`, and a note on each plan left out. `names` is the table `plans`."""
    rows, notes = [], []
    for plan in plans:
        try:
            result = _calibrate(plan, assumptions)
        except PlanFault as fault:
            message = (
                f"{plan.origin}, plan {plan.plan_name}, {fault.field}: cannot be calibrated, because {fault}."
            )
            if plan.source not in LEFT_OUT_IF_FAULTY:
                raise InputError(message) from None
            notes.append(Note(plan.plan_id, plan.plan_name, fault.field, "excluded", message))
            continue
        rows.append(
            {
                "plan_id": plan.plan_id,
                "stated_liability": plan.liability,
                "uncalibrated_liability": sum(result.uncalibrated),
                "calibrated_liability": sum(result.calibrated),
                **{f"factor_{name}": factor for name, factor in asdict(result.factors).items()},
                **dict(zip(_PARTS, result.calibrated, strict=True)),
            }
        )
    if not rows:
        raise InputError(f"No plan can be calibrated. The first: {notes[0].reason}")
    return labelled(pd.DataFrame(rows), names), notes


def factors_where_possible(plans: Iterable[Plan], assumptions: CalibrationSettings) -> dict[str, Factors]:
    """The factors of those plans that can be calibrated under these assumptions."""
    factors = {}
    for plan in plans:
        with suppress(PlanFault):
            factors[plan.plan_id] = _calibrate(plan, assumptions).factors
    return factors


def load_factors(calibration: pd.DataFrame) -> dict[str, Factors]:
    return {
        row["plan_id"]: Factors(*(row[f"factor_{part.name}"] for part in fields(Factors)))
        for row in calibration.to_dict("records")
    }


def _calibrate(plan: Plan, assumptions: CalibrationSettings) -> Calibration:
    return calibrate(plan, lenney_basis(assumptions, plan.wage_growth), assumptions.payment_time)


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
