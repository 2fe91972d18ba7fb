"""What share of a member's projected benefits counts today."""

from typing import Literal

import numpy as np

from pensionlab.actuarial.annuities import unit_values
from pensionlab.actuarial.basis import Basis
from pensionlab.actuarial.careers import YEARS_SERVED, Careers
from pensionlab.actuarial.members import Members
from pensionlab.actuarial.mortality import EMPLOYEE
from pensionlab.plan import FEASIBLE, SERVICE, WORKING_AGES, Array, Plan

Measure = Literal["ABO", "PBO", "EAN", "PVB"]
MEASURES: tuple[Measure, ...] = ("ABO", "PBO", "EAN", "PVB")


def earned(measure: Measure, plan: Plan, careers: Careers, basis: Basis) -> Array:
    """Credit to date [sex, age, entry age] (Novy-Marx and Rauh 2011, equations 1, 4 and 5).

    A benefit that starts at some later exit counts today in the ratio of today's credit to the credit then.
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
    """The accrued liability today, and the normal cost [year] (Lenney et al. 2021, A18-A23)."""
    careers = members.careers
    unit = unit_values(plan, careers.tier, basis, members.cohorts, discount_rate)
    on_exit = careers.awards.transpose(0, 1, 3, 2) @ unit  # [sex, age, entry age, cohort]
    today = members.cohorts.elapsed[: len(WORKING_AGES)] == 0
    ages, cohort = np.nonzero(today)
    level_today = members.count[:, ages, :, cohort] * members.pay_level.T[cohort, None]  # [age, sex, entry]

    if plan.cost_method == "PUC":
        benefits = _present_value(on_exit.copy(), careers, discount_rate)
        share = np.minimum(YEARS_SERVED / np.maximum(careers.tier.normal_age - WORKING_AGES, 1), 1.0)  # A23
        next_share = np.vstack([share[1:], share[-1:]])[..., None]
        liability = (level_today * benefits[:, ages, :, cohort] * share[ages, None]).sum()
        # Leavers' benefits are recognised in full, and stayers' up to next year's share.
        cost = (1 - next_share) * on_exit + (next_share - share[..., None]) * benefits
        by_cell = np.einsum("saec,saec,ec->ac", members.count, cost, members.pay_level)
        return float(liability), members.cohorts.by_year(by_cell, years)

    benefits = _present_value(on_exit, careers, discount_rate)
    salaries = _present_value(np.tile(careers.pay[..., None], (2, 1, 1, 1)), careers, discount_rate)  # A26
    rate = benefits[:, SERVICE, SERVICE] / salaries[:, SERVICE, SERVICE]  # A18: [sex, entry age, cohort]
    future_cost = rate[:, :, cohort].transpose(2, 0, 1) * salaries[:, ages, :, 0]  # A20
    liability = (level_today * (benefits[:, ages, :, cohort] - future_cost)).sum()
    return float(liability), members.total(rate, years)


def _present_value(flows: Array, careers: Careers, discount_rate: float) -> Array:
    """The value at each age of `flows` [sex, age, entry age, cohort] over the rest of a career, in place."""
    carry = careers.stay[..., None] / (1 + discount_rate)
    for age in range(len(WORKING_AGES) - 2, -1, -1):
        flows[:, age, : age + 1] += carry[:, age, : age + 1] * flows[:, age + 1, : age + 1]
    return flows
