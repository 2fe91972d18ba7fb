"""The benefits of people who no longer work for the plan: inactive members and beneficiaries."""

import numpy as np

from pensionlab.engine.basis import Basis
from pensionlab.engine.careers import DEFERRED, FORMS, PENSION, Careers, by_entry_age, reduction
from pensionlab.engine.members import entry_ages, reach, sex_shares, tier_numbers
from pensionlab.schema.plan import AGES, SERVICE, WORKING_AGES, Array, Plan


def main_tier(plan: Plan) -> int:
    """The tier in which today's actives have served most years. Former members are taken to be in it."""
    service = plan.profile.active_share.sum(axis=0) * SERVICE
    return int(np.bincount(tier_numbers(plan, plan.fiscal_year - SERVICE), service).argmax())


def steady_state_inactives(plan: Plan, careers: Careers) -> Array:
    """Shares [age now, service] of vested leavers under steady hiring (Lenney et al., C1-C2)."""
    leavers = np.einsum(
        "s,e,sae->ae", sex_shares(plan), entry_ages(plan), reach(careers) * careers.exits[:, :, DEFERRED]
    )
    waiting = np.zeros(leavers.shape)
    waiting[1:] = np.cumsum(by_entry_age(leavers), axis=0)[:-1]
    waiting[careers.tier.claim_age < WORKING_AGES] = 0
    return waiting / waiting.sum() if waiting.any() else waiting


def inactive_starts(plan: Plan, careers: Careers, basis: Basis) -> tuple[Array, Array]:
    """Dollars and people, each [sex, age, form, cohort] over the cohorts of working age (A14-A15)."""
    tier = careers.tier
    share = steady_state_inactives(plan, careers) if basis.inactive_share is None else basis.inactive_share
    pay = plan.payroll / plan.actives * plan.profile.relative_pay
    pension = np.minimum(tier.multiplier * SERVICE, basis.max_replacement) * pay
    dollars = plan.inactives * (share * pension).sum(axis=1) * reduction(tier, WORKING_AGES)
    form = np.where(tier.claim_age > WORKING_AGES, DEFERRED, PENSION)
    return _starting_now(plan, dollars, form), _starting_now(plan, plan.inactives * share.sum(axis=1), form)


def beneficiary_starts(plan: Plan) -> tuple[Array, Array]:
    """Dollars and people, each [sex, age, form, cohort] over the cohorts of every age (A16-A17)."""
    share, form = plan.profile.retiree_share, np.full(len(AGES), PENSION)
    dollars = plan.benefits * share * plan.profile.relative_benefit
    return _starting_now(plan, dollars, form), _starting_now(plan, plan.beneficiaries * share, form)


def _starting_now(plan: Plan, by_age: Array, form: np.ndarray) -> Array:
    ages = np.arange(len(by_age))
    starts = np.zeros((2, len(ages), len(FORMS), len(ages)))
    starts[:, ages, form, ages] = sex_shares(plan)[:, None] * by_age
    return starts
