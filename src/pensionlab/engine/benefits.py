"""The benefit formula: the one place that turns a tier's rules into dollars."""

import numpy as np

from pensionlab.engine.basis import Basis
from pensionlab.schema.axes import FEASIBLE, SERVICE, WORKING_AGES, Array
from pensionlab.schema.tier import Tier

# What an exit earns. LAPSE is a death that leaves no benefit.
FORMS = PENSION, DISABILITY, SURVIVOR, DEFERRED, REFUND, LAPSE = range(6)
YEARS_SERVED = np.maximum(SERVICE[:, None] - SERVICE[None, :], 0)  # [age, entry age]
AGE = WORKING_AGES[:, None]


def replacement(tier: Tier, basis: Basis, service: np.ndarray) -> Array:
    """The full pension for so many years of `service`, as a share of final pay.

    Novy-Marx and Rauh (2011), equation 1: ABO = min(multiplier × service, 1) × pay × annuity
    """
    return np.minimum(tier.multiplier * service, basis.max_replacement)


def accrued_pension(tier: Tier, basis: Basis, pay: Array) -> Array:
    """The unreduced pension [age, entry age] for the service and `pay` [age, entry age] so far.

    Lenney et al. (2021), equation A7: pension = multiplier × service × the mean of the last f years' pay
    """
    is_averaged = (tier.averaging_years > YEARS_SERVED) & FEASIBLE  # [age, earlier age]
    final_pay = (is_averaged @ pay) / np.minimum(YEARS_SERVED + 1, tier.averaging_years)
    return replacement(tier, basis, YEARS_SERVED) * final_pay


def reduction(tier: Tier, age: np.ndarray) -> Array:
    """The share of the full pension paid to someone who leaves at `age`.

    Lenney et al. (2021), equation A4: retirement benefit = the pension of A7 × (1 − κ × max(normal age − age, 0))
    """
    years_early = np.maximum(tier.normal_age - np.maximum(age, tier.claim_age), 0)
    return np.maximum(1 - tier.early_reduction * years_early, 0.0)


def exit_benefits(tier: Tier, basis: Basis, pay: Array, employee_rate: float) -> Array:
    """The yearly benefit, or the refund, that each exit earns [age, form, entry age].

    Lenney et al. (2021), equation A9: refund = Σ over years served of the member's rate × pay, with interest
    Lenney et al. (2021), equation A11: disability pension = multiplier × service at the normal age × current pay
    Lenney et al. (2021), equation A13: pension on death in service = multiplier × service × current pay
    """
    interest = (1 + basis.refund_interest) ** YEARS_SERVED * FEASIBLE  # [age, earlier age]
    amounts = np.zeros((len(AGE), len(FORMS), len(AGE)))
    amounts[:, PENSION] = amounts[:, DEFERRED] = accrued_pension(tier, basis, pay) * reduction(tier, AGE)
    amounts[:, DISABILITY] = (
        replacement(tier, basis, YEARS_SERVED + np.maximum(tier.normal_age - AGE, 0)) * pay
    )
    amounts[:, SURVIVOR] = replacement(tier, basis, YEARS_SERVED) * pay
    amounts[:, REFUND] = employee_rate * (interest @ pay)
    return amounts
