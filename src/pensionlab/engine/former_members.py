"""The benefits of people who no longer work for the plan: inactive members and beneficiaries."""

import numpy as np

from pensionlab.engine.basis import Basis
from pensionlab.engine.benefits import DEFERRED, FORMS, PENSION, reduction, replacement
from pensionlab.engine.careers import Careers, by_entry_age
from pensionlab.engine.members import entry_ages, reach, sex_shares, tier_numbers
from pensionlab.schema.axes import AGES, SERVICE, WORKING_AGES, Array
from pensionlab.schema.plan import Plan


def main_tier(plan: Plan) -> int:
    """The tier in which today's actives have served most years. Former members are taken to be in it."""
    service = plan.profile.active_share.sum(axis=0) * SERVICE
    return int(np.bincount(tier_numbers(plan, plan.fiscal_year - SERVICE), service).argmax())


def steady_state_inactives(plan: Plan, careers: Careers) -> Array:
    """Shares [age now, service] of vested leavers under steady hiring.

    Lenney et al. (2021), equation C1: inactives = last year's, a year older, + the leavers who take no refund
    Lenney et al. (2021), equation C2: actives = new hires + last year's who stay, a year older and longer in service
    """
    leavers = np.einsum(
        "s,e,sae->ae", sex_shares(plan), entry_ages(plan), reach(careers) * careers.exits[:, :, DEFERRED]
    )
    waiting = np.zeros(leavers.shape)
    waiting[1:] = np.cumsum(by_entry_age(leavers), axis=0)[:-1]
    waiting[careers.tier.claim_age < WORKING_AGES] = 0
    return waiting / waiting.sum() if waiting.any() else waiting


def inactive_starts(plan: Plan, careers: Careers, basis: Basis) -> tuple[Array, Array]:
    """Dollars and people, each [sex, age, form, cohort] over the cohorts of working age.

    Lenney et al. (2021), equation A14: inactives' PVFB = their number × Σ share(age, service) × PVFB(age, service)
    Lenney et al. (2021), equation A15: an inactive's PVFB = accrued pension × the deferred annuity of A6
    """
    tier = careers.tier
    share = steady_state_inactives(plan, careers) if basis.inactive_share is None else basis.inactive_share
    pay = plan.payroll / plan.actives * plan.profile.relative_pay
    pension = replacement(tier, basis, SERVICE) * pay
    dollars = plan.inactives * (share * pension).sum(axis=1) * reduction(tier, WORKING_AGES)
    form = np.where(tier.claim_age > WORKING_AGES, DEFERRED, PENSION)
    return _starting_now(plan, dollars, form), _starting_now(plan, plan.inactives * share.sum(axis=1), form)


def beneficiary_starts(plan: Plan) -> tuple[Array, Array]:
    """Dollars and people, each [sex, age, form, cohort] over the cohorts of every age.

    Lenney et al. (2021), equation A16: beneficiaries' PVFB = their number × Σ share(age) × PVFB(age)
    Lenney et al. (2021), equation A17: a beneficiary's PVFB = the average benefit at that age × the annuity
    """
    share, form = plan.profile.retiree_share, np.full(len(AGES), PENSION)
    dollars = plan.benefits * share * plan.profile.relative_benefit
    return _starting_now(plan, dollars, form), _starting_now(plan, plan.beneficiaries * share, form)


def _starting_now(plan: Plan, by_age: Array, form: np.ndarray) -> Array:
    ages = np.arange(len(by_age))
    starts = np.zeros((2, len(ages), len(FORMS), len(ages)))
    starts[:, ages, form, ages] = sex_shares(plan)[:, None] * by_age
    return starts
