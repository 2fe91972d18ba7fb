"""Scale a plan's cash flows until they give its stated liability as Lenney et al. (2021) do."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from pensionlab.engine.accrual import funding_valuation
from pensionlab.engine.basis import Basis
from pensionlab.engine.members import current_members
from pensionlab.engine.mortality import Mortality
from pensionlab.engine.streams import LIFETIME, all_careers, former_streams, present_value
from pensionlab.errors import PlanFault
from pensionlab.schema.axes import Array
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import MemberSettings

# Beyond these, the inputs contradict each other, and scaling would only hide it.
ACTIVE_FACTOR_RANGE = (0.2, 5.0)
BENEFICIARY_FACTOR_RANGE = (0.85, 1.15)


@dataclass(frozen=True)
class Factors:
    active: float = 1.0  # vc1
    inactive: float = 1.0  # vc2
    beneficiary: float = 1.0  # vc3, compounded each year
    new_hire: float = 1.0

    def drift(self, years: int) -> Array:
        return self.beneficiary ** np.arange(1, years + 1)


@dataclass(frozen=True)
class Calibration:
    factors: Factors
    uncalibrated: tuple[float, float, float]  # actives, inactives, beneficiaries
    calibrated: tuple[float, float, float]


def lenney_basis(assumptions: MemberSettings, wage_growth: float) -> Basis:
    mortality = Mortality(assumptions.mortality, assumptions.improvement_ends)
    return Basis(mortality, wage_growth, refund_interest=assumptions.refund_interest)


def calibrate(plan: Plan, basis: Basis, payment_time: float = 1.0) -> Calibration:
    """Value the plan as its actuary does, with each year's benefits paid `payment_time` into the year.

    Lenney et al. (2021), equation A22: liability = actives' accrued liability + inactives' PVFB + beneficiaries' PVFB
    Lenney et al. (2021), equation A27: actives' stated liability = vc1 × their modelled liability
    Lenney et al. (2021), equation A28: inactives' stated liability = vc2 × their modelled liability
    Lenney et al. (2021), equation A29: beneficiaries' stated liability = Σ_t (vc3 / (1 + δ))^t × benefits_t
    """
    basis = replace(basis, wage_growth=plan.wage_growth)
    careers = all_careers(plan, basis)
    rate = plan.discount_rate
    earlier = (1 + rate) ** (1 - payment_time)
    groups = current_members(plan, careers, basis)
    valuations = [funding_valuation(members, plan, basis, rate, 1) for members in groups]
    active = earlier * sum(accrued for accrued, _ in valuations)
    normal_cost = earlier * sum(cost[0] for _, cost in valuations)
    inactives, beneficiaries = former_streams(plan, careers, basis, LIFETIME)
    inactive = earlier * present_value(inactives.benefits, rate)

    def retired(factor: float) -> float:
        return earlier * present_value(
            beneficiaries.benefits * Factors(beneficiary=factor).drift(LIFETIME), rate
        )

    modelled = (active, inactive, retired(1.0))
    stated_active, stated_inactive, stated_retired = _stated(plan, modelled)

    low, high = BENEFICIARY_FACTOR_RANGE
    if not retired(low) < stated_retired < retired(high):
        raise PlanFault(
            f"beneficiaries' liability of ${stated_retired:,.0f} is {stated_retired / modelled[2]:.3g} times the "
            f"value of the ${plan.benefits:,.0f} a year that they are paid",
            "liability" if plan.retiree_liability is None else "retiree_liability",
        )
    low, high = ACTIVE_FACTOR_RANGE
    if not low * active < stated_active < high * active:
        raise PlanFault(
            f"active members' liability of ${stated_active:,.0f} is not within {low:g} to {high:g} times the "
            f"${active:,.0f} that their pay and benefit rules give",
            "liability",
        )
    if stated_inactive > 0 and inactive == 0:
        raise PlanFault("inactive members have a liability, but there are none", "inactive_liability")
    factors = Factors(
        stated_active / active,
        stated_inactive / inactive if inactive else 0.0,
        brentq(lambda factor: retired(factor) / stated_retired - 1, *BENEFICIARY_FACTOR_RANGE, xtol=1e-14),
        _new_hire_factor(plan, stated_active / active, normal_cost),
    )
    calibrated = (factors.active * active, factors.inactive * inactive, retired(factors.beneficiary))
    return Calibration(factors, modelled, calibrated)


def _stated(plan: Plan, modelled: tuple[float, float, float]) -> tuple[float, ...]:
    """The stated liability by group, in the model's proportions if the plan gives only the total."""
    if plan.retiree_liability is None:
        return tuple(plan.liability * part / sum(modelled) for part in modelled)
    inactive = plan.inactive_liability or 0.0
    return plan.liability - inactive - plan.retiree_liability, inactive, plan.retiree_liability


def _new_hire_factor(plan: Plan, active_factor: float, normal_cost: float) -> float:
    """The paper uses vc1. With no split vc1 is only a guess, and the reported normal cost is better evidence."""
    if plan.retiree_liability is None and plan.normal_cost_rate is not None and normal_cost > 0:
        factor = plan.normal_cost_rate * plan.payroll / normal_cost
        if ACTIVE_FACTOR_RANGE[0] < factor < ACTIVE_FACTOR_RANGE[1]:
            return factor
    return active_factor
