"""Fill what a plan lacks from Lenney et al.'s sample averages, and turn its rules into tiers."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from pensionlab.plans.draft import Draft
from pensionlab.schema.plan import ALWAYS, Tier

ESSENTIAL = ("fiscal_year", "liability", "assets", "discount_rate", "payroll", "benefits")
GROWTH = ("growth_1_20", "growth_21_30", "growth_31_40", "growth_after")
RULES = ("multiplier", "cola", "normal_age", "vesting_years", "averaging_years")
NEW_RULES = tuple(f"new_{name}" for name in RULES)
DEMOGRAPHY = ("male_share", "married_share", "survivor_share")
_AVERAGED = ("wage_growth", "inflation", "employee_rate", "early_reduction", *DEMOGRAPHY, *GROWTH)
_AVERAGE = "Not given; the mean of Lenney et al.'s 40 plans is used."
_LOWEST_MULTIPLIER = 0.005


def complete(draft: Draft, averages: Mapping[str, float], new_tier_year: int) -> None:
    draft.require(*ESSENTIAL)
    draft.check()
    fill_counts(draft, averages)
    for name in _AVERAGED:
        draft.impute(name, averages[name], _AVERAGE)
    draft.impute("contribution_rate", averages["contribution_rate"], _AVERAGE)
    draft.impute("cost_method", "EAN", "Not given; entry age normal, the commonest, is used.")
    if draft["cost_method"] not in ("EAN", "PUC"):
        # Under the aggregate method, the normal cost also pays off the unfunded liability.
        draft.forget("normal_cost_rate")
        draft.repair(
            "cost_method", "EAN", "Neither entry age normal nor projected unit credit; treated as the first."
        )
    if not draft.tiers:
        _fill_rules(draft, averages)
        draft.check()
        old, new = ({name: draft[prefix + name] for name in RULES} for prefix in ("", "new_"))
        shared = {"early_reduction": draft["early_reduction"]}
        draft.tiers = (make_tier(ALWAYS, old | shared), make_tier(new_tier_year, new | shared))
    _check_split(draft)
    draft.check()


def fill_counts(draft: Draft, averages: Mapping[str, float]) -> None:
    average_salary = averages["total_payroll"] / averages["total_actives"]
    draft.impute(
        "actives", draft["payroll"] / average_salary, "Not given; payroll over the sample's average salary."
    )
    beneficiaries = draft["benefits"] / averages["average_benefit"]
    draft.impute("beneficiaries", beneficiaries, "Not given; benefits over the sample's average benefit.")
    inactives = draft["actives"] * averages["total_inactives"] / averages["total_actives"]
    draft.impute("inactives", inactives, "Not given; the sample's ratio to actives is used.")


def make_tier(hired_from: int, rules: Mapping[str, Any]) -> Tier:
    """The engine works in whole years, so ages and periods are rounded."""
    normal_age, claim_age = round(rules["normal_age"]), rules.get("claim_age")
    return Tier(
        hired_from=int(hired_from),
        multiplier=float(rules["multiplier"]),
        cola=float(rules["cola"]),
        normal_age=normal_age,
        vesting_years=round(rules["vesting_years"]),
        averaging_years=round(rules["averaging_years"]),
        claim_age=normal_age if pd.isna(claim_age) else round(claim_age),  # type: ignore[arg-type]
        early_reduction=float(rules["early_reduction"]),
    )


def _fill_rules(draft: Draft, averages: Mapping[str, float]) -> None:
    for name, new_name in zip(RULES, NEW_RULES, strict=True):
        if name in draft:
            draft.impute(
                new_name, draft[name], "Not given; new hires are taken to have the same rule as others."
            )
        draft.impute(name, averages[name], _AVERAGE)
        draft.impute(new_name, averages[new_name], _AVERAGE)
    old, new = draft["multiplier"], draft["new_multiplier"]
    if 0 < new < _LOWEST_MULTIPLIER and 0.7 < 10 * new / max(old, _LOWEST_MULTIPLIER) < 1.1:
        draft.repair(
            "new_multiplier",
            10 * new,
            f"{new:g} is about a tenth of the older tier's {old:g}; multiplied by 10.",
        )


def _check_split(draft: Draft) -> None:
    if "retiree_liability" not in draft:
        draft.forget("inactive_liability")
        reason = "The liability is not given by member group; it is split in the model's proportions."
        draft.record("retiree_liability", "imputed", reason)
        return
    if not draft.values.get("inactive_liability"):
        draft.values["inactive_liability"] = 0.0
        reason = "Not reported apart, so it is taken to be inside the other groups' liability."
        draft.record("inactive_liability", "imputed", reason)
    if draft["retiree_liability"] + draft["inactive_liability"] >= draft["liability"]:
        raise draft.refuse(
            "retiree_liability", "with the inactives' it leaves no liability for active members"
        )
