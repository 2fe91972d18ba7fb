"""From the benefits that start at each age to yearly payments and present values.

Arrays are by [age, cohort]; a cohort is the members who share an age at the valuation date. A joint and
survivor pension is a sum of annuities on single statuses: member alive, spouse alive, both alive.
Pensions are paid in arrears: the first payment comes a year after the start, with that year's COLA.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pensionlab.engine.basis import Basis
from pensionlab.engine.benefits import DEFERRED, DISABILITY, FORMS, PENSION, REFUND, SURVIVOR
from pensionlab.engine.mortality import ANNUITANT, DISABLED, Mortality
from pensionlab.schema.axes import AGES, FIRST_AGE, WORKING_AGES, Array
from pensionlab.schema.plan import Plan
from pensionlab.schema.tier import Tier

# Statuses: a healthy man or woman, both, a disabled man or woman, and either of those with a spouse.
_HEALTHY, _COUPLE, _DISABLED, _DISABLED_COUPLE = (0, 1), 2, (3, 4), (5, 6)
_STATUSES = 7


@dataclass(frozen=True, eq=False)
class Cohorts:
    age_now: np.ndarray  # [cohort]; below the first age for those not yet hired
    elapsed: np.ndarray  # [age, cohort], years from the valuation date until that age
    survival: Array  # [age, status, cohort], chance that the status lasts one more year

    def by_year(self, amounts: Array, years: int) -> Array:
        """Sum [age, cohort] amounts by the date at which they fall: 0 to `years` - 1."""
        elapsed = self.elapsed[: len(amounts)]
        ahead = elapsed >= 0
        return np.bincount(elapsed[ahead], amounts[ahead], minlength=years)[:years]


@lru_cache(maxsize=32)
def cohorts(mortality: Mortality | None, fiscal_year: int, youngest: int, oldest: int) -> Cohorts:
    age_now = np.arange(youngest, oldest + 1)
    elapsed = AGES[:, None] - age_now
    alive = np.ones((2, 3, *elapsed.shape))
    if mortality is not None:
        alive -= mortality.death_rates(fiscal_year + elapsed)
    alive[:, :, -1] = 0.0
    (man, woman), (disabled_man, disabled_woman) = alive[:, ANNUITANT], alive[:, DISABLED]
    statuses = [man, woman, man * woman, disabled_man, disabled_woman]
    statuses += [disabled_man * woman, disabled_woman * man]
    return Cohorts(age_now, elapsed, np.stack(statuses, axis=1))


def _status_weights(married_share: float, survivor_share: float) -> Array:
    """How much of each status's annuity a benefit holds [sex, status, form]. Spouses are of the same age.

    Lenney et al. (2021), equation A25: joint annuity = member's + survivor's share × (spouse's − that while both live)
    """
    joint = married_share * survivor_share
    weights = np.zeros((2, _STATUSES, len(FORMS)))
    for sex, spouse in ((0, 1), (1, 0)):
        weights[sex, [_HEALTHY[sex], _HEALTHY[spouse], _COUPLE], PENSION] = 1, joint, -joint
        weights[sex, [_DISABLED[sex], _HEALTHY[spouse], _DISABLED_COUPLE[sex]], DISABILITY] = 1, joint, -joint
        weights[sex, _HEALTHY[spouse], SURVIVOR] = 1
    return weights


def payments(starts: Array, plan: Plan, tier: Tier, basis: Basis, group: Cohorts) -> Array:
    """What is paid in the year after each [age, cohort], for benefits `starts` [sex, age, form, cohort]."""
    deferred_cola = tier.cola * basis.cola_before_payment
    paid = _in_payment(starts, tier, group, plan.married_share, plan.survivor_share, tier.cola, deferred_cola)
    paid[: starts.shape[1]] += starts[:, :, REFUND].sum(axis=0)
    return paid


def recipients(starts: Array, plan: Plan, tier: Tier, group: Cohorts) -> Array:
    """As `payments`, in people. A surviving spouse is one beneficiary, whatever share of the pension is left."""
    return _in_payment(starts, tier, group, plan.married_share, float(plan.survivor_share > 0), 0.0, 0.0)


def _in_payment(
    starts: Array,
    tier: Tier,
    group: Cohorts,
    married_share: float,
    survivor_share: float,
    cola: float,
    deferred_cola: float,
) -> Array:
    weights = _status_weights(married_share, survivor_share)
    stock = np.zeros(group.survival.shape)
    stock[: starts.shape[1]] = weights[0] @ starts[0] + weights[1] @ starts[1]

    claim = tier.claim_age - FIRST_AGE
    waiting = group.survival[:claim, :2] * (1 + deferred_cola)  # [age, sex, cohort]
    reach_claim = np.cumprod(waiting[::-1], axis=0)[::-1]
    claimed = np.einsum("sac,asc->sc", starts[:, :claim, DEFERRED], reach_claim)
    stock[claim] += weights[:, :, PENSION].T @ claimed

    carry = group.survival * (1 + cola)
    for age in range(1, len(AGES)):
        stock[age] += stock[age - 1] * carry[age - 1]
    return (stock * carry).sum(axis=1)


def unit_values(plan: Plan, tier: Tier, basis: Basis, group: Cohorts, discount_rate: float) -> Array:
    """The value at exit of one dollar of each form of benefit [sex, working age, form, cohort].

    Lenney et al. (2021), equation A24: annuity at age x = Σ_i P(alive at i) × ((1 + cola) / (1 + δ))^(i − x)
    Lenney et al. (2021), equation A6: a deferred pension is worth P(alive at the claim age) × the annuity then,
        discounted over the wait and grown by the COLA
    Novy-Marx and Rauh (2011), equation 2: A_a = Σ_i ((1 + cola) / (1 + r))^i × S(a, i), over the years i of payment
    """
    discount = 1 / (1 + discount_rate)
    carry = group.survival * ((1 + tier.cola) * discount)
    annuity = carry.copy()
    for age in range(len(AGES) - 2, -1, -1):
        annuity[age] += carry[age] * annuity[age + 1]
    weights = _status_weights(plan.married_share, plan.survivor_share)
    values = weights.transpose(0, 2, 1)[:, None] @ annuity[: len(WORKING_AGES)]

    claim = tier.claim_age - FIRST_AGE
    waiting = group.survival[:claim, :2] * ((1 + tier.cola * basis.cola_before_payment) * discount)
    reach_claim = np.cumprod(waiting[::-1], axis=0)[::-1].transpose(1, 0, 2)
    values[:, :claim, DEFERRED] = reach_claim * values[:, [claim], PENSION]
    values[:, :, REFUND] = discount
    return values
