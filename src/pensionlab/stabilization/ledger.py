"""Assets and debt over time, and the contributions that stabilize them (Lenney et al. 2021, Section VI)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Literal

import numpy as np

from pensionlab.schema.axes import Array

Exercise = Literal["long_run", "medium_run", "full_funding"]
EXERCISES: tuple[Exercise, ...] = ("long_run", "medium_run", "full_funding")
DELAYS = (0, 10, 20, 30)
TARGET_YEARS = 30


@dataclass(frozen=True, eq=False)
class Outlook:
    """A plan's path under current policy, in dollars. Element 0 is the year at whose end the exercises start."""

    start_year: int
    benefits: Array
    contributions: Array
    contribution_base: Array
    normal_cost: Array
    liability: Array
    economy: Array
    # Starting assets are `start_assets + start_assets_slope * real return`: the last months are projected.
    start_assets: float
    start_assets_slope: float = 0.0

    @property
    def years(self) -> int:
        return len(self.benefits) - 1

    @property
    def contribution_rate(self) -> float:
        return float(self.contributions[0] / self.contribution_base[0])

    def opening_assets(self, returns: "Returns") -> float:
        return self.start_assets + self.start_assets_slope * returns.real_at_start


@dataclass(frozen=True, eq=False)
class Returns:
    real_at_start: float
    nominal: Array  # element t - 1 is earned in year t

    def growth(self, years: int) -> Array:
        """What a dollar at the start is worth after 0, 1, ... `years`."""
        return np.cumprod(np.r_[1.0, 1 + self.nominal[:years]])


def pool(outlooks: Sequence[Outlook]) -> Outlook:
    """The plans as one, with their assets and flows summed."""
    (start_year,) = {outlook.start_year for outlook in outlooks}
    summed = [sum(getattr(outlook, part.name) for outlook in outlooks) for part in fields(Outlook)[1:]]
    return Outlook(start_year, *summed)


def assets(outlook: Outlook, returns: Returns, change: float = 0.0, delay: int = 0) -> Array:
    """Each year's closing assets, with contributions up by `change` of payroll after `delay` years.

    Once its assets run out, a plan borrows at the rate that they earned (the paper's note 30).

    Lenney et al. (2021), equation 6: assets[t+1] = (1 + return) × assets[t] − benefits[t+1] + contributions[t+1]
    """
    unchanged = _accumulate(
        outlook.opening_assets(returns), outlook.contributions - outlook.benefits, returns
    )
    return unchanged + change * _per_point(outlook, returns, delay)


def years_to_exhaustion(outlook: Outlook, returns: Returns) -> int | None:
    """Years from the start until assets first fall below zero; None if they last the whole projection."""
    short = np.flatnonzero(assets(outlook, returns) < 0)
    return int(short[0]) if len(short) else None


def required_change(outlook: Outlook, returns: Returns, exercise: Exercise, delay: int) -> float:
    """The permanent change in contributions, as a share of payroll, that meets the exercise's target.

    Debt is linear in the change, so there is nothing to search for. Below, amounts are shares of the economy,
    which grows at g. The `long_run` target is that 7 equals 8 in the last year; in a steady state, 1 and 9 follow.

    Lenney et al. (2021), equation 7: Δliability = (discount rate − g) / (1 + g) × liability − benefits + normal cost
    Lenney et al. (2021), equation 8: Δassets = (return − g) / (1 + g) × assets − benefits + contributions
    Lenney et al. (2021), equation 9: stabilizing contributions = benefits − (return − g) / (1 + g) × assets
    Lenney et al. (2021), equation 1: stabilizing contributions = normal cost + (r − g) / (1 + g) × debt,
        where r is both the return and the discount rate
    """
    debt = (outlook.liability - assets(outlook, returns)) / outlook.economy
    relief = _per_point(outlook, returns, delay) / outlook.economy
    if exercise == "long_run":
        return float((debt[-1] - debt[-2]) / (relief[-1] - relief[-2]))
    target = debt[0] if exercise == "medium_run" else 0.0
    return float((debt[delay + TARGET_YEARS] - target) / relief[delay + TARGET_YEARS])


def _per_point(outlook: Outlook, returns: Returns, delay: int) -> Array:
    """What paying the whole contribution base once more, after `delay` years, adds to each year's assets."""
    paying = np.arange(outlook.years + 1) > delay
    return _accumulate(0.0, outlook.contribution_base * paying, returns)


def _accumulate(opening: float, flows: Array, returns: Returns) -> Array:
    growth = returns.growth(len(flows) - 1)
    return growth * np.cumsum(np.r_[opening, flows[1:]] / growth)
