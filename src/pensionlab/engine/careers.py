"""How members leave a tier, and what each exit earns.

Arrays here are by [age, entry age], so that a career is one column. A member counted at a valuation date has
just been paid for the year, and leaves on that date or works one more year.
"""

from dataclasses import dataclass

import numpy as np

from pensionlab.engine.basis import Basis
from pensionlab.engine.benefits import (
    AGE,
    DEFERRED,
    DISABILITY,
    FORMS,
    LAPSE,
    PENSION,
    REFUND,
    SURVIVOR,
    YEARS_SERVED,
    accrued_pension,
    exit_benefits,
)
from pensionlab.engine.mortality import EMPLOYEE
from pensionlab.schema.axes import FEASIBLE, LAST_WORKING_AGE, SERVICE, WORKING_AGES, Array
from pensionlab.schema.plan import Plan
from pensionlab.schema.tier import Tier


@dataclass(frozen=True, eq=False)
class Careers:
    """Money is per unit of a member's pay level, which `Members` holds."""

    tier: Tier
    pay: Array  # [age, entry age]
    accrued: Array  # [age, entry age], the unreduced pension for service and pay so far
    stay: Array  # [sex, age, entry age], chance of working one more year
    exits: Array  # [sex, age, form, entry age], chance of leaving with that form of benefit
    awards: Array  # [sex, age, form, entry age], that chance times the yearly benefit or the refund


def by_entry_age(grid: Array) -> Array:
    """[..., age, service] as [..., age, entry age], and back again."""
    return grid[..., SERVICE[:, None], YEARS_SERVED] * FEASIBLE


def build_careers(plan: Plan, tier: Tier, basis: Basis) -> Careers:
    """Every career in one tier.

    Lenney et al. (2021), equation A5: pay at age i = pay at age x × (1 + wage growth)^(i − x) × the merit rises
    """
    scale = plan.profile.relative_pay if basis.pay_scale is None else basis.pay_scale
    pay = by_entry_age(scale) * (1 + basis.wage_growth) ** SERVICE[:, None]
    stay, exits = _decrements(plan, tier, basis)
    awards = exits * exit_benefits(tier, basis, pay, plan.employee_rate)
    return Careers(tier, pay, accrued_pension(tier, basis, pay), stay, exits, awards)


def _decrements(plan: Plan, tier: Tier, basis: Basis) -> tuple[Array, Array]:
    """Death, retirement, disability and withdrawal, each acting on those whom the one before has left."""
    die = np.zeros((2, *FEASIBLE.shape)) + _deaths_in_service(plan, basis)
    retiring = np.select(
        [AGE == LAST_WORKING_AGE, tier.normal_age == AGE, tier.normal_age < AGE],
        [1.0, basis.normal_retirement_rate, basis.late_retirement_rate],
    )
    retire = (1 - die) * retiring
    disable = (1 - die - retire) * by_entry_age(plan.profile.disability)
    quit_ = (1 - die - retire - disable) * by_entry_age(plan.profile.withdrawal)

    vested = tier.vesting_years <= YEARS_SERVED
    keep_pension = vested * (retire + quit_ * (1 - by_entry_age(plan.profile.refund)))
    exits = np.zeros((2, len(WORKING_AGES), len(FORMS), len(WORKING_AGES)))
    exits[:, :, PENSION] = keep_pension * (tier.claim_age <= AGE)
    exits[:, :, DEFERRED] = keep_pension * (tier.claim_age > AGE)
    exits[:, :, REFUND] = retire + quit_ - keep_pension
    exits[:, :, DISABILITY] = disable
    exits[:, :, SURVIVOR] = die * plan.married_share * basis.death_benefit
    exits[:, :, LAPSE] = die - exits[:, :, SURVIVOR]
    stay = np.maximum(1 - die - retire - disable - quit_, 0.0)
    return stay * FEASIBLE, exits * FEASIBLE[:, None, :]


def _deaths_in_service(plan: Plan, basis: Basis) -> Array | float:
    """[sex, age, 1] at the valuation year's rates: the paper improves annuitants' mortality only (A24)."""
    if basis.mortality is None:
        return 0.0
    return basis.mortality.death_rates(np.full(AGE.shape, plan.fiscal_year))[:, EMPLOYEE]
