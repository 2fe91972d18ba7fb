"""Lenney et al.'s actuarial basis, and the calibration of a whole sample on it."""

import pandas as pd

from pensionlab.calibration.lenney import Factors, calibrate
from pensionlab.engine.basis import Basis
from pensionlab.engine.mortality import Mortality
from pensionlab.errors import InputError, PlanFault
from pensionlab.io.notes import Note
from pensionlab.plans.draft import LEFT_OUT_IF_FAULTY
from pensionlab.plans.labels import labelled
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import CalibrationSettings, MemberSettings


def lenney_basis(assumptions: MemberSettings, wage_growth: float) -> Basis:
    mortality = Mortality(assumptions.mortality, assumptions.improvement_ends)
    return Basis(mortality, wage_growth, refund_interest=assumptions.refund_interest)


def calibrate_sample(
    plans: list[Plan], about: pd.DataFrame, assumptions: CalibrationSettings
) -> tuple[pd.DataFrame, list[Note]]:
    """The table `calibration`, and a note on each plan left out. `about` is the table `plans`."""
    rows, notes = [], []
    details = about.set_index("plan_id")[["source", "origin"]].to_dict("index")
    for plan in plans:
        try:
            result = calibrate(plan, lenney_basis(assumptions, plan.wage_growth), assumptions.payment_time)
        except PlanFault as fault:
            origin = details[plan.plan_id]["origin"]
            message = (
                f"{origin}, plan {plan.plan_name}, {fault.field}: cannot be calibrated, because {fault}."
            )
            if details[plan.plan_id]["source"] not in LEFT_OUT_IF_FAULTY:
                raise InputError(message) from None
            notes.append(Note(plan.plan_id, plan.plan_name, fault.field, "excluded", message))
            continue
        rows.append(
            {
                "plan_id": plan.plan_id,
                "stated_liability": plan.liability,
                "uncalibrated_liability": sum(result.uncalibrated),
                "calibrated_liability": sum(result.calibrated),
                "factor_active": result.factors.active,
                "factor_inactive": result.factors.inactive,
                "factor_beneficiary": result.factors.beneficiary,
                "factor_new_hire": result.factors.new_hire,
                **dict(
                    zip(
                        ("active_liability", "inactive_liability", "beneficiary_liability"),
                        result.calibrated,
                        strict=True,
                    )
                ),
            }
        )
    if not rows:
        raise InputError(f"No plan can be calibrated. The first: {notes[0].reason}")
    return labelled(pd.DataFrame(rows), about), notes


def load_factors(calibration: pd.DataFrame) -> dict[str, Factors]:
    return {
        row.plan_id: Factors(
            row.factor_active, row.factor_inactive, row.factor_beneficiary, row.factor_new_hire
        )
        for row in calibration.itertuples()
    }
