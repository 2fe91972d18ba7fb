"""How far the pooled results, and the paper's conclusions, depend on each assumption."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pensionlab.calibration.sample import factors_where_possible, load_factors
from pensionlab.plans.labels import POOL_ID, weakest
from pensionlab.schema.plan import Plan
from pensionlab.settings.assumptions import Assumptions
from pensionlab.stabilization.contributions import build_outlooks, exhaustion_table, stabilization_table
from pensionlab.stabilization.indicators import benefit_change
from pensionlab.stabilization.projection_table import project_plans, with_pool
from pensionlab.stabilization.returns import RealPath

_NEVER = 2400  # later than any payment of any projection
_RECALIBRATE = {"mortality", "improvement_ends", "refund_interest", "payment_time", "new_tier_year"}
_SAME_PROJECTION = {"asset_scale", "contribution_base"}


class Variant(NamedTuple):
    assumption: str
    setting: str
    value: Any
    choice: str


@dataclass(frozen=True)
class Setup:
    """Everything that a variant can change."""

    assumptions: Assumptions
    new_tier_year: int
    real_discount_rate: float

    def get(self, setting: str) -> Any:
        return getattr(self if hasattr(self, setting) else self.assumptions, setting)

    def varied(self, setting: str, value: Any) -> "Setup":
        if hasattr(self, setting):
            return replace(self, **{setting: value})
        return replace(self, assumptions=self.assumptions.model_copy(update={setting: value}))


def variants(base: Setup) -> Iterator[Variant]:
    """Both sides of each assumption, or each other convention."""

    def around(setting: str, step: float) -> list[float]:
        return [round(base.get(setting) + sign * step, 6) for sign in (-1, 1)]

    timing = {0.0: "start of year", 0.5: "mid-year", 1.0: "end of year"}
    choices: list[tuple[str, str, list[Any], Callable[[Any], str]]] = [
        ("Payment timing", "payment_time", list(timing), timing.__getitem__),
        ("Deflator", "deflator", around("deflator", 0.002), "{:.1%}".format),
        (
            "End of mortality improvement",
            "improvement_ends",
            [2050, 2080, _NEVER],
            lambda year: "never" if year == _NEVER else str(year),
        ),
        ("Mortality table", "mortality", ["RP-2014", "Pub-2010"], str),
        ("Terminal year", "terminal_years", [75, 100, 150], "{} years on".format),
        ("Tier cut-off", "new_tier_year", around("new_tier_year", 4), "hired from {}".format),
        (
            "Starting assets",
            "asset_scale",
            [round(base.get("asset_scale") * scale, 6) for scale in (0.9, 1.1)],
            "×{:g}".format,
        ),
        ("Wage growth", "wage_growth", around("wage_growth", 0.004), "{:.1%}".format),
        (
            "Workforce growth",
            "workforce_growth_shift",
            around("workforce_growth_shift", 0.003),
            "{:+.1%} a year".format,
        ),
        ("Real discount rate", "real_discount_rate", around("real_discount_rate", 0.01), "{:.1%}".format),
        ("Contribution base", "contribution_base", ["economy", "payroll"], str),
        ("Interest on refunds", "refund_interest", [0.0, 0.04], "{:.0%}".format),
    ]
    for assumption, setting, values, describe in choices:
        yield from (
            Variant(assumption, setting, value, describe(value))
            for value in values
            if value != base.get(setting)
        )


def robustness_table(
    plans: list[Plan],
    about: pd.DataFrame,
    calibration: pd.DataFrame,
    base: Setup,
    paths: Mapping[str, RealPath],
    most_plans: int,
) -> pd.DataFrame:
    """The table `robustness`, for the largest of the pooled plans."""
    about = about[about["pooled"] & about["plan_id"].isin(calibration["plan_id"])].nlargest(
        most_plans, "liability"
    )
    plans = [plan for plan in plans if plan.plan_id in set(about["plan_id"])]
    factors = load_factors(calibration)
    projected = project_plans(plans, factors, base.assumptions, base.real_discount_rate)
    baseline = _headline(projected, about, base.assumptions, paths)

    def results(variant: Variant) -> pd.Series:
        setup = base.varied(variant.setting, variant.value)
        if variant.setting in _SAME_PROJECTION:
            return _headline(projected, about, setup.assumptions, paths)
        moved = [_with_cut_off(plan, base.new_tier_year, setup.new_tier_year) for plan in plans]
        # A plan that no longer calibrates keeps its factors, so that every variant pools the same plans.
        refitted = factors_where_possible(moved, setup.assumptions) if variant.setting in _RECALIBRATE else {}
        return _headline(
            project_plans(moved, factors | refitted, setup.assumptions, setup.real_discount_rate),
            about,
            setup.assumptions,
            paths,
        )

    frames = [
        pd.DataFrame({"assumption": "None", "variant": "baseline", "choice": "baseline", "value": baseline})
    ]
    for variant in variants(base):
        names = {
            "assumption": variant.assumption,
            "variant": f"{variant.setting}={variant.value}",
            "choice": variant.choice,
        }
        frames.append(pd.DataFrame(names | {"value": results(variant)}))
    table = pd.concat(frames).rename_axis("result").reset_index()
    return table.assign(
        baseline=table["result"].map(baseline), plans=len(plans), inputs=weakest(about["inputs"])
    )


def _with_cut_off(plan: Plan, old: int, new: int) -> Plan:
    if len(plan.tiers) != 2 or plan.tiers[1].hired_from != old:
        return plan  # the plan's tiers are its own, not a guess
    return replace(plan, tiers=(plan.tiers[0], replace(plan.tiers[1], hired_from=new)))


def _headline(
    projected: pd.DataFrame, about: pd.DataFrame, assumptions: Assumptions, paths: Mapping[str, RealPath]
) -> pd.Series:
    pooled = {POOL_ID: build_outlooks(projected, about, assumptions)[POOL_ID]}
    values = {
        f"{row.exercise} | {row.returns} | {row.delay_years}": row.contribution_change
        for row in stabilization_table(pooled, paths, assumptions.deflator).itertuples()
    }
    for row in exhaustion_table(pooled, paths, assumptions.deflator).itertuples():
        values[f"exhaustion | {row.returns}"] = np.nan if pd.isna(row.years) else row.years
    benefits = benefit_change(with_pool(projected, about).set_index("plan_id").loc[POOL_ID])
    return pd.Series(
        values | {"benefit_peak": benefits.max(), "benefit_long_run": benefits.iloc[-1]}, dtype=float
    )
