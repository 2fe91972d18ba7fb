"""What share of a member's projected benefits counts today."""

from typing import Literal

import numpy as np

from pensionlab.engine.annuities import unit_values
from pensionlab.engine.basis import Basis
from pensionlab.engine.benefits import YEARS_SERVED
from pensionlab.engine.careers import Careers
from pensionlab.engine.members import Members, reach
from pensionlab.engine.mortality import EMPLOYEE
from pensionlab.schema.axes import FEASIBLE, SERVICE, WORKING_AGES, Array
from pensionlab.schema.plan import Plan

Measure = Literal["ABO", "PBO", "EAN", "PVB"]
MEASURES: tuple[Measure, ...] = ("ABO", "PBO", "EAN", "PVB")


def earned(measure: Measure, plan: Plan, careers: Careers, basis: Basis) -> Array:
    """Credit to date [sex, age, entry age].

    A benefit that starts at some later exit counts today in the ratio of today's credit to the credit then.

    Novy-Marx and Rauh (2011), equation 4: PBO = service so far / service at exit × PVB
    Novy-Marx and Rauh (2011), equation 5: EAN = discounted pay so far / discounted pay to the exit × PVB
    """
    credit = np.ones((2, *FEASIBLE.shape))
    if measure == "ABO":
        return credit * careers.accrued
    if measure == "PBO":
        return credit * YEARS_SERVED
    if measure == "EAN":
        if basis.mortality is not None:
            years = np.full((len(WORKING_AGES), 1), plan.fiscal_year)
            credit[:, 1:] = np.cumprod(1 - basis.mortality.death_rates(years)[:, EMPLOYEE], axis=1)[:, :-1]
        discounted_pay = credit * careers.pay * (1 + plan.discount_rate) ** -SERVICE[:, None].astype(float)
        return np.cumsum(discounted_pay * (YEARS_SERVED > 0), axis=1)
    return credit


def funding_valuation(
    members: Members, plan: Plan, basis: Basis, discount_rate: float, years: int
) -> tuple[float, Array]:
    """The accrued liability today, and the normal cost [year]."""
    unit_value = unit_values(plan, members.careers.tier, basis, members.cohorts, discount_rate)
    method = _projected_unit_credit if plan.cost_method == "PUC" else _entry_age_normal
    liability, normal_cost = method(members, unit_value, discount_rate)
    return float(liability), members.cohorts.by_year(normal_cost, years)


def _entry_age_normal(members: Members, unit_value: Array, discount_rate: float) -> tuple[float, Array]:
    """The liability, and the normal cost [age, cohort]. `unit_value` is [sex, age, form, cohort].

    Lenney et al. (2021), equation A18: normal cost rate = PVFB at entry / the value of a career's pay at entry
    Lenney et al. (2021), equation A19: normal cost = Σ over members of pay × normal cost rate
    Lenney et al. (2021), equation A20: PVFNC = Σ over members of normal cost rate × the value of future pay
    Lenney et al. (2021), equation A21: actives' accrued liability = PVFB − PVFNC
    Lenney et al. (2021), equation A26: the value of pay = Σ_i pay at i × P(working at i) × discount
    """
    careers = members.careers
    # What a dollar due to a working member at each age is worth at entry [sex, age, entry age].
    worth_at_entry = reach(careers) * (1 + discount_rate) ** -YEARS_SERVED.astype(float)
    awards_at_entry = careers.awards * worth_at_entry[:, :, None]  # [sex, age, form, entry age]
    benefits_at_entry = np.einsum("safe,safc->sec", awards_at_entry, unit_value, optimize=True)
    pay_at_entry = (worth_at_entry * careers.pay).sum(axis=1)  # [sex, entry age]
    normal_cost = members.pay(benefits_at_entry / pay_at_entry[..., None])
    benefits_starting = (members.awards * unit_value).sum(axis=(0, 2))  # [age, cohort]
    discount = (1 + discount_rate) ** -members.cohorts.elapsed[: len(WORKING_AGES)].astype(float)
    return ((benefits_starting - normal_cost) * discount).sum(), normal_cost


def _projected_unit_credit(members: Members, unit_value: Array, discount_rate: float) -> tuple[float, Array]:
    """As `_entry_age_normal`. Arrays of values are [sex, age, entry age, cohort], per unit of pay level.

    Lenney et al. (2021), equation A23: accrued liability = Σ PVFB × service / service at the normal age
    """
    careers, count = members.careers, members.count
    of_leavers = careers.awards.transpose(0, 1, 3, 2) @ unit_value
    of_career = _present_value(of_leavers.copy(), careers, discount_rate)
    earned_share = np.minimum(YEARS_SERVED / np.maximum(careers.tier.normal_age - WORKING_AGES, 1), 1.0)

    # Picking each cohort's age today puts the cohort first: these two are [cohort, sex, entry age].
    age_today, cohort = np.nonzero(members.cohorts.elapsed[: len(WORKING_AGES)] == 0)
    pay_level_today = count[:, age_today, :, cohort] * members.pay_level.T[cohort, None]
    value_today = of_career[:, age_today, :, cohort]
    liability = (pay_level_today * value_today * earned_share[age_today, None]).sum()

    # Leavers' benefits are recognised in full, and stayers' up to next year's share.
    next_share = np.vstack([earned_share[1:], earned_share[-1:]])[..., None]
    cost = (1 - next_share) * of_leavers + (next_share - earned_share[..., None]) * of_career
    return liability, np.einsum("saec,saec,ec->ac", count, cost, members.pay_level)


def _present_value(flows: Array, careers: Careers, discount_rate: float) -> Array:
    """The value at each age of `flows` [sex, age, entry age, cohort] over the rest of a career, in place."""
    carry = careers.stay[..., None] / (1 + discount_rate)
    for age in range(len(WORKING_AGES) - 2, -1, -1):
        flows[:, age, : age + 1] += carry[:, age, : age + 1] * flows[:, age + 1, : age + 1]
    return flows
