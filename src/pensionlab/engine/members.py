"""Active members, present and future, followed through their careers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pensionlab.engine.annuities import Cohorts, cohorts
from pensionlab.engine.basis import Basis
from pensionlab.engine.benefits import YEARS_SERVED
from pensionlab.engine.careers import Careers, by_entry_age
from pensionlab.schema.axes import FEASIBLE, FIRST_AGE, LAST_WORKING_AGE, SERVICE, WORKING_AGES, Array
from pensionlab.schema.plan import Plan

_RECENT_SERVICE = 5  # new hires resemble members with less service than this (Lenney et al., IV.B)


@dataclass(frozen=True, eq=False)
class Members:
    """A tier's members. Their number is `staying` × `entering`."""

    careers: Careers
    cohorts: Cohorts
    # [sex, age, entry age, cohort], zero before the valuation date. New hires all follow a career from its
    # start, so theirs has one cohort, which makes them far quicker to sum.
    staying: Array
    entering: Array  # [sex, entry age, cohort]
    pay_level: Array  # [entry age, cohort]; times `careers.pay`, a member's pay in dollars

    @property
    def count(self) -> Array:
        return self.staying * self.entering[:, None]

    def summed(self, by_career: Array, scale: Array | float = 1.0) -> Array:
        """Sum `by_career` [sex, age, form, entry age] × `scale` [sex, entry age, cohort] over members."""
        weights = (self.entering * scale)[:, None]
        if self.staying.shape[-1] == 1:
            return (by_career * self.staying.transpose(0, 1, 3, 2)) @ weights
        return by_career @ (self.staying * weights)

    @cached_property
    def awards(self) -> Array:
        """The dollars of benefit that start at each [sex, age, form, cohort]."""
        return self.summed(self.careers.awards, self.pay_level)

    @cached_property
    def _heads(self) -> Array:
        return self.summed(np.ones((1, 1, 1, len(SERVICE)))).sum(axis=(0, 2))

    def pay(self, factor: Array | float = 1.0) -> Array:
        """Members' pay [age, cohort], times a `factor` [sex, entry age, cohort]."""
        return self.summed(self.careers.pay[None, :, None], factor * self.pay_level).sum(axis=(0, 2))

    def headcount(self, years: int) -> Array:
        return self.cohorts.by_year(self._heads, years)

    def payroll(self, years: int) -> Array:
        return self.cohorts.by_year(self.pay(), years)


def sex_shares(plan: Plan) -> Array:
    return np.array([plan.male_share, 1 - plan.male_share])


def tier_numbers(plan: Plan, hire_years: np.ndarray) -> np.ndarray:
    starts = [tier.hired_from for tier in plan.tiers]
    return np.maximum(np.searchsorted(starts, hire_years, side="right") - 1, 0)


def entry_ages(plan: Plan) -> Array:
    """The share of new hires at each working age."""
    recent = plan.profile.active_share[:, :_RECENT_SERVICE].sum(axis=1)
    if recent.sum() == 0:  # a plan long closed: take the ages at which its members joined
        recent = by_entry_age(plan.profile.active_share).sum(axis=0)
    return recent / recent.sum()


def current_members(plan: Plan, careers: list[Careers], basis: Basis) -> list[Members]:
    """Today's actives, one group for each tier that has any."""
    group = cohorts(basis.mortality, plan.fiscal_year, FIRST_AGE, LAST_WORKING_AGE)
    heads = plan.actives * by_entry_age(plan.profile.active_share)
    pay = plan.payroll / plan.actives * by_entry_age(plan.profile.relative_pay)
    tier_of = tier_numbers(plan, plan.fiscal_year - YEARS_SERVED)
    members = []
    for number, career in enumerate(careers):
        in_tier = heads * (tier_of == number)
        if in_tier.any():
            staying = np.zeros((2, *FEASIBLE.shape, len(group.age_now)))
            staying[:, SERVICE, :, SERVICE] = FEASIBLE[:, None]  # cohort c is at working age c today
            entering = sex_shares(plan)[:, None, None] * in_tier.T
            level = np.divide(pay, career.pay, out=np.zeros_like(pay), where=FEASIBLE).T
            members.append(Members(career, group, _follow(staying, career), entering, level))
    return members


def future_members(
    plan: Plan, careers: list[Careers], basis: Basis, current: list[Members], headcount: Array
) -> list[Members]:
    """The hires that keep the workforce at `headcount` [year], by tier.

    Lenney et al. (2021), equation 6 of Section IV.B: new hires = last year's workforce × (growth + exit rate)
    """
    years = len(headcount)
    tier_of = tier_numbers(plan, plan.fiscal_year + np.arange(years))
    entrants = sex_shares(plan)[:, None] * entry_ages(plan)  # [sex, entry age]
    still_working = [_still_working(career, entrants) for career in careers]
    working = sum((members.headcount(years) for members in current), np.zeros(years))
    hires = np.zeros(years)
    for year in range(1, years):
        hires[year] = max(headcount[year] - working[year], 0.0)  # a fast-shrinking plan lays nobody off
        ahead = working[year : year + len(SERVICE)]
        ahead += hires[year] * still_working[tier_of[year]][: len(ahead)]

    group = cohorts(basis.mortality, plan.fiscal_year, FIRST_AGE - years + 1, LAST_WORKING_AGE)
    hired_after = group.elapsed[: len(WORKING_AGES)]  # [entry age, cohort]
    starting_pay = plan.payroll / plan.actives * plan.profile.relative_pay[:, [0]]
    members = []
    for number, career in enumerate(careers):
        in_tier = hires * (tier_of == number)
        if in_tier.any():
            hired = np.where((hired_after >= 0) & (hired_after < years), in_tier[hired_after % years], 0.0)
            level = starting_pay * (1 + basis.wage_growth) ** hired_after / np.diag(career.pay)[:, None]
            members.append(
                Members(career, group, reach(career)[..., None], entrants[:, :, None] * hired, level)
            )
    return members


def reach(careers: Careers) -> Array:
    """The chance that a new hire is still a member at each age [sex, age, entry age]."""
    before = np.where(YEARS_SERVED > 0, np.roll(careers.stay, 1, axis=1), 1.0)
    return np.cumprod(before, axis=1) * FEASIBLE


def _still_working(careers: Careers, entrants: Array) -> Array:
    """The share of a year's hires who remain after each number of years."""
    return by_entry_age(np.einsum("sae,se->ae", reach(careers), entrants)).sum(axis=0)


def _follow(count: Array, careers: Careers) -> Array:
    """Carry those who appear in `count` on to each later age, in place."""
    for age in range(1, len(WORKING_AGES)):
        count[:, age, :age] += count[:, age - 1, :age] * careers.stay[:, age - 1, :age, None]
    return count
