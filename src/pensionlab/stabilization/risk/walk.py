"""The ledger on many paths at once. A year's state is [plan, path]; inputs are [year, plan, 1]."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from pensionlab.schema.axes import Array
from pensionlab.stabilization.ledger import Outlook, Returns
from pensionlab.stabilization.risk.funds import COMING, HORIZONS, Fund
from pensionlab.stabilization.risk.markets import Draws
from pensionlab.stabilization.risk.policies import Rule


@dataclass(frozen=True, eq=False)
class Group:
    """A few plans under one policy. Element t of a yearly array is for the year t + 1."""

    opening: Array
    risky_share: Array
    stated_growth: Array
    benefits: Array
    base: Array
    stated_liability: Array
    rule: Rule

    @classmethod
    def of(cls, funds: Sequence[Fund], steady: Sequence[Returns], rules: Sequence[Rule]) -> Self:
        responses = [rule.response for rule in rules if rule.response is not None]
        return cls(
            opening=_columns(map(Outlook.opening_assets, (fund.outlook for fund in funds), steady)),
            risky_share=_columns(fund.risky_share for fund in funds),
            stated_growth=_columns(1 + fund.discount_rate for fund in funds),
            benefits=_columns(fund.outlook.benefits[COMING] for fund in funds),
            base=_columns(fund.outlook.contribution_base[COMING] for fund in funds),
            stated_liability=_columns(fund.stated.liability[COMING] for fund in funds),
            rule=replace(
                rules[0],
                level=_columns(rule.level for rule in rules),
                response=_columns(responses) if responses else None,
            ),
        )


def _columns(by_plan: Iterable[float | Array]) -> Array:
    return np.stack(list(by_plan), axis=-1)[..., None]


def _growth(group: Group, nominal: Draws) -> Iterator[Array]:
    """`Draws.mix` a year at a time, in one array that stays in the processor's cache."""
    growth = np.empty((len(group.opening), nominal.paths))
    for safe, excess in zip(*nominal, strict=True):
        np.multiply(group.risky_share, excess, out=growth)
        growth += safe
        yield growth


def walk(group: Group, nominal: Draws) -> Iterator[tuple[Array, Array]]:
    """Each year's closing assets, overwritten at the next step, and its contribution rate.

    The rate is the same object for as long as it is unchanged. As in `ledger.assets`, flows come at the end
    of the year, and a plan with no assets left borrows at the return that they would have earned.
    """
    rule = group.rule
    assets = np.repeat(group.opening, nominal.paths, axis=1)
    smoothed = assets.copy() if rule.smoothing_years > 1 else assets
    rate = rule.level[0]
    for year, growth in enumerate(_growth(group, nominal)):
        if rule.response is not None and year % rule.review_years == 0:
            rate = rule.response[year] * smoothed
            np.subtract(rule.level[year], rate, out=rate)
            np.maximum(rate, 0.0, out=rate)
        net_flow = rate * group.base[year]
        net_flow -= group.benefits[year]
        assets *= growth
        assets += net_flow
        if smoothed is not assets:
            # Roll forward at the stated rate, then close part of the gap to market.
            smoothed *= group.stated_growth
            smoothed += net_flow
            smoothed -= assets
            smoothed *= 1 - 1 / rule.smoothing_years
            smoothed += assets
        yield assets, rate


def least_rates(group: Group, nominal: Draws) -> Iterator[Array]:
    """At each horizon, the lowest fixed contribution rate at which a path's assets have never run out.

    Assets are linear in the rate, so each year has a break-even rate, and the answer is the highest so far.
    """
    shortfall = np.repeat(-group.opening, nominal.paths, axis=1)
    per_point = np.zeros_like(shortfall)
    least = np.full_like(shortfall, -np.inf)
    for year, growth in enumerate(_growth(group, nominal)):
        shortfall *= growth
        shortfall += group.benefits[year]
        per_point *= growth
        per_point += group.base[year]
        np.maximum(least, shortfall / per_point, out=least)
        if year + 1 in HORIZONS:
            yield least.copy()
