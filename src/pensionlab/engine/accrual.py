"""What share of a member's projected benefits counts today."""

from typing import Literal

import numpy as np

from pensionlab.engine.annuities import unit_values
from pensionlab.engine.basis import Basis
from pensionlab.engine.careers import YEARS_SERVED, Careers
from pensionlab.engine.members import Members, reach
from pensionlab.engine.mortality import EMPLOYEE
from pensionlab.schema.plan import FEASIBLE, SERVICE, WORKING_AGES, Array, Plan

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
    unit = unit_values(plan, members.careers.tier, basis, members.cohorts, discount_rate)
    method = _projected_unit_credit if plan.cost_method == "PUC" else _entry_age_normal
    liability, normal_cost = method(members, unit, discount_rate)
    return float(liability), members.cohorts.by_year(normal_cost, years)


def _entry_age_normal(members: Members, unit: Array, discount_rate: float) -> tuple[float, Array]:
    """The liability, and the normal cost [age, cohort]. `unit` is from `unit_values`."""
    careers = members.careers
    from_entry = reach(careers) * (1 + discount_rate) ** -YEARS_SERVED.astype(float)  # [sex, age, entry age]
    benefits = np.einsum("safe,safc->sec", careers.awards * from_entry[:, :, None], unit, optimize=True)
    salaries = (from_entry * careers.pay).sum(axis=1)  # A26
    normal_cost = members.pay(benefits / salaries[..., None])  # A18
    net_of_cost = (members.awards * unit).sum(axis=(0, 2)) - normal_cost  # A20
    elapsed = members.cohorts.elapsed[: len(WORKING_AGES)]
    return (net_of_cost * (1 + discount_rate) ** -elapsed.astype(float)).sum(), normal_cost


def _projected_unit_credit(members: Members, unit: Array, discount_rate: float) -> tuple[float, Array]:
    careers, count = members.careers, members.count
    on_exit = careers.awards.transpose(0, 1, 3, 2) @ unit  # [sex, age, entry age, cohort]
    benefits = _present_value(on_exit.copy(), careers, discount_rate)
    ages, cohort = np.nonzero(members.cohorts.elapsed[: len(WORKING_AGES)] == 0)
    level_today = count[:, ages, :, cohort] * members.pay_level.T[cohort, None]  # [age, sex, entry age]
    share = np.minimum(YEARS_SERVED / np.maximum(careers.tier.normal_age - WORKING_AGES, 1), 1.0)  # A23
    next_share = np.vstack([share[1:], share[-1:]])[..., None]
    liability = (level_today * benefits[:, ages, :, cohort] * share[ages, None]).sum()
    # Leavers' benefits are recognised in full, and stayers' up to next year's share.
    cost = (1 - next_share) * on_exit + (next_share - share[..., None]) * benefits
    return liability, np.einsum("saec,saec,ec->ac", count, cost, members.pay_level)


def _present_value(flows: Array, careers: Careers, discount_rate: float) -> Array:
    """The value at each age of `flows` [sex, age, entry age, cohort] over the rest of a career, in place."""
    carry = careers.stay[..., None] / (1 + discount_rate)
    for age in range(len(WORKING_AGES) - 2, -1, -1):
        flows[:, age, : age + 1] += carry[:, age, : age + 1] * flows[:, age + 1, : age + 1]
    return flows
