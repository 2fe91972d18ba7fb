"""What the engine knows about a plan, whatever source it came from."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]  # of floats; NumPy's stubs lose track of that too easily
CostMethod = Literal["EAN", "PUC"]

FIRST_AGE = 20
LAST_WORKING_AGE = 75
LAST_AGE = 120
WORKING_AGES = np.arange(FIRST_AGE, LAST_WORKING_AGE + 1)
AGES = np.arange(FIRST_AGE, LAST_AGE + 1)
SERVICE = np.arange(len(WORKING_AGES))
# [age, service] cells that a member hired at FIRST_AGE or later can occupy.
FEASIBLE = SERVICE[None, :] <= SERVICE[:, None]
ALWAYS = 1900  # `hired_from` of a plan's oldest tier


@dataclass(frozen=True)
class Tier:
    """The benefit rules of members hired in `hired_from` or later, until the next tier begins."""

    hired_from: int
    multiplier: float
    cola: float
    normal_age: int
    vesting_years: int
    averaging_years: int
    claim_age: int  # leavers draw their pension from this age, reduced if it is below the normal age
    early_reduction: float


@dataclass(frozen=True, eq=False)
class Profile:
    """Who the members are and how they leave. Sex axes are (men, women)."""

    active_share: Array  # [working age, service], sums to 1
    relative_pay: Array  # [working age, service], averages 1 over the actives
    withdrawal: Array  # [sex, working age, service], yearly probability
    refund: Array  # [sex, working age, service], chance that a vested leaver takes a refund
    disability: Array  # [sex, working age, service], yearly probability
    retiree_share: Array  # [age], sums to 1
    relative_benefit: Array  # [age], averages 1 over the beneficiaries


@dataclass(frozen=True, eq=False)
class Plan:
    """A plan at the end of `fiscal_year`. Money is in dollars and rates are fractions."""

    plan_id: str
    plan_name: str
    fiscal_year: int
    tiers: tuple[Tier, ...]  # in order of `hired_from`
    profile: Profile
    actives: float
    inactives: float
    beneficiaries: float
    payroll: float
    benefits: float
    employee_rate: float
    male_share: float
    married_share: float
    survivor_share: float
    # The plan's own valuation.
    cost_method: CostMethod
    discount_rate: float
    wage_growth: float
    liability: float
    # None where the plan reports its total liability only.
    retiree_liability: float | None = None
    inactive_liability: float | None = None
    normal_cost_rate: float | None = None  # calibrates new hires where those two are None
    # Yearly growth of the workforce in years 1-20, 21-30, 31-40 and after.
    workforce_growth: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)
    closed: bool = False
