"""The cash-flow engine: a plan and a basis in, yearly payments out.

Element t of a stream belongs to the year that ends t + 1 years after the valuation date.
"""

from dataclasses import dataclass

import numpy as np

from pensionlab.engine.accrual import Measure, earned
from pensionlab.engine.annuities import cohorts, payments, recipients
from pensionlab.engine.basis import Basis
from pensionlab.engine.careers import Careers, build_careers
from pensionlab.engine.former_members import beneficiary_starts, inactive_starts, main_tier
from pensionlab.engine.members import Members, current_members
from pensionlab.schema.axes import AGES, FIRST_AGE, LAST_AGE, LAST_WORKING_AGE, Array
from pensionlab.schema.plan import Plan

LIFETIME = len(AGES)  # years until today's youngest member has died


@dataclass(frozen=True)
class Stream:
    benefits: Array
    beneficiaries: Array


def all_careers(plan: Plan, basis: Basis) -> list[Careers]:
    return [build_careers(plan, tier, basis) for tier in plan.tiers]


def member_stream(groups: list[Members], plan: Plan, basis: Basis, years: int) -> Stream:
    """Everything that will be paid to these active members. Discounted, it is their PVFB.

    Lenney et al. (2021), equation A1: PVFB = that of retirement + deferred pensions + disability + death + refunds
    Lenney et al. (2021), equation A2: actives' PVFB = their number × Σ share(age, service) × PVFB(age, service)
    Lenney et al. (2021), equation A3: retirement PVFB = Σ_i discount × P(working) × P(retire) × benefit × annuity
    Lenney et al. (2021), equation A8: refund PVFB = Σ_i discount × P(working) × P(withdraw) × P(refund) × refund
    Lenney et al. (2021), equation A10: disability PVFB = Σ_i discount × P(working) × P(disabled) × benefit × annuity
    Lenney et al. (2021), equation A12: death PVFB = Σ_i discount × P(working) × P(die) × benefit × annuity
    Novy-Marx and Rauh (2011), equation 3: PVB of an exit in T years = S(a, T) / (1 + r)^T × the benefit's value then
    """
    benefits, beneficiaries = np.zeros(years), np.zeros(years)
    for members in groups:
        careers, group = members.careers, members.cohorts
        dollars, people = members.awards, members.summed(careers.exits)
        benefits += group.by_year(payments(dollars, plan, careers.tier, basis, group), years)
        beneficiaries += group.by_year(recipients(people, plan, careers.tier, group), years)
    return Stream(benefits, beneficiaries)


def former_streams(plan: Plan, careers: list[Careers], basis: Basis, years: int) -> tuple[Stream, Stream]:
    """Payments to today's inactive members, and to today's beneficiaries."""
    main = careers[main_tier(plan)]

    def stream(dollars: Array, people: Array, oldest: int) -> Stream:
        group = cohorts(basis.mortality, plan.fiscal_year, FIRST_AGE, oldest)
        return Stream(
            group.by_year(payments(dollars, plan, main.tier, basis, group), years),
            group.by_year(recipients(people, plan, main.tier, group), years),
        )

    inactive = stream(*inactive_starts(plan, main, basis), LAST_WORKING_AGE)
    return inactive, stream(*beneficiary_starts(plan), LAST_AGE)


def accrued_benefits(plan: Plan, basis: Basis, measures: tuple[Measure, ...]) -> dict[Measure, Array]:
    """Payments to today's actives that each measure recognises (Novy-Marx and Rauh 2011, Section II)."""
    groups = current_members(plan, all_careers(plan, basis), basis)
    return {
        measure: np.sum([_accrued(members, measure, plan, basis) for members in groups], axis=0)
        for measure in measures
    }


def _accrued(members: Members, measure: Measure, plan: Plan, basis: Basis) -> Array:
    careers = members.careers
    credit = earned(measure, plan, careers, basis)  # [sex, age, entry age]
    today = credit.transpose(0, 2, 1)  # cohort c is at working age c today
    per_credit = np.divide(
        careers.awards, credit[:, :, None], out=np.zeros_like(careers.awards), where=credit[:, :, None] > 0
    )
    dollars = members.summed(per_credit, members.pay_level * today)
    return members.cohorts.by_year(payments(dollars, plan, careers.tier, basis, members.cohorts), LIFETIME)


def present_value(flows: Array, discount_rate: float) -> float:
    return float(flows @ (1 + discount_rate) ** -np.arange(1.0, len(flows) + 1))
