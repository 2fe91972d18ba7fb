"""Funding policies. Each is a rule that is linear in last year's assets, so one loop runs them all."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from pensionlab.schema.plan import Array
from pensionlab.settings.risk import SimulationSettings
from pensionlab.stabilization.ledger import Outlook, Returns, required_change
from pensionlab.stabilization.risk.funds import YEARS, Fund

Policy = Literal["current", "stabilizing", "stabilizing_reset", "open_amortization", "closed_amortization"]
POLICIES: tuple[Policy, ...] = get_args(Policy)


@dataclass(frozen=True, eq=False)
class Rule:
    """Contributions in year t + 1, as a share of payroll, are `level[t] - response[t] * assets[t]`.

    A rule that responds to assets never goes below zero. Without a response, the rate is `level[0]` for good.
    """

    level: Array
    response: Array | None = None
    review_years: int = 1
    smoothing_years: int = 1


def funding_rule(policy: Policy, fund: Fund, steady: Returns, settings: SimulationSettings) -> Rule:
    outlook = fund.outlook
    if policy == "current":
        return Rule(np.array([current_rate(outlook)]))
    if policy == "stabilizing":
        return Rule(np.array([current_rate(outlook) + required_change(outlook, steady, "long_run", 0)]))
    if policy == "stabilizing_reset":
        return Rule(*_stabilizing_rates(outlook, steady), review_years=settings.reset_years)
    periods = np.full(YEARS, settings.amortization_years)
    if policy == "closed_amortization":
        periods = np.maximum(periods - np.arange(YEARS), settings.final_amortization_years)
    return Rule(
        *_amortizing_rates(fund, periods, settings.wage_growth), smoothing_years=settings.smoothing_years
    )


def current_rate(outlook: Outlook) -> float:
    return float(outlook.contributions[0] / outlook.contribution_base[0])


def _stabilizing_rates(outlook: Outlook, steady: Returns) -> tuple[Array, Array]:
    """The `long_run` exercise of `required_change`, solved afresh from each year for any assets."""
    growth = np.cumprod(np.r_[1.0, 1 + steady.nominal[: outlook.years]])
    # What a dollar of each year grows to by each of the last two years, over the economy: [2, year].
    reach = np.tri(len(growth))[-2:] * (growth / outlook.economy)[-2:, None] / growth
    # How far that dollar lowers the last year's rise in debt, which must come to zero.
    relief = reach[1] - reach[0]
    rise = np.diff(outlook.liability / outlook.economy)[-1]
    paid, earned = (
        np.cumsum((flow * relief)[::-1])[::-1][1 : YEARS + 1]
        for flow in (outlook.benefits, outlook.contribution_base)
    )
    return (rise + paid) / earned, relief[:YEARS] / earned


def _amortizing_rates(fund: Fund, periods: np.ndarray, wage_growth: float) -> tuple[Array, Array]:
    """Normal cost, plus year-end payments that grow with wages and clear the unfunded liability in time."""
    shrinkage = (1 + wage_growth) / (1 + fund.discount_rate)
    annuity = np.cumsum(shrinkage ** np.arange(periods.max()))[periods - 1] / (1 + fund.discount_rate)
    stated, coming = fund.stated, slice(1, YEARS + 1)
    base = stated.contribution_base[coming]
    return (stated.normal_cost[coming] + stated.liability[:YEARS] / annuity) / base, 1 / (annuity * base)
