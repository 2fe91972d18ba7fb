"""The basis and the calibration that follow actuaries' practice.

Pensions in payment are known far better than the rules of active members. So beneficiaries are valued first, on
evidence about them alone, and the other members take the rest of the stated liability.
"""

import numpy as np

from pensionlab.calibration.factors import (
    Calibration,
    Modelled,
    factors_for,
    modelled_values,
    stated_split,
    with_reported_normal_cost,
)
from pensionlab.engine.basis import Basis
from pensionlab.engine.mortality import Mortality, TableName
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import MemberSettings

_PUB_2010: dict[str, TableName] = {"general": "Pub-2010", "teachers": "PubT-2010", "safety": "PubS-2010"}
# The next three are our assumptions. Rules are not wrong by more than this factor:
_WIDEST_SCALE = 3.0
# An earlier year's reported value and the model's are trusted equally,
_WEIGHT_ON_EARLIER_REPORT = 0.5
# and between them they cannot say that the COLA and mortality are wrong by more than this, each year.
_WIDEST_DRIFT = 0.015
_STEEPEST_FALL = 0.9


def actuarial_basis(plan: Plan, assumptions: MemberSettings, wage_growth: float) -> Basis:
    if assumptions.mortality == "Pub-2010":
        mortality = Mortality(_PUB_2010[plan.occupation], assumptions.improvement_ends, "MP-2020")
    else:
        mortality = Mortality(assumptions.mortality, assumptions.improvement_ends)
    return Basis(
        mortality,
        wage_growth,
        withdrawal_when_eligible=False,
        cola_before_payment=False,
        refund_interest=assumptions.refund_interest,
        leavers_pay_is_frozen=True,
        beneficiaries_hired=35,
        actuaries_accrual=True,
        payment_time=0.5,
    )


def calibrate(plan: Plan, basis: Basis, payment_time: float = 0.5) -> Calibration:
    (model,) = modelled_values(plan, basis, payment_time)
    others, remark = model.active + model.inactive, ""
    if plan.retiree_liability is not None and (plan.inactive_liability or not model.active):
        stated = stated_split(plan, model, plan.retiree_liability, plan.inactive_liability or 0.0)
    else:
        retired = plan.retiree_liability or _beneficiaries_value(plan, model)
        scale = needed = (plan.liability - retired) / others if others else 0.0
        if plan.retiree_liability is None:
            scale = float(np.clip(needed, 1 / _WIDEST_SCALE, _WIDEST_SCALE))
        if scale != needed:
            remark = (
                "The other members cannot account for the rest of the stated liability, so the payments to "
                "today's beneficiaries are adjusted to match it."
            )
        if plan.liability < scale * others + model.retired(_STEEPEST_FALL) and remark:
            scale = plan.liability / sum(
                model.by_group()
            )  # its pensions are not for life, or not as reported
        stated = (scale * model.active, scale * model.inactive, plan.liability - scale * others)
    return Calibration(
        with_reported_normal_cost(plan, model, factors_for(plan, model, *stated)), model, remark
    )


def _beneficiaries_value(plan: Plan, model: Modelled) -> float:
    if plan.estimated_retiree_liability is None:
        return model.retired()
    blend = model.retired() + _WEIGHT_ON_EARLIER_REPORT * (plan.estimated_retiree_liability - model.retired())
    return float(np.clip(blend, model.retired(1 - _WIDEST_DRIFT), model.retired(1 + _WIDEST_DRIFT)))
