"""Funding policies. Each is a rule that is linear in last year's assets, so one loop runs them all."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from pensionlab.schema.axes import Array
from pensionlab.settings.risk import SimulationSettings
from pensionlab.stabilization.ledger import Outlook, Returns, required_change
from pensionlab.stabilization.risk.funds import COMING, YEARS, Fund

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
        return Rule(np.array([outlook.contribution_rate]))
    if policy == "stabilizing":
        return Rule(np.array([outlook.contribution_rate + required_change(outlook, steady, "long_run", 0)]))
    if policy == "stabilizing_reset":
        return Rule(*_stabilizing_rates(outlook, steady), review_years=settings.reset_years)
    periods = np.full(YEARS, settings.amortization_years)
    if policy == "closed_amortization":
        periods = np.maximum(periods - np.arange(YEARS), settings.final_amortization_years)
    return Rule(
        *_amortizing_rates(fund, periods, settings.wage_growth), smoothing_years=settings.smoothing_years
    )


def _stabilizing_rates(outlook: Outlook, steady: Returns) -> tuple[Array, Array]:
    """The `long_run` exercise of `required_change`, solved afresh from each year for any assets.

    Debt over the economy must not rise in the last year, so assets over it must rise as the liability does.
    Each array is by [year].
    """
    growth = steady.growth(outlook.years)
    # What a dollar in hand each year adds to assets over the economy, in the last year and in the one before.
    before_last, last = (growth / outlook.economy)[-2:, None] / growth
    before_last[-1] = 0.0  # the last year's dollar comes too late for that
    rise_per_dollar = last - before_last
    rise_needed = np.diff(outlook.liability / outlook.economy)[-1]
    lost_to_benefits = _sum_of_later_years(outlook.benefits * rise_per_dollar)
    gained_per_point = _sum_of_later_years(outlook.contribution_base * rise_per_dollar)
    return (rise_needed + lost_to_benefits) / gained_per_point, rise_per_dollar[:YEARS] / gained_per_point


def _sum_of_later_years(flow: Array) -> Array:
    return np.cumsum(flow[::-1])[::-1][COMING]


def _amortizing_rates(fund: Fund, periods: np.ndarray, wage_growth: float) -> tuple[Array, Array]:
    """Normal cost, plus year-end payments that grow with wages and clear the unfunded liability in time.

    `periods` [year] are the years left to clear it in.
    """
    stated, interest = fund.stated, 1 + fund.discount_rate
    payment_values = ((1 + wage_growth) / interest) ** np.arange(periods.max())  # [payment], over the first's
    annuity = np.cumsum(payment_values)[periods - 1] / interest  # [year]: the debt that a first $1 clears
    due_without_assets = stated.normal_cost[COMING] + stated.liability[:YEARS] / annuity
    base = stated.contribution_base[COMING]
    return due_without_assets / base, 1 / (annuity * base)
